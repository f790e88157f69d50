"""Speaks gvg's JSON-lines protocol. docs/protocol.md in gvg's manual lists the calls."""

import json
import sys
from typing import Any

Json = dict[str, Any]


class HostError(Exception):
    """The host could make no sense of a call."""


class Host:
    """Make one, first of all. From then on, `print` goes to the run's log."""

    def __init__(self) -> None:
        self._calls = sys.stdout
        sys.stdout = sys.stderr
        self.request: Json = json.loads(sys.stdin.readline())

    def call(self, call: str, /, **arguments: Any) -> Json:
        """For example: host.call("play", level=level, agent="olets")["wins"]"""
        print(json.dumps({"call": call, **arguments}), file=self._calls, flush=True)
        reply: Json = json.loads(sys.stdin.readline())
        if "error" in reply:
            raise HostError(f"{call}: {reply['error']}")
        return reply

    def expired(self) -> bool:
        """Whether the budget is spent or the deadline is close."""
        return bool(self.call("time")["expired"])
