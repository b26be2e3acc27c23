#!/usr/bin/env python3
"""Times the solver beside its peers on one thread, and prints the tables of docs/performance.md.

Needs NumPy. Pymanopt is measured where it is installed. Run it on an idle machine.
"""

import argparse
import importlib.util
import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

# One thread, on the BLAS kernel that NumPy picks for itself unless both sides are held to AVX2.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
AVX2 = "--avx2" in sys.argv
if AVX2:
    os.environ.update(OPENBLAS_CORETYPE="Haswell")
os.environ.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", OMP_NUM_THREADS="1")

import peers  # noqa: E402

MODULE = Path(__file__).resolve().parent.parent
ITERATIONS = 300


class Solve(NamedTuple):
    seconds: float
    iterations: int
    objective: float


class Jdk(NamedTuple):
    """What one JDK measured: solves by kind and name, and products by kernel and shape."""

    name: str
    solves: dict[str, dict[str, Solve]]
    products: dict[str, dict[str, float]]


def build(work: Path) -> str:
    """Compiles the benchmarks and returns their class path."""
    listing = work / "classpath"
    subprocess.check_output(
        ["mvn", "-B", "-q", "test-compile", "dependency:build-classpath",
         f"-Dmdep.outputFile={listing}"], cwd=MODULE)
    folders = [str(MODULE / "target" / name) for name in ("classes", "test-classes")]
    return os.pathsep.join([*folders, listing.read_text()])


def vector_options() -> list[str]:
    """Gives the JVM the vectors that NumPy has. On Skylake, JDK 17 would keep to AVX2 by itself."""
    cpu = Path("/proc/cpuinfo")
    wide = cpu.exists() and "avx512f" in cpu.read_text()
    return ["-XX:UseAVX=2"] if AVX2 else ["-XX:UseAVX=3"] if wide else []


def measure(java: str, classpath: str, work: Path) -> Jdk:
    def run(*arguments: str) -> str:
        options = ["--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", "-Xms2g"]
        options += vector_options()
        return subprocess.check_output([java, *options, "-cp", classpath, *arguments], text=True)

    jdk = Jdk("JDK " + run("--version").split()[1].split(".")[0], {}, {})
    output = run("procrustes.benchmark.SolverBenchmark", str(work), str(ITERATIONS))
    for line in output.splitlines():
        kind, name, seconds, iterations, objective = line.split()
        solve = Solve(float(seconds), int(iterations), float(objective))
        jdk.solves.setdefault(kind, {})[name] = solve
    scores = work / "jmh.json"
    run("org.openjdk.jmh.Main", "ProductBenchmark", "-rf", "json", "-rff", str(scores))
    for row in json.loads(scores.read_text()):
        # The fastest batch, as for the peer.
        seconds_by_shape = jdk.products.setdefault(row["params"]["kernel"], {})
        seconds_by_shape[row["params"]["shape"]] = 1e-6 * min(row["primaryMetric"]["rawData"][0])
    return jdk


def table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


def compare(title: str, peer: dict[str, float], ours: dict[str, dict[str, float]]) -> None:
    """A table of the peer's times and ours in milliseconds, with the ratios of our speed."""
    def cell(name: str, seconds: float) -> str:
        return f"{1e3 * seconds:.4g}" + (f" ({peer[name] / seconds:.2f}×)" if peer else "")

    rows = [
        [name, f"{1e3 * peer[name]:.4g}" if peer else "not measured"]
        + [cell(name, times[name]) for times in ours.values()]
        for name in next(iter(ours.values()))
    ]
    if len(peer) > 1:
        means = (geometric_mean(peer[n] / times[n] for n in peer) for times in ours.values())
        rows.append(["Geometric mean", "", *(f"**{mean:.2f}×**" for mean in means)])
    table(title, ["Milliseconds", "Peer", *ours], rows)


def report_solvers(jdks: list[Jdk], work: Path) -> None:
    def seconds(kind: str) -> dict[str, dict[str, float]]:
        return {j.name: {n: s.seconds for n, s in j.solves[kind].items()} for j in jdks}

    best = jdks[0].solves["best"]
    compare(
        "An iteration of Algorithm 1, against NumPy",
        {n: peers.seconds_an_iteration(work / n, ITERATIONS) for n in best},
        {j.name: {n: s.seconds / s.iterations for n, s in j.solves["gradient"].items()}
         for j in jdks})
    installed = importlib.util.find_spec("pymanopt") is not None
    for preconditioned, peer in enumerate(["Pymanopt", "Pymanopt with a diagonal preconditioner"]):
        theirs = {n: peers.pymanopt_solve(work / n, preconditioned == 1) for n in best if installed}
        compare(f"Time to 1e-6, against {peer}", {n: t.seconds for n, t in theirs.items()},
                seconds("best"))
        table("Where they ended", ["Problem", "Our F", "Its F", "Its gradient norm"],
              ([n, f"{best[n].objective:.4f}", f"{t.objective:.4f}", f"{t.gradient_norm:.1e}"]
               for n, t in theirs.items()))
    compare("Wide tables, against NumPy's SVD",
            {"100x1000": peers.svd_seconds(100, 1000)}, seconds("wide"))
    compare("Generating an instance, against NumPy",
            {"1000x100": peers.generation_seconds(1000, 100)}, seconds("generate"))


def report_products(jdks: list[Jdk]) -> None:
    shapes = {name: [int(d) for d in name.split("x")] for name in jdks[0].products["VECTOR"]}
    compare("Matrix products, against NumPy",
            {name: peers.product_seconds(*shape) for name, shape in shapes.items()},
            {jdk.name: jdk.products["VECTOR"] for jdk in jdks})

    def cell(jdk: Jdk, name: str) -> str:
        vector, ejml = jdk.products["VECTOR"][name], jdk.products["EJML"][name]
        return f"{2e-9 * math.prod(shapes[name]) / vector:.0f} ({ejml / vector:.1f}×)"

    table("Matrix products, against EJML", ["GFLOP/s", *(jdk.name for jdk in jdks)],
          ([name, *(cell(jdk, name) for jdk in jdks)] for name in shapes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("java", nargs="*", default=["java"], help="the java commands to measure")
    parser.add_argument("--avx2", action="store_true",
                        help="hold the JVM and OpenBLAS to AVX2, on a processor with AVX-512")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        classpath = build(work)
        jdks = [measure(java, classpath, work) for java in arguments.java]
        report_products(jdks)
        report_solvers(jdks, work)


if __name__ == "__main__":
    main()
