"""Makes a flow that is likely to fire a given Snort or Suricata rule. An IDS must say whether it does."""
import importlib
import ipaddress
import random
import re
import sys
import warnings
from dataclasses import dataclass, field
from typing import Any, Iterable

from odd_traffic import Flow, client_hello, dns_query, tls_record, with_length

REGEX_PARSER = importlib.import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
FILLER = b"abcdefghijklmnopqrstuvwxyz0123456789"
OPTION = re.compile(r'\s*([^:;]+)(?::\s*((?:"(?:[^"\\]|\\.)*"|[^;\\]|\\.)*))?;')
SERVICE_PORTS = {"http": 80, "tls": 443, "dns": 53, "smtp": 25, "ftp": 21, "ssh": 22, "smb": 445}
PORT_VARIABLES = {
    "HTTP_PORTS": 80,
    "FILE_DATA_PORTS": 80,
    "ORACLE_PORTS": 1521,
    "SSH_PORTS": 22,
    "FTP_PORTS": 21,
    "SIP_PORTS": 5060,
    "SHELLCODE_PORTS": 81
}
# Suricata's names for the buffers of Snort 3, and its own older ones.
BUFFERS = {
    "http_uri": "http.uri",
    "http_raw_uri": "http.uri.raw",
    "http_header": "http.header",
    "http_raw_header": "http.header.raw",
    "http_client_body": "http.request_body",
    "http_method": "http.method",
    "http_cookie": "http.cookie",
    "http_stat_code": "http.stat_code",
    "http_stat_msg": "http.stat_msg",
    "file_data": "file.data",
    "dns_query": "dns.query",
    "tls_sni": "tls.sni",
    "raw_data": "pkt_data",
    "pkt_data": "pkt_data"
}
HEADERS = {
    "http.host": b"Host",
    "http.user_agent": b"User-Agent",
    "http.referer": b"Referer",
    "http.cookie": b"Cookie",
    "http.accept": b"Accept",
    "http.accept_enc": b"Accept-Encoding",
    "http.accept_lang": b"Accept-Language",
    "http.connection": b"Connection",
    "http.content_type": b"Content-Type",
    "http.location": b"Location",
    "http.server": b"Server"
}
CATEGORIES = {
    "DIGIT": rb"\d",
    "NOT_DIGIT": rb"\D",
    "SPACE": rb"\s",
    "NOT_SPACE": rb"\S",
    "WORD": rb"\w",
    "NOT_WORD": rb"\W"
}


@dataclass
class Rule:
    header: list[str]
    options: list[tuple[str, str]]

    @staticmethod
    def parse(line: str) -> "Rule":
        header, _, body = line.partition("(")
        return Rule(header.split(), [(name.strip(), value.strip()) for name, value in OPTION.findall(body)])

    def value(self, name: str) -> str:
        return next((value for option, value in self.options if option == name), "")

    def text(self) -> str:
        options = " ".join(f"{name}:{value};" if value else f"{name};" for name, value in self.options)
        return f"{' '.join(self.header)} ({options})"

    def from_snort_3(self) -> "Rule":
        """In Suricata's spelling."""
        options = []
        for name, value in self.options:
            if name == "content":
                text, _, modifiers = value.rpartition('"')
                options.append((name, text + '"'))
                pairs = (modifier.strip().partition(" ") for modifier in modifiers.split(",")[1:])
                options += [(word, number) for word, _, number in pairs
                            if not word.startswith("fast_pattern")]
            elif name != "service":
                options.append(("bsize" if name == "bufferlen" else BUFFERS.get(name, name), value))
        return Rule(self.header if len(self.header) > 2 else [*self.header, *"any any -> any any".split()],
                    options)


def content_bytes(value: str) -> bytes:
    parts = value[value.index('"') + 1:value.rindex('"')].split("|")
    return b"".join(
        bytes.fromhex(part) if i % 2 else re.sub(r"\\(.)", r"\1", part).encode("latin-1")
        for i, part in enumerate(parts))


def is_in_class(items: Iterable[tuple[Any, Any]], byte: int) -> bool:
    negated = found = False
    for kind, value in items:
        negated |= kind.name == "NEGATE"
        found |= kind.name == "LITERAL" and byte == value or kind.name == "RANGE" and value[
            0] <= byte <= value[1]
        if kind.name == "CATEGORY":
            found |= bool(re.match(CATEGORIES[value.name.removeprefix("CATEGORY_")], bytes([byte])))
    return found != negated


def regex_sample(nodes: Iterable[tuple[Any, Any]], chance: random.Random) -> bytes:
    """Assertions and references are passed over."""
    text = b""
    for kind, value in nodes:
        if kind.name == "LITERAL":
            text += bytes([value])
        elif kind.name in ("ANY", "NOT_LITERAL"):
            text += bytes([chance.choice([byte for byte in FILLER if byte != value])])
        elif kind.name == "IN":
            choices = [byte for byte in FILLER + b" " if is_in_class(value, byte)]
            text += bytes(
                [chance.choice(choices or [byte for byte in range(256) if is_in_class(value, byte)])])
        elif kind.name == "BRANCH":
            text += regex_sample(chance.choice(value[1]), chance)
        elif kind.name == "SUBPATTERN":
            text += regex_sample(value[3], chance)
        elif kind.name.endswith("_REPEAT"):
            rounds = min(value[0] + chance.randrange(3), value[1], 1400)
            text += b"".join(regex_sample(value[2], chance) for _ in range(rounds))
    return text


@dataclass
class Buffers:
    """What each buffer must hold, as the options are gone through."""

    chance: random.Random
    texts: dict[str, bytes] = field(default_factory=dict)
    name: str = "pkt_data"
    cursor: int = 0

    def pad_to(self, size: int) -> None:
        text = self.texts.get(self.name, b"")
        self.texts[self.name] = text + bytes(self.chance.choices(FILLER, k=max(size - len(text), 0)))

    def put(self, at: int, text: bytes) -> None:
        at = max(at, 0)
        self.pad_to(at)
        self.texts[self.name] = self.texts[self.name][:at] + text + self.texts[self.name][at + len(text):]
        self.cursor = at + len(text)

    def add_content(self, text: bytes, modifiers: dict[str, str]) -> None:
        present = self.texts.get(self.name, b"")
        is_relative = "distance" in modifiers or "within" in modifiers
        start = self.cursor + int(modifiers.get("distance", 0)) if is_relative else int(
            modifiers.get("offset", 0))
        window = len(text) if "startswith" in modifiers else int(
            modifiers.get("within", modifiers.get("depth", 0)))
        latest = start + window - len(text) if window else max(start, len(present)) + 2
        if "bsize" in modifiers and not window:
            latest = max(start, len(present))
        self.put(self.chance.choice([min(max(start, len(present)), latest), min(latest, start + 300)]), text)

    def add_pcre(self, value: str) -> None:
        pattern, _, flags = value[value.index("/") + 1:].rpartition("/")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sample = regex_sample(REGEX_PARSER.parse(pattern.encode("latin-1")), self.chance)
        present = self.texts.get(self.name, b"")
        if "R" in flags:
            self.put(self.cursor, sample)
        elif pattern.startswith("^") or present.lower() in sample.lower():
            self.put(0, sample)
        else:
            self.put(len(present), sample)

    def add_byte_test(self, arguments: list[str]) -> None:
        size, value, cursor = int(arguments[0]), int(arguments[2], 0), self.cursor
        value += {">": 1, "<": -1, "!=": 1, "!": 1, "!&": -value}.get(arguments[1], 0)
        self.put(
            int(arguments[3]) + (cursor if "relative" in arguments else 0),
            (value % 256**size).to_bytes(size, "little" if "little" in arguments else "big"))
        self.cursor = cursor

    def add(self, options: list[tuple[str, str]]) -> None:
        name, value = options[0]
        arguments = [argument.strip() for argument in value.split(",")]
        if name in BUFFERS or "." in name and not value:
            self.name, self.cursor = BUFFERS.get(name, name), 0
        elif name == "content" and not value.startswith("!"):
            end = next((i for i, option in enumerate(options) if i and option[0] == "content"), len(options))
            self.add_content(content_bytes(value), dict(options[1:end]))
        elif name == "pcre" and not value.startswith("!"):
            self.add_pcre(value)
        elif name == "byte_test":
            self.add_byte_test(arguments)
        elif name == "isdataat" and not value.startswith("!"):
            self.pad_to(int(arguments[0]) + 1 + (self.cursor if "relative" in arguments else 0))


def http_message(texts: dict[str, bytes], is_request: bool) -> bytes:

    def escaped(text: bytes) -> bytes:
        return re.sub(rb"[^!-~]", lambda unsafe: b"%%%02x" % unsafe[0][0], text)

    uri = texts.get("http.uri.raw") or escaped(texts.get("http.uri", b"/"))
    body = next((text for name, text in texts.items() if name.endswith(("_body", "file.data"))), b"")
    line = texts.get("http.method", b"POST" if body else b"GET") + b" " + uri + b" HTTP/1.1"
    if not is_request:
        line = b"HTTP/1.1 " + texts.get("http.stat_code", b"200") + b" " + texts.get("http.stat_msg", b"OK")
    lines = [texts.get("http.request_line", line)]
    lines += [name + b": " + texts[buffer] for buffer, name in HEADERS.items() if buffer in texts]
    lines += [
        part if b":" in part else b"X: " + part for buffer in ("http.header", "http.header.raw")
        for part in texts.get(buffer, b"").split(b"\r\n") if part
    ]
    lines += [
        name + b": x" for name in texts.get("http.header_names", b"").split()
        if not any(known.startswith(name + b":") for known in lines)
    ]
    return b"\r\n".join([*lines, b"Content-Length: %d" % len(body), b"", body])


def first_port(text: str, usual: int) -> int:
    word = re.search(r"!|\w+", text)
    if not word or word[0] in ("any", "!"):
        return 81 if "!" in text else usual
    return PORT_VARIABLES.get(word[0]) or int(word[0])


def first_address(text: str, usual: bytes) -> bytes:
    address = re.match(r"\[?(\d+\.\d+\.\d+\.\d+)", text)
    return ipaddress.ip_address(address[1]).packed if address else usual


def flow_for(rule: Rule, chance: random.Random) -> Flow | None:
    """None if the rule is beyond this generator, or its message would not fit in one frame."""
    buffers = Buffers(chance)
    from_server = bool(re.search("to_client|from_server", rule.value("flow")))
    ends = [rule.header[2:4], rule.header[5:7]]
    client, server = ends[::-1] if from_server else ends
    try:
        for index in range(len(rule.options)):
            buffers.add(rule.options[index:])
        texts = buffers.texts
        service = next((name.split(".")[0] for name in texts if name != "pkt_data"), "")
        service = "http" if service == "file" else service
        payload = texts.get("pkt_data", b"x")
        if service == "http":
            payload = http_message(texts, not from_server) + texts.get("pkt_data", b"")
        elif "dns.query" in texts:
            labels = texts["dns.query"].split(b".")
            payload = dns_query(b"".join(with_length(label or b"www", 1) for label in labels) + b"\0")
        elif "tls.sni" in texts:
            payload = tls_record(client_hello(texts["tls.sni"], chance.randbytes(32)))
        port = first_port(server[1], SERVICE_PORTS.get(service or rule.header[1], 9))
    except (ValueError, OverflowError, IndexError, re.error):
        return None
    if len(payload) > 1460 or rule.header[1] == "icmp":
        return None
    is_udp = rule.header[1] in ("udp", "dns")
    opening = b"GET / HTTP/1.1\r\n\r\n" if port == 80 or service == "http" else b"x"
    flow = Flow(port, [opening], payload, is_udp) if from_server else Flow(port, [payload], b"", is_udp)
    flow.addresses = (first_address(client[0],
                                    flow.addresses[0]), first_address(server[0], flow.addresses[1]))
    return flow
