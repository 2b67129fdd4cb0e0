"""Reads a PhaseBci calibration into MNE, and prints how strongly Oz follows each cued target's flicker.

Usage: phasebci export CALIBRATION.xdf --out BIDS
       python read_recording.py BIDS

It needs mne-bids. The export has the samples on an even clock, which the raw stamps of the XDF file may not be.
"""

import csv
import sys
from pathlib import Path

try:
    import mne
    import mne_bids
    import numpy as np
except ModuleNotFoundError as absent:
    sys.exit(f"This Python has no '{absent.name}'. Install mne-bids.")

CHANNEL = "Oz"
LATENCY_SECONDS = 0.14
NEIGHBOURHOOD_HZ = 4

Event = dict[str, str]


def cued_trials(run: mne_bids.BIDSPath) -> list[Event]:
    with run.copy().update(suffix="events", extension=".tsv").fpath.open(encoding="utf-8-sig", newline="") as table:
        events = csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        return [event for event in events if event.get("frequency_hz", "n/a") != "n/a"]


def first_calibration(folder: str) -> mne_bids.BIDSPath:
    runs = mne_bids.find_matching_paths(folder, suffixes="eeg", extensions=".vhdr") if Path(folder).is_dir() else []
    if not runs:
        sys.exit(f"{folder} is no folder of exported recordings. Make one with: phasebci export CALIBRATION.xdf --out BIDS")
    for run in runs:
        if cued_trials(run):
            return run
    sys.exit(f"{folder} has no cued trial of a target with a frequency. Export a calibration, and not a spelling run.")


def describe(raw: mne.io.BaseRaw, trials: list[Event]) -> str:
    """The mean of a target's trials keeps what is locked to its flicker, and thins out the person's own rhythms."""
    frequency_hz = float(trials[0]["frequency_hz"])
    end_seconds = max(float(trial["duration"]) for trial in trials)
    onsets = np.array([[int(trial["sample"]), 0, 1] for trial in trials])
    epochs = mne.Epochs(raw, onsets, tmin=LATENCY_SECONDS, tmax=end_seconds, baseline=None, detrend=1, preload=True)
    if len(epochs) == 0:
        return "no whole trial"
    mean = epochs.average(picks="all").get_data(units="uV")[0]

    def microvolts(hz: float) -> float:
        return float(2 * abs(np.mean(mean * np.exp(-2j * np.pi * hz * epochs.times))))

    # Nearer frequencies than these share the target's own peak.
    steps_hz = np.arange(1 / (end_seconds - LATENCY_SECONDS), NEIGHBOURHOOD_HZ, 0.05)
    beside = max(microvolts(hz) for hz in frequency_hz + np.r_[-steps_hz, steps_hz] if hz > 0)
    return (
        f"{microvolts(frequency_hz):.2f} uV at its {frequency_hz:g} Hz, and at most {beside:.2f} uV elsewhere within "
        f"{NEIGHBOURHOOD_HZ} Hz (trials: {len(epochs)})"
    )


def main(folder: str) -> None:
    mne.set_log_level("error")
    run = first_calibration(folder)
    raw, trials = mne_bids.read_raw_bids(run), cued_trials(run)
    if CHANNEL not in raw.ch_names:
        sys.exit(f"{run.basename} has no channel {CHANNEL}. Set CHANNEL to one of {', '.join(raw.ch_names)}.")
    raw.pick([CHANNEL])
    for name in sorted({trial["trial_type"] for trial in trials}):
        print(f"{name}: {describe(raw, [trial for trial in trials if trial['trial_type'] == name])}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
