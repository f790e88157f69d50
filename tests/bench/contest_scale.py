"""What a contest costs beyond its entries and checks: tests/bench/contest_scale.py [ENTRIES...]

Runs ENTRIES x 20 games x 5 levels, one job at a time, of an entry that answers at once, with no
check but validity. All of the wall time counts as overhead. Needs build/tests/moody.so."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GAMES = 20
LEVELS = 5


def gvg(*words: object) -> tuple[float, float, str]:
    """Returns the seconds taken, the peak memory of gvg's own process in MiB, and its output."""
    peak = 0.0
    with tempfile.TemporaryFile("w+") as output:
        started = time.monotonic()
        child = subprocess.Popen([ROOT / "build/gvg", "contest", *map(str, words)],
                                 stdout=output, stderr=subprocess.DEVNULL)
        while child.poll() is None:
            for line in Path(f"/proc/{child.pid}/status").read_text().splitlines():
                if line.startswith("VmHWM"):
                    peak = int(line.split()[1]) / 1024
            time.sleep(0.002 if time.monotonic() - started < 2 else 0.05)
        seconds = time.monotonic() - started
        if child.returncode != 0:
            sys.exit(f"gvg contest {words[0]} failed")
        output.seek(0)
        return seconds, peak, output.read()


def measure(folder: Path, entries: int) -> None:
    contest = folder / "contest"
    games = [shutil.copy(ROOT / "tests/framework/contest/hall.txt", folder / f"hall{i}.txt")
             for i in range(GAMES)]
    gvg("init", contest, "--levels", LEVELS, *(f"--game={game}" for game in games))
    config = contest / "contest.xml"
    config.write_text(config.read_text().replace('verdicts="all"', 'verdicts="screening"'))
    for i in range(entries):
        gvg("submit", contest, ROOT / "build/tests/moody.so", "--name", f"entry{i}")

    jobs = entries * GAMES * LEVELS
    cpu_before = sum(os.times()[2:4])
    seconds, memory, output = gvg("run", contest, "--threads", 1, "--json")
    cpu = sum(os.times()[2:4]) - cpu_before
    assert json.loads(output) == {"finished": jobs, "failed": 0, "rechecked": 0, "pending": 0}
    print(f"{jobs} jobs: {1000 * seconds / jobs:.1f} ms a job ({1000 * cpu / jobs:.1f} ms of CPU),"
          f" run peaks at {memory:.1f} MiB")
    for options in ([], ["--json"]):
        seconds, memory, _ = gvg("status", contest, *options)
        print(f"  {' '.join(['status', *options])}: {seconds:.2f} s, {memory:.1f} MiB", flush=True)


if __name__ == "__main__":
    for count in sys.argv[1:] or ["10", "100"]:
        with tempfile.TemporaryDirectory(dir=ROOT / "build") as scratch:
            measure(Path(scratch), int(count))
