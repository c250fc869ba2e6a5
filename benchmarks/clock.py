#!/usr/bin/env python3
"""Prints the clock of whole designs, placed and routed by nextpnr on an iCE40 HX8K, beside the targets."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from samples import Sample, add_tool_arguments, tool_options
from workloads import Workloads, argument_parser, workloads

DEVICE = "--device=hx8k"
FULLEST_PERCENT = 80
TARGETS_MHZ = [
    (Sample("dotstar-300.regex", 25), 160),
    (Sample("snort-200.regex", 25), 160),
    (Sample("edit-24.fasta", 24, flags=["--edit=3"]), 160),
    (Sample("dotstar-300.regex", 15, stride=8), 125),
]


def cut_to_fit(work: Workloads, sample: Sample) -> Sample:
    """Drops rules until the estimate leaves room for the wrapper and for routing."""
    while sample.count > 1:
        use = sample.report(work, [DEVICE])["utilisation"]
        if use["fits"] and use["logic_cells"]["percent"] <= FULLEST_PERCENT:
            break
        sample = replace(sample, count=sample.count - 1)
    return sample


def main() -> None:
    parser = argument_parser(__doc__)
    add_tool_arguments(parser)
    parser.add_argument("--seed", type=int, default=1, help="the placer's")
    arguments = parser.parse_args()
    work = workloads(arguments)
    options = [DEVICE, "--place", f"--seed={arguments.seed}", *tool_options(arguments)]

    def row(sample: Sample, target: int) -> str:
        sample = cut_to_fit(work, sample)
        report = sample.report(work, options)
        estimate, placed = report["estimate"]["top"]["fmax_mhz"], report["place"]
        verdict = "met" if placed["fmax_mhz"] >= target else "MISSED"
        return (f"{sample.name():<30}{sample.stride:>7}{placed['logic_cells']:>7}{estimate:>10.0f}"
                f"{placed['fmax_mhz']:>8.0f}  target {target}: {verdict}")

    print(f"{'The top on an iCE40 HX8K':<30} stride  cells  estimate     MHz")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for line in pool.map(lambda case: row(*case), TARGETS_MHZ):
            print(line, flush=True)
    print("For levenshtein.anml, with no encoder, VASim reaches 123 MHz and Grapefruit 99.")


if __name__ == "__main__":
    main()
