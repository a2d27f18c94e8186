"""Recurrences in one index, solved in closed form."""

import re
import warnings
from collections.abc import Mapping
from itertools import count
from typing import Any

from sympy import Add, CRootOf, Dummy, Expr, Lambda, Poly, Product, RootSum, Symbol, factorial, rf, simplify, sqrt

from ._calls import Call, Operation
from ._equations import SEQUENCE_TYPES, Equations, as_list
from ._errors import InvoluteError, InvoluteWarning
from ._service import Json, request_options
from ._text import as_expression


def _root_sum(polynomial: Expr, root: Symbol, summand: Expr) -> Expr:
    if polynomial.free_symbols != {root}:
        return RootSum(polynomial, Lambda(root, summand), root)
    return Add(*(summand.xreplace({root: CRootOf(polynomial, k)}) for k in range(Poly(polynomial).degree())))


_FUNCTIONS = {
    "sqrt": sqrt,
    "factorial": factorial,
    "pochhammer": rf,
    "product": lambda factor, *limits: Product(factor, limits),
    "RootSum": _root_sum,
}


class _Recurrences(Equations):
    _bound = Dummy("k")

    def _read_leaf(self, name: str, arguments: list[Expr] | None) -> Expr:
        if name in _FUNCTIONS:
            return _FUNCTIONS[name](*arguments or ())
        return self._bound if name == "r" else super()._read_leaf(name, arguments)

    def coefficients_vary(self) -> bool:
        [index] = self.indices
        values = {value: Dummy() for equation in self.equations for value in equation.atoms(*SEQUENCE_TYPES)}
        linear = [equation.xreplace(values) for equation in self.equations]
        return any(form.diff(value).has(index) for form in linear for value in values.values())


@Operation
def rsolve(f: Any, y: Any, init: Any = None, **options: Any) -> Call[Any]:
    """The closed form of the solution of a linear recurrence, as in `sympy.rsolve`.

    `init` is `{y(0): a, ...}`, `{0: a, ...}` or the list of the values from y(0) on. The result has constants C0, C1, ...
    for what `init` leaves open. With constant coefficients it satisfies the recurrence at every integer, and otherwise
    from the first index on. For a list of unknowns it is a dict. The options are `certify` and `timeout_ms`.
    """
    system = _Recurrences(f, y)
    if len(system.indices) != 1:
        raise InvoluteError("Closed forms need one index. solve_difference takes several.")
    varies = system.coefficients_vary()
    request = {
        **system.describe(_initial_values(system, init)),
        **request_options(options),
        **({} if varies else {"lattice": "Z"}),
        "at": [system.write(unknown) for unknown in as_list(y)],
    }

    def read(reply: Json) -> Any:
        _require_solution(system, reply)
        if varies and reply["validFrom"] > 0:
            warnings.warn(f"The closed form holds from the index {reply['validFrom']} on.", InvoluteWarning, stacklevel=4)
        constants = _constants(system, reply["stillFree"])
        forms = [system.read(text).xreplace(constants) for text in reply["values"]]
        return dict(zip(y, forms)) if isinstance(y, (list, tuple)) else forms[0]

    return Call("difference/solve", request, read, system.names.restore)


def _initial_values(system: Equations, init: Any) -> dict[Expr, Any]:
    values = {}
    for key, value in init.items() if isinstance(init, Mapping) else enumerate(init or ()):
        place = as_expression(key)
        if place.is_Integer and len(system.sequences) > 1:
            raise InvoluteError("With several unknowns, each initial value must name its own, as in {y(0): 1}.")
        values[system.value_at(system.unknown_names[0], [place]) if place.is_Integer else place] = value
    return values


def _require_solution(system: Equations, reply: Json) -> None:
    if reply["solvable"] is False:
        raise InvoluteError("The equations contradict each other.", "not-solvable")
    if reply["solvable"]:
        return
    for text in reply["conditions"]:
        condition = system.read(text)
        if simplify(condition) != 0:
            raise InvoluteError(f"There is a solution only if {condition} = 0.", "not-solvable")


def _constants(system: Equations, cones: list[Json]) -> dict[Expr, Symbol]:
    """For each free value, a constant with a name that the input does not use."""
    used = " ".join(str(value) for name, value in system.names.objects.items() if not name.startswith("u"))
    taken = set(re.findall(r"\bC\d+\b", used))
    fresh = (Symbol(f"C{k}") for k in count() if f"C{k}" not in taken)
    return {system.value_at(cone["unknown"], cone["at"]): next(fresh) for cone in cones}
