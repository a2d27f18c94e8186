"""Calls of the service, made at once or gathered into a batch."""

import json
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial, update_wrapper
from typing import Any, Generic, ParamSpec, TypeVar

from ._errors import InvoluteError, InvoluteWarning
from ._service import Json, error_of, post

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# A quarter of the service's limit on a body.
BATCH_BYTES = 8 * 2**20


@dataclass(frozen=True)
class Call(Generic[Result]):
    operation: str
    request: Json
    read: Callable[[Json], Result]
    # Puts the caller's own names into a message.
    rename: Callable[[str], str]

    def result_of(self, reply: Json) -> Result:
        for warning in reply.get("warnings", ()):
            warnings.warn(self.rename(warning["detail"]), InvoluteWarning, stacklevel=3)
        return self.read(reply)


class Operation(Generic[Arguments, Result]):
    """A function that the service computes."""

    def __init__(self, prepare: Callable[Arguments, Call[Result]]) -> None:
        self._prepare = prepare
        update_wrapper(self, prepare)

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        call = self._prepare(*args, **kwargs)
        return call.result_of(post(call.operation, json.dumps(call.request), call.rename))

    def defer(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Callable[[], Call[Result]]:
        """The same call as an item of `batch`."""
        return partial(self._prepare, *args, **kwargs)


def batch(items: Iterable[Callable[[], Call[Result]]]) -> list[Result | Exception]:
    """Computes many deferred calls, such as `basis.defer(F, x, y)`, on all the service's workers.

    Each place of the list holds that call's result, or the exception that it would have raised.
    """
    prepared = [_attempt(_encoded, item) for item in items]
    pending = [item for item in prepared if not isinstance(item, Exception)]
    entries = (entry for group in _groups([text for _, text in pending]) for entry in _send(group))
    return [item if isinstance(item, Exception) else _attempt(_read, item[0], next(entries)) for item in prepared]


def _attempt(work: Callable[..., Result], *args: Any) -> Result | Exception:
    try:
        return work(*args)
    except Exception as error:
        return error


def _encoded(item: Callable[[], Call[Result]]) -> tuple[Call[Result], str]:
    if not callable(item):
        raise TypeError("An item of a batch is a deferred call, such as basis.defer(F, x, y).")
    call = item()
    return call, json.dumps({"operation": call.operation, "input": call.request})


def _groups(texts: list[str]) -> Iterator[list[str]]:
    group: list[str] = []
    size = 0
    for text in texts:
        if group and size + len(text) > BATCH_BYTES:
            yield group
            group, size = [], 0
        group.append(text)
        size += len(text)
    if group:
        yield group


def _send(group: list[str]) -> list[Json]:
    try:
        results: list[Json] = post("batch", '{"items":[' + ",".join(group) + "]}")["results"]
    except InvoluteError as error:
        # An item that is too large for any body is a group of its own.
        if error.code != "limit-exceeded" or len(group) > 1:
            raise
        return [{"error": {"code": error.code, "detail": error.detail}}]
    return results


def _read(call: Call[Result], entry: Json) -> Result:
    if "error" in entry:
        raise error_of(entry["error"], call.rename)
    return call.result_of(entry["result"])
