from sympy.polys.polyerrors import BasePolynomialError


class InvoluteError(BasePolynomialError, ValueError):
    """Input that was refused, or a computation that failed. `code` is stable, and the message says what to change."""

    def __init__(self, detail: str, code: str = "invalid-request") -> None:
        super().__init__(detail)
        self.detail = detail
        self.code = code


class InvoluteWarning(UserWarning):
    """The input has a second likely reading, or the answer depends on a choice."""


class ServiceUnavailable(ConnectionError):
    """No Involute service answered."""


def unsupported_ring(cause: str) -> InvoluteError:
    return InvoluteError(f"{cause} Involute computes over QQ or a prime field, under a global order.", "unsupported-ring")
