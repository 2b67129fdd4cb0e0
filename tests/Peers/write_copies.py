"""Copies an EDF file of whole trials, laid end to end so many times, into each format that a lab's programs save."""

import sys
from pathlib import Path

import mne
import numpy as np
from scipy.io import savemat

from write_lab_files import save_v73, structs


def write_fif(folder: Path, raw: mne.io.BaseRaw, trial_samples: int) -> None:
    raw.save(folder / "copy_raw.fif")
    raw.save(folder / "copy_raw.fif.gz")
    events, ids = mne.events_from_annotations(raw)
    mne.Epochs(raw, events, ids, 0, (trial_samples - 1) / raw.info["sfreq"], None).save(folder / "copy-epo.fif")


def write_eeglab(folder: Path, raw: mne.io.BaseRaw, trials: np.ndarray) -> None:
    texts = raw.annotations.description.tolist()
    count, channels, samples = trials.shape
    microvolts = np.hstack(list(trials))
    whole = {
        "nbchan": float(channels), "pnts": float(count * samples), "trials": 1.0, "srate": raw.info["sfreq"], "xmin": 0.0,
        "chanlocs": structs(labels=raw.ch_names), "data": microvolts,
        "event": structs(type=texts, latency=[trial * samples + 1.0 for trial in range(count)]),
    }
    savemat(folder / "inside.set", whole)
    save_v73(folder / "v73.set", {"EEG": whole})
    microvolts.T.tofile(folder / "beside.fdt")
    savemat(folder / "beside.set", {**whole, "data": "beside.fdt"})
    savemat(folder / "epochs.set", {**whole, "pnts": float(samples), "trials": float(count), "data": trials.transpose(1, 2, 0)})


def write_bci2000(folder: Path, raw: mne.io.BaseRaw, trials: np.ndarray, codes: list[int]) -> None:
    """No program here writes this format. Each trial's code stands in a state for its first half."""
    count, channels, samples = trials.shape
    lines = [
        f"BCI2000V= 1.1 HeaderLen= 99999 SourceCh= {channels} StatevectorLen= 2 DataFormat= float32",
        "[ State Vector Definition ]",
        "StimulusCode 16 0 0 0",
        "[ Parameter Definition ]",
        f"Source int SamplingRate= {raw.info['sfreq']:g}Hz % % %",
        f"Source list ChannelNames= {channels} {' '.join(raw.ch_names)} % % %",
        f"Source floatlist SourceChOffset= {channels} {'0 ' * channels}% % %",
        f"Source floatlist SourceChGain= {channels} {'1 ' * channels}% % %",
    ]
    header = "\r\n".join([*lines, "", ""])
    records = np.zeros((count, samples), [("values", "<f4", channels), ("state", "<u2")])
    records["values"] = trials.transpose(0, 2, 1)
    records["state"][:, :samples // 2] = np.array(codes)[:, None]
    (folder / "copy.dat").write_bytes(header.replace("99999", f"{len(header):5}").encode() + records.tobytes())


def main(source: str, folder: Path, repeats: int) -> None:
    mne.set_log_level("error")
    original = mne.io.read_raw_edf(source)
    texts = original.annotations.description.tolist() * repeats
    raw = mne.io.RawArray(np.tile(original.get_data(), repeats), original.info)
    samples = raw.n_times // len(texts)
    raw.set_annotations(mne.Annotations(np.arange(len(texts)) * samples / raw.info["sfreq"], 0, texts))
    trials = np.stack(np.split(1e6 * raw.get_data(), len(texts), axis=1)).astype("f4")
    codes = [sorted(set(texts)).index(text) + 1 for text in texts]

    write_fif(folder, raw, samples)
    write_eeglab(folder, raw, trials)
    write_bci2000(folder, raw, trials, codes)
    np.savez_compressed(folder / "copy.npz", X=trials, y=codes, fs=raw.info["sfreq"])
    save_v73(folder / "v73.mat", {"X": trials, "y": np.array(codes), "fs": raw.info["sfreq"]})


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))
