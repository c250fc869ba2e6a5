#!/usr/bin/env python3
"""Check that Weft loads what Suricata 7 loads, and reports what it alerts on.

usage: suricata.py [--seed N] WEFT SURICATA...

SURICATA is the command that runs it, and must see the folder for temporary files under the same name.
It only reads captures that are generated here. Exits with 1 if Weft refuses a rule or misses an alert.
"""
import argparse
import base64
import gzip
import random
import re
import sys
import tempfile
from pathlib import Path

from odd_traffic import Flow, Messages, client_hello, dns_query, tls_record, with_length
from suricata_programs import Programs

SPELLINGS = Path(__file__).parent.parent / "fuzz" / "seeds" / "snort" / "spellings.rules"
# The flag is that of a pcre.
MODIFIERS = {
    "http_uri": "U",
    "http_raw_uri": "I",
    "http_header": "H",
    "http_raw_header": "D",
    "http_method": "M",
    "http_cookie": "C",
    "http_client_body": "P",
    "http_server_body": "Q",
    "http_stat_code": "S",
    "http_stat_msg": "Y",
    "http_user_agent": "V",
    "http_host": "W",
    "http_raw_host": "Z"
}
STICKY_NAMES = {
    "http_raw_uri": "http.uri.raw",
    "http_raw_header": "http.header.raw",
    "http_raw_host": "http.host.raw",
    "http_client_body": "http.request_body",
    "http_server_body": "http.response_body"
}
TRANSFORMS = [
    "dotprefix", "to_lowercase", "to_uppercase", "header_lowercase", "strip_whitespace", "url_decode",
    "compress_whitespace", "strip_pseudo_headers", 'pcrexform:"(.{3,})."', "to_md5", 'xor:"01"',
    "url_decode; compress_whitespace; dotprefix"
]
TRANSFORMED = [
    "http.uri", "http.host", "http.header", "http.header_names", "http.cookie", "file.data", "dns.query",
    "tls.sni"
]


def numbered(options: list[str]) -> list[str]:
    return [f"alert ip any any -> any any ({text} sid:{sid};)" for sid, text in enumerate(options, 1)]


def all_buffers(programs: Programs) -> list[str]:
    buffers = [
        name for name, features in programs.keywords().items() if "No option" in features and "." in name
    ]
    return buffers + [f"{buffer}; {transform}" for buffer in TRANSFORMED for transform in TRANSFORMS]


def buffer_values(programs: Programs, flows: list[Flow], buffers: list[str]) -> dict[str, list[bytes]]:
    """What Suricata has in each buffer. It writes that to data sets."""
    sets = Path(tempfile.mkdtemp(dir=programs.folder))
    programs.alerts(
        numbered([
            f"flow:{side}; {buffer}; dataset:set,s{i},type string,hashsize 256,save {sets.name}/{i};"
            for i, buffer in enumerate(buffers) for side in ("to_server", "to_client")
        ]), flows)
    values = {
        buffers[int(path.name)]: sorted(filter(None, map(base64.b64decode,
                                                         path.read_bytes().split())))
        for path in sets.iterdir()
    }
    return {buffer: values[buffer] for buffer in buffers if values.get(buffer)}


def pattern_for(byte: int, chance: random.Random) -> str:
    exact = f"\\x{byte:02x}"
    kind = r"\s" if bytes([byte]).isspace() else r"\w" if bytes([byte]).isalnum() else r"[^\w]"
    return chance.choice([exact] * 8 +
                         [kind, kind + "+", f"(?:{exact}|no)", f"[{exact}~]", exact + "{1,2}", "."])


def options_for(value: bytes, modifier: str, chance: random.Random) -> str:
    """Contents or a pcre that a buffer with this value is likely to match."""
    start = chance.choice([0, chance.randrange(len(value)), chance.randrange(len(value))])
    text = value[start:start + chance.choice([2, 4, 8, 12, 30])]
    after = f" {modifier};" if modifier else ""
    if chance.random() < 0.3:
        pattern = "".join(pattern_for(byte, chance) for byte in text)
        return f'pcre:"/{pattern}/s{MODIFIERS.get(modifier, "")}";'
    options = f'content:"|{text.hex()}|";{after}'
    end = start + len(text)
    gap = chance.choice([0, 1, 2, 5, 9, 20, -3])
    if (second := value[max(end + gap, 0):end + gap + 4]) and end + gap >= 0 and chance.random() < 0.5:
        window = chance.choice(["", f" within:{len(second)};"])
        options += f' content:"|{second.hex()}|";{after} distance:{gap};{window}'
    return options


def count_misses(programs: Programs, rules: list[str], flows: list[Flow], *flags: str) -> int:
    alerts = programs.alerts(rules, flows)
    matches, _ = programs.scan(rules, flows, *flags)
    missed = sorted(alerts - matches)
    for sid, (flow, side) in list({sid: (flow, side) for flow, side, sid in missed}.items())[:20]:
        rule = next(rule for rule in rules if re.search(rf"sid:\W*{sid}\b", rule))
        print("missed:", rule, flows[flow].response if side else flows[flow].requests, sep="\n  ")
    print(f"{len(rules)} rules, {len(flows)} flows: {len(alerts)} alerts, {len(matches)} matches,",
          f"{len(missed)} missed", *flags)
    return len(missed) if alerts else 1


def check_buffers(programs: Programs, seed: int, plain: bool) -> int:
    chance = random.Random(seed)
    flows = Messages(seed, plain).flows(250)
    values = buffer_values(programs, flows, all_buffers(programs))
    options = []
    for buffer, seen in values.items():
        count = 150 if buffer in ("http.header", "http.start", "http.uri") else 10 if ";" in buffer else 30
        options += [f"{buffer}; {options_for(chance.choice(seen), '', chance)}" for _ in range(count)]
    for modifier in MODIFIERS:
        seen = values[STICKY_NAMES.get(modifier, modifier.replace("_", ".", 1))]
        options += [options_for(chance.choice(seen), modifier, chance) for _ in range(40)]
    options += [options_for(chance.choice(flows).requests[0], "", chance) for _ in range(200)]
    # Raw headers need a direction. A chunked response is outside what the summary promises for them.
    sides = ["to_server", "to_client"] if plain else ["to_server"]
    options = [
        f"flow:{chance.choice(sides)}; {text}" if re.search('header.raw|raw_header|D"', text) else text
        for text in options
    ]
    rules = programs.loaded(numbered(options))
    print(len(values), "buffers,", end=" ")
    return count_misses(programs, rules, flows, *(["--plain-buffers"] if plain else []))


def damaged(rule: str, chance: random.Random) -> str:
    """With a slip or two before the sid."""
    for _ in range(chance.randint(0, 2)):
        at = chance.randrange(rule.index("sid:"))
        rule = rule[:at] + chance.choice(["", rule[at].upper(), *" \t\";:,\\|!()/+-0"
                                          ]) + rule[at + chance.randrange(2):]
        if "sid:" not in rule:
            break
    return rule


def check_loading(programs: Programs, seed: int) -> int:
    chance = random.Random(seed)
    models = [line for line in SPELLINGS.read_text().splitlines() if line and not line.startswith("#")]
    rules = models + [damaged(chance.choice(models), chance) for _ in range(5000)]
    for name, features in programs.keywords().items():
        buffer = "http.uri; " if "transform" in features else ""
        rules += numbered(
            [f'{buffer}{name}; content:"a";', f'content:"a"; {name};', f'content:"a"; {name}:1;'])
    rules = [re.sub(r"(sid:\W*)\d+", rf"\g<1>{sid}", rule) for sid, rule in enumerate(rules, 1)]
    loaded = [rule for rule in programs.loaded(rules) if rule[0] not in " \t"]
    flows = [Messages(seed + i, True).datagram() for i in range(100)]
    _, summary = programs.scan(loaded, flows, "--skip-unsupported")
    refusals = re.findall(r"test\.rules:(\d+):\d+: skipped: (.*)", summary)
    for line, reason in refusals[:20]:
        print("refused:", loaded[int(line) - 1], reason, sep="\n  ")
    print(f"Suricata loads {len(loaded)} of {len(rules)} spellings; Weft refuses {len(refusals)}")
    alerting = [rule for rule in loaded if not re.match("pass|config", rule, re.IGNORECASE)]
    return len(refusals) + count_misses(programs, alerting, flows, "--skip-unsupported")


def check_assumptions(programs: Programs) -> int:
    """Where Suricata sees more than one plain payload shows, the summary must say so."""
    post = b"POST / HTTP/1.1\r\nHost: a\r\n"
    chunked = post + b"Transfer-Encoding: chunked\r\n\r\n3\r\nsec\r\n3\r\nret\r\n0\r\nX: y\r\n\r\n"
    packed = gzip.compress(b"secret" * 9, mtime=0)
    hello = client_hello(b"secret", bytes(32))
    # A SETTINGS frame, and HEADERS in which the method and the path /index.html are numbers.
    http2 = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0" + b"\0\0\3\1\5\0\0\0\1\x82\x85\x86"
    cases = [
        ('http.uri; content:"secret";', Flow(80, [b"GET /sec", b"ret HTTP/1.1\r\n\r\n"]), "TCP segments"),
        ('http.uri; content:"secret";', Flow(80, [b"GET /%c1%b3ecret HTTP/1.1\r\n\r\n"]), "Unicode"),
        ('http.uri; content:"index";', Flow(80, [http2], b"\0\0\0\4\0\0\0\0\0"), "HTTP/2"),
        ('http.request_body; content:"secret";', Flow(80, [chunked]), "chunked"),
        ('http.request_body; content:"secretsecret";',
         Flow(80, [post + b"Content-Encoding: gzip\r\nContent-Length: %d\r\n\r\n" % len(packed) + packed]),
         "compressed"),
        ('flow:to_server; http.header.raw; content:"|0d 0a 0d 0a|X: y";', Flow(80, [chunked]), "trailer"),
        ('dns.query; content:"b.secret";',
         Flow(53, [dns_query(with_length(b"secret", 1) + b"\0", b"\1b\xc0\x0c")], is_udp=True), "DNS"),
        ('content:"a"; content:"b"; distance:-5; within:2; dsize:3;', Flow(9, [b"a b"],
                                                                           is_udp=True), "window"),
        ('pcre:"/a/A"; content:"b"; within:1; dsize:3;', Flow(9, [b"aab"], is_udp=True), "anchored"),
        ('tls.sni; content:"secret";', Flow(443, [tls_record(hello[:-5]) + tls_record(hello[-5:])]), "TLS"),
    ]
    rules, flows = numbered([case[0] for case in cases]), [case[1] for case in cases]
    alerts = programs.alerts(rules, flows)
    stated = 0
    for index, (options, _, word) in enumerate(cases):
        matches, summary = programs.scan([rules[index]], flows)
        hit = (index, 0, index + 1)
        if hit in alerts and (hit in matches or word in summary.partition("assumptions")[2]):
            stated += 1
        else:
            print("not stated:" if hit in alerts else "no alert:", options, word)
    print(f"{stated} of {len(cases)} ways to hide a match are covered or stated")
    return len(cases) - stated


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("weft")
    parser.add_argument("suricata", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        programs = Programs(arguments.weft, arguments.suricata or ["suricata"], Path(folder))
        faults = check_loading(programs, arguments.seed) + check_assumptions(programs)
        faults += sum(check_buffers(programs, arguments.seed, plain) for plain in (False, True))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
