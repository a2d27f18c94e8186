"""The generators of an ideal or submodule, as a request."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from sympy import GroebnerBasis, MatrixBase
from sympy.polys.domains.domain import Domain

from ._calls import Call
from ._display import Listing
from ._errors import InvoluteError
from ._orders import Order
from ._ring import Ring
from ._service import Json, request_options

# A polynomial, or for a submodule a list of them.
Element = Any
Result = TypeVar("Result")


class System:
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
            "vectors" if any(map(_is_vector, generators or others)) else "polynomials": self.write(generators),
        }

    def write(self, elements: Sequence[Element]) -> list[str | list[str]]:
        write = self.ring.write
        return [list(map(write, element)) if _is_vector(element) else write(element) for element in elements]

    def read(self, element: str | list[str]) -> Element:
        return list(map(self.ring.read, element)) if isinstance(element, list) else self.ring.read(element)

    def read_all(self, elements: Iterable[str | list[str]]) -> list[Element]:
        return Listing(map(self.read, elements))

    def call_for_list(self, operation: str, part: str, **fields: Any) -> Call[list[Element]]:
        return self.call(operation, lambda reply: self.read_all(reply[part]), **fields)

    def call(self, operation: str, read: Callable[[Json], Result], **fields: Any) -> Call[Result]:
        return Call(operation, {**self.request, **fields}, read, self.ring.names.restore)


def _is_vector(element: Element) -> bool:
    if isinstance(element, MatrixBase) and 1 not in element.shape:
        raise InvoluteError("A vector is a list, or a matrix with one row or one column.")
    return isinstance(element, (list, tuple, MatrixBase))
