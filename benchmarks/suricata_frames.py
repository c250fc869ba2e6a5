#!/usr/bin/env python3
"""Check --frames and --offload against Suricata 7, which only reads captures that are generated here.

Without RULES, the rules are generated too. Each of RULES gets a flow for each rule, made to fire it.
Exits with 1 if Weft misses an alert or an exact rule reports more, and with 77 if there is no Suricata.
"""
import argparse
import gzip
import random
import re
import shutil
import sys
import tempfile
from pathlib import Path

from frame_rules import VARIABLES, FrameRules
from odd_traffic import Flow, Messages, write_frames
from rule_traffic import PORT_VARIABLES, SERVICE_PORTS, Rule, flow_for
from suricata import buffer_values, count_misses, numbered
from suricata_programs import Programs

NETS = "HOME_NET EXTERNAL_NET HTTP_SERVERS SQL_SERVERS SMTP_SERVERS TELNET_SERVERS DNS_SERVERS SIP_SERVERS"
OPEN_VARIABLES = ("vars:\n  address-groups:\n" + "".join(f"    {net}: any\n" for net in NETS.split()) +
                  "  port-groups:\n" + "".join(f"    {name}: {port}\n"
                                               for name, port in PORT_VARIABLES.items()))
# Without these a rule fires more often. Weft leaves them to the host.
STATEFUL = ("flowbits", "xbits", "flowint", "threshold", "detection_filter", "noalert", "stream_size", "tag",
            "metadata", "reference", "classtype", "gid")
NEEDLESS_ESCAPE = re.compile(rb"%(2[6d-f]|3[0-9df]|[46][1-9a-f]|[57][0-9a]|5f|7e)", re.IGNORECASE)
PLACED = (
    "http.uri http.uri.raw http.host http.user_agent http.referer http.accept http.cookie http.server "
    "http.content_type http.location http.stat_code http.request_body file.data dns.query tls.sni").split()


def check_fields(programs: Programs, seed: int, count: int) -> int:
    """Weft must report just what Suricata does."""
    maker = FrameRules(seed)
    # A rule that only Suricata can read tells Weft whose ranges and distances these are.
    rules = programs.loaded([maker.rule(sid) for sid in range(1, count + 1)])
    frames = [maker.frame(index) for index in range(1000)]
    capture = programs.folder / "frames.pcap"
    write_frames(capture, frames)
    found = re.findall(r"\.(\d{6}) .*?\[\d+:(\d+):\d+\]", programs.log_of(rules, capture))
    alerts = {(int(frame), int(sid)) for frame, sid in found}
    matches, _ = programs.matches(programs.write_rules(rules), capture, "--frames")
    for frame, sid in list({sid: (frame, sid) for frame, sid in alerts ^ matches}.values())[:20]:
        print("missed:" if (frame, sid) in alerts else "no alert:",
              next(rule for rule in rules if f"sid:{sid};" in rule), frames[frame][16:].hex(), sep="\n  ")
    print(f"{len(rules)} rules on headers and fields, {len({sid for _, sid in alerts})} of them fire: "
          f"{len(alerts)} alerts, {len(alerts - matches)} missed, {len(matches - alerts)} more")
    return len(alerts ^ matches) if alerts else 1


def placed_options(buffer: str, value: bytes, chance: random.Random) -> str:
    """Options that a buffer with this value passes, and that ask where its bytes are."""
    start = chance.randrange(len(value))
    end = min(start + chance.choice([2, 5, 12]), len(value))
    text, rest = f'content:"|{value[start:end].hex()}|";', len(value) - end
    pattern = "".join(f"\\x{byte:02x}" for byte in value[start:end])
    return f"{buffer}; " + chance.choice([
        text,
        f"{text} offset:{start}; depth:{end - start};",
        f"{text} depth:{end};",
        f'content:"|{value[:end].hex()}|"; startswith;',
        f'content:"|{value[start:].hex()}|"; endswith;',
        f'dotprefix; content:"|{(b"." + value)[start:].hex()}|"; endswith;',
        f'content:"|{value.hex()}|"; bsize:{len(value)};',
        f"{text} bsize:{len(value)};",
        f"{text} bsize:>{len(value) - 1};",
        f"{text} isdataat:!{rest + 1},relative;",
        f"{text} isdataat:{max(rest, 1)},relative;",
        f"{text} byte_test:1,=,{value[-1]},{rest - 1},relative;",
        f'pcre:"/{pattern}(.{{{max(rest, 1)}}}|$)/s";',
        f'pcre:"/^.{{{start}}}{pattern}/s";',
        f'pcre:"/{pattern}.{{{rest}}}$/s";',
    ])


def check_places(programs: Programs, seed: int, count: int) -> int:
    chance = random.Random(seed)
    flows = Messages(seed, True).flows(250)
    values = buffer_values(programs, flows, PLACED)
    options = [
        placed_options(buffer, chance.choice(values[buffer]), chance)
        for buffer in chance.choices(list(values), k=count)
    ]
    rules = [rule.replace(" ip ", " http ") if "file.data" in rule else rule for rule in numbered(options)]
    print("Positions in buffers,", end=" ")
    return count_misses(programs, programs.loaded(rules), flows, "--frames", "--plain-buffers")


def is_assumed_away(rule: Rule, flow: Flow) -> bool:
    """A flow for another rule may have a protocol on an odd port, or a letter in an escape."""
    if ("http.uri", "") in rule.options and NEEDLESS_ESCAPE.search(flow.requests[0]):
        return True
    needs_service = rule.header[1] in SERVICE_PORTS or any("." in name for name, _ in rule.options)
    return needs_service and flow.port != SERVICE_PORTS.get(rule.header[1], 80)


def check_rule_file(programs: Programs, path: Path, seed: int, every: int) -> int:
    with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
        lines = [line for line in file.read().decode("latin-1").splitlines()
                 if line.startswith("alert")][::every]
    rules = [Rule.parse(line) for line in lines]
    if any(rule.value("service") for rule in rules):
        rules = [rule.from_snort_3() for rule in rules]
    by_sid = {int(rule.value("sid")): rule for rule in rules}
    chance = random.Random(seed)
    made = [(sid, made_flow) for sid, rule in by_sid.items() if (made_flow := flow_for(rule, chance))]
    flows = [made_flow for _, made_flow in made]
    stateless = [
        Rule(rule.header, [option for option in rule.options if option[0] not in STATEFUL]).text()
        for rule in rules
    ]
    host_file = programs.folder / "host.rules"
    matches, _ = programs.scan(lines, flows, "--offload", "--host-rules", str(host_file))
    host_only = {int(sid) for sid in re.findall(r"sid:\s*(\d+)", host_file.read_text("latin-1"))}
    alerts = {
        (flow, side, sid)
        for flow, side, sid in programs.alerts(stateless, flows, len(stateless))
        if sid not in host_only and (sid == made[flow][0] or not is_assumed_away(by_sid[sid], flows[flow]))
    }
    missed = {sid: (flow, side) for flow, side, sid in sorted(alerts - matches)}
    for sid, (flow, side) in list(missed.items())[:20]:
        print("missed:", by_sid[sid].text(), flows[flow].response if side else flows[flow].requests,
              sep="\n  ")
    print(f"{path.name}: {len(rules)} rules, {len(host_only)} host_only; {len(flows)} flows fire "
          f"{len({sid for _, _, sid in alerts})} of the others: {len(alerts)} alerts, "
          f"{len(alerts - matches)} missed")
    return len(missed) if alerts else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=2000, help="how many rules of each kind to generate")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth rule of a file")
    parser.add_argument("--suricata", default="suricata")
    parser.add_argument("weft")
    parser.add_argument("rules", nargs="*", type=Path, metavar="RULES")
    arguments = parser.parse_args()
    if not shutil.which(arguments.suricata):
        print("There is no Suricata: run scripts/install-packages suricata", file=sys.stderr)
        return 77
    with tempfile.TemporaryDirectory() as folder:
        programs = Programs(arguments.weft, [arguments.suricata], Path(folder),
                            OPEN_VARIABLES if arguments.rules else VARIABLES)
        faults = sum(
            check_rule_file(programs, path, arguments.seed, arguments.every) for path in arguments.rules)
        if not arguments.rules:
            faults = sum(
                check(programs, arguments.seed, arguments.count) for check in (check_fields, check_places))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
