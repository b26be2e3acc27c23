"""Algorithm 1 at θ = 1 as one would write it in NumPy: the peer for the time of an iteration."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]

# The defaults of projected-gradient.
FIRST_STEP, SHRINK, ARMIJO, ETA, KAPPA, MEMORY, TRIALS = 1e-3, 0.2, 1e-4, 0.85, 0.8, 9, 60
TOLERANCE = 1e-6


def inner(left: Matrix, right: Matrix) -> float:
    return float(np.vdot(left, right))


def polar(y: Matrix) -> Matrix:
    """The nearest matrix with orthonormal columns. At θ = 1, YᵀY is never below I."""
    values, vectors = np.linalg.eigh(y.T @ y)
    root = vectors * values**-0.25
    x: Matrix = y @ (root @ root.T)
    return x


@dataclass
class Point:
    x: Matrix
    value: float
    euclidean: Matrix


@dataclass
class Problem:
    a: Matrix
    b: Matrix
    c: Matrix

    def at(self, x: Matrix) -> Point:
        misfit = self.a @ x @ self.c
        misfit -= self.b
        return Point(x, inner(misfit, misfit) / 2, self.a.T @ (misfit @ self.c.T))


def rise(here: Point, there: Point, overlap: Matrix) -> float:
    """F(there) − F(here), in the form that keeps its digits where the plain one would not."""
    plain = there.value - here.value
    if abs(plain) > 1e-10 * here.value:
        return plain
    normal = (here.x + there.x) @ (overlap + overlap.T) / 2
    return inner(there.x - here.x, here.euclidean + there.euclidean - normal) / 2


def iterations(problem: Problem, x0: Matrix, limit: int) -> int:
    """Runs to the tolerance or the limit, and returns the number of iterations."""
    here = problem.at(x0)
    overlap = here.euclidean.T @ here.x
    gradient = here.euclidean - here.x @ overlap
    alpha, headroom, mass = FIRST_STEP, 0.0, 1.0
    proposals: list[float] = []
    for k in range(1, limit + 1):
        squared = inner(gradient, gradient)
        if squared <= TOLERANCE**2:
            return k - 1
        twist = overlap - overlap.T
        descent = squared - inner(twist, twist) / 2
        for _ in range(TRIALS):
            there = problem.at(polar(here.x - alpha * gradient))
            gain = rise(here, there, overlap)
            if gain + ARMIJO * alpha * descent <= headroom:
                break
            alpha *= SHRINK
        mass = 1 + ETA * mass
        headroom = (headroom - gain) * (1 - 1 / mass)

        overlap = there.euclidean.T @ there.x
        following = there.euclidean - there.x @ overlap
        s, y = there.x - here.x, following - gradient
        here, gradient = there, following
        # Equation (3.6) with μ = (k + 1)/(k + 2), multiplied through by k + 2.
        length, angle, weight = inner(s, s), abs(inner(s, y)), 2 * (k + 1)
        alpha = (length + weight * angle) / (angle + weight * inner(y, y))
        proposals = [*proposals[-MEMORY:], alpha]
        if alpha * angle < KAPPA * length:
            alpha = min(proposals)
    return limit
