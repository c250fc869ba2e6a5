#!/usr/bin/env python3
"""Prints Weft's area in 7-series LUTs, by Yosys, beside other generators' and the targets."""

import statistics
import tempfile
from pathlib import Path

from workloads import Workloads, print_tables, verdict

RULE_SETS = ["snort-200", "dotstar-300", "clamav-100", "protomata-300", "repeats-40"]


def against_vasim(work: Workloads) -> None:
    print("The core at stride 1\ncase             area    luts     ffs   VASim  ratio")
    ratios = []
    areas = work.pool.map(lambda case: work.area(work.rules(f"{case}.regex")), RULE_SETS)
    for case, ours in zip(RULE_SETS, areas):
        peer = work.peer_area(case)
        ratios.append(ours.area / peer)
        print(f"{case:<14}{ours.area:>7}{ours.luts:>8}{ours.ffs:>8}{peer:>8}{ratios[-1]:>7.3f}", flush=True)
    mean = statistics.geometric_mean(ratios)
    print(f"geometric mean {mean:.3f} ({verdict(mean, 0.25)})")
    print(f"worst {max(ratios):.3f} ({verdict(max(ratios), 0.6)})")


def against_peers(work: Workloads) -> None:
    rows = [
        ("dotstar-300.regex", 4, "dotstar-300@4", "Grapefruit", 0.6),
        ("levenshtein.anml", 1, "levenshtein", "VASim", 1.0),
        ("levenshtein.anml", 1, "levenshtein@1", "Grapefruit", 1.0),
        ("levenshtein.anml", 2, "levenshtein@2", "Grapefruit", 1.0),
    ]
    designs = {row[:2] for row in rows}
    areas = {(name, stride): work.pool.submit(work.area, work.rules(name), [f"--stride={stride}"])
             for name, stride in designs}
    print("The core against other generators")
    print("rules              stride    area  peer           area  ratio")
    for name, stride, case, generator, most in rows:
        ours, peer = areas[name, stride].result().area, work.peer_area(case)
        print(f"{name:<19}{stride:>6}{ours:>8}  {generator:<11}{peer:>8}{ours / peer:>7.3f}  "
              f"{verdict(ours / peer, most)}", flush=True)


def by_stride(work: Workloads) -> None:
    print("The core of the first 50 rules\ncase          stride    area  a lane  over stride 1")
    strides = [1, 8, 32]
    for case in ["dotstar-300", "snort-200"]:
        with tempfile.NamedTemporaryFile(suffix=".regex") as rules:
            rules.writelines(work.rules(f"{case}.regex").read_bytes().splitlines(keepends=True)[:50])
            rules.flush()
            path = Path(rules.name)
            areas = list(work.pool.map(lambda lanes: work.area(path, [f"--stride={lanes}"]).area, strides))
        for stride, area in zip(strides, areas):
            growth = area / stride / areas[0]
            print(f"{case:<14}{stride:>6}{area:>8}{area / stride:>8.0f}{growth:>15.2f}  "
                  f"{verdict(growth, 1.25)}", flush=True)


def encoder_share(work: Workloads) -> None:
    rules = work.rules("dotstar-300.regex")
    modules = ["weft_matcher_core", "weft_matcher"]
    core, top = work.pool.map(lambda module: work.area(rules, ["--stride=8"], module).area, modules)
    print(f"dotstar-300 at stride 8: core {core}, top {top} ({verdict(top, 13_500)})")
    print("Estimated LUTs\nrules                      stride       top   encoder  share")
    for name in ["crs.regex.gz", "gitleaks.regex.gz", "snort3-community.rules.gz"]:
        for stride in [8, 32]:
            options = [f"--stride={stride}", "--skip-unsupported"]
            estimate = work.report(work.rules("../whole") / name, options)["estimate"]
            whole, encoder = estimate["top"]["luts"], estimate["encoder"]["luts"]
            print(f"{name:<27}{stride:>6}{whole:>10}{encoder:>10}{encoder / whole:>7.3f}  "
                  f"{verdict(encoder / whole, 1 / 8)}", flush=True)


if __name__ == "__main__":
    print_tables(__doc__, {"vasim": against_vasim, "peers": against_peers, "stride": by_stride,
                           "encoder": encoder_share})
