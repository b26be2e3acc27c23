#!/usr/bin/env python3
"""Times large sparse solves beside SciPy, the certificate, and a first solve beside a checkout.

Prints the tables of docs/performance.md, with each target. Needs SciPy. Run it on an
idle machine.
"""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import run  # First, as it holds the BLAS to one thread.

import numpy as np
import peers

io: Any = import_module("scipy.io")
sparse: Any = import_module("scipy.sparse")
solvers: Any = import_module("scipy.sparse.linalg")

RANDOM = np.random.default_rng(1)
NOISES = (1e-6, 1e-3, 1.0)
JVM = ["java", "--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"]
MAIN = "procrustes.benchmark.SparseBenchmark"


def path(order: int) -> Any:
    return sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(order, order))


def grid(height: int, width: int) -> Any:
    return sparse.kronsum(path(width), path(height))


def random_sparse(order: int) -> Any:
    """10·I, and five Gaussian entries in each column."""
    places = RANDOM.integers(0, order, 5 * order), np.repeat(np.arange(order), 5)
    entries = sparse.csr_matrix((RANDOM.standard_normal(5 * order), places), (order, order))
    return 10 * sparse.eye(order) + entries


def orthonormal(rows: int, columns: int) -> Any:
    return np.linalg.qr(RANDOM.standard_normal((rows, columns)))[0]


def dense_problem(structure: int, m: int, n: int) -> list[Any]:
    """A, B and C of the wopp family's Structure 1 or 2."""
    values = (RANDOM.uniform(10, 12, m) if structure == 1
              else np.arange(1, m + 1) + RANDOM.uniform(0, 2, m))
    basis = orthonormal(n, n)
    return [orthonormal(m, m) * values @ orthonormal(m, m), RANDOM.standard_normal((m, n)),
            basis * RANDOM.uniform(0.5, 2, n) @ basis.T]


def eigsh(a: Any, n: int) -> Any:
    """ARPACK on (AᵀA)⁻¹, by SuperLU's factors of A."""
    factors = solvers.splu(a)
    inverse = solvers.LinearOperator(
        a.shape, lambda x: factors.solve(factors.solve(x, "T")), dtype=float)
    return solvers.eigsh(inverse, k=n, v0=np.random.default_rng(1).standard_normal(a.shape[1]))[1]


def lobpcg(a: Any, n: int) -> Any:
    """With the diagonal of AᵀA as its preconditioner, to the same ‖g‖ of 1e-6."""
    rows, weights = a.tocsr(), 1 / np.asarray(a.multiply(a).sum(0)).reshape(-1, 1)
    start = np.random.default_rng(1).standard_normal((a.shape[1], n))
    return solvers.lobpcg(lambda x: a.T @ (rows @ x), start, M=lambda x: weights * x,
                          largest=False, tol=1e-6 / n**0.5, maxiter=5000)[1]


def peer(method: Callable[[Any, int], Any], matrix: Any, n: int) -> tuple[float, float]:
    """The seconds that it takes, and its F."""
    a, found = sparse.csc_matrix(matrix), []
    seconds = peers.fastest(lambda: found.append(method(a, n)))
    return seconds, float(np.linalg.norm(a @ found[0])) ** 2 / 2


class Ours:
    """Runs SparseBenchmark on matrices that it writes to a folder."""

    def __init__(self, work: Path, classpath: str) -> None:
        self.work, self.classpath = work, classpath

    def save(self, *matrices: Any) -> list[str]:
        files = []
        for matrix in matrices:
            file = self.work / str(len(list(self.work.iterdir())))
            files.append(f"{file}.mtx" if sparse.issparse(matrix) else f"{file}.npy")
            (io.mmwrite if sparse.issparse(matrix) else np.save)(files[-1], matrix)
        return files

    def case(self, name: str, seconds: float | str, n: int, *matrices: Any) -> str:
        return ",".join([name, str(seconds), str(n), *self.save(*matrices)])

    def solve(self, cases: list[str]) -> dict[str, Any]:
        """The last measurement of each name."""
        command = [*JVM, "-Xms4g", "-Xmx4g", "-cp", self.classpath, MAIN, *cases]
        lines = subprocess.run(command, capture_output=True, text=True, check=False)
        if lines.returncode != 0:
            raise SystemExit(lines.stderr)
        return {row["name"]: row for row in map(json.loads, lines.stdout.splitlines())}


def verdict(holds: bool) -> str:
    return "holds" if holds else "MISSED"


def eigenproblems(found: dict[str, Any], problems: dict[str, tuple[Any, int]]) -> None:
    rows, ratios = [], []
    for name, (a, n) in problems.items():
        seconds, objective = peer(lobpcg if name == "random" else eigsh, a, n)
        ours = found[name]
        ratio = seconds / ours["solve"]
        ratios += [] if name == "random" else [ratio]
        least = 1 if name == "random" else 1 / 3
        right = abs(ours["objective"] / objective - 1) < 1e-6
        rows.append([name, f"{ours['objective']:.7g}", verdict(right), f"{1e3 * seconds:.0f}",
                     f"{1e3 * ours['solve']:.0f}", f"{ratio:.2f}×",
                     f"{least:.2f}×: {verdict(ratio >= least)}",
                     f"{1e3 * ours['certify']:.0f}", str(ours["certified"])])
    mean = geometric_mean(ratios)
    rows.append(["Geometric mean against eigsh", *[""] * 4, f"{mean:.2f}×",
                 f"1×: {verdict(mean >= 1)}", "", ""])
    run.table("B = 0", ["A", "F", "Six digits", "SciPy, ms", "Ours, ms", "Speed", "Target",
                        "Certificate, ms", "Proven"], rows)


def first_solve(launchers: list[Path], files: list[str], rounds: int) -> float:
    """The speed of the second launcher over the first. They take turns."""
    options = [f"--{name}={file}" for name, file in zip("abc", files)]
    waits: list[list[float]] = [[], []]
    for _ in range(rounds + 1):
        for launcher, own in zip(launchers, waits):
            start = time.perf_counter()
            subprocess.run([launcher, "solve", "--method=trust-region", *options],
                           capture_output=True, check=True)
            own.append(time.perf_counter() - start)
    print("Seconds of the whole solve:", *(f"{median(own[1:]):.2f}" for own in waits))
    return median(waits[0][1:]) / median(waits[1][1:])


def measure(ours: Ours, arguments: argparse.Namespace) -> None:
    shrink, seconds = (10, 0) if arguments.tiny else (1, 1)
    problems = {"tridiagonal": (path(20000 // shrink), 1), "grid": (grid(140 // shrink, 150), 4)}
    near = {}
    for name, (a, n) in problems.items():
        for noise in NOISES:
            error = RANDOM.standard_normal((a.shape[0], n)) * noise / a.shape[0] ** 0.5
            label = f"{name} with noise {noise:g}"
            near[label] = ours.case(label, 0, n, a, a @ orthonormal(a.shape[1], n) + error)
    problems |= {file.stem: (io.mmread(file), 3) for file in arguments.matrices}
    problems["random"] = random_sparse(20000 // shrink), 4
    cases = [ours.case(name, 3 * seconds, n, a) for name, (a, n) in problems.items()]
    large = grid(443 // shrink**2, 474)
    growth = [ours.case("large", 8 * seconds, 4, large), ours.case("large heap", "heap", 4, large),
              ours.case("grid heap", "heap", 4, problems["grid"][0])]
    sizes = [(500, 70), (1000 // shrink, 100 // shrink)]
    dense = {f"{m}x{n}": ours.case(f"{m}x{n}", 3 * seconds, n, *dense_problem(1, m, n))
             for m, n in sizes}
    # The first pass over the cases only warms the JVM.
    found = ours.solve([*cases[:-1], *near.values(), *cases, *growth])
    found |= ours.solve(2 * [*dense.values()])

    eigenproblems(found, problems)
    rows: list[tuple[str, float, float]] = []
    for label in near:
        converged = found[label]["status"] == "CONVERGED"
        rows.append((f"Products: {label}", found[label]["products"] if converged else np.inf, 1000))
    rows.append(("Ten times the grid: time", found["large"]["solve"] / found["grid"]["solve"], 30))
    heap = found["large heap"]["bytes"] / found["grid heap"]["bytes"]
    rows.append(("Ten times the grid: heap", heap, 20))
    for name in dense:
        share = found[name]["certify"] / found[name]["solve"]
        rows.append((f"Certificate over solve: {name}", share, 1 / 3))
    for structure, m, n in [(2, 100, 50), (1, 500, 70)] if arguments.other else []:
        launchers = [arguments.other.resolve() / "submit.sh", run.MODULE.parent / "submit.sh"]
        speed = first_solve(launchers, ours.save(*dense_problem(structure, m, n)), 4 * seconds + 1)
        rows.append((f"First solve's time over the other's: {m}x{n}", 1 / speed, 1 / 1.5))
    run.table("The rest", ["What", "Measured", "At most", ""],
              ([what, f"{value:.3g}", f"{most:.4g}", verdict(value <= most)]
               for what, value, most in rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("matrices", nargs="*", type=Path, help="more square A, for n = 3, as .mtx")
    parser.add_argument("--other", type=Path, help="a checkout to compare the first solve with")
    parser.add_argument("--classpath", help="the tests' class path, if they are built already")
    parser.add_argument("--tiny", action="store_true", help="only show that the benchmark runs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        measure(Ours(work, arguments.classpath or run.build(work)), arguments)


if __name__ == "__main__":
    main()
