#!/usr/bin/env python3
"""What one confined run costs, for each kind of entry: host.py [BUILD] (after `make test`)."""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 100
GAME = Path(__file__).parent.parent / "plugins" / "corridor.txt"
SCRIPT = """#!/bin/sh\necho '{"call": "submit", "level": "Ag"}'\n"""


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def measure(*command: str | Path) -> str:
    times = []
    before = cpu_seconds()
    for _ in range(RUNS):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - started)
    wall, cpu = statistics.median(times), (cpu_seconds() - before) / RUNS
    return f"{wall * 1000:6.1f} ms median, {cpu * 1000:5.1f} ms of CPU"


def main() -> None:
    build = Path(sys.argv[1] if len(sys.argv) > 1 else "build")
    generate: list[str | Path] = [build / "gvg", "generate", GAME, "--threads", "1", "--generator"]
    library: list[str | Path] = [build / "tests/plugins/rogue.so", "--set", "first=yes"]
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "entry.sh"
        script.write_text(SCRIPT)
        for name, entry in (("library, --no-sandbox", [*library, "--no-sandbox"]),
                            ("library", library), ("executable", [script])):
            print(f"{name:22} {measure(*generate, *entry)}")


if __name__ == "__main__":
    main()
