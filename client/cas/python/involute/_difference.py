"""Linear difference equations in any number of indices."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Integer, oo

from ._calls import Call, Operation
from ._display import Record
from ._equations import Equations
from ._service import Json, request_options
from ._text import integer_text


@dataclass(frozen=True)
class DifferenceSolution(Record):
    # None if it depends on symbols or symbolic sequences.
    solvable: bool | None
    # Expressions that must be zero at all indices.
    conditions: list[Expr]
    # The size of the initial set, or `oo`.
    dimension: Expr
    # Disjoint cones of free values: each a value, and the directions, such as `i` or `-j`, in which it runs on.
    initial_set: list[tuple[Expr, tuple[Expr, ...]]]
    # For each of `at` its value, in which those not determined stand for themselves. Empty without a solution.
    values: dict[Expr, Expr]


@Operation
def solve_difference(
    equations: Any,
    unknowns: Any,
    initial: Mapping[Expr, Any] | None = None,
    at: Iterable[Expr] = (),
    *,
    lattice: str | Sequence[str] = "N",
    modulus: int = 0,
    **options: Any,
) -> Call[DifferenceSolution]:
    """Solves one or a list of linear equations, for an unknown such as `w(i, j)` or a list of them.

    `initial` gives points and cones, as in `{w(0, 0): 1, w(i, 0): 2**i}`. `lattice` is "N", "Z", or one for each index.
    The options are `certify` and `timeout_ms`.
    """
    system = Equations(equations, unknowns)
    if not isinstance(initial or {}, Mapping):
        raise TypeError("The initial values must be a dict, as in {w(0, 0): 1}.")
    points = [at] if isinstance(at, Expr) else list(at)
    request = {
        **system.describe(initial or {}),
        **request_options(options),
        "at": [system.write(point) for point in points],
        "lattice": lattice if isinstance(lattice, str) else list(lattice),
        "field": integer_text(modulus),
    }

    def read(reply: Json) -> DifferenceSolution:
        return DifferenceSolution(
            reply["solvable"],
            [system.read(condition) for condition in reply["conditions"]],
            oo if reply["dimension"] == "infinite" else Integer(int(reply["dimension"])),
            [
                (system.value_at(cone["unknown"], cone["at"]), tuple(map(system.read, cone["free"])))
                for cone in reply["initialSet"]
            ],
            dict(zip(points, map(system.read, reply.get("values", [])))),
        )

    return Call("difference/solve", request, read, system.names.restore)
