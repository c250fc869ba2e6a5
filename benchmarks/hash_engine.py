#!/usr/bin/env python3
"""Prints the hash engine's estimated size and its simulated rate on whole rule sets, beside the targets."""

import gzip
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Sequence

from workloads import TIME_LIMIT_S, Workloads, print_tables, verdict

BLOCKS_OF_URAM = 16
LUTS_OF_BLOCK = 144
PEER = "Four of Pigasus' string matchers, a filter of 7,236 rules at stride 64: 194,000 LUTs, 1,840 blocks"


def top_of(work: Workloads, rules: Path, options: Sequence[str]) -> Any:
    return work.report(rules, options)["estimate"]["top"]


def area_of(top: Any) -> int:
    return int(max(top["luts"], top["ffs"] / 2) + LUTS_OF_BLOCK * top["bram18"])


def bytes_a_clock(work: Workloads, rules: Path, options: Sequence[str]) -> float:
    capture = work.folder / "corpus" / "whole" / "traffic.pcap.gz"
    command = [str(work.weft), "sim", str(rules), str(capture), "--stalls=0", "--back-pressure=0", *options]
    summary = subprocess.run(command, check=True, capture_output=True, encoding="latin-1",
                             timeout=TIME_LIMIT_S).stderr
    size, clocks = re.findall(r"bytes: (\d+), clocks: (\d+)", summary)[-1]
    return int(size) / int(clocks)


def sizes(work: Workloads) -> None:
    whole = work.folder / "corpus" / "whole"
    print(f"{'--engine hash, estimated':<26}{'stride':>7}{'LUTs':>10}{'target':>9}{'blocks':>8}{'target':>8}")
    for name, stride, flag, luts, blocks in [("domains.txt", 8, "--format=literals", 25_000, 1300),
                                             ("snort3-community.rules", 64, "--offload", 300_000, 1000)]:
        top = top_of(work, whole / f"{name}.gz", ["--engine=hash", f"--stride={stride}", flag])
        used = top["bram18"] + BLOCKS_OF_URAM * top["uram"]
        print(f"{name:<26}{stride:>7}{top['luts']:>10}{luts:>9}{used:>8}{blocks:>8}  "
              f"{'met' if top['luts'] <= luts and used <= blocks else 'MISSED'}", flush=True)
    hashed, logic = (area_of(top_of(work, work.rules("clamav.regex"), [f"--engine={engine}", "--stride=8"]))
                     for engine in ["hash", "logic"])
    print(f"clamav.regex at stride 8: area {hashed}, and {logic} as logic; {verdict(hashed / logic, 1 / 3)}")
    print(PEER)


def rates(work: Workloads) -> None:
    names = work.folder / "corpus" / "whole" / "domains.txt.gz"
    for rules, kind in [(names, "literals"), (work.rules("clamav.regex"), "regex")]:
        rate = bytes_a_clock(work, rules, ["--engine=hash", "--stride=8", f"--format={kind}"])
        print(f"{rules.name}: {rate:.2f} bytes a clock at stride 8; target 7: "
              f"{'met' if rate >= 7 else 'MISSED'}", flush=True)


def crossover(work: Workloads) -> None:
    names = gzip.decompress((work.folder / "corpus" / "whole" / "domains.txt.gz").read_bytes()).splitlines()
    print(f"{'names':>7}{'stride':>7}{'hash area':>11}{'logic area':>12}")
    with tempfile.TemporaryDirectory() as scratch:
        rules = Path(scratch) / "names.txt"
        for stride, count in [(1, 1000), (1, 2000), (1, 5000), (8, 200), (8, 500), (8, 1000)]:
            rules.write_bytes(b"\n".join(names[::len(names) // count]))
            flags = ["--format=literals", f"--stride={stride}"]
            hashed, logic = (area_of(top_of(work, rules, [f"--engine={engine}", *flags]))
                             for engine in ["hash", "logic"])
            print(f"{count:>7}{stride:>7}{hashed:>11}{logic:>12}", flush=True)


if __name__ == "__main__":
    print_tables(__doc__, {"sizes": sizes, "rates": rates, "crossover": crossover})
