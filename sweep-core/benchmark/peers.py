"""The NumPy and Pymanopt sides of the benchmark. Import it after the BLAS variables are set."""

import importlib
import math
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import baseline
from baseline import Matrix

SECONDS_A_MEASUREMENT = 1.5


def fastest(work: Callable[[], object]) -> float:
    """The least time of as many calls as fit in a measurement."""
    best, spent = math.inf, 0.0
    while spent < SECONDS_A_MEASUREMENT:
        start = time.perf_counter()
        work()
        seconds = time.perf_counter() - start
        best, spent = min(best, seconds), spent + seconds
    return best


def product_seconds(rows: int, depth: int, columns: int) -> float:
    """The mean time of a product, in the fastest batch of about 20 ms."""
    random = np.random.default_rng(1)
    a, b = random.standard_normal((rows, depth)), random.standard_normal((depth, columns))
    c = np.empty((rows, columns))
    count = math.ceil(5e8 / (rows * depth * columns))
    return fastest(lambda: [np.matmul(a, b, out=c) for _ in range(count)]) / count


def generation_seconds(m: int, n: int) -> float:
    """The time to draw A, B, C and X0 of a wopp instance."""
    random = np.random.default_rng(1)

    def haar(rows: int, columns: int) -> Matrix:
        q, r = np.linalg.qr(random.standard_normal((rows, columns)))
        signed: Matrix = q * np.sign(r.diagonal())
        return signed

    def draw() -> list[Matrix]:
        basis = haar(n, n)
        return [
            haar(m, m) * random.uniform(1, 100, m) @ haar(m, m).T,
            random.standard_normal((m, n)),
            basis * random.uniform(0.5, 2, n) @ basis.T,
            haar(m, n),
        ]

    return fastest(draw)


def load(folder: Path) -> list[Matrix]:
    """A, B, C and X0."""
    return [np.load(folder / f"{name}.npy") for name in ("A", "B", "C", "X0")]


def seconds_an_iteration(folder: Path, limit: int) -> float:
    a, b, c, x0 = load(folder)
    counts: list[int] = []
    problem = baseline.Problem(a, b, c)
    return fastest(lambda: counts.append(baseline.iterations(problem, x0, limit))) / counts[0]


def svd_seconds(rows: int, columns: int) -> float:
    """The time to align two wide tables by the SVD of AᵀB, as SciPy does."""
    a, b = np.random.default_rng(1).standard_normal((2, rows, columns))

    def align() -> object:
        u, _, vt = np.linalg.svd(a.T @ b)
        return u @ vt

    return fastest(align)


class Found(NamedTuple):
    seconds: float
    objective: float
    gradient_norm: float


def trust_regions(x0: Matrix, linear: Matrix, quadratic: Callable[[Matrix], Matrix],
                  diagonal: Matrix | None = None) -> Any:
    """Pymanopt on ½⟨X, quadratic(X)⟩ − ⟨linear, X⟩, preconditioned if that map is diagonal."""
    pymanopt: Any = importlib.import_module("pymanopt")
    manifold = pymanopt.manifolds.Stiefel(*x0.shape)
    wrap = pymanopt.function.numpy(manifold)
    last: list[Matrix] = []

    def precondition(x: Matrix, z: Matrix) -> Any:
        assert diagonal is not None
        if not last or last[0] is not x:
            gradient = diagonal * x - linear
            multiplier = np.einsum("ij,ij->j", x, gradient)
            slack = np.linalg.norm(manifold.projection(x, gradient)) / math.sqrt(x.shape[1])
            last[:] = [x, 1 / np.maximum(abs(diagonal - multiplier), 0.1 * (diagonal + slack))]
            # Its radius, in the preconditioner's norm, has a fixed limit that must not bind.
            last[1] /= last[1].min()
        return manifold.projection(x, last[1] * z)

    problem = pymanopt.Problem(
        manifold,
        wrap(lambda x: np.vdot(x, quadratic(x) / 2 - linear)),
        euclidean_gradient=wrap(lambda x: quadratic(x) - linear),
        euclidean_hessian=wrap(lambda x, z: quadratic(z)),
        preconditioner=None if diagonal is None else precondition,
    )
    optimizer = pymanopt.optimizers.TrustRegions(min_gradient_norm=1e-6, verbosity=0)
    return optimizer.run(problem, initial_point=x0)


def pymanopt_solve(folder: Path, preconditioned: bool) -> Found:
    """Its trust regions with the exact Hessian: on AᵀA and CCᵀ, or in their eigenbases."""
    a, b, c, x0 = load(folder)
    ends: list[tuple[Matrix, float]] = []

    def plain() -> None:
        h, k = a.T @ a, c @ c.T
        result = trust_regions(x0, a.T @ b @ c.T, lambda z: h @ z @ k)
        ends.append((result.point, result.gradient_norm))

    def in_frame() -> None:
        (left, u), (right, v) = np.linalg.eigh(a.T @ a), np.linalg.eigh(c @ c.T)
        diagonal = np.outer(left, right)
        linear = u.T @ (a.T @ b @ c.T) @ v
        result = trust_regions(u.T @ x0 @ v, linear, lambda z: diagonal * z, diagonal)
        ends.append((u @ result.point @ v.T, result.gradient_norm))

    seconds = fastest(in_frame if preconditioned else plain)
    x, norm = ends[0]
    return Found(seconds, float(np.linalg.norm(a @ x @ c - b)) ** 2 / 2, float(norm))
