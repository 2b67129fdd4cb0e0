#!/usr/bin/env python3
"""Switches off one mechanism of the decoder `response` at a time, and prints a table of what each is worth.

Each is switched off in a copy of the source, by giving its constants values at which it does nothing. It is measured by the
benchmark `trust`, on every set that it can act on.
"""
import argparse
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

REPOSITORY = Path(__file__).resolve().parent.parent

LOCKED = ["gaze12-cued", "jfpm12", "rest", "screen-leak", "steady-line", "long-lag", "wrong-frequencies", "dry32", "cyton32",
          "phase6", "mseq16", "gold25"]
FREE = ["gaze4", "gaze4-self-paced", "unicorn4", "led3", "led3-self-paced", "harmonic6", "muse2"]
UNBROKEN = ["gaze12-self-paced-uncued", "rest-self-paced"]

MECHANISMS: dict[str, tuple[list[str], dict[str, str]]] = {
    "glances": (LOCKED + FREE, {"GazeHabits.UsualSeconds": "0.01"}),
    "habits": (LOCKED + FREE, {"GazeHabits.UsualTrials": "1e6"}),
    "first-caution": (LOCKED + FREE, {"BeliefTrainer.FirstCaution": "0"}),
    "repeats": (LOCKED + FREE, {"BeliefTrainer.RepeatPower": "0"}),
    "rival": (LOCKED + FREE, {"BeliefContest.ChangeChance": "0"}),
    "noise-tracker": (LOCKED + FREE, {"Tuning.TrackShare": "0"}),
    "rhythms": (LOCKED, {"Tuning.RhythmChance": "1e6", "Tuning.UsualAlphaPower": "0"}),
    "decoys": (LOCKED, {"GazeTracker.MostDecoyEvidence": "0"}),
    "own-response": (LOCKED, {"Tuning.OwnShare": "1e-4", "Tuning.OwnShareWeight": "1e6"}),
    "onset-residuals": (LOCKED, {"Tuning.ResidualShare": "1e-6", "Tuning.ResidualPairs": "1e9"}),
    "early-samples": (LOCKED, {"Tuning.HalfWeightSeconds": "1e9"}),
    "first-guess": (LOCKED, {"Tuning.GuessingTrials": "0"}),
    "lag-jumps": (LOCKED, {"Tuning.JumpChance": "0", "Tuning.TiedJumpChance": "0"}),
    "weak-components": (LOCKED, {"Tuning.DoubtfulEnergy": "1e-6"}),
    "look-search": (UNBROKEN, {"BeliefTrainer.SearchingDecoyShare": "2"}),
    "line-margin": (FREE, {"Tuning.MarginShare": "0"}),
    "line-levels": (FREE, {"Tuning.LevelSeconds": "1e9"}),
    "line-flanks": (FREE, {"Tuning.FlankShare": "0"}),
    "first-tone": (FREE, {"Tuning.FirstToneShare": "0"}),
    "open-pattern": (FREE, {"Tuning.UnknownShare": "0"}),
    "white-background": (FREE, {"Tuning.WhiteShare": "0"}),
}


class Tally(NamedTuple):
    right: int
    wrong: int
    seconds: float
    at_rest: int


def build(project: Path, output: Path) -> None:
    command = ["dotnet", "build", str(project), "--output", str(output), "--verbosity", "quiet", "-p:RunAnalyzers=false"]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stdout)


def copy_decoder(source: Path, constants: dict[str, str], folder: Path) -> None:
    shutil.copytree(source, folder, dirs_exist_ok=True, copy_function=shutil.copy)
    for name, value in constants.items():
        owner, constant = name.split(".")
        (file,) = folder.rglob(f"{owner}.cs")
        text, found = re.subn(rf"(const \w+ {constant} = )[^;]+", rf"\g<1>{value}", file.read_text())
        if found != 1:
            raise SystemExit(f"{name} is no longer a constant. Mend MECHANISMS in {Path(__file__).name}.")
        file.write_text(text)


def measure(benchmarks: Path, data: Path, rows: list[str]) -> dict[str, Tally]:
    printed = subprocess.run(["dotnet", str(benchmarks), "trust", *rows], env=os.environ | {"PHASEBCI_DATA": str(data.resolve())},
                             check=True, stdout=subprocess.PIPE, text=True).stdout
    found = {row: Tally(int(right), int(wrong), float(seconds), int(at_rest)) for row, right, wrong, seconds, at_rest
             in re.findall(r"^(\S+): (\d+) right and (\d+) wrong.*; ([\d.]+) s, .*; (\d+) in", printed, re.MULTILINE)}
    return {row: found[row] for row in rows}


def table_row(mechanism: str, shipped: dict[str, Tally], without: dict[str, Tally]) -> str:
    changes = {row: Tally(tally.right - shipped[row].right, tally.wrong - shipped[row].wrong,
                          tally.seconds - shipped[row].seconds, tally.at_rest - shipped[row].at_rest)
               for row, tally in without.items()}
    right, wrong, _, at_rest = (sum(column) for column in zip(*changes.values()))
    slower = [change.seconds / shipped[row].seconds for row, change in changes.items() if shipped[row].right]
    most = sorted(changes, key=lambda row: changes[row].right - changes[row].wrong - changes[row].at_rest)[:2]
    return (f"| {mechanism} | {right:+} | {wrong:+} | {at_rest:+} | {100 * sum(slower) / len(slower):+.0f} % | "
            f"{', '.join(most)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the recordings")
    parser.add_argument("--without", nargs="+", choices=MECHANISMS, default=list(MECHANISMS), help="by default each in turn")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        source, copy = Path(temporary) / "Decoding", Path(temporary) / "source"
        shutil.copytree(REPOSITORY, copy, ignore=shutil.ignore_patterns("bin", "obj", ".git"))
        shutil.copytree(copy / "Decoding", source)
        build(copy / "tests/Benchmarks", copy / "built")
        benchmarks = copy / "built/PhaseBci.Benchmarks.dll"
        shipped = measure(benchmarks, args.data, list(dict.fromkeys(row for one in args.without for row in MECHANISMS[one][0])))
        print("| Without | Right | Wrong | At rest | Time | Loses most on |\n|---|---|---|---|---|---|", flush=True)
        for mechanism in args.without:
            rows, constants = MECHANISMS[mechanism]
            copy_decoder(source, constants, copy / "Decoding")
            build(copy / "Decoding", copy / "changed")
            shutil.copy(copy / "changed/PhaseBci.Decoding.dll", benchmarks.parent)
            print(table_row(mechanism, shipped, measure(benchmarks, args.data, rows)), flush=True)


if __name__ == "__main__":
    main()
