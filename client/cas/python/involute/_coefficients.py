"""The parameters and algebraic numbers in a ring's coefficients."""

from collections.abc import Iterator, Sequence

from sympy import QQ, AlgebraicNumber, CRootOf, Dummy, Expr, I, Symbol, default_sort_key, minimal_polynomial

from ._errors import unsupported_ring
from ._service import Json
from ._text import Names, write


class Coefficients:
    """Each symbol that is no generator is a parameter. All algebraic numbers are written in one primitive element."""

    def __init__(self, expressions: Sequence[Expr], gens: Sequence[Expr], names: Names, characteristic: int) -> None:
        constants = sorted({part for item in expressions for part in _constants(item, gens)}, key=default_sort_key)
        self.parameters = [names.of(symbol, "p") for symbol in constants if symbol.is_Symbol]
        numbers = [number for number in constants if not number.is_Symbol]
        if numbers and characteristic:
            raise unsupported_ring(f"{numbers[0]} has no meaning modulo {characteristic}.")
        self.extension: str | None = None
        self.spellings: dict[Expr, str] = {}
        if numbers:
            self._adjoin(numbers, names)

    @property
    def are_plain(self) -> bool:
        return not self.parameters and self.extension is None

    def describe(self) -> Json:
        fields = {"parameters": self.parameters, "extension": self.extension}
        return {name: value for name, value in fields.items() if value}

    def _adjoin(self, numbers: list[Expr], names: Names) -> None:
        field = QQ.algebraic_field(*numbers)
        root = Dummy()
        name = names.fresh(field.ext.as_expr(), "e")

        def text_of(polynomial: Expr) -> str:
            return write(polynomial, {root: name}.get, lambda part: unsupported_ring(f"{part} is not algebraic."))

        self.extension = text_of(minimal_polynomial(field.ext, root))
        for number in numbers:
            powers = enumerate(reversed(field.from_sympy(number).to_sympy_list()))
            self.spellings[number] = f"({text_of(sum(weight * root**exponent for exponent, weight in powers))})"


def _constants(expression: Expr, gens: Sequence[Expr]) -> Iterator[Expr]:
    if expression in gens:
        return
    is_root = expression.is_Pow and expression.is_number and not expression.exp.is_Integer and expression.is_algebraic
    if is_root or expression is I or isinstance(expression, (Symbol, CRootOf, AlgebraicNumber)):
        yield expression
    elif expression.is_Add or expression.is_Mul or (expression.is_Pow and expression.exp.is_Integer):
        for argument in expression.args:
            yield from _constants(argument, gens)
