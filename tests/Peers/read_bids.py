"""Prints, as JSON, what mne-bids finds in each run of a BIDS set. Samples are in MNE's units, volts for EEG."""

import json
import sys
import warnings

import mne_bids


def describe(path: mne_bids.BIDSPath) -> dict[str, object]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        raw = mne_bids.read_raw_bids(path, verbose="warning")
    return {
        "types": raw.get_channel_types(),
        "bads": raw.info["bads"],
        "first": raw.get_data()[:, 0].tolist(),
        "onsets": raw.annotations.onset.tolist(),
        "texts": raw.annotations.description.tolist(),
        "warnings": [str(warning.message) for warning in caught],
    }


def main(root: str) -> None:
    paths = mne_bids.find_matching_paths(root, suffixes="eeg", extensions=".vhdr")
    json.dump([describe(path) for path in sorted(paths, key=str)], sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1])
