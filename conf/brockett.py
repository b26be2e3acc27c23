"""Brockett's problem: minimise tr(XᵀAXN), with A symmetric and N = diag(n, …, 1)."""

from typing import Any, Dict, Tuple

import numpy as np


class Problem:
    def __init__(self, m: int, n: int, seed: int, shift: float = 0) -> None:
        b = np.random.default_rng(seed).standard_normal((m, m))
        self.a = (b + b.T) / 2 + shift * np.eye(m)
        self.weights = np.arange(n, 0, -1)
        values, vectors = np.linalg.eigh(self.a)
        self.optimum = values[:n] @ self.weights
        self.span = vectors[:, :n]

    def evaluate(self, x: Any) -> Tuple[Any, Any]:
        g = 2 * self.a @ x * self.weights
        return np.sum(x * g) / 2, g

    def hessian(self, x: Any, z: Any) -> Any:
        return 2 * self.a @ z * self.weights

    def metrics(self, x: Any) -> Dict[str, Any]:
        return {"subspace_error": np.linalg.norm(x - self.span @ (self.span.T @ x))}
