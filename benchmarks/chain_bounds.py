#!/usr/bin/env python3
"""Measures Figure 8 of Giraud, Veber and Lavenier (2007) again, on an iCE40 HX8K, and draws it."""

import argparse
import json
import math
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from workloads import run

QUERY = "GATTACAGGCTTACCGATAC"
MATRIX = "  A C G T\nA 5 -4 -4 -4\nC -4 5 -4 -4\nG -4 -4 5 -4\nT -4 -4 -4 5\n"
SCORING = ["--gap=-3", "--threshold=20"]
BOUNDS = [0, 1, 3, 5]
PANEL_WIDTH, PLOT_WIDTH, PLOT_HEIGHT, LEFT, TOP = 380, 290, 200, 60, 40


@dataclass(frozen=True)
class Point:
    bound: int | None
    path_ns: float
    luts: int
    ffs: int
    estimated_ns: float
    estimated_luts: int


def measure(weft: Path, inputs: Path, bound: int | None, more: list[str]) -> Point:
    """With a bound, the scheduler is kept from registering the chains, as in the paper."""
    chain = [] if bound is None else [f"--max-epsilon-chain={bound}", "--max-lut-levels=64"]
    report = json.loads(run([weft, "--quiet", "report", inputs / "query.fasta", "--matrix", inputs / "matrix",
                             *SCORING, *chain, "--device=hx8k", "--synth", "--place", "--json", *more]))
    core, estimate = report["synth"]["core"], report["estimate"]
    return Point(bound, 1000 / report["place"]["fmax_mhz"], core["luts"], core["ffs"],
                 1000 / estimate["top"]["fmax_mhz"], estimate["core"]["luts"])


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def panel(title: str, values: list[float], skewed: float) -> list[str]:
    """`values` has one figure for each of BOUNDS."""
    highest = max(*values, skewed)
    unit = 10 ** math.floor(math.log10(highest / 5))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * 5 >= highest)
    ticks = range(math.ceil(highest / step) + 1)

    def x_of(bound: int) -> float:
        return LEFT + PLOT_WIDTH * bound / BOUNDS[-1]

    def y_of(value: float) -> float:
        return float(TOP + PLOT_HEIGHT * (1 - value / (step * ticks[-1])))

    def level(value: float, style: str) -> str:
        return f'<path d="M{LEFT} {y_of(value):.0f}h{PLOT_WIDTH}" {style}/>'

    middle = LEFT + PLOT_WIDTH / 2
    parts = [text(middle, TOP - 18, title), text(middle, y_of(0) + 40, "longest ε-chain")]
    for tick in ticks:
        parts.append(level(tick * step, 'stroke="#ddd"'))
        parts.append(text(LEFT - 8, y_of(tick * step) + 4, f"{tick * step:,}", "end"))
    parts.append(level(skewed, 'stroke="#c55a11" stroke-width="2" stroke-dasharray="6 4"'))
    parts.append(text(LEFT + PLOT_WIDTH, y_of(skewed) + 16, "systolic skew", "end", "#c55a11"))
    line = " ".join(f"{x_of(bound):.0f},{y_of(value):.0f}" for bound, value in zip(BOUNDS, values))
    parts.append(f'<polyline points="{line}" fill="none" stroke="#1f5fa8" stroke-width="2"/>')
    for bound, value in zip(BOUNDS, values):
        parts.append(f'<circle cx="{x_of(bound):.0f}" cy="{y_of(value):.0f}" r="4" fill="#1f5fa8"/>')
        parts.append(text(x_of(bound), y_of(0) + 20, str(bound)))
    return parts


def plot(developed: list[Point], skewed: Point) -> str:
    paths = panel("Critical path in ns", [point.path_ns for point in developed], skewed.path_ns)
    luts = panel("LUTs of the core", [point.luts for point in developed], skewed.luts)
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * PANEL_WIDTH}" height="{PLOT_HEIGHT + 95}" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        *paths, f'<g transform="translate({PANEL_WIDTH})">', *luts, "</g>", "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weft", type=Path, help="the weft program")
    parser.add_argument("--svg", type=Path, help="write the plot here")
    parser.add_argument("--jobs", type=int, default=2, help="designs at a time")
    parser.add_argument("--work-dir", help="keep the tools' runs here, and reuse those that are finished")
    arguments = parser.parse_args()
    more = ["--work-dir", arguments.work_dir] if arguments.work_dir else []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(arguments.jobs) as pool:
        inputs = Path(scratch)
        (inputs / "query.fasta").write_text(f">query\n{QUERY}\n")
        (inputs / "matrix").write_text(MATRIX)
        points = list(pool.map(lambda bound: measure(arguments.weft, inputs, bound, more), [*BOUNDS, None]))
    print("bound  path in ns  estimated    LUTs  estimated  flip-flops")
    for point in points:
        print(f"{'skew' if point.bound is None else point.bound:>5}{point.path_ns:>12.1f}"
              f"{point.estimated_ns:>11.1f}{point.luts:>8}{point.estimated_luts:>11}{point.ffs:>12}")
    if arguments.svg:
        arguments.svg.write_text(plot(points[:-1], points[-1]), encoding="utf-8")


if __name__ == "__main__":
    main()
