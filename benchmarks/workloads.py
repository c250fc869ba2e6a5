"""What the benchmark scripts share: the folder of workloads, and measuring a design with its area tool."""

import argparse
import csv
import json
import resource
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping, Sequence

MEMORY_LIMIT = 10 << 30
TIME_LIMIT_S = 3600


@dataclass(frozen=True)
class Area:
    area: int
    luts: int
    ffs: int
    bram18: int


@dataclass(frozen=True)
class Workloads:
    """A `weft` program, and a folder that holds `corpus/rules/`, `peers.tsv` and `tools/area`."""

    weft: Path
    folder: Path
    pool: ThreadPoolExecutor

    def rules(self, name: str) -> Path:
        return self.folder / "corpus" / "rules" / name

    def input(self, name: str) -> Path:
        return self.folder / "corpus" / "inputs" / name

    def peer_area(self, case: str) -> int:
        with open(self.folder / "peers.tsv", newline="") as table:
            rows = csv.DictReader(table, delimiter="\t")
            return next(int(row["area"]) for row in rows if row["case"] == case)

    def report(self, rules: Path, options: Sequence[str]) -> Any:
        """What `weft report --json` prints."""
        return json.loads(run([self.weft, "--quiet", "report", rules, "--json", *options]))

    def area(self, rules: Path, options: Sequence[str] = (), module: str = "weft_matcher_core") -> Area:
        with tempfile.TemporaryDirectory() as scratch:
            design = Path(scratch) / "design"
            run([self.weft, "--quiet", "compile", rules, "-o", design, *options])
            words = run([self.folder / "tools" / "area", module, *sorted(design.glob("rtl/*.v"))]).split()
        return Area(**dict(zip(words[::2], map(int, words[1::2]))))


def run(command: Sequence[str | Path]) -> str:
    ran = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, timeout=TIME_LIMIT_S)
    return ran.stdout


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("weft", type=Path, help="the weft program")
    parser.add_argument("folder", type=Path, help="holds corpus/rules/, peers.tsv and tools/area")
    return parser


def workloads(arguments: argparse.Namespace, jobs: int = 1) -> Workloads:
    """Also caps the memory of this process and of the tools that it starts, unless that is done."""
    if resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
    return Workloads(arguments.weft.resolve(), arguments.folder.resolve(), ThreadPoolExecutor(jobs))


def print_tables(description: str | None, tables: Mapping[str, Callable[[Workloads], None]]) -> None:
    """The whole of a script that prints all of `tables`, or those that --table names."""
    parser = argument_parser(description)
    parser.add_argument("--table", action="append", choices=tables, help="print only this table")
    parser.add_argument("--jobs", type=int, default=2, help="tool runs at a time, where a table has several")
    arguments = parser.parse_args()
    work = workloads(arguments, arguments.jobs)
    for name in arguments.table or tables:
        tables[name](work)
        print(flush=True)


def verdict(figure: float, most: float) -> str:
    return f"target {most:.2f}: {'met' if figure <= most else 'MISSED'}"
