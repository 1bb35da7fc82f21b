"""Finds elements, and stretches of their values, in the source text.

libxml2 knows no columns and stops counting lines at 65,535. So the n-th element is found as the n-th start tag, by
a scan that is made only when a finding needs a place.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator
from itertools import chain
from typing import NamedTuple

from capvalidate.formats.xml import syntax
from capvalidate.formats.xml.document import Document, Element
from capvalidate.nodes import SPACE, TAG, Node, Part
from capvalidate.places import SourceText, Span

_START_TAG = re.compile(rf"<(?:[^/!?]()|{syntax.INERT})", re.DOTALL)
_IN_VALUE = re.compile(r"(?P<one>&[^;]*;|\r\n)|<!\[CDATA\[|<!--.*?-->|<\?.*?\?>|(?P<end><)", re.DOTALL)
_IN_CDATA = re.compile(r"(?P<one>\r\n)|\]\]>")
_SPACE_OR_COMMENT = re.compile(r"(?:[ \t\r\n]++|<!--.*?-->|<\?.*?\?>)*+", re.DOTALL)


class InSource(NamedTuple):
    """A span that lies in the source text already, for a fault that has a node only for its path."""

    start: int
    end: int


class XmlLocator:
    def __init__(
        self, document: Document, repeatable: Container[str], host: tuple[XmlLocator, Node] | None = None
    ) -> None:
        """A document that was escaped into the text of another has its `host` element there."""
        self.document = document
        self._repeatable = repeatable
        self._host = host
        self._source = host[0].source if host else None
        self._tags: dict[Element, re.Match[str]] = {}
        self._unscanned: Iterator[tuple[Element, re.Match[str]]] | None = None
        self._paths: dict[Element, str] = {}
        self._numbers: dict[Element, int] = {}
        self._last_map: tuple[Element, list[int], list[int]] | None = None

    @property
    def source(self) -> SourceText:
        if self._source is None:
            self._source = SourceText(self.document.text)
        return self._source

    def span(self, node: Node | None, span: Span | None) -> Span:
        if node is not None and not isinstance(span, InSource):
            span = self._span_of(node, span)
        if self._host:
            outer, host = self._host
            return outer.span(host, span)
        return span or (0, 0)

    def _span_of(self, node: Node, span: Span | None) -> Span:
        while isinstance(node, Part) and node.parent:
            span, node = node.outer_span(span), node.parent
        element = node.origin
        if span is None:
            span = TAG if len(element) else (0, len(node.value))
        if span is TAG or span[0] == span[1] or not element.text or node.name.startswith("@"):
            return self.start_tag(element).span()
        padding = node.padding
        return self._in_value(element, span[0] + padding, span[1] + padding)

    def start_tag(self, element: Element) -> re.Match[str]:
        tags, markup = self._tags, self.document.markup
        if element not in tags:
            if self._unscanned is None:
                elements = chain.from_iterable(root.iter() for root in self.document.roots)
                starts = (match for match in _START_TAG.finditer(markup) if match.lastindex)
                self._unscanned = zip(elements, starts, strict=False)
            for scanned, match in self._unscanned:
                tags[scanned] = match
                if scanned is element:
                    break
        tag = syntax.TAG.match(markup, tags[element].start())
        assert tag
        return tag

    def extent(self, element: Element) -> Span:
        """From the start of its start tag to the end of its end tag."""
        start, depth = self.start_tag(element).start(), 0
        for tag in syntax.MARKUP.finditer(self.document.markup, start):
            if tag["name"]:
                depth += -1 if tag["closes"] else not tag["empty"]
                if not depth:
                    break
        return start, tag.end()

    def text_after(self, parent: Element, child: Element | None) -> InSource:
        """The first run of text after a child, or before the first child."""
        markup = self.document.markup
        skipped = _SPACE_OR_COMMENT.match(
            markup, self.start_tag(parent).end() if child is None else self.extent(child)[1]
        )
        assert skipped
        start = skipped.end()
        return InSource(start, start + len(markup[start : markup.index("<", start + 1)].rstrip(SPACE)))

    def _in_value(self, element: Element, start: int, end: int) -> Span:
        markup, content = self.document.markup, self.start_tag(element).end()
        content_end = markup.index("<", content)
        if markup[content_end + 1] == "/" and content_end - content == len(element.text or ""):
            return content + start, content + end
        if self._last_map is None or self._last_map[0] is not element:
            self._last_map = element, *_offset_map(markup, content)
        _, in_value, in_source = self._last_map
        first, last = bisect_right(in_value, start) - 1, bisect_left(in_value, end)
        if last == len(in_value) or in_value[last] != end:
            last -= 1
        return in_source[first] + start - in_value[first], in_source[last] + end - in_value[last]

    def path(self, node: Node | None) -> str:
        while isinstance(node, Part):
            node = node.parent
        prefix = self._host[0].path(self._host[1]) if self._host else ""
        if node is None:
            return prefix or "/"
        return prefix + self._path(node.origin) + (f"/{node.name}" if node.name.startswith("@") else "")

    def _path(self, element: Element) -> str:
        """An element has a number if it may be repeated, or is."""
        if path := self._paths.get(element):
            return path
        tag, parent = str(element.tag), element.getparent()
        step = name = syntax.local_name(tag)
        if parent is not None:
            if element not in self._numbers:
                twins = list(parent.iterchildren(tag if tag[0] == "{" else "{}" + tag))
                if len(twins) > 1 or name in self._repeatable:
                    self._numbers.update(zip(twins, range(1, len(twins) + 1), strict=True))
            if element in self._numbers:
                step = f"{name}[{self._numbers[element]}]"
        path = self._paths[element] = f"{'' if parent is None else self._path(parent)}/{step}"
        return path


def _offset_map(markup: str, position: int) -> tuple[list[int], list[int]]:
    """Matching offsets in a value and in its source, on both sides of each place where the two part ways."""
    in_value, in_source = [0], [position]
    pattern = _IN_VALUE
    while (token := pattern.search(markup, position)) and token.lastgroup != "end":
        before = in_value[-1] + token.start() - position
        position = token.end()
        in_value += before, before + (token.lastgroup == "one")
        in_source += token.start(), position
        if token[0] in ("<![CDATA[", "]]>"):
            pattern = _IN_CDATA if pattern is _IN_VALUE else _IN_VALUE
    return in_value, in_source
