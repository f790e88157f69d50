#!/usr/bin/env python3
"""Runs generators on a folder of games and prints a Markdown table of what `gvg check` says.

Games are searched for under the folder, at any depth. Every fourth, in order of name within its
own folder, is "held back": the designer was tuned without them.

    generators.py CORPUS/gridphysics                           the whole table
    generators.py CORPUS -g random -g cave --seeds 20 --valid  validity and time alone
    generators.py CORPUS/gridphysics --difficulty              the designer's three settings
"""
import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

GENERATORS = ["random", "constructive", "search", "bsp", "digger", "cave", "sketch", "designer"]
CHECK_SEED = 982451653  # No generator is given it.


@dataclass
class Result:
    held_back: bool
    seconds: float
    check: dict[str, Any]  # Empty if there was no level.


def find_games(folder: Path) -> list[tuple[Path, bool]]:
    games = []
    for parent in sorted({path.parent for path in folder.rglob("*.txt")}):
        here = [path for path in sorted(parent.glob("*.txt"), key=lambda path: path.stem)
                if re.search(rb"^\s*BasicGame", path.read_bytes(), re.MULTILINE)]
        games += [(path, number % 4 == 0) for number, path in enumerate(here, 1)]
    return games


def gvg(options: argparse.Namespace, *words: object) -> dict[str, Any]:
    done = subprocess.run([options.gvg, *map(str, words), "--json"], capture_output=True, text=True)
    if not done.stdout:
        sys.exit(f"gvg {words[0]} {words[1]}: {done.stderr}")
    answer: dict[str, Any] = json.loads(done.stdout)
    return answer


def check(options: argparse.Namespace, game: Path, level: Path) -> dict[str, Any]:
    if options.valid:
        return {"valid": True}  # `gvg generate` says "ok" only after checking that itself.
    limit = ["--budget", options.check_budget] if options.check_budget else ["--time", "5s"]
    profile = ["--profile", "--runs", options.runs] if options.difficulty else []
    answer = gvg(options, "check", game, level, "--seed", CHECK_SEED, "--only", "playable",
                 *limit, *profile, *options.threads)
    found: dict[str, Any] = answer["levels"][0]
    return found


def run(options: argparse.Namespace, generator: str, setting: str) -> list[Result]:
    results = []
    limit = ["--budget", options.budget] if options.budget else ["--time", options.time]
    for game, held_back in options.games:
        for seed in range(options.seed, options.seed + options.seeds):
            level = options.keep / f"{game.stem}_{generator}{setting}_{seed}.txt"
            started = time.monotonic()
            made = gvg(options, "generate", game, "--generator", generator, "--seed", seed, *limit,
                       *(["--set", f"difficulty={setting}"] if setting else []),
                       *(f"--set={pair}" for pair in options.set), *options.threads,
                       "-o", level)
            seconds = time.monotonic() - started
            found = check(options, game, level) if made["status"] == "ok" else {}
            results.append(Result(held_back, seconds, found))
            if not options.valid or not found:
                reasons = found.get("reasons", []) if found.get("playable") != "yes" else []
                print(level.stem, made["status"], f"{seconds:.1f}s",
                      f"cpu {made['cpu_seconds']:.1f}s", found.get("playable", ""), *reasons[:1],
                      file=sys.stderr, flush=True)
    return results


def verdict_row(name: str, results: list[Result], valid_only: bool) -> list[object]:
    def count(key: str, wanted: object) -> int:
        return sum(result.check.get(key) == wanted for result in results)

    times = [result.seconds for result in results]
    return [name, len(results), count("valid", True),
            "" if valid_only else count("winnable", "yes"),
            "" if valid_only else count("playable", "yes"),
            f"{statistics.median(times):.3f} s", f"{max(times):.3f} s"]


def difficulty_row(name: str, results: list[Result]) -> list[object]:
    checks = [result.check for result in results if result.check.get("playable") == "yes"]
    rates = [rung["wins"] / rung["runs"] for found in checks for rung in found["profile"]["players"]
             if rung["player"] not in ("idle", "random", "solver")]
    lengths = [found["witness"]["ticks"] for found in checks]
    return [name, len(results), len(checks), f"{statistics.mean(rates):.0%}" if rates else "",
            statistics.median(lengths) if lengths else ""]


def print_row(cells: list[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(names: str) -> None:
    print_row(list(names.split(",")))
    print_row(["---"] * len(names.split(",")))


def report(options: argparse.Namespace) -> None:
    if options.difficulty:
        print_header("difficulty,levels,playable,plays won by agents,median ticks to win")
        for setting in ("easy", "medium", "hard"):
            print_row(difficulty_row(setting, run(options, "designer", setting)))
        return
    print_header("generator,levels,valid,winnable,playable,median time,longest")
    for generator in options.generator or GENERATORS:
        results = run(options, generator, "")
        print_row(verdict_row(f"`{generator}`", results, options.valid))
        for part, held_back in (("tuned on", False), ("held back", True)):
            some = [result for result in results if result.held_back == held_back]
            if generator == "designer" and 0 < len(some) < len(results):
                print_row(verdict_row(f"&emsp;{part}", some, options.valid))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("-g", "--generator", action="append", help="default: all")
    parser.add_argument("--gvg", default=str(Path(__file__).parents[2] / "build/gvg"))
    parser.add_argument("--time", default="10s", help="for each level")
    parser.add_argument("--budget", type=int, help="ticks for each level, in place of --time")
    parser.add_argument("--check-budget", type=int, help="the solver's ticks, in place of 5 s")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--runs", type=int, default=3, help="by each agent, for --difficulty")
    parser.add_argument("--threads", type=int)
    parser.add_argument("--seed", type=int, default=1, help="the first")
    parser.add_argument("--seeds", type=int, default=1, help="levels for each game")
    parser.add_argument("--only", nargs="+", metavar="GAME", help="these games alone")
    parser.add_argument("--valid", action="store_true", help="skip `gvg check`")
    parser.add_argument("--difficulty", action="store_true")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save the levels here")
    options = parser.parse_args()
    options.threads = ["--threads", options.threads] if options.threads else []
    options.games = [game for folder in options.folders for game in find_games(folder)
                     if not options.only or game[0].stem in options.only]
    if not options.games:
        parser.error("no games found")
    with tempfile.TemporaryDirectory() as scratch:
        options.keep = options.keep or Path(scratch)
        options.keep.mkdir(parents=True, exist_ok=True)
        report(options)


if __name__ == "__main__":
    main()
