"""Trees as values."""

from __future__ import annotations

from typing import Any

from ._native import Node


class Transformer:
    """Turns a tree into a value, from its leaves up. It does not recurse, so any depth will do.

    A subclass has a method for each label or symbol that it cares about, and the label is tried first.

    - A token's method is given its `Node`. With no method, its value is its text.
    - A rule's method is given the values of its children. With no method, its value is that of
      its only child, or else a list.

    Keywords and signs are left out of those values, unless they are in a field or have a method.
    So is text that error recovery left out.
    """

    def transform(self, node: Node) -> Any:
        return node._transform(self._method)

    def _method(self, label: str | None, symbol: str) -> object:
        # A rule may well be called `transform`.
        names = (
            name for name in (label, symbol) if name and not hasattr(Transformer, name)
        )
        return next(
            (getattr(self, name) for name in names if hasattr(self, name)), None
        )
