"""Difference equations on their way to the service, and values on their way back."""

from collections.abc import Mapping, Sequence
from typing import Any

from sympy import Add, Expr, Indexed, IndexedBase, Mul, S, Symbol
from sympy.core.function import AppliedUndef

from ._errors import InvoluteError
from ._parser import read_expression
from ._service import Json
from ._text import Names, as_expression, write

SEQUENCE_TYPES = (AppliedUndef, Indexed)


def as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


def _split(term: Expr) -> tuple[Any, tuple[Expr, ...]]:
    """The sequence and the arguments of `w(i, j)` or `w[i, j]`."""
    if not isinstance(term, SEQUENCE_TYPES):
        raise InvoluteError(f"{term} must be a sequence with its arguments, such as y(n).")
    return (term.base, term.indices) if isinstance(term, Indexed) else (term.func, term.args)


def _applied(sequence: Any, arguments: Sequence[Any]) -> Expr:
    return sequence[tuple(arguments)] if isinstance(sequence, IndexedBase) else sequence(*arguments)


class Equations:
    names_field = "indices"

    def __init__(self, equations: Any, unknowns: Any) -> None:
        self.equations = [as_expression(equation) for equation in as_list(equations)]
        parts = [_split(unknown) for unknown in as_list(unknowns)]
        self.indices = parts[0][1] if parts else ()
        are_symbols = all(isinstance(index, Symbol) for index in self.indices)
        if not parts or not are_symbols or any(arguments != self.indices for _, arguments in parts):
            raise InvoluteError("The unknowns must all have the same symbols as arguments, as in [u(i, j), v(i, j)].")
        self.sequences = [sequence for sequence, _ in parts]
        self.names = Names()
        self.index_names = [self.names.of(index, "n") for index in self.indices]
        self.unknown_names = [self.names.of(sequence, "u") for sequence in self.sequences]

    def describe(self, initial: Mapping[Expr, Any] | None = None) -> Json:
        """Whatever else is to be sent must have been written, so that its parameters are known."""
        request = {
            self.names_field: self.index_names,
            "unknowns": self.unknown_names,
            "equations": [self.write(equation) for equation in self.equations],
        }
        if initial:
            request["initial"] = [f"{self.write(place)} = {self._write_value(value)}" for place, value in initial.items()]
        parameters = [name for name in self.names.objects if name.startswith("p")]
        return {**request, "parameters": parameters} if parameters else request

    def write(self, expression: Any) -> str:
        return write(as_expression(expression), self._leaf, self._refusal)

    def read(self, text: str) -> Expr:
        return read_expression(text, self._read_leaf)

    def value_at(self, unknown: str, point: Sequence[Any]) -> Expr:
        return _applied(self.names.objects[unknown], point)

    def _leaf(self, node: Expr) -> str | None:
        if node.is_Pow and node.base.is_zero:
            raise self._refusal(node)
        if not isinstance(node, SEQUENCE_TYPES):
            return self.names.of(node, "p") if node.is_Symbol else None
        sequence, arguments = _split(node)
        return f"{self.names.of(sequence, 's')}({','.join(map(self.write, arguments))})"

    def _refusal(self, part: Expr) -> InvoluteError:
        rule = "Coefficients must be rational functions, and right sides polynomials times exponentials, or other sequences."
        return InvoluteError(f"{part} cannot stand here. {rule}", "unsupported-equation")

    def _write_value(self, value: Any) -> str:
        """Solutions are linear in initial values, so any constant can travel as a symbol."""
        terms = []
        for term in Add.make_args(as_expression(value)):
            constant, varying = term.as_independent(*self.indices, as_Add=False)
            if constant.has(*self.sequences):
                raise InvoluteError(f"The initial value {value} holds an unknown.")
            number, symbolic = constant.as_coeff_Mul(rational=True)
            factor = "" if symbolic is S.One else f"*{self.names.of(symbolic, 'c')}"
            terms.append(self.write(Mul(number, varying)) + factor)
        return " + ".join(terms)

    def _read_leaf(self, name: str, arguments: list[Expr] | None) -> Expr:
        if not name.startswith("rhs"):
            return self.names.objects[name] if arguments is None else self.value_at(name, arguments)
        equation = self.equations[int(name.removeprefix("rhs")) - 1]
        closed = equation.xreplace(dict.fromkeys(equation.atoms(*SEQUENCE_TYPES), S.Zero)).doit()
        return -closed.xreplace(dict(zip(self.indices, arguments or self.indices)))
