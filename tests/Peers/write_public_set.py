"""Writes two made-up people in the layout of a public set. A trial's frequency shows only in the 0.7 s after its onset."""

import sys
from pathlib import Path

import numpy as np
from scipy.io import savemat

KEYPAD_HZ = [9.25, 11.25, 13.25, 9.75, 11.75, 13.75, 10.25, 12.25, 14.25, 10.75, 12.75, 14.75]
BENCHMARK_HZ = [whole + tenths / 10 for tenths in range(0, 10, 2) for whole in range(8, 16)]
BETA_HZ = [*(tenths / 10 for tenths in range(86, 160, 2)), 8, 8.2, 8.4]
TSINGHUA_POSTERIOR = [47, 53, 54, 55, 56, 57, 60, 61, 62]


def trials(frequencies: list[float], channels: int, samples: int, blocks: int, rate: int, onset: int) -> np.ndarray:
    """Targets by blocks by channels by samples."""
    seconds = (np.arange(samples) - onset) / rate
    waves = 100 * np.sin(2 * np.pi * np.outer(frequencies, seconds)) * ((seconds >= 0) & (seconds < 0.7))
    used = TSINGHUA_POSTERIOR if channels == 64 else list(range(channels))
    noise = np.random.default_rng(1).integers(-3, 4, (len(frequencies), blocks, len(used), samples))
    data = np.zeros((len(frequencies), blocks, channels, samples), "i1")
    data[:, :, used] = noise + waves[:, None, None, :] * np.linspace(-1, 1, len(used))[:, None]
    return data


def main(name: str, folder: Path) -> None:
    (folder / "unpacked").mkdir(parents=True)
    for file, seconds in [("S2.mat", 3), ("unpacked/S10.mat", 4)]:
        if name == "nakanishi":
            savemat(folder / file.lower(), {"eeg": trials(KEYPAD_HZ, 8, 1114, 2, 256, 38).transpose(0, 2, 3, 1)})
        elif name == "benchmark":
            savemat(folder / file, {"data": trials(BENCHMARK_HZ, 64, 1500, 2, 250, 125).transpose(2, 3, 0, 1)})
        else:
            savemat(folder / file, {"data": {"EEG": trials(BETA_HZ, 64, 250 * seconds, 4, 250, 125).transpose(2, 3, 1, 0)}})
    savemat(folder / "Freq_Phase.mat", {"freqs": BENCHMARK_HZ})


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
