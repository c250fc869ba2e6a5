#!/usr/bin/env python3
"""Prints what the frame parser and each shell add to a top at stride 64 on xcup, by Yosys."""

import tempfile
from pathlib import Path
from typing import Any

from workloads import Workloads, argument_parser, workloads

MOST_LUTS = 12_000
SHELLS = ["axis", "corundum", "opennic"]
# Synthesis drops the fields that no rule tests, so these test all that most rule sets do.
RULES = """\
alert tcp 192.0.2.0/24 1024: -> 2001:db8::1 80 (content:"a"; flags:S; ttl:<5; dsize:>9; sid:1;)
alert udp [2001:db8::2,192.0.2.9] 53 -> 198.51.100.7 any (content:"b"; sid:2;)
alert icmp any any -> any any (content:"c"; itype:8; icode:0; sid:3;)
"""


def report(work: Workloads, flags: list[str]) -> Any:
    with tempfile.TemporaryDirectory() as scratch:
        rules = Path(scratch, "headers.rules")
        rules.write_text(RULES)
        return work.report(rules, ["--stride=64", "--target=xcup", "--synth", "--jobs=1", *flags])


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--shell", action="append", choices=SHELLS, help="measure only this shell")
    arguments = parser.parse_args()
    work = workloads(arguments)
    plain = report(work, [])["synth"]["top"]["luts"]
    print("Shell     parser   shell  estimate  blocks    both")
    for shell in arguments.shell or SHELLS:
        framed = report(work, ["--frames", f"--shell={shell}"])
        top, whole = framed["synth"]["top"], framed["synth"]["top_and_shell"]
        both = whole["luts"] - plain
        print(f"{shell:<9}{top['luts'] - plain:>7}{whole['luts'] - top['luts']:>8}"
              f"{framed['estimate']['shell']['luts']:>10}{whole['bram18'] - top['bram18']:>8}{both:>8}"
              f"  target {MOST_LUTS}: {'met' if both <= MOST_LUTS else 'MISSED'}", flush=True)
    print("LUTs, as differences between designs of three rules. The parser's include their header checks.")
    print("The estimate and the 18-kbit blocks are the shell's.")


if __name__ == "__main__":
    main()
