"""Involutive bases, and the solutions of polynomial, difference and differential systems, in SymPy."""

from ._bases import InvolutiveBasis, assumed, basis, dimension, groebner, hilbert_polynomial, normal_form, normal_forms
from ._calls import batch
from ._difference import DifferenceSolution, solve_difference
from ._differential import (
    LinearBasis,
    Symmetries,
    difference_basis,
    differential_basis,
    differential_thomas,
    series,
    symmetries,
)
from ._errors import InvoluteError, InvoluteWarning, ServiceUnavailable
from ._ideals import Component, eliminate, intersect, primary, primes, quotient, radical, resolution, saturate, syzygies
from ._rsolve import rsolve
from ._service import configure
from ._solving import SimpleSystem, factor_list, gcd, solve, thomas

__all__ = [
    "Component",
    "DifferenceSolution",
    "InvoluteError",
    "InvoluteWarning",
    "InvolutiveBasis",
    "LinearBasis",
    "ServiceUnavailable",
    "SimpleSystem",
    "Symmetries",
    "assumed",
    "basis",
    "batch",
    "configure",
    "difference_basis",
    "differential_basis",
    "differential_thomas",
    "dimension",
    "eliminate",
    "factor_list",
    "gcd",
    "groebner",
    "hilbert_polynomial",
    "intersect",
    "normal_form",
    "normal_forms",
    "primary",
    "primes",
    "quotient",
    "radical",
    "resolution",
    "rsolve",
    "saturate",
    "series",
    "solve",
    "solve_difference",
    "symmetries",
    "syzygies",
    "thomas",
]
