"""Lists of `latitude,longitude` pairs, and circles."""

import re
from itertools import islice
from typing import NamedTuple

from capvalidate.places import Span
from capvalidate.values import Unreadable
from capvalidate.values.scalars import DECIMAL
from capvalidate.wording import clip

_S = r"[ \t\r\n]"
_WORD = re.compile(r"[^ \t\r\n]+")
_PAIR = re.compile(rf"(?<![^ \t\r\n])({DECIMAL}){_S}*+,{_S}*+({DECIMAL})(?![^ \t\r\n])")
_CIRCLE = re.compile(rf"{_PAIR.pattern}{_S}++({DECIMAL})")


class Points(NamedTuple):
    """The pairs that can be read. White space beside a comma is read through: that is a rule's business."""

    text: str
    latitudes: list[float]
    longitudes: list[float]
    #: The first stretch that is no pair. With one, the lists are incomplete.
    unreadable: Unreadable | None = None
    radius: float | None = None

    def span(self, index: int) -> Span:
        if index in (-1, len(self.latitudes) - 1) and self.radius is None:
            start = max(map(self.text.rfind, " \t\r\n")) + 1
            if last := _PAIR.fullmatch(self.text, start):  # spares a scan of the whole ring
                return last.span()
        return next(islice(_PAIR.finditer(self.text), index % len(self.latitudes), None)).span()

    def quote(self, index: int) -> str:
        start, end = self.span(index)
        return self.text[start:end]

    @property
    def is_closed(self) -> bool:
        return self.latitudes[0] == self.latitudes[-1] and self.longitudes[0] == self.longitudes[-1]


def parse_polygon(text: str) -> Points:
    numbers = _tidy_numbers(text)
    if numbers is not None:
        return Points(text, numbers[0::2], numbers[1::2])
    latitudes, longitudes = [], []
    stray, position = None, 0
    for pair in _PAIR.finditer(text):
        stray = stray or _WORD.search(text, position, pair.start())
        latitudes.append(float(pair[1]))
        longitudes.append(float(pair[2]))
        position = pair.end()
    stray = stray or _WORD.search(text, position)
    problem = Unreadable(f'"{clip(stray[0], 40)}" is not a latitude,longitude pair', stray.span()) if stray else None
    return Points(text, latitudes, longitudes, problem)


def _tidy_numbers(text: str) -> list[float] | None:
    """The numbers of a faultless list, read several times faster than a pattern could."""
    if not text.isascii():
        return None
    data = text.encode()
    separators = data.translate(None, b"0123456789.+-")
    if b"\n" in separators or b"  " in separators:
        data = b" ".join(data.split())
        separators = data.translate(None, b"0123456789.+-")
    if separators != b", " * (len(separators) // 2) + b",":
        return None
    try:
        return list(map(float, data.replace(b",", b" ").split(b" ")))
    except ValueError:
        return None


def parse_circle(text: str) -> Points:
    if match := _CIRCLE.fullmatch(text):
        return Points(text, [float(match[1])], [float(match[2])], None, float(match[3]))
    problem = "it has no radius" if _PAIR.fullmatch(text) else f'"{clip(text, 40)}" is not a centre and a radius'
    return Points(text, [], [], Unreadable(problem))
