#!/usr/bin/env python3
"""Compare Weft with EMBOSS on the PROSITE entries and Swiss-Prot sequences of Debian's emboss-test.

usage: prosite_emboss.py WEFT

Needs the packages emboss and emboss-test. Exits with 1 if the two find different matches.
"""
import csv
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TEST_DATA = Path("/usr/share/EMBOSS/test")
PROSITE = TEST_DATA / "data" / "prosite.dat"
SWISS_PROT = TEST_DATA / "swiss" / "seq.dat"

Hit = tuple[str, str, int]  # accession, sequence, end


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def patterns() -> dict[str, str]:
    """Each entry's pattern, by its accession number."""
    found = {}
    for entry in PROSITE.read_text().split("\n//"):
        if pattern := "".join(re.findall(r"^PA   (\S+)", entry, re.MULTILINE)):
            found[re.findall(r"^AC   (\w+)", entry, re.MULTILINE)[0]] = pattern.rstrip(".")
    return found


def emboss_hits(fasta: Path) -> set[Hit]:
    hits = set()
    for accession, pattern in patterns().items():
        table = output_of("fuzzpro", "-auto", "-stdout", "-rformat", "excel", "-pattern", pattern, fasta)
        for row in csv.DictReader(table.splitlines(), delimiter="\t"):
            if row["End"].isdigit():
                hits.add((accession, row["SeqName"], int(row["End"])))
    return hits


def weft_hits(weft: str, fasta: Path) -> set[Hit]:
    rows = csv.DictReader(output_of(weft, "-q", "scan", PROSITE, fasta).splitlines(), delimiter="\t")
    return {(row["rule_name"].split()[0], row["record_name"], int(row["end"])) for row in rows}


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as directory:
        fasta = Path(directory) / "swiss.fasta"
        fasta.write_text(output_of("seqret", "-auto", "-stdout", "-osformat", "fasta", SWISS_PROT))
        ours, theirs = weft_hits(sys.argv[1], fasta), emboss_hits(fasta)
    print(f"{len(patterns())} patterns: Weft finds {len(ours)} matches, fuzzpro {len(theirs)}")
    for hit in sorted(ours ^ theirs):
        print("only", "Weft:" if hit in ours else "fuzzpro:", *hit)
    return int(ours != theirs or not ours)


if __name__ == "__main__":
    sys.exit(main())
