#!/usr/bin/env python3
"""Prints the figures of weighted rules: development beside its paper, and area beside VASim."""

import re
import tempfile
from pathlib import Path
from typing import Callable

from workloads import Workloads, print_tables, run, verdict

Edges = set[tuple[int, int]]
SIZES = [20, 80, 200]


def ladder(width: int) -> Callable[[int], Edges]:
    """A line, and from each state a transition over the next `width`, so that every cut has that width."""
    return lambda size: {(at, at + span) for span in (1, width + 1) for at in range(size + 1 - span)}


def branches(count: int) -> Callable[[int], Edges]:
    """Lines that meet only at their two ends."""
    return lambda size: {(0, at + 1) for at in range(count)} | {
        (at, min(at + count, size)) for at in range(1, size)
    }


def new_transitions(work: Workloads, edges: Edges, chain: int) -> int:
    """Counts in the file that `weft fsa develop` writes, and not by what it prints."""
    with tempfile.TemporaryDirectory() as scratch:
        source, result = Path(scratch) / "in.att", Path(scratch) / "out.att"
        arcs = "".join(f"{start} {end} {65 + end % 20} {65 + end % 20}\n" for start, end in sorted(edges))
        source.write_text(f"{arcs}{max(end for _, end in edges)}\n")
        run([work.weft, "--quiet", "fsa", "develop", source, "--gap=-1", f"--max-epsilon-chain={chain}",
             "-o", result])
        rows = re.findall(r"^(\d+)\t(\d+)\t(\d+)", result.read_text(), re.MULTILINE)
    developed = {(int(start), int(end), label == "0") for start, end, label in rows}
    return sum((start, end) not in edges for start, end, _ in developed)


def table_1(work: Workloads) -> None:
    rows = [
        ("line, no chain", ladder(0), 0, [69, 433, 1345]),
        ("line, chains of 3", ladder(0), 3, [42, 310, 1022]),
        ("line, chains of 5", ladder(0), 5, [30, 250, 890]),
        ("two separate branches", branches(2), 0, [96, 522, 1555]),
        ("width 1 at every cut", ladder(1), 0, [141, 925, 2835]),
        ("three separate branches", branches(3), 0, [124, 612, 1766]),
        ("width 2 at every cut", ladder(2), 0, [176, 1292, 4096]),
    ]
    print("New transitions: Weft / Table 1 of Giraud, Veber and Lavenier (2007)")
    print(f"{'n':<24}" + "".join(f"{size:>14}" for size in SIZES))
    for name, topology, chain, published in rows:
        pairs = [(new_transitions(work, topology(size), chain), most) for size, most in zip(SIZES, published)]
        cells = "".join(f"{f'{ours} / {most}':>14}" for ours, most in pairs)
        print(f"{name:<24}{cells}  {verdict(max(ours / most for ours, most in pairs), 1)}")


def against_vasim(work: Workloads) -> None:
    rows = [
        ("edit-24.fasta", "--edit=3", "levenshtein", 0.7),
        ("hamming-93.regex", "--hamming=3", "hamming", 0.2),
    ]
    print("The core at stride 1, with scores\nrules               area    luts     ffs   VASim  ratio")
    for name, option, case, most in rows:
        ours, peer = work.area(work.rules(name), [option]), work.peer_area(case)
        print(f"{name:<17}{ours.area:>7}{ours.luts:>8}{ours.ffs:>8}{peer:>8}{ours.area / peer:>7.3f}  "
              f"{verdict(ours.area / peer, most)}")


if __name__ == "__main__":
    print_tables(__doc__, {"development": table_1, "area": against_vasim})
