"""Cuts <references> into entries, and an entry into sender, identifier and time."""

import re

from capvalidate.nodes import Node, Part

_WORD = re.compile(r"[^ \t\r\n]+")
_THREE_PARTS = re.compile(r"([^, \t\r\n]*),([^, \t\r\n]*),([^, \t\r\n]*)")
_OPENS_ENTRY = re.compile(r"[^,]++,[^,]++,[^,]")
_CLOSES_ENTRY = re.compile(r"T[0-9]{2}:[0-9]{2}[0-9:.Z+-]*+\Z")


def cut_references(node: Node) -> list[Node]:
    """A word that cannot stand alone stays with the one before it, so that a stray space is one fault."""
    text = node.value
    spans: list[tuple[int, int]] = []
    previous = ""
    for word in _WORD.finditer(text):
        is_separator = not word[0].strip(",;|") or previous[-1:] in (",", ";", "|")
        if spans and (is_separator or not (_OPENS_ENTRY.match(word[0]) or _CLOSES_ENTRY.search(previous[-40:]))):
            spans[-1] = spans[-1][0], word.end()
        else:
            spans.append(word.span())
        previous = word[0]
    entries: list[Node] = [Part("reference", text[start:end], node, (start, end)) for start, end in spans]
    for entry in entries:
        entry.cut = _cut_entry
    return entries


def _cut_entry(entry: Node) -> list[Node]:
    match = _THREE_PARTS.fullmatch(entry.text)
    names = ("cited-sender", "cited-identifier", "cited-time") if match else ()
    return [Part(name, match[group], entry, match.span(group)) for group, name in enumerate(names, 1) if match]
