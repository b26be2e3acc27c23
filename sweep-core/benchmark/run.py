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
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

# One thread, on the BLAS kernel that NumPy picks for itself unless both sides are held to AVX2.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
AVX2 = "--avx2" in sys.argv
if AVX2:
    os.environ.update(OPENBLAS_CORETYPE="Haswell")
os.environ.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", OMP_NUM_THREADS="1")

import peers  # noqa: E402

MODULE = Path(__file__).resolve().parent.parent
ITERATIONS = 1000
PYMANOPT = {"plain": "Pymanopt", "preconditioned": "Pymanopt with a diagonal preconditioner"}

# The sides take turns, so that a busy minute on a shared host does not fall on one of them alone.
ROUNDS = 3
LONGEST_REPEATED_SECONDS = 10


@dataclass
class Side:
    """The least seconds that one side has measured, and where it ended, by kind and name."""

    name: str
    seconds: dict[str, dict[str, float]] = field(default_factory=lambda: defaultdict(dict))
    endings: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))

    def record(self, kind: str, name: str, seconds: float) -> None:
        self.seconds[kind][name] = min(seconds, self.seconds[kind].get(name, math.inf))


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


def run(java: str, classpath: str, *arguments: str) -> str:
    options = ["--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", "-Xms2g"]
    options += vector_options()
    return subprocess.check_output([java, *options, "-cp", classpath, *arguments], text=True)


def measure_ours(jdk: Side, java: str, classpath: str, work: Path) -> None:
    output = run(
        java, classpath, "procrustes.benchmark.SolverBenchmark", str(work), str(ITERATIONS))
    for line in output.splitlines():
        kind, name, seconds, iterations, objective = line.split()
        jdk.record(kind, name, float(seconds) / (int(iterations) if kind == "gradient" else 1))
        jdk.endings[kind][name] = f"{float(objective):.4f}"
    scores = work / "jmh.json"
    kernels = "VECTOR" if jdk.seconds["EJML"] else "VECTOR,EJML"
    run(java, classpath, "org.openjdk.jmh.Main", "ProductBenchmark", "-p", f"kernel={kernels}",
        "-rf", "json", "-rff", str(scores))
    for row in json.loads(scores.read_text()):
        fastest_batch = 1e-6 * min(row["primaryMetric"]["rawData"][0])
        jdk.record(row["params"]["kernel"], row["params"]["shape"], fastest_batch)


def measure_peers(peer: Side, ours: Side, work: Path) -> None:
    """Measures what we measured, on the problems that we wrote to the folder."""
    for shape in ours.seconds["VECTOR"]:
        peer.record("VECTOR", shape, peers.product_seconds(*dimensions(shape)))
    for shape in ours.seconds["wide"]:
        peer.record("wide", shape, peers.svd_seconds(*dimensions(shape)))
    for shape in ours.seconds["generate"]:
        peer.record("generate", shape, peers.generation_seconds(*dimensions(shape)))
    for name in ours.seconds["gradient"]:
        peer.record("gradient", name, peers.seconds_an_iteration(work / name, ITERATIONS))
        for kind in PYMANOPT if importlib.util.find_spec("pymanopt") else []:
            if peer.seconds[kind].get(name, 0) <= LONGEST_REPEATED_SECONDS:
                found = peers.pymanopt_solve(work / name, kind == "preconditioned")
                peer.record(kind, name, found.seconds)
                peer.endings[kind][name] = f"{found.objective:.4f} ({found.gradient_norm:.1e})"


def dimensions(shape: str) -> list[int]:
    return [int(size) for size in shape.split("x")]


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


def report(peer: Side, jdks: list[Side]) -> None:
    def against(title: str, theirs: str, ours: str) -> None:
        compare(title, peer.seconds[theirs], {jdk.name: jdk.seconds[ours] for jdk in jdks})

    def against_ejml(jdk: Side, shape: str) -> str:
        vector, ejml = jdk.seconds["VECTOR"][shape], jdk.seconds["EJML"][shape]
        return f"{2e-9 * math.prod(dimensions(shape)) / vector:.0f} ({ejml / vector:.1f}×)"

    against("Matrix products, against NumPy", "VECTOR", "VECTOR")
    table("Matrix products, against EJML", ["GFLOP/s", *(jdk.name for jdk in jdks)],
          ([name, *(against_ejml(jdk, name) for jdk in jdks)] for name in peer.seconds["VECTOR"]))
    against("An iteration of Algorithm 1, against NumPy", "gradient", "gradient")
    for kind, title in PYMANOPT.items():
        against(f"Time to 1e-6, against {title}", kind, "best")
        table("Where they ended", ["Problem", "Our F", "Its F, and its gradient's norm"],
              ([name, jdks[0].endings["best"][name], ending]
               for name, ending in peer.endings[kind].items()))
    against("Wide tables, against NumPy's SVD", "wide", "wide")
    against("Generating an instance, against NumPy", "generate", "generate")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("java", nargs="*", default=["java"], help="the java commands to measure")
    parser.add_argument("--avx2", action="store_true",
                        help="hold the JVM and OpenBLAS to AVX2, on a processor with AVX-512")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        classpath = build(work)
        versions = (run(java, classpath, "--version").split()[1] for java in arguments.java)
        peer, jdks = Side("Peer"), [Side("JDK " + version.split(".")[0]) for version in versions]
        for _ in range(ROUNDS):
            for jdk, java in zip(jdks, arguments.java):
                measure_ours(jdk, java, classpath, work)
            measure_peers(peer, jdks[0], work)
        report(peer, jdks)


if __name__ == "__main__":
    main()
