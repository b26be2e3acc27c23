#!/usr/bin/env python3
"""Times how long each command keeps a user waiting, beside another checkout's submit.sh.

The two take turns, after a first sweep that builds each and is not counted. Prints the medians
as a Markdown table. Run it on an idle machine.
"""

import argparse
import shutil
import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

CHECKOUT = Path(__file__).resolve().parents[2]
QUERY = "SELECT status, count(*) FROM runs GROUP BY status"

Command = list[str | Path]


def commands(spec: Path, results: Path) -> dict[str, Command]:
    """Returns the commands by name, in the order in which they must run."""
    example = CHECKOUT / "conf" / "example"
    run: Command = ["run", spec, "--out", results]
    return {
        "`run`": run,
        "`run` with nothing to do": run,
        "`sql`": ["sql", results, QUERY],
        "`sql` over `summary`": ["sql", results, "SELECT * FROM summary"],
        "`report`": ["report", results],
        "`status`": ["status", results],
        "`solve`": ["solve", *(f"--{name.lower()}={example / name}.csv" for name in "ABC")],
    }


def seconds(launcher: Path, command: Command) -> float:
    start = time.perf_counter()
    result = subprocess.run([launcher, *command], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise SystemExit(f"{launcher} {command[0]} ended with {result.returncode}: {result.stderr}")
    return time.perf_counter() - start


def one_round(launcher: Path, spec: Path, results: Path) -> dict[str, float]:
    waits = {name: seconds(launcher, command) for name, command in commands(spec, results).items()}
    shutil.rmtree(results)
    return waits


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other checkout")
    parser.add_argument("--rounds", type=int, default=3, help="default: 3")
    parser.add_argument(
        "--spec", type=Path, help="the sweep that both run; default: the other's conf/quick.yaml"
    )
    arguments = parser.parse_args()
    other = arguments.other.resolve()
    spec = arguments.spec or other / "conf" / "quick.yaml"
    launchers = [other / "submit.sh", CHECKOUT / "submit.sh"]

    waits: dict[str, list[list[float]]] = defaultdict(lambda: [[], []])
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "results"
        for launcher in launchers:
            for name in ["`run`", "`solve`"]:
                seconds(launcher, commands(spec, results)[name])
            shutil.rmtree(results)
        for _ in range(arguments.rounds):
            for side, launcher in enumerate(launchers):
                for name, wait in one_round(launcher, spec, results).items():
                    waits[name][side].append(wait)

    print("| Command | The other checkout | This one | Faster by |")
    print("|---|--:|--:|--:|")
    for name, sides in waits.items():
        theirs, ours = (median(side) for side in sides)
        print(f"| {name} | {theirs:.1f} s | {ours:.1f} s | {theirs / ours:.1f}× |")


if __name__ == "__main__":
    main()
