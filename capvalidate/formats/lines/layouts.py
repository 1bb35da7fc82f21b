"""The field layouts in rules/layouts, and cutting a field into its parts."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from capvalidate import yamlfile
from capvalidate.nodes import Node, Part, Vocabulary
from capvalidate.places import Span
from capvalidate.resources import RULES

Cutter = Callable[[Node], Sequence[Node]]


class Field(NamedTuple):
    name: str
    width: int
    #: What it looks like when whole. This only guides the cutting of a damaged line: rules decide what is wrong.
    pattern: re.Pattern[str]
    #: The separator in front of it.
    after: str
    repeats: bool
    cut: Cutter | None


class Layout(NamedTuple):
    #: The name of the root node.
    name: str
    opening: str
    fields: list[Field]
    closing: str

    def build(self, text: str, span: Span, pieces: Sequence[tuple[Field, Span]]) -> list[Node]:
        """The root node, which lies at `span` of its line, and then its fields, which lie in its `text`."""
        root = Part(self.name, text, None, span)
        children: list[Node] = []
        for field, where in pieces:
            child = Part(field.name, text[where[0] : where[1]], root, where)
            child.cut = field.cut
            children.append(child)
        root.children = children
        return [root, *children]


@cache
def _document(format: str) -> dict[str, Any]:
    document: dict[str, Any] = yamlfile.load_builtin(RULES / "layouts" / f"{format}.yaml")
    return document


@cache
def layouts(format: str) -> list[Layout]:
    return [
        Layout(each["name"], each["opening"], [_field(field) for field in each["fields"]], each.get("closing", ""))
        for each in _document(format)["layouts"]
    ]


def vocabulary(format: str) -> Vocabulary:
    def entries(items: Sequence[Mapping[str, Any]]) -> Iterator[Mapping[str, Any]]:
        for item in items:
            yield item
            yield from entries(item.get("fields") or item.get("parts") or item.get("bit-fields") or ())

    every = list(entries(_document(format)["layouts"]))
    compound = frozenset(each["name"] for each in every if "parts" in each or "bit-fields" in each)
    return Vocabulary(frozenset(each["name"] for each in every), compound)


def _field(data: Mapping[str, Any]) -> Field:
    pattern = re.compile(f"(?:{data.get('characters', '.')}){{{data['width']}}}", re.DOTALL)
    cut = None
    if "parts" in data:
        cut = _character_cutter(data["parts"], pattern)
    elif "bit-fields" in data:
        cut = _bit_cutter(data["bit-fields"], data["first-bit"], data["width"], pattern)
    return Field(data["name"], data["width"], pattern, data.get("after", ""), data.get("repeats", False), cut)


def _character_cutter(parts: Sequence[Mapping[str, Any]], whole: re.Pattern[str]) -> Cutter:
    spans = [(part["name"], (part["at"][0] - 1, part["at"][1])) for part in parts]

    def cut(node: Node) -> Sequence[Node]:
        text = node.text
        return [Part(name, text[at[0] : at[1]], node, at) for name, at in spans] if whole.fullmatch(text) else ()

    return cut


class _BitField(NamedTuple):
    name: str
    #: Its text, from the string of all the bits. None where its bits mean "absent".
    read: Callable[[str], str | None]
    span: Span


def _bit_cutter(entries: Sequence[Mapping[str, Any]], first_bit: int, digits: int, whole: re.Pattern[str]) -> Cutter:
    """Cuts hexadecimal digits. Which bit fields there are may depend on the one that is the `key`."""

    def is_within(entry: Mapping[str, Any]) -> bool:
        return all(first_bit <= low and high < first_bit + 4 * digits for low, high in entry["bits"])

    within = [(entry, _bit_field(entry, first_bit)) for entry in entries if is_within(entry)]
    read_key = next(field.read for entry, field in within if entry.get("key"))
    to_bits = f"{{:0{4 * digits}b}}".format

    @lru_cache(maxsize=256)
    def fields_for(key: str) -> list[_BitField]:
        return [field for entry, field in within if re.match(entry.get("when", ""), key)]

    def cut(node: Node) -> Sequence[Node]:
        if not whole.fullmatch(node.text):
            return ()
        bits = to_bits(int(node.text, 16))
        return [Part(name, text, node, span) for name, read, span in fields_for(read_key(bits)) if (text := read(bits))]

    return cut


def _bit_field(entry: Mapping[str, Any], first_bit: int) -> _BitField:
    slices = [slice(low - first_bit, high - first_bit + 1) for low, high in entry["bits"]]
    first, absent, divisors = slices[0], entry.get("absent", ()), entry.get("divided-by")

    def binary(bits: str) -> str:
        return bits[first] if len(slices) == 1 else "".join([bits[each] for each in slices])

    @lru_cache(maxsize=4096)
    def as_number(digits: str) -> str | None:
        if digits in absent:
            return None
        total, start = 0.0, 0
        for each, divisor in zip(slices, divisors or (), strict=True):
            end = start + each.stop - each.start
            total, start = total + int(digits[start:end], 2) / divisor, end
        return f"{total:.9g}"

    span = (slices[0].start // 4, (slices[-1].stop + 3) // 4)
    return _BitField(entry["name"], (lambda bits: as_number(binary(bits))) if divisors else binary, span)
