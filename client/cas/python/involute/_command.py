"""Computing without a service: the `involute` command runs once for each call."""

import json
import shutil
import subprocess
from pathlib import Path
from typing import Any

from ._errors import ServiceUnavailable


def find_command() -> list[str] | None:
    """The one on PATH, or that of the checkout or npm package in which this file lies."""
    if installed := shutil.which("involute"):
        return [installed]
    script = Path(__file__).resolve().parent / "../../../../dist/bundle/cli/main.js"
    node = shutil.which("node")
    return [node, str(script)] if node and script.is_file() else None


def run_command(command: list[str], route: str, body: str) -> dict[str, Any]:
    """What the service would answer, be it a reply or a problem."""
    done = subprocess.run([*command, *route.split("/"), "--json", "-"], input=body.encode(), capture_output=True)
    try:
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        return {"results": answers} if route == "batch" and "code" not in answers[0] else answers[0]
    except (ValueError, IndexError):
        cause = done.stderr.decode(errors="replace").strip() or f"exit code {done.returncode}"
        raise ServiceUnavailable(f"The command {command[-1]} failed: {cause}") from None
