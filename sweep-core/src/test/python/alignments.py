"""Writes random point sets into a folder, each pair as an .npz with SciPy's alignment of it."""

import sys
from pathlib import Path

import numpy as np
from scipy.linalg import orthogonal_procrustes  # type: ignore[import-untyped, unused-ignore]
from scipy.spatial import procrustes  # type: ignore[import-untyped, unused-ignore]


def main(folder: Path, count: int) -> None:
    random = np.random.default_rng(1)
    for index in range(count):
        columns = int(random.integers(1, 8))
        rows = columns + int(random.integers(2, 60))
        a = random.normal(size=(rows, columns)) + random.normal(size=columns)
        turn = np.linalg.qr(random.normal(size=(columns, columns)))[0]
        noise = random.uniform(0, 2) * random.normal(size=a.shape)
        b = random.uniform(0.1, 10) * (a @ turn + noise) + 10 * random.normal(size=columns)

        centred = a - a.mean(axis=0)
        x, trace = orthogonal_procrustes(centred, b - b.mean(axis=0))
        scale = trace / np.sum(centred**2)
        translation = b.mean(axis=0) - scale * a.mean(axis=0) @ x
        expected = np.concatenate(([scale, procrustes(b, a)[2]], translation))
        save = np.savez_compressed if index % 2 else np.savez
        save(folder / f"{index}.npz", a=a, b=b, expected=expected)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
