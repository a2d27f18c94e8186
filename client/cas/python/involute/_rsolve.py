"""Recurrences in one index, solved in closed form."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from sympy import Expr, S, Symbol, simplify

from ._calls import Call, Operation
from ._closed_forms import closed_form
from ._equations import Equations
from ._errors import InvoluteError
from ._service import Json, request_options
from ._text import as_expression, power_of, read_rational

# A term of a generating function: its sign, a number or a sum in brackets, and a power of z.
_TERM = re.compile(r"(?=.)(-| - | \+ |)(?:([\d/]+)|\(((?:[^()]|\([^()]*\))*)\))?\*?(z(?:\^\d+)?)?")


@Operation
def rsolve(f: Any, y: Any, init: Any = None, **options: Any) -> Call[Any]:
    """The closed form of the solution of a linear recurrence with rational coefficients, as in `sympy.rsolve`.

    `init` is `{y(0): a, ...}`, `{0: a, ...}` or the list of the values from y(0) on. The result is an expression that
    satisfies the recurrence at every integer, with constants C0, C1, ... for what `init` leaves open. For a list of
    unknowns it is a dict with one for each. The options are `certify` and `timeout_ms`.
    """
    system = Equations(f, y)
    if len(system.indices) != 1:
        raise InvoluteError("Closed forms need one index. solve_difference takes several.")
    request = {**system.describe(_initial_values(system, init)), **request_options(options), "lattice": "Z"}

    def read(reply: Json) -> Any:
        _require_solution(system, reply)
        constants = _constants(system, reply["stillFree"])
        forms = [_solution(system, reply["generatingFunction"].get(name), constants) for name in system.unknown_names]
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
        condition = system.read(text.removesuffix(" = 0"))
        if simplify(condition) != 0:
            raise InvoluteError(f"There is a solution only if {condition} = 0.", "not-solvable")


def _constants(system: Equations, cones: list[Json]) -> dict[Expr, Symbol]:
    """For each free value, a constant with a name that the input does not use."""
    used = " ".join(str(value) for name, value in system.names.objects.items() if not name.startswith("u"))
    taken = set(re.findall(r"\bC\d+\b", used))
    fresh = (Symbol(f"C{k}") for k in count() if f"C{k}" not in taken)
    return {system.value_at(cone["unknown"], cone["at"]): next(fresh) for cone in cones}


def _solution(system: Equations, function: Json | None, constants: dict[Expr, Symbol]) -> Expr:
    if function is None:
        cause = "it has a symbolic right side, infinitely many free values, or an order above 200"
        raise InvoluteError(f"A recurrence gets no closed form if {cause}. solve_difference gives values.", "no-closed-form")
    numerator = [value.xreplace(constants) for value in _coefficients(system, function["numerator"])]
    return closed_form(numerator, _coefficients(system, function["denominator"]), system.indices[0])


def _coefficients(system: Equations, polynomial: str) -> list[Expr]:
    """Of a polynomial in z, from the constant one up."""
    terms = {}
    for sign, number, form, power in _TERM.findall(polynomial):
        size = system.read(form) if form else read_rational(number or "1")
        terms[power_of(power)[1] if power else 0] = -size if "-" in sign else size
    return [terms.get(exponent, S.Zero) for exponent in range(max(terms) + 1)]
