#!/usr/bin/env python3
"""Measures the solver and the agents on a corpus, and prints the tables in the docs.

    playing.py build/gvg CORPUS solver [CHECK OPTIONS...]   gridphysics; default --time 5s
    playing.py build/gvg CORPUS agents [RUNS [BUDGET]]      every level of every game
    playing.py build/gvg CORPUS olets [BUDGET]              ten games, 4 plays of each level
    playing.py build/gvg CORPUS pilot [CHECK OPTIONS...]    the levels of the 2015 pilot study
"""

import json
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean
from typing import Any

AGENTS = ["idle", "random", "onestep", "mcts", "rhea", "olets", "humanlike"]
OLETS_GAMES = ["aliens", "boulderdash", "butterflies", "chase", "frogs", "missilecommand",
               "portals", "sokoban", "survivezombies", "zelda"]


def run(*command: object) -> Any:
    done = subprocess.run([*map(str, command), "--json"], capture_output=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(done.stderr.decode(errors="replace"))
    return json.loads(done.stdout)


def games_in(folder: Path) -> list[Path]:
    names = sorted((path.name.removesuffix("_lvl0.txt") for path in folder.glob("*_lvl0.txt")),
                   key=str.lower)
    return [folder / f"{name}.txt" for name in names]


def levels_of(game: Path) -> list[Path]:
    return sorted(game.parent.glob(f"{game.stem}_lvl*.txt"))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def solver(gvg: str, corpus: Path, options: list[str]) -> None:
    answers: Counter[str] = Counter()
    methods: Counter[str] = Counter()
    heading("game", "yes", "levels proved no", "levels unknown")
    for game in games_in(corpus / "gridphysics"):
        found = [run(gvg, "check", game, level, "--only", "winnable",
                     *(options or ["--time", "5s"]))["levels"][0] for level in levels_of(game)]
        answers.update(level["winnable"] for level in found)
        methods.update(level["method"] for level in found if level["method"])
        numbers = {answer: [str(i) for i, level in enumerate(found) if level["winnable"] == answer]
                   for answer in ("yes", "no", "unknown")}
        row(game.stem, len(numbers["yes"]), " ".join(numbers["no"]), " ".join(numbers["unknown"]))
    print(f"\n{dict(answers)} of {answers.total()}; decided by {dict(methods)}")


def agents(gvg: str, corpus: Path, options: list[str]) -> None:
    runs = int(options[0]) if options else 1
    budget = options[1] if len(options) > 1 else 2000

    def play(game: Path) -> list[list[Any]]:
        return [[made for level in levels_of(game)
                 for made in run(gvg, "play", game, level, "--agent", agent, "--runs", runs,
                                 "--budget", budget, "--seed", 1, "--threads", 1)["plays"]]
                for agent in AGENTS]

    def wins(plays: list[Any]) -> int:
        return sum(made["result"] == "win" for made in plays)

    games = games_in(corpus / "gridphysics") + games_in(corpus / "contphysics")
    totals: list[list[Any]] = [[] for _ in AGENTS]
    heading("game", *AGENTS)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for game, by_agent in zip(games, pool.map(play, games)):
            row(game.stem, *(f"{wins(plays)} ({round(mean(made['score'] for made in plays))})"
                             for plays in by_agent))
            totals = [total + plays for total, plays in zip(totals, by_agent)]
    row("all", *(f"{wins(plays) / len(plays):.0%}" for plays in totals))


def olets(gvg: str, corpus: Path, options: list[str]) -> None:
    wins = []
    for name in OLETS_GAMES:
        game = corpus / "gridphysics" / f"{name}.txt"
        wins.append(sum(run(gvg, "play", game, level, "--agent", "olets", "--runs", 4, "--seed", 1,
                            "--budget", options[0] if options else 2000)["wins"]
                        for level in levels_of(game)))
    heading(*OLETS_GAMES, "all")
    row(*wins, f"{sum(wins)} of {20 * len(wins)}")


def pilot(gvg: str, corpus: Path, options: list[str]) -> None:
    folder = corpus / "pilot-2015"
    heading("generator", "levels", "valid", "winnable", "proved not", "playable", "feasible")
    for generator in ("random", "constructive", "genetic"):
        found = []
        for game in sorted(folder.glob("*2015.txt")):
            levels = sorted(folder.glob(f"{game.stem}_{generator}*.txt"))
            found += run(gvg, "check", game, *levels, *options)["levels"]
        wanted = [("valid", True), ("winnable", "yes"), ("winnable", "no"), ("playable", "yes"),
                  ("feasible", True)]
        row(generator, len(found), *(sum(level[key] == value for level in found)
                                     for key, value in wanted))


def main() -> None:
    tables = {"solver": solver, "agents": agents, "olets": olets, "pilot": pilot}
    if len(sys.argv) < 4 or sys.argv[3] not in tables:
        sys.exit(__doc__)
    tables[sys.argv[3]](sys.argv[1], Path(sys.argv[2]), sys.argv[4:])


if __name__ == "__main__":
    main()
