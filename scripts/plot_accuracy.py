"""Draws accuracy against the time from the onset, from what `phasebci evaluate --json` gives for several windows.

Usage: phasebci evaluate ... --json | python3 plot_accuracy.py OUT.svg TITLE
"""
import json
import math
import sys
from pathlib import Path
from xml.sax.saxutils import escape

WIDTH, HEIGHT = 640, 340
LEFT, RIGHT, TOP, BOTTOM = 60, 620, 40, 292
TICK_SECONDS = 0.25
# Okabe and Ito's colours, which stay apart for the colour-blind.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a8a8a", "#e69f00", "#56b4e9", "#000000"]

Curves = dict[str, list[tuple[float, float]]]


def text(x: float, y: float, words: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{extra}>{escape(words)}</text>'


def draw(curves: Curves, title: str) -> str:
    ticks = math.ceil(max(seconds for curve in curves.values() for seconds, _ in curve) / TICK_SECONDS)

    def x(seconds: float) -> float:
        return LEFT + (RIGHT - LEFT) * seconds / (ticks * TICK_SECONDS)

    def y(accuracy: float) -> float:
        return BOTTOM + (TOP - BOTTOM) * accuracy

    marks = [
        f"<title>Accuracy against time. {escape(title)}</title>",
        '<rect width="100%" height="100%" fill="white"/>',
        text(LEFT, 22, title, "start"),
        text((LEFT + RIGHT) / 2, HEIGHT - 10, "Time from the onset of the flicker, s"),
        text(-(TOP + BOTTOM) / 2, 18, "Held-out trials right, %", extra=' transform="rotate(-90)"'),
    ]
    for percent in range(0, 101, 20):
        marks.append(f'<path d="M{LEFT} {y(percent / 100):.1f}H{RIGHT}" stroke="#dde2e8"/>')
        marks.append(text(LEFT - 8, y(percent / 100) + 4, str(percent), "end"))
    marks += [text(x(tick * TICK_SECONDS), BOTTOM + 18, f"{tick * TICK_SECONDS:g}") for tick in range(ticks + 1)]

    # The first decoder is drawn last, so that it lies on top.
    for index, (decoder, curve) in reversed(list(enumerate(curves.items()))):
        colour = COLOURS[index % len(COLOURS)]
        stroke = f'stroke="{colour}" stroke-width="{3 if index == 0 else 1.5}"'
        points = [(x(seconds), y(accuracy)) for seconds, accuracy in sorted(curve)]
        path = " ".join(f"{a:.1f},{b:.1f}" for a, b in points)
        marks.append(f'<polyline points="{path}" fill="none" {stroke}/>')
        marks += [f'<circle cx="{a:.1f}" cy="{b:.1f}" r="3" fill="{colour}"/>' for a, b in points]
        row = BOTTOM - 18 * (len(curves) - index)
        marks += [f'<path d="M{RIGHT - 110} {row}h24" {stroke}/>', text(RIGHT - 78, row + 4, decoder, "start")]

    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}"'
    return "\n".join([head + ' font-family="sans-serif" font-size="13" fill="#39424e">', *marks, "</svg>\n"])


def main(path: str, title: str) -> None:
    curves: Curves = {}
    for result in json.load(sys.stdin)["results"]:
        curves.setdefault(result["decoder"], []).append((result["selection_s"], result["accuracy"]))
        print(f'{result["decoder"]:10} {result["selection_s"]:5.2f} s {100 * result["accuracy"]:5.1f} %')
    Path(path).write_text(draw(curves, title), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
