"""Systems of differential equations, written with `Derivative`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sympy import Derivative, Expr, Integer, Subs, cos, cosh, exp, oo, sin, sinh
from sympy.core.function import AppliedUndef

from ._calls import Call, Operation
from ._display import Listing, Record
from ._equations import Equations, as_list
from ._errors import InvoluteError
from ._service import Json, request_options
from ._solving import SimpleSystem

_RANKING = ("order", "module_order")


@dataclass(frozen=True)
class LinearBasis(Record):
    # Expressions that are zero on each solution: monic, fully reduced and ascending.
    elements: list[Expr]
    # Of the space of solutions at a generic point, or `oo`.
    dimension: Expr
    # If they are finitely many, the derivatives or shifts that may be chosen freely.
    parametric: list[Expr] | None
    # Of the expressions in `reduce`.
    normal_forms: list[Expr]
    # What the right sides must make zero.
    conditions: list[Expr]


@dataclass(frozen=True)
class Symmetries(Record):
    dimension: Expr
    # The polynomial ones. Each has a coefficient for each variable and unknown.
    generators: list[dict[Expr, Expr]]
    # Whether those are all.
    complete: bool
    # In the parameters: where one vanishes, there may be more.
    assumed: list[Expr]


class _DifferentialEquations(Equations):
    names_field = "variables"

    def _leaf(self, node: Expr) -> str | None:
        if isinstance(node, Subs) and isinstance(node.expr, Derivative):
            place = dict(zip(node.variables, node.point))
            return self._derivative(node.expr, [place.get(argument, argument) for argument in node.expr.expr.args])
        if isinstance(node, Derivative):
            return self._derivative(node, node.expr.args) if isinstance(node.expr, AppliedUndef) else self.write(node.doit())
        if isinstance(node, (exp, sin, cos, sinh, cosh)):
            return f"{type(node).__name__}({self.write(node.args[0])})"
        return super()._leaf(node)

    def _derivative(self, derivative: Any, arguments: Any) -> str:
        function = derivative.expr
        indices = dict(zip(function.args, self.index_names))
        steps = ",".join(f"{indices[variable]},{count}" for variable, count in derivative.variable_count)
        place = "" if tuple(arguments) == self.indices else f"({','.join(map(self.write, arguments))})"
        return f"diff({self.names.of(function.func, 's')},{steps}){place}"

    def _refusal(self, part: Expr) -> InvoluteError:
        return InvoluteError(f"{part} cannot stand in a differential equation.", "unsupported-equation")

    def _read_leaf(self, name: str, arguments: list[Expr] | None) -> Expr:
        if name == "diff" and arguments:
            return arguments[0].diff(*arguments[1:])
        meaning = self.names.objects.get(name)
        if meaning is not None and not isinstance(meaning, Expr):
            return meaning(*(arguments or self.indices))
        return super()._read_leaf(name, arguments)


def _dimension(reply: Json) -> Expr:
    return oo if reply["dimension"] == "infinite" else Integer(int(reply["dimension"]))


def _linear_basis(route: str, system: Equations, reduce: Iterable[Expr], options: Json) -> Call[LinearBasis]:
    reduced = [system.write(expression) for expression in reduce]
    request = {**system.describe(), **request_options(options, *_RANKING, "division"), "reduce": reduced}

    def read(reply: Json) -> LinearBasis:
        return LinearBasis(
            [system.read(element["equation"]) for element in reply["basis"]],
            _dimension(reply),
            list(map(system.read, reply["parametric"])) if "parametric" in reply else None,
            [system.read(result["normalForm"]) for result in reply.get("results", [])],
            list(map(system.read, reply["conditions"])),
        )

    return Call(route, request, read, system.names.restore)


@Operation
def differential_basis(equations: Any, unknowns: Any, reduce: Iterable[Expr] = (), **options: Any) -> Call[LinearBasis]:
    """The Janet basis of a linear system in unknowns such as `u(x, y)`, with rational functions as coefficients.

    The options are `order`, `module_order`, `division`, `certify` and `timeout_ms`, as in the API.
    """
    return _linear_basis("differential/basis", _DifferentialEquations(equations, unknowns), reduce, options)


@Operation
def difference_basis(equations: Any, unknowns: Any, reduce: Iterable[Expr] = (), **options: Any) -> Call[LinearBasis]:
    """The same as `differential_basis`, for shifts of unknowns such as `w(i, j)`."""
    return _linear_basis("difference/basis", Equations(equations, unknowns), reduce, options)


@Operation
def series(
    equations: Any, unknowns: Any, initial: Mapping[Expr, Any] | None = None, degree: int = 6, **options: Any
) -> Call[dict[Expr, Expr]]:
    """The Taylor polynomial of each unknown of a linear system, with 0 for each value that `initial` leaves open."""
    system = _DifferentialEquations(equations, unknowns)
    given = [f"{system.write(place)} = {system.write(value)}" for place, value in (initial or {}).items()]
    request = {**system.describe(), **request_options(options), "initial": given, "degree": degree}

    def read(reply: Json) -> dict[Expr, Expr]:
        if reply["solvable"] is False:
            raise InvoluteError("The equations contradict each other.", "not-solvable")
        return {system.read(name): system.read(text) for name, text in reply["series"].items()}

    return Call("differential/solve", request, read, system.names.restore)


@Operation
def symmetries(equations: Any, unknowns: Any, degree: int = 4, **options: Any) -> Call[Symmetries]:
    """The Lie point symmetries of a system that is rational in its variables, unknowns and derivatives."""
    system = _DifferentialEquations(equations, unknowns)
    coordinates = [*system.indices, *as_list(unknowns)]

    def read(reply: Json) -> Symmetries:
        generators = [dict(zip(coordinates, map(system.read, texts))) for texts in reply["generators"]]
        return Symmetries(_dimension(reply), generators, reply["complete"], list(map(system.read, reply["assumed"])))

    request = {**system.describe(), **request_options(options), "degree": degree}
    return Call("differential/symmetries", request, read, system.names.restore)


@Operation
def differential_thomas(
    equations: Any, unknowns: Any, nonzero: Iterable[Expr] = (), **options: Any
) -> Call[list[SimpleSystem]]:
    """Passive simple systems whose solutions are disjoint, and make up those of a polynomial differential system."""
    system = _DifferentialEquations(equations, unknowns)
    inequations = [system.write(expression) for expression in nonzero]
    request = {**system.describe(), **request_options(options, *_RANKING), "nonzero": inequations}

    def simple_system(found: Json) -> SimpleSystem:
        return SimpleSystem(list(map(system.read, found["equations"])), list(map(system.read, found["nonzero"])))

    return Call("differential/thomas", request, lambda reply: Listing(map(simple_system, reply["systems"])), system.names.restore)
