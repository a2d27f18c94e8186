"""Bases, normal forms and invariants of an ideal or submodule."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sympy import Add, Expr, Symbol

from ._calls import Call, Operation
from ._display import Listing, Record
from ._errors import InvoluteError
from ._service import Json
from ._system import Element, System
from ._text import power_of, terms_of


@dataclass(frozen=True)
class InvolutiveBasis(Record):
    """The minimal involutive basis: monic, with reduced tails, and ascending."""

    elements: list[Element]
    # For each element, its multiplicative generators.
    multiplicative: list[tuple[Any, ...]]
    gens: tuple[Expr, ...]
    # "exact" or "probabilistic".
    verification: str


@Operation
def basis(F: Iterable[Element], *gens: Any, **options: Any) -> Call[InvolutiveBasis]:
    """The minimal involutive basis of the ideal or submodule that F generates.

    The options are `order`, `modulus` and `domain` as in `sympy.groebner`, and `division`, `module_order`, `certify`
    and `timeout_ms`.
    """
    system = System(F, [], gens, **options)

    def read(reply: Json) -> InvolutiveBasis:
        return InvolutiveBasis(
            [system.read(element.get("polynomial") or element["vector"]) for element in reply["basis"]],
            [tuple(map(system.ring.generator, element["multiplicative"])) for element in reply["basis"]],
            system.ring.gens,
            reply["verification"],
        )

    return system.call("basis", read, include=["basis"])


@Operation
def groebner(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The reduced Gröbner basis, monic and ascending. The options are those of `basis`."""
    return System(F, [], gens, **options).call_for_list("basis", "groebner", include=["groebner"])


@Operation
def assumed(F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Expr]]:
    """Polynomials in the parameters. Where none vanishes, the basis with the values put in is that of the special system."""
    system = System(F, [], gens, **options)
    return system.call(
        "basis", lambda reply: Listing(map(system.ring.read_expression, reply["assumed"])), include=["assumed"]
    )


@Operation
def normal_form(f: Element, F: Iterable[Element], *gens: Any, **options: Any) -> Call[Element]:
    """The normal form of f modulo all that F generates: F need not be a basis. The options are those of `basis`."""
    call = normal_forms.defer([f], F, *gens, **options)()
    return Call(call.operation, call.request, lambda reply: call.read(reply)[0], call.rename)


@Operation
def normal_forms(fs: Iterable[Element], F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The normal form of each of fs, from one completion."""
    others = list(fs)
    system = System(F, others, gens, **options)

    def read(reply: Json) -> list[Element]:
        return system.read_all(result["normalForm"] for result in reply["results"])

    return system.call("normal-form", read, reduce=system.write(others))


@Operation
def dimension(F: Iterable[Element], *gens: Any, **options: Any) -> Call[int]:
    """The Krull dimension of the quotient, and -1 if that is zero. The options are those of `basis`."""
    return System(F, [], gens, **options).call("structure", lambda reply: int(reply["dimension"]), include=[])


@Operation
def hilbert_polynomial(F: Iterable[Element], t: Symbol, *gens: Any, **options: Any) -> Call[Expr]:
    """The Hilbert polynomial, in t, of the quotient by the leading terms. The options are those of `basis`."""

    def read(reply: Json) -> Expr:
        text = reply["hilbert"].get("polynomial")
        if text is None:
            raise InvoluteError(reply["omitted"][-1]["reason"], "limit-exceeded")
        return Add(*(number * t ** (power_of(factors[0])[1] if factors else 0) for number, factors in terms_of(text)))

    return System(F, [], gens, **options).call("structure", read, include=["hilbert"], upTo=0)
