"""The answers of searches. `None` for a verdict means that the budget ran out first."""

from __future__ import annotations

from dataclasses import dataclass, field

from ._native import Report


@dataclass(frozen=True)
class Reported:
    """A result that prints as its report, and draws it in Jupyter."""

    report: Report = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self.report.to_text()

    def _repr_html_(self) -> str:
        return self.report._repr_html_()


@dataclass(frozen=True)
class Comparison(Reported):
    """Whether two grammars have the same sentences. If not, `witness` is one that only grammar `only_in`, 1 or 2, has."""

    is_equal: bool | None
    witness: tuple[str, ...] | None
    only_in: int | None


@dataclass(frozen=True)
class Ambiguity(Reported):
    """Whether some sentence has two trees. If so, `witness` is one."""

    is_ambiguous: bool | None
    witness: tuple[str, ...] | None


@dataclass(frozen=True)
class LrAnalysis(Reported):
    """The size of an LR automaton, and the number of cells of its table that are in conflict."""

    state_count: int
    conflict_count: int
