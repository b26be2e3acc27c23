"""The paper's Algorithm 1 as a user's script, with the defaults of projected-gradient."""

from typing import Any, Callable, Dict, List

import numpy as np

THETAS: Dict[str, Callable[[int], float]] = {
    "1/(k+9)": lambda k: 1 / (k + 9),
    "k/(k+1)": lambda k: k / (k + 1),
}


def solve(problem: Any, theta: Any, secant: str, initial_step: float) -> Any:
    x, step = problem.x0, initial_step
    f, euclidean = problem.evaluate(x)
    riemannian = euclidean - x @ euclidean.T @ x
    reference, weight = f, 1.0
    recent: List[float] = []
    for k in range(problem.max_iterations):
        if np.linalg.norm(riemannian) <= problem.tolerance:
            break
        share = THETAS[theta](k) if theta in THETAS else theta
        z = (share - 1) * euclidean - share * riemannian
        inner = x.T @ euclidean
        slope = np.vdot(euclidean - x @ (inner + inner.T) / 2, z)
        while True:
            u, _, vt = np.linalg.svd(x + step * z, full_matrices=False)
            trial = u @ vt
            f, gradient = problem.evaluate(trial)
            if f <= reference + 1e-4 * step * slope:
                break
            step *= 0.2
        problem.iterate(trial)
        reference, weight = (0.85 * weight * reference + f) / (0.85 * weight + 1), 0.85 * weight + 1

        tangent = gradient - trial @ gradient.T @ trial
        s = trial - x
        y = gradient - euclidean if secant == "euclidean" else tangent - riemannian
        ss, sy, yy = np.vdot(s, s), abs(np.vdot(s, y)), np.vdot(y, y)
        mu = (k + 2) / (k + 3)
        step = ((1 - mu) * ss + 2 * mu * sy) / ((1 - mu) * sy + 2 * mu * yy)
        recent = recent[-9:] + [step]
        if step * sy < 0.8 * ss:
            step = min(recent)
        x, euclidean, riemannian = trial, gradient, tangent
    return x
