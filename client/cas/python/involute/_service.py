"""Where the service is, and how a request reaches it."""

import json
import os
import re
from collections.abc import Callable
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import AbstractHTTPHandler, HTTPHandler, HTTPSHandler, ProxyHandler, Request, build_opener

from ._command import find_command, run_command
from ._errors import InvoluteError, ServiceUnavailable

Json = dict[str, Any]

DEFAULT_URL = "http://127.0.0.1:8080"
LOOPBACK_HOSTS = ("127.0.0.1", "::1", "localhost")

_settings: dict[str, str | None] = {}


class _KeepAlive(AbstractHTTPHandler):
    """Under urllib's "Connection: close", an early refusal of a large body would arrive as a broken pipe."""

    def do_open(self, http_class: Any, req: Request, **http_conn_args: Any) -> Any:
        class Connection(http_class):  # type: ignore[misc]
            def putheader(self, header: str, *values: str) -> None:
                if header != "Connection":
                    super().putheader(header, *values)

        return super().do_open(Connection, req, **http_conn_args)


class _Http(_KeepAlive, HTTPHandler):
    pass


class _Https(_KeepAlive, HTTPSHandler):
    pass


def configure(url: str | None = None, api_key: str | None = None) -> None:
    """Sets the service for all later calls. What is left out comes from INVOLUTE_URL and INVOLUTE_API_KEY."""
    _settings.update(INVOLUTE_URL=url, INVOLUTE_API_KEY=api_key)


def _setting(name: str) -> str:
    return (_settings.get(name) or os.environ.get(name, "")).strip()


def error_of(problem: Json, rename: Callable[[str], str] = str) -> InvoluteError:
    return InvoluteError(rename(problem["detail"]), problem["code"])


def post(route: str, body: str, rename: Callable[[str], str] = str) -> Json:
    """`rename` puts the caller's own names into the detail of an error.

    With no URL configured and no service at the default one, the command computes.
    """
    url = _setting("INVOLUTE_URL")
    try:
        return _ask((url or DEFAULT_URL).rstrip("/"), route, body, rename)
    except ServiceUnavailable:
        command = None if url else find_command()
        if command is None:
            raise
    reply = run_command(command, route, body)
    if {"code", "detail"} <= reply.keys():
        raise error_of(reply, rename)
    return reply


def _ask(url: str, route: str, body: str, rename: Callable[[str], str]) -> Json:
    if not url.startswith(("http://", "https://")):
        raise InvoluteError(f"The service's URL must start with http:// or https://, but is {url!r}.")
    status, content = _exchange(url, route, body)
    try:
        reply = json.loads(content)
    except ValueError:
        reply = None
    if isinstance(reply, dict) and status == 200:
        return reply
    if isinstance(reply, dict) and {"code", "detail"} <= reply.keys():
        raise error_of(reply, rename)
    raise ServiceUnavailable(f"The server at {url} answered with status {status}, and not as Involute does.")


def _exchange(url: str, route: str, body: str) -> tuple[int, bytes]:
    request = Request(f"{url}/v1/{route}", body.encode(), {"Content-Type": "application/json"})
    key = _setting("INVOLUTE_API_KEY")
    if not re.fullmatch(r"[!-~]*", key):
        raise InvoluteError("An API key has only printable ASCII characters, and no spaces.")
    if key:
        request.add_unredirected_header("Authorization", f"Bearer {key}")
    proxies = ProxyHandler({} if urlsplit(url).hostname in LOOPBACK_HOSTS else None)
    try:
        with build_opener(proxies, _Http, _Https).open(request) as response:
            return response.status, response.read()
    except HTTPError as refusal:
        with refusal:
            return refusal.code, refusal.read()
    except (OSError, HTTPException) as error:
        cause = getattr(error, "reason", error)
        advice = "Start one with `involute serve`, or set INVOLUTE_URL. With none set, `involute` on PATH will do."
        raise ServiceUnavailable(f"No Involute service answers at {url} ({cause}). {advice}") from None


def request_options(options: Json, *others: str) -> Json:
    """Keyword arguments as fields of a request. Every operation takes `certify` and `timeout_ms`."""
    known = ("certify", "timeout_ms", *others)
    for name in options:
        if name not in known:
            raise TypeError(f"There is no option {name!r}.")
    return {re.sub("_(.)", lambda match: match[1].upper(), name): value for name, value in options.items()}
