"""Involutive bases and difference equations in SymPy, computed by an Involute service."""

from ._bases import InvolutiveBasis, basis, dimension, groebner, hilbert_polynomial, normal_form, normal_forms
from ._calls import batch
from ._difference import DifferenceSolution, solve_difference
from ._errors import InvoluteError, InvoluteWarning, ServiceUnavailable
from ._rsolve import rsolve
from ._service import configure

__all__ = [
    "DifferenceSolution",
    "InvoluteError",
    "InvoluteWarning",
    "InvolutiveBasis",
    "ServiceUnavailable",
    "basis",
    "batch",
    "configure",
    "dimension",
    "groebner",
    "hilbert_polynomial",
    "normal_form",
    "normal_forms",
    "rsolve",
    "solve_difference",
]
