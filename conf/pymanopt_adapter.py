"""Runs one of Pymanopt's optimisers as a `method: script`.

`optimizer` names one of SUPPORTED, and any other option goes to its constructor.
"""

from typing import Any, List, Tuple

import numpy as np
import pymanopt  # type: ignore[import]

# NelderMead and ParticleSwarm start from a population, and not from the run's X₀.
SUPPORTED = ("SteepestDescent", "ConjugateGradient", "TrustRegions")


class Converged(Exception):
    """Ends Pymanopt's loop by the sweep's rule, whose gradient norm is not Pymanopt's."""


class Objective:
    """Pymanopt asks for F and G apart, and for G again with each Hessian product.

    Remembering the latest points charges it one evaluation for each, as the other solvers are.
    """

    def __init__(self, problem: Any) -> None:
        self.problem = problem
        self.current = problem.x0
        self.known: List[Tuple[Any, float, Any]] = []

    def at(self, x: Any) -> Tuple[float, Any]:
        for point, value, gradient in self.known:
            if np.array_equal(point, x):
                return value, gradient
        value, gradient = self.problem.evaluate(x)
        kept = [entry for entry in self.known if np.array_equal(entry[0], self.current)]
        self.known = kept + [(x.copy(), value, gradient)]
        return value, gradient

    def cost(self, x: Any) -> float:
        return self.at(x)[0]

    def gradient(self, x: Any) -> Any:
        """Pymanopt has no callback, but it needs a gradient only where it has accepted a step."""
        gradient = self.at(x)[1]
        if not np.array_equal(x, self.current):
            self.current = x.copy()
            self.problem.iterate(x)
            self.stop_if_converged()
        return gradient

    def stop_if_converged(self) -> None:
        x, gradient = self.current, self.at(self.current)[1]
        if np.linalg.norm(gradient - x @ (gradient.T @ x)) <= self.problem.tolerance:
            raise Converged


def solve(problem: Any, optimizer: str = "TrustRegions", retraction: str = "qr", **own: Any) -> Any:
    if optimizer not in SUPPORTED:
        raise ValueError(f"this adapter runs {', '.join(SUPPORTED)}, and not {optimizer}")
    manifold = pymanopt.manifolds.Stiefel(*problem.x0.shape, retraction=retraction)
    declare = pymanopt.function.numpy(manifold)
    objective = Objective(problem)
    task = pymanopt.Problem(
        manifold,
        declare(lambda x: objective.cost(x)),
        euclidean_gradient=declare(lambda x: objective.gradient(x)),
        euclidean_hessian=declare(lambda x, z: problem.hessian(x, z)),
    )
    # The sweep holds the budgets. Pymanopt counts the start as an iteration in some optimisers.
    settings = {
        "max_time": np.inf,
        "max_cost_evaluations": np.inf,
        "max_iterations": problem.max_iterations + 1,
        "min_gradient_norm": 0,
        "verbosity": 0,
        **own,
    }
    method = getattr(pymanopt.optimizers, optimizer)(**settings)
    try:
        objective.stop_if_converged()
        return method.run(task, initial_point=problem.x0).point
    except Converged:
        return objective.current
