#!/usr/bin/env python3
"""Prints the share of ordinary frames that --offload passes on, and of rules that it leaves to the host."""

import re
import subprocess

from workloads import TIME_LIMIT_S, Workloads, print_tables, verdict

MOST_FRAMES_PERCENT = 5
MOST_HOST_PERCENT = 3


def numbers(pattern: str, text: str) -> list[float]:
    found = re.search(pattern, text)
    if not found:
        raise ValueError(f"the summary lacks {pattern}: {text}")
    return [float(group) for group in found.groups()]


def shares(work: Workloads) -> None:
    whole = work.folder / "corpus" / "whole"
    print(f"{'--offload':<18}{'rules':>7}{'host_only':>10}{'%':>6}{'frames %':>10}{'bytes %':>9}")
    for name in ["snort3-community", "et-open"]:
        summary = subprocess.run(
            [work.weft, "scan", "--offload", whole / f"{name}.rules.gz", whole / "traffic.pcap.gz"],
            check=True, capture_output=True, encoding="latin-1", timeout=TIME_LIMIT_S).stderr
        left, rules = numbers(r"(\d+) of (\d+) rules are host_only", summary)
        frames, size = numbers(r"passed on: .*?\(([\d.]+)%\).*?\(([\d.]+)%\)", summary)
        print(
            f"{name:<18}{rules:>7.0f}{left:>10.0f}{100 * left / rules:>6.2f}{frames:>10.2f}{size:>9.2f}  "
            f"rules {verdict(100 * left / rules, MOST_HOST_PERCENT)}, "
            f"frames {verdict(frames, MOST_FRAMES_PERCENT)}", flush=True)


if __name__ == "__main__":
    print_tables(__doc__, {"shares": shares})
