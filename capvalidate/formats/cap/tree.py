"""Builds the nodes of an alert from its elements."""

from collections.abc import Mapping

from capvalidate.formats.cap.versions import SIGNATURE_TAG, XMLDSIG
from capvalidate.nodes import Node


def grow(parent: Node, names: Mapping[str, str], nodes: list[Node]) -> None:
    """Gives `parent` its descendants, and adds them to `nodes`. A foreign element stays a leaf, named by its tag."""
    children: list[Node] = []
    parent.children = children
    for element in parent.origin:
        name = names.get(element.tag)
        node = Node(name or _foreign_name(element.tag), element.text or "", parent, element)
        children.append(node)
        nodes.append(node)
        if name and len(element):
            grow(node, names, nodes)


def _foreign_name(tag: str) -> str:
    if tag.startswith(f"{{{XMLDSIG}}}"):
        return "Signature" if tag == SIGNATURE_TAG else "signature-part"
    return tag if tag.startswith("{") else "{}" + tag
