"""Random rules on headers, fields and payload tests, and single frames that pass and fail them."""
import ipaddress
import random
import struct

VARIABLES = """vars:
  address-groups:
    HOME_NET: "[10.1.0.0/16,!10.1.2.0/24,2001:db8:1::/48]"
    EXTERNAL_NET: "![10.1.0.0/16,2001:db8:1::/48]"
  port-groups:
    WEB_PORTS: "[7000:7010,!7005]"
"""
HOSTS = [["10.1.1.1", "10.1.2.1", "10.1.255.255", "10.2.0.0", "198.51.100.7", "198.51.100.9"],
         ["2001:db8:1::1", "2001:db8:1:ffff::", "2001:db8:2::", "fd00::9"]]
ADDRESSES = ["any"] * 8 + [
    "$HOME_NET", "$EXTERNAL_NET", "10.1.1.1", "![10.1.1.1,::1]", "10.0.0.0/255.254.0.0", "2001:db8::/46",
    "[198.51.100.0/29, fd00::/8]", "![10.0.0.0/8,fd00::9]", "[10.0.0.0/8,![10.1.0.0/17,10.2.0.0]]",
    "198.51.100.8-198.51.100.20"
]
PORTS = [6999, 7000, 7005, 7010, 7011, 40000]
PORT_LISTS = ["any"] * 6 + [
    "7000", "!7000", "7005:", ":7005", "$WEB_PORTS", "![7000,7010]", "[6999,7010:7011]"
]
TCP_FLAGS = [0x02, 0x12, 0x10, 0x18, 0x11, 0x29, 0xC2, 0x00, 0x58]
LETTERS = b"aaabbbAB\0\1\x80\xff"


class FrameRules:
    """The rules are Suricata's, and hardware decides each of them exactly."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def comparison(self, low: int, high: int, between: str = "<>") -> str:
        number = self.random.randint(low, high)
        return self.random.choice([f"{number}", f"<{number}", f">{number}", f"{number}{between}{number + 3}"])

    def text(self) -> str:
        return f'"|{bytes(self.random.choices(LETTERS, k=self.random.randint(1, 2))).hex()}|"'

    def field_test(self, protocol: str) -> str:
        tests = [f"dsize:{self.comparison(2, 12)}", f"ttl:{self.comparison(62, 65, '-')}"]
        if protocol == "ip":
            # A rule on addresses and ip_proto alone is tried once a flow.
            tests += [f"ttl:>1; ip_proto:{self.random.choice(['6', '!17', '<7', '>16', '58'])}"]
        if protocol == "icmp":
            tests += [f"itype:{self.comparison(2, 9)}", f"icode:{self.comparison(1, 2)}"] * 2
        if protocol == "tcp":
            flags = self.random.choice(["S", "S,12", "A+", "+SA", "*PA", "!A", "!PA", "0", "FPU", "PA,E"])
            tests += [f"flags:{flags}"] * 3 + [f"seq:{self.random.randrange(3)}"]
        return self.random.choice(tests) + ";"

    def probe(self, is_relative: bool) -> str:
        pick, number = self.random.choice, self.random.randint
        relative = ",relative" if is_relative else ""
        size = pick([1, 1, 2, 3, 4])
        value = int.from_bytes(self.random.choices(LETTERS, k=size), "big")
        sign = pick(["<", ">", "=", "!=", "<=", ">=", "&", "!&", "!<", "^"])
        mask = pick(["", "", "", ",bitmask 0x60", ",bitmask 0x0181"][:4 if size == 1 else 5])
        start = number(0, 3)
        first, length = ("distance", "within") if is_relative else ("offset", "depth")
        window = pick([f"{first}:{start};", f"{first}:{start}; {length}:{number(2, 6)};"])
        return pick([
            f"isdataat:{pick(['', '!'])}{number(1, 9)}{relative};",
            f"byte_test:{size},{sign},{value % 4 if mask else value},{number(-2 * is_relative, 3)}{relative}"
            f"{pick(['', ',little'])}{mask};", f"content:!{self.text()}; {pick(['', 'nocase;'])} {window}"
        ])

    def payload_test(self) -> str:
        if self.random.random() < 0.3:
            return self.probe(False)
        return self.random.choice([
            f"content:{self.text()}; {self.probe(True)}",
            f"content:{self.text()}; {self.probe(False)}",
            f"content:{self.text()}; endswith;",
        ])

    def rule(self, sid: int) -> str:
        pick = self.random.choice
        protocol = pick(["tcp", "udp", "udp", "icmp", "ip"])
        ports = PORT_LISTS if protocol in ("tcp", "udp") else ["any"]
        header = f"{pick(ADDRESSES)} {pick(ports)} {pick(['->', '->', '<>'])} {pick(ADDRESSES)} {pick(ports)}"
        options = pick([
            self.field_test(protocol),
            self.field_test(protocol),
            self.payload_test(),
            self.payload_test(),
            self.payload_test(), "ttl:>1;"
        ])
        return f"alert {protocol} {header} ({options} sid:{sid};)"

    def frame(self, index: int) -> bytes:
        """Each is in a VLAN of its own, so that an IDS keeps no state from one to the next."""
        pick = self.random.choice
        is_v6 = self.random.random() < 0.3
        addresses = b"".join(
            ipaddress.ip_address(host).packed for host in self.random.sample(HOSTS[is_v6], 2))
        protocol = pick([6, 17, 17, 58 if is_v6 else 1])
        data = bytes(self.random.choices(LETTERS, k=self.random.randint(1, 14)))
        ports = struct.pack(">HH", pick(PORTS), pick(PORTS))
        if protocol == 6:
            data = ports + struct.pack(">IIBBHI", self.random.randrange(3), 1, 0x50, pick(TCP_FLAGS), 99,
                                       0) + pick([data, data, b""])
        elif protocol == 17:
            data = ports + struct.pack(">HH", 8 + len(data), 0) + data
        else:
            # Suricata sees no payload in an echo whose code is not 0.
            code = pick([0, 0, 1, 3])
            data = struct.pack(">BBHI", pick([128, 129] if is_v6 else [0, 8]), code, 0,
                               7) + data * (code == 0)
        ttl = self.random.randint(61, 68)
        ip = struct.pack(">HIHBB", 0x86DD, 6 << 28, len(data), protocol, ttl) if is_v6 else struct.pack(
            ">HHHIBBH", 0x0800, 0x4500, 20 + len(data), 0, ttl, protocol, 0)
        return (bytes(12) + struct.pack(">HH", 0x8100, 1 + index) + ip + addresses + data).ljust(60, b"\0")
