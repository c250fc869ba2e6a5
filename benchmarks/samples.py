"""Small designs cut from the workloads, and what `weft report` says and measures of them."""

import argparse
import gzip
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from workloads import Workloads


@dataclass(frozen=True)
class Sample:
    """`count` rules of a file, after its first `skip`; with no count, the whole file."""

    file: str
    count: int = 0
    skip: int = 0
    stride: int = 1
    flags: Sequence[str] = ()
    letters: int = 0  # Of each query; 0 keeps them all.
    matrix: str = ""  # A file among the rules.
    spread: bool = False  # The file is a whole Snort set, and the rules are evenly spaced in it.

    def name(self) -> str:
        if self.spread:
            return f"{self.count} of {self.file}"
        part = f" {self.skip + 1}-{self.skip + self.count}" if self.count else ""
        flags = " ".join(self.flags)
        return f"{self.file}{part} {flags}".strip()

    def lines(self, work: Workloads) -> list[bytes]:
        if self.spread:
            text = gzip.decompress((work.folder / "corpus" / "whole" / f"{self.file}.gz").read_bytes())
            rules = [line for line in text.splitlines(keepends=True) if line.startswith(b"alert")]
            return [rules[index * len(rules) // self.count] for index in range(self.count)]
        lines = work.rules(self.file).read_bytes().splitlines(keepends=True)
        if self.count:
            lines_a_rule = 2 if self.file.endswith(".fasta") else 1
            lines = lines[lines_a_rule * self.skip:lines_a_rule * (self.skip + self.count)]
        if self.letters:
            lines = [line.rstrip()[:self.letters] + b"\n" for line in lines]
        return lines

    def report(self, work: Workloads, options: Sequence[str]) -> Any:
        matrix = [f"--matrix={work.rules(self.matrix)}"] if self.matrix else []
        with tempfile.TemporaryDirectory() as scratch:
            rules = Path(scratch) / self.file
            rules.write_bytes(b"".join(self.lines(work)))
            return work.report(rules, [f"--stride={self.stride}", *matrix, *self.flags, *options])


def add_tool_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jobs", type=int, default=2, help="designs at a time")
    parser.add_argument("--work-dir", type=Path, help="keep the tools' runs here, and reuse finished ones")


def tool_options(arguments: argparse.Namespace) -> list[str]:
    return ["--jobs=1", *([f"--work-dir={arguments.work_dir}"] if arguments.work_dir else [])]
