"""Results as a notebook shows them."""

from dataclasses import fields
from typing import Any, TypeVar

from sympy import latex
from sympy.polys.rings import PolyElement

Item = TypeVar("Item")


def _typeset(value: Any) -> str:
    if isinstance(value, Record):
        rows = (
            rf"\text{{{field.name.replace('_', ' ')}}} & {_typeset(getattr(value, field.name))}"
            for field in fields(value)  # type: ignore[arg-type]
        )
        return r"\begin{array}{ll}" + r" \\ ".join(rows) + r"\end{array}"
    if isinstance(value, (list, tuple)):
        return r"\left[" + r",\ ".join(map(_typeset, value)) + r"\right]"
    if isinstance(value, str):
        return rf"\text{{{value}}}"
    return latex(value.as_expr() if isinstance(value, PolyElement) else value)


class Record:
    """A dataclass that a notebook shows as a table."""

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {_typeset(self)}$"


class Listing(list[Item]):
    """A list that a notebook typesets."""

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {_typeset(self)}$"
