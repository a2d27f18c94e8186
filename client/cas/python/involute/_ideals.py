"""Operations on ideals, their decompositions, and their resolutions. All take the options of `basis`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sympy import Matrix

from ._calls import Call, Operation
from ._display import Listing, Record
from ._system import Element, System


@dataclass(frozen=True)
class Component(Record):
    """A primary ideal and its prime, each by its reduced Gröbner basis."""

    primary: list[Element]
    prime: list[Element]
    dimension: int
    embedded: bool


def _with_second(route: str, field: str, F: Any, G: Any, gens: Any, options: Any) -> Call[list[Element]]:
    others = list(G)
    system = System(F, others, gens, **options)
    return system.call_for_list(route, "groebner", **{field: system.write(others)})


@Operation
def eliminate(F: Iterable[Element], removed: Iterable[Any], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The Gröbner basis of the elements of the ideal that hold none of the generators in `removed`."""
    system = System(F, [], gens, **options)
    return system.call_for_list("ideal/eliminate", "groebner", eliminate=system.write(list(removed)))


@Operation
def intersect(F: Iterable[Element], G: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The Gröbner basis of the intersection of two ideals."""
    return _with_second("ideal/intersect", "with", F, G, gens, options)


@Operation
def quotient(F: Iterable[Element], G: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The Gröbner basis of F : G."""
    return _with_second("ideal/quotient", "by", F, G, gens, options)


@Operation
def saturate(F: Iterable[Element], G: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The Gröbner basis of F : G^∞."""
    return _with_second("ideal/saturate", "by", F, G, gens, options)


@Operation
def syzygies(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """Vectors that generate the relations among the elements of F."""
    return System(F, [], gens, **options).call_for_list("syzygies", "syzygies")


@Operation
def resolution(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Matrix]]:
    """The maps of a free resolution of the quotient. They act on columns, so each times the next is zero."""
    system = System(F, [], gens, **options)

    def matrix_of(rows: list[list[str]]) -> Matrix:
        return Matrix([[system.ring.read_expression(entry) for entry in row] for row in rows]).T

    return system.call("resolution", lambda reply: Listing(map(matrix_of, reply["maps"])), include=["maps"])


@Operation
def radical(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The Gröbner basis of the radical."""
    return System(F, [], gens, **options).call_for_list("ideal/radical", "groebner")


@Operation
def primes(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[list[Element]]]:
    """The Gröbner basis of each minimal prime."""
    system = System(F, [], gens, **options)
    return system.call(
        "ideal/primes", lambda reply: Listing(system.read_all(prime["groebner"]) for prime in reply["components"])
    )


@Operation
def primary(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Component]]:
    """An irredundant primary decomposition."""
    system = System(F, [], gens, **options)

    def component_of(found: Any) -> Component:
        bases = system.read_all(found["groebner"]), system.read_all(found["prime"])
        return Component(*bases, found["dimension"], found["embedded"])

    return system.call("ideal/primary", lambda reply: Listing(map(component_of, reply["components"])))
