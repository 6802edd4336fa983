"""Answer sheets and their marks."""

from __future__ import annotations

import json
from dataclasses import dataclass

from . import _native
from ._grammar import BUDGET, Grammar
from ._results import Reported


@dataclass(frozen=True)
class Mistake:
    """A wrong answer. It is `carried` if it follows rightly from an earlier mistake. The message is in English."""

    item: str
    line: int | None
    kind: str
    message: str
    carried: bool


@dataclass(frozen=True)
class Marks(Reported):
    """The marks of one sheet. The report is the student's feedback. `right` and `total` count questions."""

    student: str | None
    points: float
    out_of: float
    right: int
    total: int
    mistakes: tuple[Mistake, ...]
    unread_lines: tuple[int, ...]


class Exercise:
    """A grammar set as an exercise. With `text`, it also asks for that word's trace, derivation and tree."""

    def __init__(
        self, grammar: Grammar, text: str | None = None, *, budget: int = BUDGET
    ) -> None:
        self._grammar, self._text, self._budget = grammar, text, budget

    def sheet(self) -> str:
        """Every question, with no answer."""
        return self._write(is_solved=False)

    def solution(self) -> str:
        """The same sheet with the right answers."""
        return self._write(is_solved=True)

    def _write(self, is_solved: bool) -> str:
        own = self._grammar
        return _native.sheet(
            own._native, own.conventions, self._text, is_solved, self._budget
        )

    def grade(
        self, sheet: str | bytes, *, scheme: str | None = None, whole: bool = False
    ) -> Marks:
        """Marks a sheet, which as bytes may be in any encoding.

        `scheme` is the text of a marking scheme, such as `"total = 20"`. With `whole`, every
        question of `sheet()` counts, even one that the student has taken out.
        """
        own = self._grammar
        marking = {
            "text": self._text,
            "scheme": scheme,
            "is_whole": whole,
            "steps": self._budget,
        }
        report, answer = _native.grade(own._native, own.conventions, sheet, marking)
        [marks] = json.loads(answer)["sheets"]
        keys = ("item", "line", "kind", "message", "carried")
        return Marks(
            report,
            student=marks["name"],
            points=float(marks["points"]),
            out_of=float(marks["out_of"]),
            right=marks["right"],
            total=marks["total"],
            mistakes=tuple(
                Mistake(*map(found.get, keys)) for found in marks["mistakes"]
            ),
            unread_lines=tuple(own["line"] for own in marks["unread"]),
        )
