#!/usr/bin/env python3
"""Runs one sweep here and in another checkout, and compares the solvers' times and minima.

Runs are paired by their ids. Prints a Markdown table. Run it on an idle machine.
"""

import argparse
import csv
import subprocess
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

FOLDER = Path(__file__).resolve().parent
LAUNCHER = FOLDER.parents[1] / "submit.sh"
QUERY = """SELECT run_id, concat(structure, ':', m, 'x', n, ' ', method) AS label, status,
                  objective, setup_seconds + solve_seconds AS seconds FROM runs"""

# Minima that agree to this share of F count as one, as they do for `auto`.
SAME_VALUE = 1e-9


@dataclass(frozen=True)
class Run:
    label: str
    objective: float
    seconds: float


def sweep(launcher: Path, spec: Path) -> dict[str, Run]:
    """Runs the spec, and returns its runs by id."""
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "results"
        subprocess.check_output([launcher, "run", spec, "--out", results])
        table = subprocess.check_output(
            [launcher, "sql", results, "--format", "csv", QUERY], text=True)
    runs = {}
    for row in csv.DictReader(table.splitlines()):
        if row["status"] != "converged":
            raise SystemExit(f"{launcher}: run {row['run_id']} ended as {row['status']}")
        runs[row["run_id"]] = Run(row["label"], float(row["objective"]), float(row["seconds"]))
    return runs


def comparison(pairs: list[tuple[Run, Run]]) -> list[str]:
    """The cells of one row, from the other checkout's runs paired with ours."""
    speed = sum(theirs.seconds for theirs, _ in pairs) / sum(ours.seconds for _, ours in pairs)
    changes = [ours.objective / theirs.objective - 1 for theirs, ours in pairs]
    changes = [change if abs(change) > SAME_VALUE else 0 for change in changes]
    lower = sum(change < 0 for change in changes)
    higher = sum(change > 0 for change in changes)
    return [str(len(pairs)), f"{speed:.1f}×", str(lower), str(higher), f"{mean(changes):.1e}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other checkout")
    parser.add_argument("--spec", type=Path, default=FOLDER / "minima.yaml",
                        help="a sweep of wopp problems with Gaussian targets; default: minima.yaml")
    arguments = parser.parse_args()
    theirs = sweep(arguments.other.resolve() / "submit.sh", arguments.spec)
    groups: dict[str, list[tuple[Run, Run]]] = defaultdict(list)
    for run_id, run in sweep(LAUNCHER, arguments.spec).items():
        groups[run.label].append((theirs[run_id], run))

    print("| Problem and method | Runs | Speed | Lower F | Higher F | Mean change of F |")
    print("|---|--:|--:|--:|--:|--:|")
    for label, pairs in sorted(groups.items()):
        print("| " + " | ".join([label, *comparison(pairs)]) + " |")


if __name__ == "__main__":
    main()
