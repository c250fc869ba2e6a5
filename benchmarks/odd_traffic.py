"""Random messages with odd white space, line ends, escapes and repeats, and captures that hold them."""
import gzip
import random
import struct
from dataclasses import dataclass
from pathlib import Path

FIRST_PORT = 10000  # Each flow's client has the next one.
REQUEST_HEADERS = (
    b"Host User-Agent Accept Accept-Encoding Accept-Language Connection Content-Type Cookie Referer "
    b"X-One X-Two").split()
RESPONSE_HEADERS = b"Server Location Set-Cookie Content-Type Connection X-One X-Two".split()


@dataclass
class Flow:
    port: int
    requests: list[bytes]  # A packet each.
    response: bytes = b""
    is_udp: bool = False
    addresses: tuple[bytes, bytes] = (bytes([192, 0, 2, 1]), bytes([192, 0, 2, 2]))  # The client's first.


def with_length(data: bytes, width: int) -> bytes:
    return len(data).to_bytes(width, "big") + data


def tls_record(data: bytes) -> bytes:
    return b"\x16\x03\x01" + with_length(data, 2)


def client_hello(name: bytes, noise: bytes) -> bytes:
    extension = b"\0\0" + with_length(with_length(b"\0" + with_length(name, 2), 2), 2)
    return b"\x01" + with_length(b"\x03\x03" + noise + b"\0\0\x02\0\x2f\x01\0" + with_length(extension, 2), 3)


def dns_query(*names: bytes) -> bytes:
    return struct.pack(">6H", 1, 0x100, len(names), 0, 0, 0) + b"".join(name + b"\0\x01\0\x01"
                                                                        for name in names)


class Messages:
    """Every message is whole in one packet. If `plain`, nothing is escaped, chunked or compressed."""

    def __init__(self, seed: int, plain: bool) -> None:
        self.random = random.Random(seed)
        self.plain = plain

    def odd(self, usual: bytes, *others: bytes) -> bytes:
        return usual if self.random.random() < 0.7 else self.random.choice(others)

    def word(self) -> bytes:
        return bytes(self.random.choices(b"abcghkqxyzABQZ0179", k=self.random.randint(1, 5)))

    def escaped(self, text: bytes) -> bytes:
        forms = [b"%c"] if self.plain else [b"%c"] * 12 + [b"%%%02x", b"%%%02X", b"%%u%04x", b"%%25%02x"]
        return b"".join(self.random.choice(forms) % byte for byte in text)

    def host(self) -> bytes:
        return self.word() + b"." + self.word() + self.odd(b"", b".", b":80", b" :80", b".:8080")

    def uri(self) -> bytes:
        slashes = [
            b"/"
        ] if self.plain else [b"/"] * 6 + [b"//", b"/./", b"/up/../", b"\\", b"%2f", b"/a/b/../%2e%2e/"]
        path = b"/" + self.random.choice(slashes).join(self.escaped(self.word()) for _ in range(3))
        end = self.odd(b"", b"/") if self.plain else self.odd(b"", b"/", b"/.", b"/..", b"/up/..", b"%00",
                                                              b"%20", b"%")
        query = self.odd(b"?" + self.escaped(self.word() + b"=" + self.word()) + b"+" + self.word(), b"",
                         b"?", b"#f")
        return self.odd(b"", b"http://" + self.escaped(self.host()),
                        b"HTTP://u:p@" + self.host()) + path + end + query

    def line_end(self) -> bytes:
        return self.odd(b"\r\n", b"\n", b"\n", b"\n", b"\r\r\n", b" \r\n", b"\t\n", b"\r", b"\0\r\n",
                        b"\x0b\n")

    def header(self, name: bytes) -> bytes:
        value = self.host() if name == b"Host" else self.word()
        for _ in range(self.random.randrange(3)):
            value += self.odd(self.random.choice([b" ", b", ", b"; ", b"="
                                                  ]), b"\r\n ", b"\n\t", b" \r\n  ", b",", b"\t", b"  ", b":",
                              b"\r\n\0", b"\0", b"%41", b"\r\n \r\n ") + self.word()
        colon = self.odd(b": ", b":", b":", b":\t", b":  ", b" : ", b"\t:", b":\r\n ", b"\r\n :", b" ", b"::",
                         b"\0:")
        start = self.odd(name, name.lower(), name.upper(), name, name, b" " + name, b"")
        return start + colon + self.odd(value, value, value, b"") + self.line_end()

    def headers(self, names: list[bytes]) -> bytes:
        few = self.random.sample(names, 4)
        return b"".join(self.header(self.random.choice(few)) for _ in range(self.random.randint(1, 7)))

    def body(self, may_be_packed: bool) -> bytes:
        """With the headers that describe it."""
        text = b" ".join(self.escaped(self.word()) for _ in range(4))
        if may_be_packed and not self.plain:
            return (b"Content-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n" +
                    b"".join(b"1\r\n%c\r\n" % byte for byte in gzip.compress(text, mtime=0)) + b"0\r\n\r\n")
        return b"Content-Length:" + self.odd(b" ", b"", b"\t") + b"%d\r\n" % len(text) + self.odd(
            b"\r\n", b"\n") + text

    def http(self) -> Flow:
        request = (self.odd(b"", b"\r\n", b"\n", b" ") + self.odd(b"GET", b"POST") +
                   self.odd(b" ", b"  ", b"\t") + self.uri())
        if self.random.random() < 0.05:
            return Flow(80, [request + self.line_end()], self.word())
        request += self.odd(b" ", b"  ",
                            b"\t") + b"HTTP/1.1" + self.line_end() + self.headers(REQUEST_HEADERS)
        if self.random.random() < 0.05:
            return Flow(80, [request[:-self.random.randint(1, 4)]])
        status = b"HTTP/1.1" + self.odd(b" ", b"  ") + b"200" + self.odd(
            b" ", b"\t ") + self.word() + self.line_end()
        return Flow(80, [request + self.body(False)],
                    status + self.headers(RESPONSE_HEADERS) + self.body(True))

    def dns(self) -> Flow:
        name = b"".join(with_length(self.word() + self.odd(b"", b".", b" "), 1) for _ in range(3))
        return Flow(53, [dns_query(name + b"\0")], is_udp=True)

    def tls(self) -> Flow:
        return Flow(443, [tls_record(client_hello(self.host(), self.random.randbytes(32)))])

    def ssh(self) -> Flow:
        banner = b"SSH-2.0-" + self.word() + self.odd(b"", b" note") + self.odd(b"\r\n", b"\n")
        return Flow(22, [banner], b"SSH-1.99-" + self.word() + b"\r\n")

    def sip(self) -> Flow:
        return Flow(5060, [b"INVITE sip:" + self.word() + b" SIP/2.0\r\nTo: a\r\n\r\n"],
                    b"SIP/2.0 200 " + self.word() + b"\r\nTo: a\r\n\r\n", is_udp=True)

    def datagram(self) -> Flow:
        return Flow(9, [bytes(self.random.choices(b"aaabbbAB/;\"\\ \n\1\2", k=self.random.randint(1, 24)))],
                    is_udp=True)

    def flows(self, count: int) -> list[Flow]:
        kinds = [self.http] * 20 + [self.dns, self.tls, self.ssh, self.sip] + [self.datagram] * 4
        return [self.random.choice(kinds)() for _ in range(count)]


def frames(flow: Flow, client_port: int) -> list[tuple[bytes, int, bytes]]:
    """Each Ethernet frame, with its sender (0 for the client) and its payload. Checksums are zero."""
    syn, ack, fin = 2, 16, 1
    data = [(0, ack, request)
            for request in flow.requests] + ([(1, ack, flow.response)] if flow.response else [])
    opening = [(0, syn, b""), (1, syn | ack, b""), (0, ack, b"")]
    closing = [(0, ack, b""), (1, fin | ack, b""), (0, fin | ack, b""), (1, ack, b"")]
    ports, numbers, made = [client_port, flow.port], [100, 500], []
    for side, flags, payload in data if flow.is_udp else opening + data + closing:
        head = struct.pack(">HH", ports[side], ports[1 - side])
        if flow.is_udp:
            head += struct.pack(">HH", 8 + len(payload), 0)
        else:
            head += struct.pack(">IIBBHI", numbers[side], numbers[1 - side] if flags & ack else 0, 0x50,
                                flags, 65535, 0)
            numbers[side] += len(payload) + bool(flags & (syn | fin))
        ip = struct.pack(">HHIBBH", 0x4500, 20 + len(head + payload), 0, 64, 17 if flow.is_udp else 6, 0)
        addresses = flow.addresses[side] + flow.addresses[1 - side]
        made.append((bytes(12) + b"\x08\x00" + ip + addresses + head + payload, side, payload))
    return made


def write_frames(path: Path, packets: list[bytes]) -> None:
    """The microseconds of each frame's time are its index."""
    with path.open("wb") as file:
        file.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1))
        for index, frame in enumerate(packets):
            file.write(struct.pack("<4I", 1, index, len(frame), len(frame)) + frame)


def write_capture(path: Path, flows: list[Flow], every_frame: bool = False) -> list[tuple[int, int]]:
    """Returns the flow and the sender of each packet that has a payload, or of every one."""
    made = [(index, *parts) for index, flow in enumerate(flows) for parts in frames(flow, FIRST_PORT + index)]
    write_frames(path, [frame for _, frame, _, _ in made])
    return [(index, side) for index, _, side, payload in made if payload or every_frame]
