#!/usr/bin/env python3
"""Prints the clock and the rate of whole tops, as nextpnr routes them, beside the estimates and targets."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Sequence

from samples import Sample, add_tool_arguments, tool_options
from workloads import Workloads, argument_parser, workloads


@dataclass(frozen=True)
class Case:
    sample: Sample
    device: str
    least_mhz: int
    most_seconds: int = 900


CASES = {
    "hx8k-dotstar": Case(Sample("dotstar-300.regex", 25), "hx8k", 160),
    "hx8k-snort": Case(Sample("snort-200.regex", 25), "hx8k", 160),
    "hx8k-edit": Case(Sample("edit-24.fasta", 24, flags=["--edit=3"]), "hx8k", 160),
    "hx8k-wide": Case(Sample("dotstar-300.regex", 15, stride=8), "hx8k", 125),
    "hx8k-full": Case(Sample("dotstar-300.regex", 25, stride=8), "hx8k", 125, most_seconds=600),
    "85f-snort": Case(Sample("snort-200.regex", stride=4), "lfe5u-85f", 150),
    "85f-dotstar": Case(Sample("dotstar-300.regex", stride=8), "lfe5u-85f", 150),
    "85f-clamav": Case(Sample("clamav-100.regex", stride=4), "lfe5u-85f", 150),
    "85f-half": Case(Sample("edit-24.fasta", 24, stride=12, flags=["--edit=3"]), "lfe5u-85f", 125),
    "85f-shell": Case(Sample("snort3-community.rules", 100, stride=8, flags=["--offload", "--shell=axis"],
                             spread=True), "lfe5u-85f", 125),
}


def measured(work: Workloads, case: Case, options: Sequence[str]) -> Any:
    """The report, which lacks the figures of a tool that failed or ran out of time."""
    try:
        return case.sample.report(work, [f"--device={case.device}", *options])
    except subprocess.CalledProcessError as error:
        if not error.stdout:
            raise
        return json.loads(error.stdout)


def row(name: str, report: Any) -> str:
    case, estimate = CASES[name], report["estimate"]["top"]["fmax_mhz"]
    synthesised = report.get("synth", {})
    luts = synthesised.get("top_and_shell", synthesised.get("top", {})).get("luts", "")
    start = f"{name:<14}{case.sample.name():<29}{case.sample.stride:>7}{luts:>7}{estimate:>10.0f}"
    target = f"target {case.least_mhz} MHz in {case.most_seconds} s"
    if "place" not in report:
        return f"{start}{'not routed':>32}  {target}: MISSED"
    mhz, seconds, gbps = (report["place"][key] for key in ["fmax_mhz", "seconds", "gbps"])
    verdict = "met" if mhz >= case.least_mhz and seconds <= case.most_seconds else "MISSED"
    return f"{start}{mhz:>8.1f}{estimate / mhz - 1:>+7.0%}{seconds:>9.0f}{gbps:>8.2f}  {target}: {verdict}"


def main() -> None:
    parser = argument_parser(__doc__)
    add_tool_arguments(parser)
    # Runs side by side would slow each other, and their times are part of the result.
    parser.set_defaults(jobs=1)
    parser.add_argument("--design", action="append", choices=CASES, help="route only this design")
    parser.add_argument("--seed", type=int, default=1, help="the placer's")
    parser.add_argument("--time-limit", type=int, default=1800, help="seconds for each run of a tool")
    arguments = parser.parse_args()
    work = workloads(arguments)
    options = ["--synth", "--place", "--skip-unsupported", f"--seed={arguments.seed}",
               f"--time-limit={arguments.time_limit}", *tool_options(arguments)]

    print(f"{'Design':<14}{'Rules':<29} stride   LUTs  estimate  routed  error  seconds  Gbit/s", flush=True)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for line in pool.map(lambda name: row(name, measured(work, CASES[name], options)),
                             arguments.design or CASES):
            print(line, flush=True)
    print("LUTs are the top's, with any shell, by Yosys. Clocks are in MHz. The seconds are nextpnr's.")
    print("On the HX8K, levenshtein.anml with no encoder reaches 123 MHz by VASim and 99 by Grapefruit.")


if __name__ == "__main__":
    main()
