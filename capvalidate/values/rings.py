"""Plane geometry on rings of longitude and latitude, with the date line in mind."""

from __future__ import annotations

import math
import re
import struct
import sys
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from capvalidate.values.points import Points

if TYPE_CHECKING:
    import shapely

#: Twice the area, in square degrees, below which three points count as lying on one line.
_FLAT = 1e-12
_EARTH_RADIUS_KM = 6371.0088
_CIRCLE_CORNERS = 64
#: About as many comparisons of two edges as take the time of importing shapely.
_screening_budget = 100_000


class Crossing(NamedTuple):
    latitude: float
    longitude: float
    #: The index of the ring's point that lies closest to it.
    nearest_corner: int


def unwrapped(longitudes: list[float]) -> list[float]:
    """Longitudes carried on past ±180, so that each edge takes the short way round.

    An edge from -180 to 180 is left alone where that closes the ring: it is how a band around the globe is drawn.
    """
    if max(longitudes) - min(longitudes) <= 180:
        return longitudes
    result, turns = [longitudes[0]], 0
    for previous, longitude in pairwise(longitudes):
        if abs(longitude - previous) > 180:
            turns += 360 if longitude < previous else -360
        result.append(longitude + turns)
    return result if max(result) > min(result) else longitudes


def has_area(ring: Points) -> bool:
    return _leaves_a_line(ring.longitudes, ring.latitudes) or _leaves_a_line(unwrapped(ring.longitudes), ring.latitudes)


def _leaves_a_line(xs: list[float], ys: list[float]) -> bool:
    x0, y0 = xs[0], ys[0]
    dx = dy = 0.0
    for x, y in zip(xs, ys, strict=True):
        if not (dx or dy):
            dx, dy = x - x0, y - y0
        elif abs(dx * (y - y0) - dy * (x - x0)) > _FLAT:
            return True
    return False


def self_crossing(ring: Points) -> Crossing | None:
    """Where a closed ring crosses or touches itself, whichever way round the globe its long edges are read."""
    ys = ring.latitudes
    if not has_area(ring) or _is_simple(ring.longitudes, ys):
        return None
    xs = unwrapped(ring.longitudes) if ring.east - ring.west > 180 else ring.longitudes
    circles_a_pole = xs[0] != xs[-1]
    if circles_a_pole or (xs is not ring.longitudes and _is_simple(xs, ys)):
        return None
    import shapely

    corners = _array(xs, ys)
    reason = shapely.is_valid_reason(shapely.polygons(corners))
    place = re.search(r"intersection\[(\S+) (\S+)\]", str(reason))
    if place is None:
        return None
    x, y = float(place[1]), float(place[2])
    return Crossing(y, (x + 180) % 360 - 180, int(abs(corners - (x, y)).sum(axis=1).argmin()))


def _is_simple(xs: list[float], ys: list[float]) -> bool:
    """Importing shapely takes longer than all the rest of a short run, so rings are screened without it first."""
    if (len(xs) <= 6 or "shapely" not in sys.modules) and _is_plainly_simple(xs, ys):
        return True
    import shapely

    return bool(shapely.is_simple(shapely.linestrings(_array(xs, ys))))


def _array(xs: list[float], ys: list[float]) -> Any:
    import numpy

    return numpy.frombuffer(struct.pack(f"{2 * len(xs)}d", *xs, *ys)).reshape(2, -1).T  # thrice as fast as numpy.array


def _is_plainly_simple(xs: list[float], ys: list[float]) -> bool:
    """True only if every two edges are clearly apart. Any doubt is left to shapely, so the verdict is always its."""
    global _screening_budget
    if len(xs) > 6 and len(xs) > _screening_budget:
        return False
    corners = [start for start, end in pairwise(zip(xs, ys, strict=True)) if start != end]
    count = len(corners)
    edges = sorted((min(ends), max(ends), index) for index, ends in enumerate(pairwise([*corners, *corners[:1]])))
    for position, (a, b, index) in enumerate(edges):
        for later in range(position + 1, count):
            c, d, other = edges[later]
            if c[0] > b[0]:
                break
            _screening_budget -= 1
            if not _are_apart(a, b, c, d, abs(index - other) in (1, count - 1)) or _screening_budget < 0 < count - 6:
                return False
    return count >= 3


_Point = tuple[float, float]


def _are_apart(a: _Point, b: _Point, c: _Point, d: _Point, are_neighbours: bool) -> bool:
    """Each edge runs from its lesser end to its greater, and `a` is not greater than `c`."""
    if are_neighbours:
        return b == c or abs(_side(a, b, c)) > _FLAT or abs(_side(a, b, d)) > _FLAT
    if c > b or max(a[1], b[1]) < min(c[1], d[1]) or min(a[1], b[1]) > max(c[1], d[1]):
        return True
    return any(
        min(sides) > _FLAT or max(sides) < -_FLAT
        for sides in ((_side(a, b, c), _side(a, b, d)), (_side(c, d, a), _side(c, d, b)))
    )


def _side(a: _Point, b: _Point, point: _Point) -> float:
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def surface(ring: Points) -> shapely.MultiPolygon:
    """What a ring encloses, as valid polygons that are cut at the date line."""
    import shapely
    from shapely.affinity import translate

    xs, ys = unwrapped(ring.longitudes), ring.latitudes
    if abs(xs[-1] - xs[0]) > 180:  # it circles a pole: close it over the nearer one
        pole = 90.0 if sum(ys) > 0 else -90.0
        xs, ys = [*xs, xs[-1], xs[0]], [*ys, pole, pole]
    if len(xs) < 4:
        return shapely.MultiPolygon()
    whole = shapely.make_valid(shapely.Polygon(list(zip(xs, ys, strict=True))))
    pieces = [whole]
    if min(xs) < -180 or max(xs) > 180:
        globe = shapely.box(-180, -90, 180, 90)
        pieces = [translate(whole, shift).intersection(globe) for shift in (0, -360, 360)]
    parts = shapely.get_parts(shapely.get_parts(pieces))
    polygons = [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]
    if len(pieces) > 1:
        polygons = list(shapely.get_parts(shapely.union_all(polygons)))
    return shapely.MultiPolygon(polygons)


def circle_outline(latitude: float, longitude: float, kilometres: float) -> Points:
    """A ring of points at that distance over the globe."""
    centre, reach = math.radians(latitude), min(kilometres / _EARTH_RADIUS_KM, math.pi)
    centre = max(min(centre, math.pi / 2 - 1e-9), -math.pi / 2 + 1e-9)  # at a pole, bearings mean nothing
    latitudes, longitudes = [], []
    for step in (*range(_CIRCLE_CORNERS), 0):
        bearing = math.tau * step / _CIRCLE_CORNERS
        sine = math.sin(centre) * math.cos(reach) + math.cos(centre) * math.sin(reach) * math.cos(bearing)
        east = math.sin(bearing) * math.sin(reach)
        north = math.cos(centre) * math.cos(reach) - math.sin(centre) * math.sin(reach) * math.cos(bearing)
        latitudes.append(round(math.degrees(math.asin(max(min(sine, 1), -1))), 7))
        longitudes.append(round((longitude + math.degrees(math.atan2(east, north)) + 180) % 360 - 180, 7))
    return Points("", latitudes, longitudes)


def disc(latitude: float, longitude: float, kilometres: float) -> shapely.MultiPolygon:
    import shapely

    half_way_round = math.pi * _EARTH_RADIUS_KM
    if kilometres <= half_way_round / 2:
        return surface(circle_outline(latitude, longitude, kilometres))
    beyond = disc(-latitude, longitude + 180, max(half_way_round - kilometres, 0))
    return shapely.MultiPolygon(list(shapely.get_parts(shapely.box(-180, -90, 180, 90).difference(beyond))))
