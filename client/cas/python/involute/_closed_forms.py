"""The closed form of a sequence that has a rational generating function."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import QQ, Add, CRootOf, Dummy, Expr, Matrix, Poly, Rational, Symbol, expand_mul, roots
from sympy.polys.matrices import DomainMatrix


class _Mode(NamedTuple):
    """The sum of n**power * r**(n + shift) over the roots r of an irreducible factor. Its values are rational."""

    factor: Poly
    power: int
    shift: int


def closed_form(numerator: Sequence[Expr], denominator: Sequence[Rational], n: Symbol) -> Expr:
    """The coefficient of z**n in a proper fraction. Both lists start at z**0, and the denominator with 1.

    The modes are a basis of the solutions of the denominator's recurrence. So the combination of them that has the
    first values of the sequence has them all, and finding it takes only rational arithmetic.
    """
    order = len(denominator) - 1
    if order == 0:
        return Rational(0)
    factors = [(factor.monic(), count) for factor, count in Poly(denominator, Dummy(), domain=QQ).factor_list()[1]]
    modes = [_Mode(f, power, shift) for f, count in factors for power in range(count) for shift in range(f.degree())]
    sums = {factor: _power_sums(factor, order + factor.degree()) for factor, _ in factors}
    table = Matrix([[k**mode.power * sums[mode.factor][k + mode.shift] for mode in modes] for k in range(order)])
    inverse = DomainMatrix.from_Matrix(table).convert_to(QQ).inv().to_Matrix()
    weights = dict(zip(modes, inverse * Matrix(_series(numerator, denominator, order))))

    terms = []
    for factor, _ in factors:
        for root in _roots(factor):
            parts = [weights[mode] * n**mode.power * root**mode.shift for mode in modes if mode.factor == factor]
            terms.append(Add(*parts).expand(power_exp=False, power_base=False, log=False) * root**n)
    return Add(*terms)


def _series(numerator: Sequence[Expr], denominator: Sequence[Rational], count: int) -> list[Expr]:
    values: list[Expr] = []
    for k in range(count):
        earlier = Add(*(factor * value for factor, value in zip(denominator[1:], reversed(values))))
        values.append(expand_mul((numerator[k] if k < len(numerator) else 0) - earlier))
    return values


def _power_sums(monic: Poly, count: int) -> list[Expr]:
    """The sums of the k-th powers of its roots: the series of its logarithmic derivative at infinity."""
    return _series(monic.diff().all_coeffs(), monic.all_coeffs(), count)


def _roots(irreducible: Poly) -> list[Expr]:
    degree = irreducible.degree()
    return list(roots(irreducible)) if degree <= 2 else [CRootOf(irreducible, k) for k in range(degree)]
