#!/usr/bin/env python3
"""commands.py GVG: the cost of a short replay, and of `search` on one and two threads."""
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def timed(command: list[str]) -> tuple[float, bytes]:
    start = time.perf_counter()
    output = subprocess.run(command, check=True, capture_output=True).stdout
    return time.perf_counter() - start, output


def main() -> None:
    gvg = sys.argv[1]
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        peak = Path(folder, "peak")
        timed([gvg, "play", "crypt", "0", "--agent", "random", "--seed", "1", "--record", str(log)])
        replay = [gvg, "replay", "crypt", "0", str(log)]
        seconds = statistics.median(timed(replay)[0] for _ in range(50))
        timed(["/usr/bin/time", "-f", "%M", "-o", str(peak), *replay])
        print(f"a short replay: {seconds * 1e3:.1f} ms, {int(peak.read_text()) / 1024:.1f} MiB")
    search = [gvg, "generate", "crypt", "--generator", "search", "--seed", "1"]
    one, two = (timed([*search, "--budget", "60000000", "--threads", n]) for n in "12")
    same = "the same level" if one[1] == two[1] else "DIFFERENT LEVELS"
    print(f"search on two threads: {one[0] / two[0]:.2f} times one ({one[0]:.1f} s), {same}")


if __name__ == "__main__":
    main()
