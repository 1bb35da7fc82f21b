"""Which children of a sequence can stay where they are."""

from bisect import bisect_left
from collections.abc import Sequence


def longest_ordered(positions: Sequence[int], repeatable: Sequence[bool], last_is_wildcard: bool = False) -> list[int]:
    """The indexes of a longest run, gaps allowed, in which positions rise or a repeatable one recurs.

    Of equally long runs it is the one that starts soonest, so that the later of two swapped elements is the one moved.
    What a closing wildcard admits, such as a signature, never stays at the cost of an element that follows it.
    """
    if last_is_wildcard:
        own = [index for index, position in enumerate(positions) if position != len(repeatable) - 1]
        run = longest_ordered([positions[index] for index in own], repeatable)
        return [*(own[index] for index in run), *range(own[-1] + 1 if own else 0, len(positions))]
    ranks = [(position, index if repeatable[position] else 0) for index, position in enumerate(positions)]
    lengths = [0] * len(ranks)  # of the longest run that starts at each index
    starts: list[tuple[int, int]] = []
    for index in reversed(range(len(ranks))):
        negated = (-ranks[index][0], -ranks[index][1])
        length = bisect_left(starts, negated)
        starts[length : length + 1] = [negated]
        lengths[index] = length + 1

    kept: list[int] = []
    for index, rank in enumerate(ranks):
        if lengths[index] == len(starts) - len(kept) and (not kept or rank > ranks[kept[-1]]):
            kept.append(index)
    return kept
