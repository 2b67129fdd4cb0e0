"""Adds up a folder of TRX results. Fails if no test ran, or if one skipped that should not have."""
import os
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def main(folder: Path) -> int:
    results = [r for file in folder.glob("*.trx") for r in ElementTree.parse(file).iterfind(".//{*}Results/{*}UnitTestResult")]
    outcomes = Counter(result.get("outcome") for result in results)
    passed, skipped = outcomes["Passed"], outcomes["NotExecuted"]

    # The public recordings are not in the repository, so a clone that lacks them is the one excuse.
    has_data = Path(os.environ.get("PHASEBCI_DATA", "../shared/data")).is_dir()
    unexcused = [
        result
        for result in results
        if result.get("outcome") == "NotExecuted" and (has_data or "PHASEBCI_DATA" not in "".join(result.itertext()))
    ]
    for result in unexcused:
        print(f"Must not skip here: {result.get('testName')}: {''.join(result.itertext()).strip()}")

    print(f"{passed} passed, {len(results) - passed - skipped} failed, {skipped} skipped")
    return int(passed == 0 or bool(unexcused))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
