#!/usr/bin/env python3
"""Times `weft fsa` beside OpenFst and on a long zip, and compares `rewidth` with lanes in states and LUTs."""

import json
import random
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Iterator, Sequence

from workloads import Workloads, print_tables, run, verdict

GRAPEFRUIT_STATES = {16: 6112, 32: 18383}


def cpu_seconds(command: Sequence[str | Path]) -> float:
    """User and system time, which other work on the machine disturbs less than it does the clock."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def fsa(work: Workloads, *arguments: str | Path) -> list[str | Path]:
    return [work.weft, "--quiet", "fsa", *arguments]


def figure(work: Workloads, automaton: Path, name: str) -> int:
    return int(json.loads(run(fsa(work, "stats", automaton, "--json")))[name])


def minimisation(work: Workloads, scratch: Path) -> None:
    states = 1_000_000
    generator = random.Random(1)
    with open(scratch / "in.att", "w") as file:
        for state in range(states):
            file.writelines(f"{state}\t{generator.randrange(states)}\t{label}\t{label}\n" for label in (1, 2))
        file.writelines(f"{state}\n" for state in range(states) if generator.random() < 0.5)
    run(["fstcompile", scratch / "in.att", scratch / "in.fst"])
    ours = cpu_seconds(fsa(work, "minimize", scratch / "in.att", "-o", scratch / "out.att"))
    theirs = cpu_seconds(["fstminimize", scratch / "in.fst", scratch / "out.fst"])
    info = dict(line.rsplit(None, 1) for line in run(["fstinfo", scratch / "out.fst"]).splitlines())
    print(f"Minimising a random DFA of {states} states over 2 letters")
    our_states = figure(work, scratch / "out.att", "states")
    print(f"weft fsa minimize, text to text  {ours:6.2f} s  {our_states} states")
    print(f"fstminimize, binary to binary    {theirs:6.2f} s  {info['# of states']} states")
    print(f"ratio {ours / theirs:.2f} ({verdict(ours / theirs, 1)})")


def long_zips(work: Workloads, scratch: Path) -> None:
    first, second, result = scratch / "first.wfa", scratch / "second.wfa", scratch / "result.wfa"
    for path, skip in (first, 1_000_000), (second, 999_000):
        path.write_text(f"wfa 1 zipped\nsymbols 8\nstart 0\nedge 0 1 a skip {skip}\naccept 1\nend\n")
    print("Operations on a zip of 1,000,000, the second operand one of 999,000")
    print("operation    seconds   states")
    for operation in "minimize", "union", "intersect", "difference", "xor", "master", "complement", "unzip":
        operands = [first] if operation in ("minimize", "complement", "unzip") else [first, second]
        seconds = cpu_seconds(fsa(work, operation, *operands, "-o", result))
        print(f"{operation:<12}{seconds:>8.2f}{figure(work, result, 'states'):>9}")


def widened(work: Workloads, scratch: Path, bits: int) -> Path:
    path = scratch / f"levenshtein-{bits}.wfa"
    run(fsa(work, "rewidth", work.rules("levenshtein.anml"), "--bits", str(bits), "-o", path))
    return path


def width_states(work: Workloads, scratch: Path) -> None:
    rules = work.rules("levenshtein.anml")
    inputs = [work.folder / "corpus" / "inputs" / f"levenshtein{kind}.bin" for kind in ("", ".witness")]

    def matches(automaton: Path) -> list[str]:
        return [run([work.weft, "--quiet", "scan", automaton, data]) for data in inputs]

    expected = matches(rules)
    print(f"levenshtein.anml, {figure(work, rules, 'states')} states")
    print("bits  homogeneous states  Grapefruit  matches")
    for bits, peer in GRAPEFRUIT_STATES.items():
        wide = widened(work, scratch, bits)
        states = figure(work, wide, "homogeneous_states")
        same = "the same" if matches(wide) == expected else "DIFFERENT"
        print(f"{bits:>4}{states:>20}{peer:>12}  {same}  {verdict(states / peer, 1)}")


def strided_designs(work: Workloads, scratch: Path) -> Iterator[tuple[str, Path, list[str]]]:
    for stride in 2, 4:
        yield f"{stride:>13}  lanes   ", work.rules("levenshtein.anml"), [f"--stride={stride}"]
        yield f"{stride:>13}  rewidth ", widened(work, scratch, 8 * stride), [f"--stride={stride}"]


def width_estimate(work: Workloads, scratch: Path) -> None:
    print("The core of levenshtein.anml, as estimated\nbytes a clock  made by    luts     ffs")
    for row, rules, options in strided_designs(work, scratch):
        core = work.report(rules, options)["estimate"]["core"]
        print(f"{row}{core['luts']:>7}{core['ffs']:>8}", flush=True)


def width_area(work: Workloads, scratch: Path) -> None:
    print("The core of levenshtein.anml, by Yosys\nbytes a clock  made by    luts     ffs")
    for row, rules, options in strided_designs(work, scratch):
        area = work.area(rules, options)
        print(f"{row}{area.luts:>7}{area.ffs:>8}", flush=True)


def with_scratch(table: Callable[[Workloads, Path], None]) -> Callable[[Workloads], None]:
    def print_table(work: Workloads) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            table(work, Path(scratch))
    return print_table


if __name__ == "__main__":
    tables = {"minimize": minimisation, "zips": long_zips, "states": width_states,
              "estimate": width_estimate, "area": width_area}
    print_tables(__doc__, {name: with_scratch(table) for name, table in tables.items()})
