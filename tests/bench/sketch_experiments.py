#!/usr/bin/env python3
"""Repeats the map sketch papers' experiments and prints the tables of docs/sketch-experiments.md.

    tests/bench/sketch_experiments.py build/gvg

The figures follow from the seeds, 1 to 20, and not from the machine.
"""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
from typing import Any

RUNS = 20
METRICS = ["f_s(B,R)", "f_a(B)", "f_e(B)", "b_s(B,R)", "b_a(B)", "b_e(B)"]
COMBINED = {
    "F_res": METRICS[0::3],
    "F_saf": METRICS[1::3],
    "F_exp": METRICS[2::3],
    "F_all-f": METRICS[:3],
    "F_all-b": METRICS[3:],
    "F_all": METRICS,
}
STUDIES = [["resolution"], ["linked"]] + [
    ["fidelity", "--fitness", fitness] for fitness in ("F_MK", "F_TC", "D_MK", "D_TC")
]


def sketch(gvg: str, *arguments: str) -> Any:
    command = [gvg, "sketch", *arguments, "--json"]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def base_distance(text: str) -> int:
    tiles = {(x, y): tile for y, row in enumerate(text.split()) for x, tile in enumerate(row)}
    start, goal = (place for place, tile in tiles.items() if tile == "B")
    reached, steps = {start}, 0
    while goal not in reached:
        around = {(x + dx, y + dy) for x, y in reached
                  for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1))}
        reached |= {place for place in around if tiles.get(place, "#") != "#"}
        steps += 1
    return steps


def evolve(gvg: str, metrics: list[str], seed: int) -> dict[str, float]:
    """One run towards the mean of the metrics, and all six metrics of its result."""
    objective = " + ".join(f"{metric}/{len(metrics)}" for metric in metrics)
    with tempfile.TemporaryDirectory() as folder:
        result = sketch(gvg, "evolve", "--preset", "strategy", "--operators", "strategy",
                        "--objective", objective, "--seed", str(seed), "--threads", "1",
                        "-o", f"{folder}/map.txt", "--curves", f"{folder}/curves.csv")
        score = sketch(gvg, "eval", f"{folder}/map.txt")
        with open(f"{folder}/curves.csv", encoding="utf-8-sig", newline="") as curves:
            best = [float(row["feasible_best"]) for row in csv.DictReader(curves)]
    return {
        "first": best[0],
        "last": result["value"],
        "settled": next(i for i, value in enumerate(best) if value >= 0.99 * best[-1]),
        "distance": base_distance(result["sketch"]),
        **{term["term"]: term["value"] for term in score["terms"]},
    }


def spread(runs: list[dict[str, float]], key: str, digits: int = 2) -> str:
    values = [run[key] for run in runs]
    return f"{statistics.mean(values):.{digits}f} ± {statistics.stdev(values):.{digits}f}"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))


def main(gvg: str) -> None:
    seeds = range(1, RUNS + 1)
    print_header("objective", "first best", "last best", "generations to 99%", "base distance")
    for metric in METRICS:
        runs = [evolve(gvg, [metric], seed) for seed in seeds]
        print_row(metric[:3], spread(runs, "first"), spread(runs, "last"),
                  spread(runs, "settled", 0), spread(runs, "distance", 1))

    print_header("objective", *(metric[:3] for metric in METRICS), "base distance")
    for name, metrics in COMBINED.items():
        runs = [evolve(gvg, metrics, seed) for seed in seeds]
        cells = [spread(runs, m) if m in metrics else f"({spread(runs, m)[:4]})" for m in METRICS]
        print_row(name, *cells, spread(runs, "distance", 1))

    for study in STUDIES:
        result = sketch(gvg, "refine", *study, "--runs", str(RUNS), "--seed", "1")
        print_header(" ".join(study), f"{result['feasible_runs']} feasible", "most")
        for name, figure in result["figures"].items():
            print_row(name, f"{figure['mean']:.3f} ± {figure['sd']:.3f}", f"{figure['max']:.3f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
