"""Compiles one case of cases.py, and runs bench.py on it in Icarus. usage: run_cocotb.py WEFT VENV CASE"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from cases import CASES, WORDS, Case

SKIPPED = 77


def two_interfaces(case: Case, ports: Any) -> str:
    """A module with a set of ports for each of two interfaces, since a bus model cannot take a slice."""
    declared, pins = [], []
    for direction in ["input", "output"]:
        for name, bits in ports[direction + "s"].items():
            is_shared = not name.startswith(("s_axis", "m_"))
            names = [name] if is_shared else [f"second_{name}", name]
            declared += [f"{direction} wire [{bits - 1}:0] {own}".replace("[0:0] ", "") for own in names]
            pins.append(f".{name}({{{', '.join(names)}}})")
    return (f"`timescale 1ns / 1ps\nmodule pair({', '.join(declared)});\n"
            f"dut_shell #(.{case.interfaces}(2)) shell({', '.join(pins)});\nendmodule\n")


def run(weft: str, name: str, work: Path) -> bool:
    from cocotb_tools.runner import get_results, get_runner  # type: ignore

    case = CASES[name]
    (work / "rules").write_text("".join(f"{rule}:/{word.decode()}/\n" for rule, word in WORDS.items()))
    steer = [] if case.steer is None else [f"--steer={case.steer}"]
    subprocess.run([weft, "compile", "rules", "-o", "design", "--top=dut", "--frames", f"--shell={case.kind}",
                    f"--stride={case.stride}", f"--drop={case.drop}", f"--rule-ids={case.ids}", *steer,
                    *case.flags], cwd=work, check=True)
    ports = json.loads((work / "design/manifest.json").read_text())["ports"]["shell"]
    sources = [work / "design" / line for line in (work / "design/files.f").read_text().split()]
    if case.interfaces:
        sources.append(work / "pair.v")
        sources[-1].write_text(two_interfaces(case, ports))
    top = "pair" if case.interfaces else ports["module"]

    runner = get_runner("icarus")
    runner.build(sources=sources, hdl_toplevel=top, build_dir=work / "build")
    results = runner.test(test_module="bench", hdl_toplevel=top, seed=1, test_filter=case.tests,
                          extra_env={"CASE": name, "PYTHONWARNINGS": "ignore",
                                     "LONGEST_FRAME": str(ports["longest_frame"])})
    tests, failures = get_results(results)
    return bool(tests > 0 and failures == 0)


def main() -> int:
    weft, venv, name = sys.argv[1:]
    python = Path(venv, "bin/python")
    if not python.exists():
        print("cocotb is missing: run scripts/install-cocotb")
        return SKIPPED
    if not Path(sys.prefix).samefile(venv):
        os.execve(python, [str(python), *sys.argv], {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"})
    with tempfile.TemporaryDirectory() as work:
        return 0 if run(os.path.abspath(weft), name, Path(work)) else 1


if __name__ == "__main__":
    sys.exit(main())
