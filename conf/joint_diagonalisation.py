"""Joint diagonalisation: minimise −Σₖ ‖diag(XᵀAₖX)‖², where the Aₖ nearly share eigenvectors."""

from typing import Any, Dict, Tuple

import numpy as np


class Problem:
    def __init__(self, m: int, n: int, seed: int, count: int = 5, noise: float = 0.01) -> None:
        random = np.random.default_rng(seed)
        basis = np.linalg.qr(random.standard_normal((m, m)))[0]
        e = noise * random.standard_normal((count, m, m))
        self.a = basis * random.standard_normal((count, 1, m)) @ basis.T + e + e.transpose(0, 2, 1)

    def evaluate(self, x: Any) -> Tuple[Any, Any]:
        ax = self.a @ x
        diagonals = np.sum(x * ax, axis=1, keepdims=True)
        return -np.sum(diagonals**2), -4 * np.sum(ax * diagonals, axis=0)

    def metrics(self, x: Any) -> Dict[str, Any]:
        return {"off_diagonal": np.linalg.norm(x.T @ self.a @ x * (1 - np.eye(x.shape[1])))}
