"""Bases, normal forms and invariants of an ideal or submodule."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from sympy import Add, Expr, GroebnerBasis, MatrixBase, Symbol
from sympy.polys.domains.domain import Domain

from ._calls import Call, Operation
from ._errors import InvoluteError
from ._orders import Order
from ._ring import Ring
from ._service import Json, request_options
from ._text import power_of, terms_of

# A polynomial, or for a submodule a list of them.
Element = Any
Result = TypeVar("Result")


@dataclass(frozen=True)
class InvolutiveBasis:
    """The minimal involutive basis: monic, with reduced tails, and ascending."""

    elements: list[Element]
    # For each element, its multiplicative generators.
    multiplicative: list[tuple[Any, ...]]
    gens: tuple[Expr, ...]
    # "exact" or "probabilistic".
    verification: str


class _System:
    """The generators of an ideal or submodule, and other elements that share their ring."""

    def __init__(
        self,
        generators: Iterable[Element],
        others: Sequence[Element],
        gens: Sequence[Any],
        order: Order | None = None,
        modulus: int | None = None,
        domain: Domain | str | None = None,
        **options: Any,
    ) -> None:
        if not isinstance(generators, Iterable) or isinstance(generators, (str, dict)):
            raise TypeError("The generators must be given as a list.")
        if isinstance(generators, GroebnerBasis):
            # Its elements may be bare expressions, which know nothing of its ring.
            gens = gens or generators.gens
            order = generators.order if order is None else order
            if domain is None and not generators.domain.is_ZZ:
                domain = generators.domain
        generators = list(generators)
        elements = [*others, *generators]
        if len(gens) == 1 and isinstance(gens[0], (list, tuple)):
            gens = gens[0]
        entries = [entry for element in elements for entry in (element if _is_vector(element) else [element])]
        self.ring = Ring(entries, gens, order, modulus, domain)
        self.request = {
            **self.ring.describe(),
            **request_options(options, "division", "module_order"),
            "vectors" if any(map(_is_vector, elements)) else "polynomials": self.write(generators),
        }

    def write(self, elements: Sequence[Element]) -> list[str | list[str]]:
        write = self.ring.write
        return [list(map(write, element)) if _is_vector(element) else write(element) for element in elements]

    def read(self, element: str | list[str]) -> Element:
        return list(map(self.ring.read, element)) if isinstance(element, list) else self.ring.read(element)

    def call(self, operation: str, read: Callable[[Json], Result], **fields: Any) -> Call[Result]:
        return Call(operation, {**self.request, **fields}, read, self.ring.names.restore)


def _is_vector(element: Element) -> bool:
    if isinstance(element, MatrixBase) and 1 not in element.shape:
        raise InvoluteError("A vector is a list, or a matrix with one row or one column.")
    return isinstance(element, (list, tuple, MatrixBase))


@Operation
def basis(F: Iterable[Element], *gens: Any, **options: Any) -> Call[InvolutiveBasis]:
    """The minimal involutive basis of the ideal or submodule that F generates.

    The options are `order`, `modulus` and `domain` as in `sympy.groebner`, and `division`, `module_order`, `certify`
    and `timeout_ms`.
    """
    system = _System(F, [], gens, **options)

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
    system = _System(F, [], gens, **options)
    return system.call("basis", lambda reply: list(map(system.read, reply["groebner"])), include=["groebner"])


@Operation
def normal_form(f: Element, F: Iterable[Element], *gens: Any, **options: Any) -> Call[Element]:
    """The normal form of f modulo all that F generates: F need not be a basis. The options are those of `basis`."""
    call = normal_forms.defer([f], F, *gens, **options)()
    return Call(call.operation, call.request, lambda reply: call.read(reply)[0], call.rename)


@Operation
def normal_forms(fs: Iterable[Element], F: Iterable[Element], *gens: Any, **options: Any) -> Call[list[Element]]:
    """The normal form of each of fs, from one completion."""
    others = list(fs)
    system = _System(F, others, gens, **options)

    def read(reply: Json) -> list[Element]:
        return [system.read(result["normalForm"]) for result in reply["results"]]

    return system.call("normal-form", read, reduce=system.write(others))


@Operation
def dimension(F: Iterable[Element], *gens: Any, **options: Any) -> Call[int]:
    """The Krull dimension of the quotient, and -1 if that is zero. The options are those of `basis`."""
    return _System(F, [], gens, **options).call("structure", lambda reply: int(reply["dimension"]), include=[])


@Operation
def hilbert_polynomial(F: Iterable[Element], t: Symbol, *gens: Any, **options: Any) -> Call[Expr]:
    """The Hilbert polynomial, in t, of the quotient by the leading terms. The options are those of `basis`."""

    def read(reply: Json) -> Expr:
        text = reply["hilbert"].get("polynomial")
        if text is None:
            raise InvoluteError(reply["omitted"][-1]["reason"], "limit-exceeded")
        return Add(*(number * t ** (power_of(factors[0])[1] if factors else 0) for number, factors in terms_of(text)))

    return _System(F, [], gens, **options).call("structure", read, include=["hilbert"], upTo=0)
