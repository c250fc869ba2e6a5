#!/usr/bin/env python3
"""Prints how time and memory grow with the rules and with the input, and what a full-size design takes."""

import os
import random
import re
import string
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from workloads import Workloads, print_tables, verdict

GROWTH = 10
MOST_COMPILE_GROWTH = 11
TOOL_MEMORY_GIB = 8
# Letters in an escape, a class, a group's opening or a rule's flags have a meaning, and are passed over.
TOKEN = re.compile(r"\\x..|\\.|\[(?:\\.|[^\]\n])*\]|\(\?P?[<=]?\w*|/[a-z]*$|[A-Za-z]", re.MULTILINE)


@dataclass(frozen=True)
class Usage:
    seconds: float
    mib: float


def usage(command: Sequence[str | Path], runs: int = 1, directory: Path | None = None) -> Usage:
    """The least CPU time of `runs` runs, with the command's children, and the largest process's memory."""
    used = []
    for _ in range(runs):
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                              cwd=directory) as process:
            _, status, took = os.wait4(process.pid, 0)
        if status != 0:
            raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
        used.append(Usage(took.ru_utime + took.ru_stime, took.ru_maxrss / 1024))
    return min(used, key=lambda one: one.seconds)


def enciphered(rules: str, seed: int) -> str:
    """Rules of the same shape with other letters, which share little logic with the originals."""
    shuffled = "".join(random.Random(seed).sample(string.ascii_lowercase, 26))
    cipher = dict(zip(string.ascii_letters, shuffled + shuffled.upper()))
    return TOKEN.sub(lambda token: cipher.get(token[0], token[0]), rules)


def print_growth(job: str, small: Usage, large: Usage, *, note: str = "") -> None:
    print(f"{job:<20}{small.seconds:>7.2f}{large.seconds:>7.2f}{large.seconds / small.seconds:>7.1f}"
          f"{small.mib:>7.0f}{large.mib:>7.0f}{large.mib / small.mib:>7.1f}{note}", flush=True)


def print_heading(title: str) -> None:
    print(f"{title:<20}  CPU s   then  ratio    MiB   then  ratio")


def more_rules(work: Workloads) -> None:
    print_heading(f"{GROWTH} times the rules")
    with tempfile.TemporaryDirectory() as scratch:
        for name in ["dotstar", "snort"]:
            few, many = work.rules(f"{name}.regex"), Path(scratch) / f"{name}.regex"
            text = few.read_text(encoding="latin-1")
            many.write_text("".join(enciphered(text, seed) for seed in range(GROWTH)), encoding="latin-1")
            jobs: dict[str, list[str | Path]] = {"compile": ["-o", Path(scratch) / name],
                                                 "scan": [work.input("snort.bin")]}
            for job, operands in jobs.items():
                small, large = (usage([work.weft, job, rules, *operands, "--skip-unsupported"], runs=3)
                                for rules in [few, many])
                time_verdict = f"  time {verdict(large.seconds / small.seconds, MOST_COMPILE_GROWTH)}"
                print_growth(f"{job} {name}", small, large, note=time_verdict if job == "compile" else "")


def more_input(work: Workloads) -> None:
    print_heading(f"{GROWTH} times the input")
    short = work.input("snort.bin")
    with tempfile.NamedTemporaryFile(suffix=".bin") as long:
        # A child starts with the memory of this process, so the long input is never held here.
        for _ in range(GROWTH):
            long.write(short.read_bytes())
        long.flush()
        for job, rules in [("scan", "snort"), ("sim", "repeats-40")]:
            # The first run of `sim` builds the simulator, and the second finds it in the cache.
            command: list[str | Path] = [work.weft, job, work.rules(f"{rules}.regex"), "--skip-unsupported"]
            usage([*command, short])
            print_growth(f"{job} {rules}", *(usage([*command, path]) for path in [short, Path(long.name)]))


def full_size(work: Workloads) -> None:
    print("The whole of snort.regex at stride 4")
    with tempfile.TemporaryDirectory() as scratch:
        design = Path(scratch) / "design"
        rules = work.rules("snort.regex")
        usage([work.weft, "compile", rules, "--skip-unsupported", "--stride=4", "-o", design])
        sample = Path(scratch) / "sample.bin"
        sample.write_bytes(work.input("snort.bin").read_bytes()[:30_000])
        tools: dict[str, list[str | Path]] = {
            "Verilator and g++": ["env", f"XDG_CACHE_HOME={scratch}", work.weft, "sim", design, sample],
            "Yosys, module by module": ["yosys", "-q", "-s", "yosys.ys"],
        }
        for name, command in tools.items():
            took = usage(command, directory=design)
            gib = took.mib / 1024
            print(f"{name:<26}{took.seconds:>6.0f} CPU s{gib:>6.1f} GiB ({verdict(gib, TOOL_MEMORY_GIB)})",
                  flush=True)


if __name__ == "__main__":
    print_tables(__doc__, {"rules": more_rules, "input": more_input, "full-size": full_size})
