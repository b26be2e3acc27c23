"""Writes stacks of configurations into a folder, with their consensus and an exact PROTEST.

Problem k fits translations if bit 0 of k is set, scales if bit 1 is, and rotations if bit 2 is.
"""

import itertools
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def turned(a: Array, b: Array, rotation: bool) -> Array:
    u, _, vt = np.linalg.svd(a.T @ b)
    if rotation and np.linalg.det(u @ vt) < 0:
        u[:, -1] *= -1
    result: Array = a @ u @ vt
    return result


def consensus(stack: Array, scale: bool, rotation: bool) -> tuple[Array, float]:
    """Ten Berge's method: each is turned to the others, and the scales are an eigenvector."""
    fits = stack.copy()
    for _ in range(200):
        for k in range(len(fits)):
            fits[k] = turned(fits[k], fits.sum(axis=0) - fits[k], rotation)
        if scale:
            units = fits / np.sqrt(np.sum(fits**2, axis=(1, 2), keepdims=True))
            leading = np.linalg.eigh(np.einsum("ipq,jpq->ij", units, units))[1][:, -1]
            fits = units * np.abs(leading)[:, None, None] * np.sqrt(np.sum(stack**2))
    mean = fits.mean(axis=0)
    return turned(mean, stack[0], rotation), float(np.sum((fits - mean) ** 2))


def p_value(a: Array, b: Array, rotation: bool) -> float:
    """Over all orders. With or without a scale, the misfit falls as the inner product grows."""
    orders = itertools.permutations(range(len(b)))
    fits = np.array([np.sum(turned(a, c, rotation) * c) for c in (b[list(o)] for o in orders)])
    return float(np.mean(fits >= fits[0] - 1e-9))


def main(folder: Path, count: int) -> None:
    random = np.random.default_rng(2)
    for index in range(count):
        center, scale, rotation = (bool(index >> bit & 1) for bit in range(3))
        shape = random.normal(size=(6, int(random.integers(2, 4))))
        layers = []
        for _ in range(int(random.integers(2, 9))):
            noisy = shape + 0.2 * random.normal(size=shape.shape) + center * random.normal()
            elsewhere = turned(noisy, random.normal(size=shape.shape), rotation)
            layers.append(random.uniform(0.5, 2) * elsewhere)
        stack = np.array(layers)
        other = shape + 2 * random.normal(size=shape.shape)

        centred = stack - center * stack.mean(axis=1, keepdims=True)
        mean, squares = consensus(centred, scale, rotation)
        p = p_value(centred[0], other - center * other.mean(axis=0), rotation)
        stored = np.asfortranarray(stack) if index % 3 else stack
        np.savez(folder / f"{index}.npz", stack=stored, other=other, mean=mean, rest=[squares, p])


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
