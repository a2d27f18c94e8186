"""Solutions, factors and case distinctions. All take the options `modulus`, `domain` and `timeout_ms`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Float, I, S

from ._calls import Call, Operation
from ._display import Listing, Record
from ._errors import InvoluteError
from ._service import Json
from ._system import Element, System
from ._text import read_rational


@dataclass(frozen=True)
class SimpleSystem(Record):
    equations: list[Element]
    nonzero: list[Element]


@Operation
def solve(
    F: Iterable[Element], *gens: Any, real: bool = False, digits: int = 17, where: Iterable[Any] = (), **options: Any
) -> Call[list[dict[Expr, Expr]]]:
    """The solutions of a system with finitely many, each once. `where` has conditions such as `x > 0` or `Ne(y, 1)`.

    A rational coordinate is exact, and any other has `digits` right digits.
    """
    conditions = [condition for condition in where if condition is not S.true]
    if not all(getattr(condition, "is_Relational", False) for condition in conditions):
        raise TypeError("A condition is a relation between expressions, such as x > 0 or Ne(y, 1).")
    sides = [condition.lhs - condition.rhs for condition in conditions]
    system = System(F, sides, gens, **options)
    if not system.ring.coefficients.are_plain:
        raise InvoluteError("Solutions in digits need rational coefficients. groebner takes any.", "unsupported-ring")
    fields: Json = {"digits": digits, **({"over": "real"} if real else {})}
    if conditions:
        fields["where"] = [f"{text} {given.rel_op} 0" for text, given in zip(system.write(sides), conditions)]

    def part_of(text: str) -> Expr:
        return S.Zero if text == "0" else Float(text, digits)

    def point_of(found: Json) -> dict[Expr, Expr]:
        parts = zip(system.ring.gens, found["exact"], found["values"], found["imaginary"])
        return {gen: read_rational(exact) if exact else part_of(a) + I * part_of(b) for gen, exact, a, b in parts}

    return system.call("solve", lambda reply: Listing(map(point_of, reply["solutions"])), **fields)


@Operation
def factor_list(f: Element, *gens: Any, extension: Any = (), **options: Any) -> Call[tuple[Expr, list[Any]]]:
    """The unit, and the irreducible factors with their multiplicities. `extension` adjoins algebraic numbers."""
    system = System([f], list(extension) if isinstance(extension, (list, tuple)) else [extension], gens, **options)

    def read(reply: Json) -> tuple[Expr, list[Any]]:
        [result] = reply["results"]
        factors = Listing((system.read(found["polynomial"]), found["multiplicity"]) for found in result["factors"])
        return system.ring.read_expression(result["unit"]), factors

    return system.call("factor", read)


@Operation
def gcd(F: Iterable[Element], *gens: Any, **options: Any) -> Call[Element]:
    """The monic greatest common divisor of all of F."""
    system = System(F, [], gens, **options)
    return system.call("gcd", lambda reply: system.read(reply["gcd"]))


@Operation
def thomas(
    F: Iterable[Element], *gens: Any, nonzero: Iterable[Element] = (), **options: Any
) -> Call[list[SimpleSystem]]:
    """Simple systems whose complex solutions are disjoint, and make up those of F = 0 and nonzero ≠ 0."""
    others = list(nonzero)
    system = System(F, others, gens, **options)
    del system.request["order"]

    def simple_system(found: Json) -> SimpleSystem:
        return SimpleSystem(system.read_all(found["equations"]), system.read_all(found["nonzero"]))

    return system.call("thomas", lambda reply: Listing(map(simple_system, reply["systems"])), nonzero=system.write(others))
