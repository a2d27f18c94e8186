"""The ring that some polynomials live in, and their way to the service and back."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

from sympy import GF, QQ, Add, Expr, Indexed, Mul, Poly, Rational, Symbol
from sympy.core.function import AppliedUndef
from sympy.polys.domains.domain import Domain
from sympy.polys.polyutils import _sort_gens, _unify_gens
from sympy.polys.rings import PolyElement

from ._coefficients import Coefficients
from ._errors import InvoluteError, unsupported_ring
from ._orders import Order, describe_order
from ._parser import read_expression
from ._service import Json
from ._text import Names, as_expression, integer_text, power_of, terms_of, write

# An expression, an equation, a Poly, or an element of a ring from `sympy.ring`.
Polynomial = Any


class Ring:
    """Answers are of the kind of the input: ring elements if any is one, or else Polys if any is one."""

    def __init__(
        self,
        polynomials: Sequence[Polynomial],
        gens: Sequence[Any],
        order: Order | None,
        modulus: int | None,
        domain: Domain | str | None,
    ) -> None:
        rings = {item.ring for item in polynomials if isinstance(item, PolyElement)}
        polys = [item for item in polynomials if isinstance(item, Poly)]
        self.sparse = next(iter(rings), None)
        self.has_polys = bool(polys)
        self.gens = tuple(map(_expression_of, gens)) or _generators(polynomials)
        if len(rings) > 1 or (self.sparse is not None and self.sparse.symbols != self.gens):
            raise InvoluteError("Elements of a ring from sympy.ring must share it, and take no other generators.")
        if len(set(self.gens)) < len(self.gens) or any(gen.is_number for gen in self.gens):
            raise InvoluteError(f"The generators {self.gens} must be distinct, and no numbers.")
        for gen in self.gens:
            if gen.is_Add or gen.is_Mul or gen.is_Pow:
                raise unsupported_ring(f"The generator {gen} is a sum, product or power.")
        if not all(gen.is_commutative for gen in self.gens):
            raise unsupported_ring("A generator does not commute.")

        stated = [ring.domain for ring in rings] + ([] if domain is None else [domain])
        self.characteristic = _characteristic(stated, [poly.domain for poly in polys], modulus)
        self.names = Names()
        self.variables = [self.names.of(gen, "v") for gen in self.gens]
        adjoined = [domain.ext.as_expr() for domain in stated + [poly.domain for poly in polys] if _is_algebraic(domain)]
        expressions = [*map(_expression_of, polynomials), *adjoined]
        self.coefficients = Coefficients(expressions, self.gens, self.names, self.characteristic)
        own_order = "lex" if self.sparse is None else self.sparse.order
        self.order = describe_order(own_order if order is None else order, self.variables)
        self._places = {name: place for place, name in enumerate(self.variables)}
        self._power = cache(self._read_power)

    def describe(self) -> Json:
        field = {"field": integer_text(self.characteristic), **self.coefficients.describe()}
        return {"variables": self.variables, **field, "order": self.order}

    def write(self, polynomial: Polynomial) -> str:
        return write(_expression_of(polynomial), self._leaf, self._refusal)

    def read(self, text: str) -> Polynomial:
        if not self.coefficients.are_plain:
            return self._of_input_kind(self.read_expression(text))
        if self.sparse is not None:
            return self.sparse.from_dict(self._coefficients(text))
        if self.has_polys:
            domain = GF(self.characteristic) if self.characteristic else QQ
            return Poly.from_dict(self._coefficients(text), *self.gens, domain=domain)
        return self.read_expression(text)

    def read_expression(self, text: str) -> Expr:
        if self.coefficients.are_plain:
            return Add(*(Mul(number, *map(self._power, factors)) for number, factors in terms_of(text)))
        expression = read_expression(text, lambda name, _: self.names.objects[name])
        return expression if self.coefficients.parameters else expression.expand()

    def _of_input_kind(self, expression: Expr) -> Polynomial:
        if self.sparse is not None:
            return self.sparse.clone(domain=self.sparse.domain.get_field()).from_expr(expression)
        return Poly(expression, *self.gens) if self.has_polys else expression

    def _leaf(self, node: Expr) -> str | None:
        if node.is_Pow and node.exp.is_negative and node.base.has(*self.gens):
            raise InvoluteError(f"{node} is no polynomial in {self.gens}.")
        return self.coefficients.spellings.get(node) or self.names.names.get(node)

    def generator(self, name: str) -> Any:
        return (self.gens if self.sparse is None else self.sparse.gens)[self._places[name]]

    def _read_power(self, factor: str) -> Expr:
        name, exponent = power_of(factor)
        return self.names.objects[name] ** exponent

    def _coefficients(self, text: str) -> dict[tuple[int, ...], Rational]:
        coefficients = {}
        for number, factors in terms_of(text):
            exponents = [0] * len(self.gens)
            for name, exponent in map(power_of, factors):
                exponents[self._places[name]] = exponent
            coefficients[tuple(exponents)] = number
        return coefficients

    def _refusal(self, part: Expr) -> InvoluteError:
        if part.is_Float:
            return unsupported_ring(f"{part} is a float. Write it as a Rational.")
        return unsupported_ring(f"{part} is no algebraic number, no parameter, and not among the generators {self.gens}.")


def _expression_of(polynomial: Polynomial) -> Expr:
    return polynomial.as_expr() if isinstance(polynomial, PolyElement) else as_expression(polynomial)


def _generators(polynomials: Sequence[Polynomial]) -> tuple[Expr, ...]:
    """Those that the polynomials carry, in their order. Two Polys are unified as SymPy does it."""
    carried = {item.ring.symbols for item in polynomials if isinstance(item, PolyElement)}
    carried |= {item.gens for item in polynomials if isinstance(item, Poly)}
    # Poly(x + sqrt(2)) takes the root as a generator, and so forgets its square.
    derived = [gen for gens in carried for gen in gens if not _is_indeterminate(gen)]
    if derived:
        raise unsupported_ring(f"The generator {derived[0]} is no symbol.")
    if len(carried) == 1:
        return tuple(next(iter(carried)))
    if len(polynomials) == 2 and all(isinstance(item, Poly) for item in polynomials):
        return tuple(_unify_gens(*(item.gens for item in polynomials)))
    found = {gen for gens in carried for gen in gens}
    found.update(gen for item in polynomials for gen in _indeterminates(_expression_of(item)))
    return _merged(carried, list(_sort_gens(found)))


def _merged(orders: set[tuple[Expr, ...]], gens: list[Expr]) -> tuple[Expr, ...]:
    """An order of `gens` that keeps each of `orders`, and otherwise their own."""
    pairs = {pair for order in orders for pair in pairwise(order)}
    merged = []
    while gens:
        largest = next((gen for gen in gens if not any((other, gen) in pairs for other in gens)), None)
        if largest is None:
            listed = " and ".join(sorted(map(str, orders)))
            raise InvoluteError(f"The Polys order their generators in conflicting ways: {listed}. Give the generators.")
        gens.remove(largest)
        merged.append(largest)
    return tuple(merged)


def _is_indeterminate(expression: Expr) -> bool:
    return isinstance(expression, (Symbol, Indexed, AppliedUndef))


def _indeterminates(expression: Expr) -> Iterator[Expr]:
    if _is_indeterminate(expression):
        yield expression
    elif expression.is_Add or expression.is_Mul or expression.is_Pow:
        for argument in expression.args:
            yield from _indeterminates(argument)


def _characteristic(stated: list[Any], inferred: list[Domain], modulus: int | None) -> int:
    """SymPy puts a Poly over ZZ whenever it can, so that alone does not ask for the integers."""
    domains = [_domain_named(domain) if isinstance(domain, str) else domain for domain in stated]
    for domain in domains + inferred:
        ground = _ground(domain)
        is_field = domain.is_Field or domain.is_FiniteField or domain not in domains
        if not (is_field and (ground.is_ZZ or ground.is_QQ or ground.is_FiniteField or _is_algebraic(ground))):
            raise unsupported_ring(f"The domain is {domain}.")
    moduli = {int(_ground(domain).mod) if _ground(domain).is_FiniteField else 0 for domain in domains}
    moduli.update(int(domain.mod) for domain in map(_ground, inferred) if domain.is_FiniteField)
    if modulus is not None:
        if modulus != int(modulus) or modulus < 0:
            raise unsupported_ring(f"The modulus is {modulus}.")
        moduli.add(int(modulus))
    if len(moduli) > 1:
        raise unsupported_ring(f"The input mixes the characteristics {sorted(moduli)}.")
    return moduli.pop() if moduli else 0


def _ground(domain: Domain) -> Domain:
    """Without its parameters."""
    return _ground(domain.domain) if domain.is_Composite else domain


def _is_algebraic(domain: Any) -> bool:
    return isinstance(domain, Domain) and domain.is_AlgebraicField


def _domain_named(name: str) -> Domain:
    if re.fullmatch(r"QQ|(?:QQ|ZZ)\([\w, ]+\)", name):
        return QQ
    if name[:3] in ("GF(", "FF(") and name[3:-1].isdecimal() and name.endswith(")"):
        return GF(int(name[3:-1]))
    raise unsupported_ring(f"The domain is {name}.")
