"""Makes docs/images/speller.gif from the product's own speller and drawing. Needs Pillow (Debian: python3-pil).

The flicker is left out and the picture changes at most twice a second, so the animation cannot flash. No EEG is decoded:
each selection is the key that leads soonest to the text.
"""
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

TEXT = "please open the window"
FRAME_MS = 600
LAST_FRAME_MS = 3000
COLOURS = 32


def main() -> None:
    scripts = Path(__file__).resolve().parent
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["dotnet", "run", "SpellerFrames.cs", "--", folder, TEXT], cwd=scripts, check=True)
        frames = [Image.open(path).convert("RGB") for path in sorted(Path(folder).glob("*.png"))]

    # With one palette for all frames, only what changes is stored.
    palette = frames[-1].quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
    first, *rest = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    durations = [FRAME_MS] * len(rest) + [LAST_FRAME_MS]
    first.save(scripts.parent / "docs/images/speller.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
