"""SymPy's monomial orders as the service describes them."""

from collections.abc import Mapping, Sequence
from typing import Any

from sympy.polys.orderings import MonomialOrder, ProductOrder, grevlex, grlex, lex

from ._errors import unsupported_ring

Order = str | MonomialOrder | Mapping[str, Sequence[int]]

_NAMED = ((lex, "lex"), (grlex, "deglex"), (grevlex, "degrevlex"))


def describe_order(order: Order, variables: Sequence[str]) -> Any:
    if not isinstance(order, ProductOrder):
        return _simple_order(order)
    blocks = _blocks(order, variables)
    if sorted(name for block in blocks for name in block["variables"]) != sorted(variables):
        raise unsupported_ring("The blocks of this product order do not hold each generator once.")
    return {"blocks": blocks}


def _simple_order(order: Order) -> Any:
    if isinstance(order, Mapping) and set(order) == {"weights"}:
        if any(weight != int(weight) or weight <= 0 for weight in order["weights"]):
            raise unsupported_ring("Weights must be positive integers.")
        return {"weights": [int(weight) for weight in order["weights"]]}
    for known, name in _NAMED:
        if order in (known, known.alias, name):
            return name
    raise unsupported_ring(f"The order {order} is none of lex, grlex, grevlex, weights, or a product of them.")


def _blocks(order: Order, variables: Sequence[str]) -> list[dict[str, Any]]:
    if not isinstance(order, ProductOrder):
        return [{"variables": list(variables), "order": _simple_order(order)}] if variables else []
    return [block for part, select in order.args for block in _blocks(part, _selected(select, variables))]


def _selected(select: Any, variables: Sequence[str]) -> list[str]:
    """What a block's function picks from a monomial. Tokens allow no arithmetic, so it can only pick."""
    tokens = {object(): name for name in variables}
    try:
        return [tokens[token] for token in select(tuple(tokens))]
    except (TypeError, LookupError):
        raise unsupported_ring("Each function of a product order must only pick exponents.") from None
