"""Reads an expression that the service wrote. Nothing in it is evaluated as code."""

import re
from collections.abc import Callable

from sympy import Add, Expr, Integer, Mul

from ._text import read_integer

# What a name stands for, with its arguments if it has any.
Leaf = Callable[[str, list[Expr] | None], Expr]

_TOKEN = re.compile(r"\w+|\S")


def read_expression(text: str, leaf: Leaf) -> Expr:
    return _Parser(text.removesuffix(" = 0"), leaf).sum()


class _Parser:
    def __init__(self, text: str, leaf: Leaf) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text))]
        self.leaf = leaf

    def takes(self, token: str) -> bool:
        if self.tokens[-1] != token:
            return False
        self.tokens.pop()
        return True

    def sum(self) -> Expr:
        terms = [self.product()]
        while self.takes("+") or self.tokens[-1] == "-":
            terms.append(self.product())
        return Add(*terms)

    def product(self) -> Expr:
        factors = [Integer(-1 if self.takes("-") else 1), self.power()]
        while self.tokens[-1] in ("*", "/"):
            divides = self.tokens.pop() == "/"
            factors.append(1 / self.power() if divides else self.power())
        return Mul(*factors)

    def power(self) -> Expr:
        base = self.atom()
        return base ** self.atom() if self.takes("^") else base

    def atom(self) -> Expr:
        token = self.tokens.pop()
        if token == "(":
            return self.arguments()[0]
        if token.isdigit():
            return Integer(read_integer(token))
        return self.leaf(token, self.arguments() if self.takes("(") else None)

    def arguments(self) -> list[Expr]:
        found = [self.sum()]
        while self.tokens.pop() == ",":
            found.append(self.sum())
        return found
