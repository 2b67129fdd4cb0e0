"""Writes MAT-files with SciPy into a folder. Each value tells its place: see `coded`."""

import sys
from pathlib import Path

import numpy as np
from scipy.io import savemat


def coded(shape: tuple[int, ...], weights: tuple[int, ...], kind: str) -> np.ndarray:
    """An array whose values are the weighted sums of their indices."""
    values = np.zeros(shape, kind)
    for index, weight in zip(np.indices(shape, sparse=True), weights):
        values += (index * weight).astype(kind)
    return values


def main(folder: Path) -> None:
    savemat(folder / "12-class.mat", {"eeg": coded((12, 8, 1114, 15), (10_000, 2000, 1, 200_000), "f8")}, do_compression=True)
    savemat(folder / "benchmark.mat", {"data": coded((64, 1500, 40, 6), (7, 1, 300, 2000), "i2")})
    for seconds in (2, 3):
        eeg = coded((64, 250 * (seconds + 1), 4, 40), (7, 1, 2000, 300), "i2")
        savemat(folder / f"beta-{seconds}.mat", {"data": {"EEG": eeg, "suppl_info": {"sub": "S1", "srate": 250.0}}})
    trials = {"X": coded((3, 2, 5), (100, 10, 1), "f4"), "y": np.array([2, 0, 1], "u1"), "fs": 100.0, "note": "text"}
    savemat(folder / "plain.mat", trials)
    savemat(folder / "struct.mat", {"cells": np.array(["a", 1], object), "run": trials}, do_compression=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
