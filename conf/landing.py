"""The landing method of Ablin and Peyré (2022). It never retracts: a penalty draws X in."""

from typing import Any

import numpy as np


def solve(problem: Any, step: float = 0.01, pull: float = 10) -> Any:
    x = problem.x0
    while True:
        g = problem.evaluate(x)[1]
        gram = x.T @ x
        excess = gram - np.eye(len(gram))
        stationary = np.linalg.norm(g - x @ (g.T @ x)) <= problem.tolerance
        if stationary and np.linalg.norm(excess) <= problem.feasibility_tolerance:
            return x
        field = (g @ gram - x @ (g.T @ x)) / 2 + pull * x @ excess
        # A bounded step keeps X in the region from which the penalty brings it back.
        x = x - min(step, 0.2 / float(np.linalg.norm(field))) * field
        problem.iterate(x)
