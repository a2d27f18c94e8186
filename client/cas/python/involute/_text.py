"""Expressions as the service spells them. Every name in such a text is our own, and no text is evaluated."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from sympy import Basic, Equality, Expr, Rational, S, SympifyError, sympify

from ._errors import InvoluteError

_OWN_NAME = re.compile(r"\b[a-z]_\d+\b")
_SIGNS = re.compile(r" ([+-]) ")


class Names:
    """Stands in for the caller's objects with a letter and a position, as in `v_0`."""

    def __init__(self) -> None:
        self.objects: dict[str, Any] = {}
        self.names: dict[Any, str] = {}

    def of(self, value: Any, letter: str) -> str:
        if value not in self.names:
            self.names[value] = self.fresh(value, letter)
        return self.names[value]

    def fresh(self, value: Any, letter: str) -> str:
        """A name that is only read, and never chosen for writing."""
        name = f"{letter}_{len(self.objects)}"
        self.objects[name] = value
        return name

    def restore(self, message: str) -> str:
        return _OWN_NAME.sub(lambda match: str(self.objects.get(match[0], match[0])), message)


# By way of Decimal, since Python limits the digits that `int` and `str` convert.
def integer_text(number: int) -> str:
    return str(Decimal(int(number)))


def read_integer(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


def read_rational(text: str) -> Rational:
    return Rational(*map(read_integer, text.split("/")))


def as_expression(value: Any) -> Expr:
    """An equation becomes its left side less its right. A string is refused, since SymPy would evaluate it."""
    # Eq(x, x) has become true. Python's own False, from x == y, is a mistake.
    if value is S.true:
        return S.Zero
    if value is S.false:
        cause = "SymPy has evaluated an equation to False, as it does with Eq(r**2 + 1, 0) for a real r"
        raise InvoluteError(f"{cause}, so its two sides are lost. Write lhs - rhs, or Eq(lhs, rhs, evaluate=False).")
    try:
        expression = sympify(value, strict=True)
    except SympifyError:
        expression = None
    if isinstance(expression, Equality):
        return expression.lhs - expression.rhs
    if isinstance(expression, Basic) and expression.is_Poly:
        return expression.as_expr()
    if not isinstance(expression, Expr):
        raise TypeError(f"Expected a SymPy expression or equation, but got {value!r}.")
    return expression


def write(expression: Expr, leaf: Callable[[Expr], str | None], refusal: Callable[[Expr], InvoluteError]) -> str:
    """Arithmetic on rational numbers and on what `leaf` spells. The service multiplies it out."""

    def text_of(node: Expr) -> str:
        if node.is_Rational:
            return integer_text(node.p) + ("" if node.q == 1 else f"/{integer_text(node.q)}")
        if (name := leaf(node)) is not None:
            return name
        if node.is_Add:
            return "(" + " + ".join(map(text_of, node.args)) + ")"
        if node.is_Mul:
            return "*".join(map(text_of, node.args))
        if node.is_Pow and (node.exp.is_Integer or not node.exp.is_number):
            return f"({text_of(node.base)})^({text_of(node.exp)})"
        raise refusal(node)

    return text_of(expression)


def terms_of(text: str) -> Iterator[tuple[Rational, list[str]]]:
    """The coefficient and the other factors of each term, in a sum without sums in brackets."""
    pieces = _SIGNS.split(text.removeprefix("-"))
    signs = ["-" if text.startswith("-") else "+", *pieces[1::2]]
    for sign, term in zip(signs, pieces[::2]):
        factors = term.split("*")
        number = factors.pop(0) if term[0].isdigit() else "1"
        yield read_rational(sign + number), factors


def power_of(factor: str) -> tuple[str, int]:
    name, _, exponent = factor.partition("^")
    return name, int(exponent or 1)
