"""Turns public recordings, as their makers ship them, into the folders that scripts/figures and the tests read.

Usage: prepare_recordings.py SET DATA FILE...    writes DATA/SET. To convert a set, it needs NumPy, SciPy and MNE.
docs/how-to/repeat-figures.md says which files each set takes.
"""

from __future__ import annotations

import argparse
import json
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

# A set that is only copied needs none of these.
try:
    import mne
    import numpy as np
    from scipy import io, signal

    mne.set_log_level("error")
    MISSING_MODULE = None
except ModuleNotFoundError as absent:
    MISSING_MODULE = absent.name

KEYS = "123456789*0#"
KEYPAD_CHANNELS = ["PO7", "PO3", "POz", "PO4", "PO8", "O1", "Oz", "O2"]
KEYPAD_RATE_HZ = 256
KEYPAD_TRIAL_SAMPLES = 4 * KEYPAD_RATE_HZ
KEYPAD_ONSET_SAMPLE = 38
KEYPAD_BLOCKS = 5

LED_CLASSES = {"33024": "rest", "33025": "13Hz", "33026": "21Hz", "33027": "17Hz"}
LED_TRIAL_START = "32779"

REST_CHANNELS = {"T5": "P7", "T6": "P8", "P3": "P3", "P4": "P4", "O1": "O1", "O2": "O2", "Pz": "Pz"}
REST_RATE_HZ = 250
REST_LONGEST_SECONDS = 180

Table = dict[str, object]


@dataclass
class Recording:
    name: str
    channels: list[str]
    rate_hz: int
    microvolts: np.ndarray  # channels by samples
    events: list[tuple[float, str]]


def person_of(name: str) -> str:
    number = re.search(r"\d+", name)
    if number is None:
        raise ValueError(f"'{name}' has no person's number in it. Keep the makers' names.")
    return f"s{int(number[0]):02}"


def keypad_trials(file: Path) -> np.ndarray:
    """Blocks by targets by channels by samples, from the onset."""
    arrays = io.loadmat(file)
    if "X" in arrays and "y" in arrays:
        trials, labels = arrays["X"].T, arrays["y"].ravel()
        return np.stack([trials[labels == key + 1] for key in range(len(KEYS))], axis=1)[..., :KEYPAD_TRIAL_SAMPLES]
    if "eeg" in arrays:
        # Unfiltered trials would meet in steps. The copy that holds X and y is filtered about so.
        band = signal.butter(4, [5, 45], "bandpass", fs=KEYPAD_RATE_HZ, output="sos")
        trials = signal.sosfiltfilt(band, arrays["eeg"].transpose(3, 0, 1, 2)[:KEYPAD_BLOCKS].astype(float))
        return trials[..., KEYPAD_ONSET_SAMPLE : KEYPAD_ONSET_SAMPLE + KEYPAD_TRIAL_SAMPLES]
    raise ValueError(f"{file} holds neither 'eeg' nor 'X' and 'y', so it is not of the 12-class set.")


def keypad(files: list[Path]) -> Iterator[Recording]:
    """Lays the trials end to end, shuffled within each block so that a decoder that learns cannot profit from their order."""
    for file in files:
        name, blocks = person_of(file.name), keypad_trials(file)
        random = np.random.default_rng(int(name[1:]))
        order = [(block, key) for block in range(len(blocks)) for key in random.permutation(len(KEYS))]
        events = [(place * KEYPAD_TRIAL_SAMPLES / KEYPAD_RATE_HZ, f"key {KEYS[key]}") for place, (_, key) in enumerate(order)]
        yield Recording(name, KEYPAD_CHANNELS, KEYPAD_RATE_HZ, np.hstack([blocks[trial] for trial in order]), events)


def leds(files: list[Path]) -> Iterator[Recording]:
    """A person's runs share a folder, and are lettered in the order of their names."""
    for file in files:
        raw = mne.io.read_raw_gdf(file, preload=True)
        events, announced = [], None
        for onset, code in zip(raw.annotations.onset, raw.annotations.description):
            announced = LED_CLASSES.get(code, announced)
            if code == LED_TRIAL_START and announced is not None:
                events.append((onset, announced))
        run = sorted(other for other in files if other.parent == file.parent).index(file)
        # The files' unit is wrong, so the scale is arbitrary.
        samples = raw.get_data() * 10 / raw.get_data().std()
        name = person_of(file.resolve().parent.name) + chr(ord("a") + run)
        yield Recording(name, raw.ch_names, round(raw.info["sfreq"]), samples, events)


def rest(files: list[Path]) -> Iterator[Recording]:
    """Marks a trial every 4 s in EEG during which nothing flickered."""
    for file in files:
        raw = mne.io.read_raw_edf(file, preload=True).rename_channels(lambda label: label.removeprefix("EEG "))
        raw.resample(REST_RATE_HZ)
        samples = raw.get_data(list(REST_CHANNELS), units="uV")[:, : REST_LONGEST_SECONDS * REST_RATE_HZ]
        events = [(float(onset), "rest") for onset in range(1, samples.shape[1] // REST_RATE_HZ - 3, 4)]
        yield Recording(person_of(file.name), list(REST_CHANNELS.values()), REST_RATE_HZ, samples, events)


def write_edf(recording: Recording, path: Path) -> None:
    """EDF+ in records of one second. Samples after the last whole second are left out."""
    rate, channels = recording.rate_hz, len(recording.channels)
    records = recording.microvolts.shape[1] // rate
    reach = int(np.abs(recording.microvolts).max()) + 1
    digits = np.round(recording.microvolts / reach * 32767).astype("<i2")
    notes = [f"+{second}\x14\x14\0" for second in range(records)]
    for onset, text in recording.events:
        notes[min(int(onset), records - 1)] += f"+{onset:.6f}\x14{text}\x14\0"
    note_words = max(map(len, notes)) // 2 + 1

    def each(width: int, of_eeg: object, of_notes: object) -> str:
        return f"{of_eeg:<{width}}" * channels + f"{of_notes:<{width}}"

    header = (
        f"{0:<8}{'X X X X':<80}{'Startdate X X X X':<80}01.01.8500.00.00{256 * (channels + 2):<8}{'EDF+C':<44}"
        + f"{records:<8}{1:<8}{channels + 1:<4}"
        + "".join(f"{label:<16}" for label in [*recording.channels, "EDF Annotations"])
        + each(80, "", "") + each(8, "uV", "") + each(8, -reach, -1) + each(8, reach, 1)
        + each(8, -32767, -32768) + each(8, 32767, 32767) + each(80, "", "") + each(8, rate, note_words) + each(32, "", "")
    )
    with path.open("xb") as file:
        file.write(header.encode("ascii"))
        for second, note in enumerate(notes):
            file.write(digits[:, second * rate : (second + 1) * rate].tobytes() + note.encode().ljust(2 * note_words, b"\0"))


def paradigm(top: Table, trial: Table, targets: list[Table]) -> str:
    def lines(table: Table) -> str:
        return "".join(f"{key} = {json.dumps(value)}\n" for key, value in table.items())

    return "\n".join([lines(top), "[trial]\n" + lines(trial), *("[[target]]\n" + lines(target) for target in targets)])


def keypad_paradigm(**trial: object) -> str:
    targets: list[Table] = [
        {"label": key, "marker": f"key {key}", "frequency_hz": 9.25 + 2 * (at % 3) + 0.5 * (at // 3), "phase_deg": 90 * (at // 3)}
        for at, key in enumerate(KEYS)
    ]
    top: Table = {"name": "The 12-class set", "refresh_hz": 60, "columns": 3}
    return paradigm(top, {**trial, "unlabelled_marker": "trial"}, targets)


def lights(frequencies_hz: dict[str, float]) -> list[Table]:
    return [{"label": label, "frequency_hz": frequency} for label, frequency in frequencies_hz.items()]


# A set's converter, or None if PhaseBci reads the makers' files as they are; and its paradigm.
SETS: dict[str, tuple[Callable[[list[Path]], Iterator[Recording]] | None, str | None]] = {
    "jfpm12": (keypad, keypad_paradigm(stimulus_s=4)),
    "rest": (rest, keypad_paradigm(stimulus_s=3.8, rest_marker="rest")),
    "led3": (leds, paradigm(
        {"name": "Three LEDs", "phase_locked": False},
        {"stimulus_s": 5, "latency_s": 1, "rest_marker": "rest"},
        lights({"13Hz": 13, "17Hz": 17, "21Hz": 21}))),
    "harmonic6": (None, paradigm(
        {"name": "Six frequencies", "refresh_hz": 60, "phase_locked": False,
         "channels": ["P7", "P3", "Pz", "P4", "P8", "O1", "Oz", "O2"]},
        {"stimulus_s": 5, "latency_s": 1},
        lights({"6.66Hz": 60 / 9, "7.5Hz": 60 / 8, "8.57Hz": 60 / 7, "10Hz": 60 / 6, "12Hz": 60 / 5, "15Hz": 60 / 4}))),
    "muse2": (None, paradigm(
        {"name": "Two gratings", "waveform": "reversal", "refresh_hz": 60, "phase_locked": False, "channels": ["Right AUX"]},
        {"stimulus_s": 3},
        [{"label": "30Hz", "marker": "1", "frequency_hz": 30}, {"label": "20Hz", "marker": "2", "frequency_hz": 20}])),
    "text": (None, None),
}


def prepare(name: str, files: list[Path], folder: Path) -> None:
    convert, toml = SETS[name]
    if missing := [str(file) for file in files if not file.is_file()]:
        raise ValueError(f"There is no file {missing[0]}.")
    if convert and MISSING_MODULE:
        raise ValueError(f"This Python has no '{MISSING_MODULE}', and {name} must be converted. Install numpy, scipy and mne.")
    if folder.exists():
        raise ValueError(f"{folder} exists. Move it away first.")
    recordings = list(convert(files)) if convert else []
    if len({recording.name for recording in recordings}) < len(recordings):
        raise ValueError("Two of these files are of one person. Give each person once.")
    folder.mkdir(parents=True)
    for recording in recordings:
        write_edf(recording, folder / f"{recording.name}.edf")
    for file in [] if convert else files:
        shutil.copyfile(file, folder / file.name)
    if toml:
        (folder / "paradigm.toml").write_text(toml)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", choices=SETS)
    parser.add_argument("data", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    given = parser.parse_args()
    try:
        prepare(given.set, given.files, given.data / given.set)
    except (ValueError, OSError) as problem:
        sys.exit(str(problem))
