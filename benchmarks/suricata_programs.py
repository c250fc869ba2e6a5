"""Runs Weft and Suricata on the same rules and flows."""
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from odd_traffic import FIRST_PORT, Flow, write_capture

CONFIGURATION = """%YAML 1.1
---
classification-file: /dev/null
reference-config-file: /dev/null
threshold-file: /dev/null
packet-alert-max: 255
mpm-algo: ac
spm-algo: bm
flow: {prealloc: 100, hash-size: 1024}
defrag: {prealloc: no, hash-size: 16}
outputs: [fast: {enabled: yes, filename: alerts}]
datasets: {rules: {allow-write: true}}
app-layer:
  protocols:
    http:
      enabled: yes
      libhtp: {default-config: {personality: IDS, request-body-limit: 0, response-body-limit: 0}}
    http2: {enabled: yes}
    sip: {enabled: yes}
"""
RULES_AT_ONCE = 250  # Suricata logs no more than 255 alerts for a packet.

Hit = tuple[int, int, int]  # flow, sender, sid


@dataclass
class Programs:
    weft: str
    suricata: list[str]
    folder: Path
    variables: str = ""  # The `vars` of a suricata.yaml, which both programs read.

    def write_rules(self, rules: list[str]) -> Path:
        """In a folder of their own, with the configuration."""
        path = Path(tempfile.mkdtemp(dir=self.folder)) / "test.rules"
        path.write_text("".join(rule + "\n" for rule in rules), "latin-1")
        path.with_suffix(".yaml").write_text(CONFIGURATION + self.variables)
        return path

    def run_suricata(self, rules: list[str], *mode: str | Path) -> str:
        """The log of alerts or, after -T, the messages."""
        path = self.write_rules(rules)
        ran = subprocess.run(
            [*self.suricata, "-c",
             path.with_suffix(".yaml"), "-S", path, "-l", path.parent, *mode], stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, encoding="latin-1")
        if "-T" in mode:
            return ran.stdout
        if ran.returncode != 0:
            sys.exit(ran.stdout)
        return (path.parent / "alerts").read_text("latin-1")

    def loaded(self, rules: list[str]) -> list[str]:
        messages = self.run_suricata(rules, "-T")
        refused = {int(line) for line in re.findall(r"test\.rules at line (\d+)", messages)}
        return [rule for line, rule in enumerate(rules, 1) if line not in refused]

    def log_of(self, rules: list[str], capture: Path, at_once: int = RULES_AT_ONCE) -> str:
        batches = [rules[first:first + at_once] for first in range(0, len(rules), at_once)]
        mode = ["-k", "none", "--runmode", "single", "--data-dir", str(self.folder), "-r", str(capture)]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return "".join(pool.map(lambda batch: self.run_suricata(batch, *mode), batches))

    def alerts(self, rules: list[str], flows: list[Flow], at_once: int = RULES_AT_ONCE) -> set[Hit]:
        """Without those on a side that sends no payload, where Weft has no record to report."""
        capture = self.folder / "test.pcap"
        senders = set(write_capture(capture, flows))
        sides = {(FIRST_PORT + index, flow.port): (index, 0) for index, flow in enumerate(flows)}
        sides |= {(flow.port, FIRST_PORT + index): (index, 1) for index, flow in enumerate(flows)}
        found = re.findall(r"\[\d+:(\d+):\d+\].*:(\d+) -> .*:(\d+)", self.log_of(rules, capture, at_once))
        hits = {(*sides[int(source), int(target)], int(sid)) for sid, source, target in found}
        return {hit for hit in hits if hit[:2] in senders}

    def matches(self, rules: Path, capture: Path, *flags: str) -> tuple[set[tuple[int, int]], str]:
        """The record and the rule of each, and the summary."""
        variables = ["--vars", str(rules.with_suffix(".yaml"))] if self.variables else []
        ran = subprocess.run([self.weft, "scan", rules, capture, *variables, *flags], capture_output=True,
                             encoding="latin-1")
        if ran.returncode != 0:
            sys.exit(ran.stderr)
        rows = (line.split("\t") for line in ran.stdout.split("\n") if line[:1].isdigit())
        return {(int(row[0]), int(row[2])) for row in rows}, ran.stderr

    def scan(self, rules: list[str], flows: list[Flow], *flags: str) -> tuple[set[Hit], str]:
        """The matches, and the summary."""
        capture = self.folder / "test.pcap"
        owners = write_capture(capture, flows, "--frames" in flags or "--offload" in flags)
        matches, summary = self.matches(self.write_rules(rules), capture, *flags)
        return {(*owners[record], sid) for record, sid in matches}, summary

    def keywords(self) -> dict[str, str]:
        """The features of each."""
        table = subprocess.run([*self.suricata, "--list-keywords=csv"], capture_output=True, text=True,
                               check=True)
        return {
            row[0]: row[-3]
            for row in (line.split(";") for line in table.stdout.splitlines()[1:]) if len(row) > 4
        }
