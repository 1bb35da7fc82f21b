"""The stages that every run of many files goes through."""

from collections.abc import Iterable, Iterator

from capvalidate.checking.checker import Checker
from capvalidate.inputs.sources import Source
from capvalidate.runs import Outcome
from capvalidate.runs.batches import Workers, outcomes


def run(checker: Checker, sources: Iterable[Source], workers: Workers | None = None) -> Iterator[Outcome]:
    checked = outcomes(checker, sources, workers)
    if not checker.settings.cross_check:
        return checked
    from capvalidate.runs.cross import cross_checked

    return cross_checked(checker, checked)
