"""Writes one tiny recording as MNE, EEGLAB, MATLAB and NumPy save it, and beside it what MNE reads back, as JSON."""

import json
import sys
import zlib
from pathlib import Path
from typing import Any

import h5py
import hdf5storage
import mne
import numpy as np
from scipy.io import savemat

RATE = 100
SAMPLES = 400
NAMES = ["O1", "Oz", "PO4 with a long label"]
MICROVOLTS = np.random.default_rng(1).integers(-400, 400, (len(NAMES), SAMPLES)) / 8
EVENTS = [(50, "left"), (120, "right: Über"), (310, "left")]
EPOCH_SAMPLES = 30
LEAD_SAMPLES = 10


def note(path: Path, found: mne.io.BaseRaw | mne.BaseEpochs) -> None:
    """Values are in MNE's units, one whole sample after another. Events are at their samples, counted through all epochs."""
    data = found.get_data()
    if data.ndim == 3:
        names = {code: name for name, code in found.event_id.items()}
        zero = int(found.time_as_index(0, use_rounding=True)[0])
        events = [(epoch * data.shape[2] + zero, names[code]) for epoch, code in enumerate(found.events[:, 2])]
        data = np.hstack(list(data))
    else:
        notes = found.annotations
        events = [(round(onset * RATE) - found.first_samp, text) for onset, text in zip(notes.onset, notes.description)]
        if "stim" in found:
            events += [(sample - found.first_samp, str(code)) for sample, _, code in mne.find_events(found)]
    result = {"channels": found.ch_names, "values": data.T.ravel().tolist(), "events": sorted([int(s), t] for s, t in events)}
    Path(f"{path}.json").write_text(json.dumps(result))


def raw_recording(repeats: int = 1) -> mne.io.BaseRaw:
    triggers = np.zeros(SAMPLES)
    triggers[200:205] = 7
    triggers[260] = 300
    data = np.tile(np.vstack([MICROVOLTS * 1e-6, triggers]), repeats)
    raw = mne.io.RawArray(data, mne.create_info([*NAMES, "STI 014"], RATE, ["eeg"] * 3 + ["stim"]), first_samp=1234)
    raw.info["bads"] = ["O1"]
    return raw.set_annotations(mne.Annotations([sample / RATE for sample, _ in EVENTS], 0, [text for _, text in EVENTS]))


def write_fif(folder: Path) -> None:
    raw = raw_recording()
    raw.save(folder / "plain_raw.fif")
    raw.copy().set_meas_date(1e9).save(folder / "dated_raw.fif.gz", fmt="double")
    whole = raw.copy()
    for channel in whole.info["chs"][:3]:
        channel["cal"] = 0.125e-6
    whole.save(folder / "short_raw.fif", fmt="short")
    # MNE keeps a megabyte of each part spare.
    raw_recording(10).save(folder / "split_raw.fif", split_size=2**20 + 30_000)
    for name in ["plain_raw.fif", "dated_raw.fif.gz", "short_raw.fif", "split_raw.fif"]:
        note(folder / name, mne.io.read_raw_fif(folder / name))

    skipping = raw.copy()
    skipping.annotations.append(skipping.first_time + 1, 1, "BAD_ACQ_SKIP")
    skipping.save(folder / "skipping_raw.fif", buffer_size_sec=0.5)
    mne.concatenate_raws([raw.copy(), raw.copy()]).save(folder / "joined_raw.fif")

    events, ids = mne.events_from_annotations(raw)
    epochs = mne.Epochs(raw, events, ids, -LEAD_SAMPLES / RATE, (EPOCH_SAMPLES - LEAD_SAMPLES - 1) / RATE, None, preload=True)
    epochs.save(folder / "plain-epo.fif")
    many = np.tile(epochs.get_data(), (4, 1, 2500))
    codes = np.column_stack([np.arange(12) * 100_000, np.zeros(12, int), np.arange(12) % 2 + 1])
    mne.EpochsArray(many, epochs.info, codes).save(folder / "split-epo.fif", split_size="8MB")
    note(folder / "plain-epo.fif", mne.read_epochs(folder / "plain-epo.fif"))


def structs(**fields: list[Any]) -> np.ndarray:
    return np.array([list(zip(*fields.values()))], [(name, object) for name in fields])


def eeglab_set(data: np.ndarray, **fields: Any) -> dict[str, Any]:
    sizes = {"nbchan": float(data.shape[0]), "pnts": float(data.shape[1]), "trials": float(data[0, 0].size)}
    return {
        **sizes, "srate": float(RATE), "xmin": 0.0, "xmax": (data.shape[1] - 1) / RATE, "data": data.astype("f4"),
        "chanlocs": structs(labels=NAMES, type=[np.zeros((0, 0)), "EEG", "EOG"]), **fields,
    }


def write_eeglab(folder: Path) -> None:
    latencies = [sample + 1.0 for sample, _ in EVENTS]
    continuous = eeglab_set(MICROVOLTS, event=structs(type=[text for _, text in EVENTS], latency=latencies))
    savemat(folder / "inside.set", continuous)
    MICROVOLTS.T.astype("<f4").tofile(folder / "beside.fdt")
    coded = {**continuous, "data": "beside.fdt", "event": structs(type=[3.0, 12.0, 3.0], latency=latencies)}
    savemat(folder / "beside.set", {"EEG": coded}, do_compression=True)
    savemat(folder / "single.set", {**continuous, "event": structs(type=["left"], latency=[51.0])})
    for name in ["inside.set", "beside.set", "single.set"]:
        note(folder / name, mne.io.read_raw_eeglab(folder / name))
    save_v73(folder / "v73.set", {"EEG": continuous})
    (folder / "crowded.set").write_bytes((folder / "v73.set").read_bytes())
    with h5py.File(folder / "crowded.set", "r+") as file:
        file["#refs#"].update({f"the field of event {event}": 0.0 for event in range(2000)})
    cut = structs(type=["left", "boundary", "right"], latency=[51.0, 100.5, 121.0], duration=[0.0, 250.0, 0.0])
    savemat(folder / "cut.set", {**continuous, "event": cut})

    starts = [sample - LEAD_SAMPLES for sample, _ in EVENTS]
    trials = np.dstack([MICROVOLTS[:, start:start + EPOCH_SAMPLES] for start in starts])
    texts = [text for _, text in EVENTS]
    onsets = [epoch * EPOCH_SAMPLES + LEAD_SAMPLES + 1.0 for epoch in range(3)]
    epoched = eeglab_set(
        trials, xmin=-LEAD_SAMPLES / RATE, xmax=(EPOCH_SAMPLES - LEAD_SAMPLES - 1) / RATE,
        event=structs(type=texts, latency=onsets, epoch=[1.0, 2.0, 3.0]), epoch=structs(eventtype=texts))
    savemat(folder / "epochs.set", {"EEG": epoched})
    note(folder / "epochs.set", mne.io.read_epochs_eeglab(folder / "epochs.set"))
    repeated = structs(type=[*texts, texts[1], "blink"], latency=[*onsets, 28.0, 29.0], epoch=[1.0, 2.0, 3.0, 1.0, 1.0])
    savemat(folder / "overlapping.set", {**epoched, "event": repeated})
    exported = structs(type=[texts[0], "left", *texts[1:]], latency=[0.0, 17.0, 30.0, 60.0], epoch=[1.0, 1.0, 2.0, 3.0])
    savemat(folder / "exported.set", {**epoched, "event": exported})
    savemat(folder / "uncounted.set", {**epoched, "event": structs(type=texts, latency=latencies, epoch=[1.0, 2.0, 3.0])})


def save_v73(path: Path, variables: dict[str, Any]) -> None:
    hdf5storage.savemat(str(path), variables, appendmat=False, store_python_metadata=False, compress_size_threshold=64)


def write_arrays(folder: Path) -> None:
    """Three trials of two channels and five samples, whose values are the digits of their place."""
    trials = np.fromfunction(lambda trial, channel, sample: 100 * trial + 10 * channel + sample, (3, 2, 5))
    labels = np.array([2, 0, 1])
    variables = {"X": trials, "y": labels, "fs": 100.0, "note": "a text"}
    save_v73(folder / "v73.mat", {"run": variables, "cells": [1.0, "a"], "nothing": np.zeros((0, 0))})
    with h5py.File(folder / "plain.h5", "w") as file:
        file.create_dataset("X", data=trials.astype("i2"), chunks=(2, 1, 3), compression="gzip", shuffle=True)
        file.update(y=labels, fs=100.0)
    with h5py.File(folder / "hollow.h5", "w") as file:
        file.create_dataset("X", (3, 2, 2**33), "f4", chunks=(1, 1, 1024))
    with h5py.File(folder / "wide.h5", "w") as file:
        file.create_dataset("X", data=np.random.default_rng(1).random((64, 4000)), chunks=(64, 1000), compression="gzip")
    with h5py.File(folder / "swelling.h5", "w") as file:
        file.create_dataset("X", trials.shape, "f4", chunks=trials.shape, compression="gzip")
        file["X"].id.write_direct_chunk((0, 0, 0), zlib.compress(bytes(50 << 20)))
        file.update(y=labels, fs=100.0)
    with h5py.File(folder / "elsewhere.h5", "w") as file:
        file.create_dataset("X", data=trials, external=str(folder / "elsewhere.bin"))
        file.update(y=labels, fs=100.0)
    np.savez(folder / "plain.npz", **variables, pickled=np.array([{}], object))
    np.savez_compressed(folder / "packed.npz", X=np.asfortranarray(trials.astype(">f2")), y=["C", "A", "B"], fs=100)
    np.save(folder / "X.npy", trials.astype("f4"))
    np.save(folder / "y.npy", labels)
    np.save(folder / "pickled.npy", np.array([{"X": trials}], object))
    np.savez(folder / "pickled.npz", X=np.array([trials, None], object), fs=100)


def main(folder: Path) -> None:
    mne.set_log_level("error")
    write_fif(folder)
    write_eeglab(folder)
    write_arrays(folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
