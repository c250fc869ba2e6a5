#!/usr/bin/env python3
"""Writes capture.pcap beside this script: a few generated packets between documentation addresses."""

import struct
from pathlib import Path

TCP, UDP = 6, 17
ADDRESSES = bytes([192, 0, 2, 1, 198, 51, 100, 2])
ETHERNET = bytes.fromhex("020000000002 020000000001 0800")


def request(path: bytes) -> bytes:
    return b"GET " + path + b" HTTP/1.1\r\nHost: shop.example\r\n\r\n"


def query(name: bytes) -> bytes:
    labels = b"".join(bytes([len(label)]) + label for label in name.split(b"."))
    return struct.pack("!6H", 1, 0x0100, 1, 0, 0, 0) + labels + struct.pack("!B2H", 0, 1, 1)


PACKETS = [
    (TCP, 80, request(b"/index.html")),
    (TCP, 80, request(b"/view?file=/etc/%70asswd")),
    (TCP, 80, request(b"/item?id=1+UNION+SELECT+name")),
    (TCP, 80, request(b"/news/union-selection")),
    (TCP, 21, b"USER anonymous\r\n"),
    (TCP, 21, b"USER " + b"A" * 120 + b"\r\n"),
    (UDP, 53, query(b"www.example")),
    (UDP, 53, query(b"cdn.blocked.example")),
    (UDP, 4000, bytes.fromhex("dead 1234 0001") + b"host=lab7"),
]


def checksum(data: bytes) -> bytes:
    total = int.from_bytes(data + b"\0" * (len(data) % 2), "big") % 0xFFFF
    return struct.pack("!H", 0xFFFF - total)


def frame(protocol: int, source_port: int, port: int, payload: bytes) -> bytes:
    if protocol == TCP:
        head = struct.pack("!2H2I2BH", source_port, port, 1, 1, 0x50, 0x18, 0xFFFF)
        rest = bytes(2) + payload
    else:
        head = struct.pack("!3H", source_port, port, 8 + len(payload))
        rest = payload
    length = len(head) + 2 + len(rest)
    segment = head + checksum(ADDRESSES + struct.pack("!2H", protocol, length) + head + rest) + rest
    ip = struct.pack("!2B3H2B", 0x45, 0, 20 + length, 0, 0, 64, protocol)
    return ETHERNET + ip + checksum(ip + ADDRESSES) + ADDRESSES + segment


def main() -> None:
    capture = struct.pack("<I2H4I", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1)
    for second, (protocol, port, payload) in enumerate(PACKETS):
        data = frame(protocol, 40000 + second, port, payload)
        capture += struct.pack("<4I", second, 0, len(data), len(data)) + data
    Path(__file__).with_name("capture.pcap").write_bytes(capture)


if __name__ == "__main__":
    main()
