"""A shell between the bus models of cocotbext-axi. What it must do is worked out here, without Weft."""

import logging
import os
import struct
from dataclasses import dataclass
from random import Random
from typing import Any, Callable, Coroutine, Iterator

import cocotb  # type: ignore
from cocotb.clock import Clock  # type: ignore
from cocotb.triggers import ClockCycles, RisingEdge, gather  # type: ignore
from cocotbext import axi  # type: ignore

from cases import CASES, WORDS

CASE = CASES[os.environ["CASE"]]
IS_OPENNIC = CASE.kind == "opennic"
PASS, HIT, GAP, OPAQUE, TOO_LONG, MORE_RULES = (1 << bit for bit in range(6))
FORMAT, CLEAR, COUNTERS, MATCHER, NEXT_INTERFACE = 0x00, 0x04, 0x08, 0x80, 0x100
NO_RULE = 0xFFFFFFFF
HEADER_BYTES = 42

Test = Callable[[Any], Coroutine[Any, Any, None]]
test: Callable[[Test], Test] = cocotb.test(timeout_time=1, timeout_unit="ms")


@dataclass
class Frame:
    data: bytes
    rules: list[int]  # In the order of their first matches.
    flags: int = 0

    def verdict(self) -> int:
        bits = self.flags | (HIT if self.rules else 0) | (MORE_RULES if len(self.rules) > CASE.ids else 0)
        return bits | (PASS if bits else 0)

    def is_dropped(self) -> bool:
        return not self.flags and CASE.drop == ("hits" if self.rules else "clean")


def udp_frame(random: Random, size: int, rules: list[int], is_fragment: bool = False) -> Frame:
    """Each word has a beat of its own, so that the order of their events is known."""
    words = b"".join(WORDS[rule].ljust(2 * max(CASE.stride, 8), b".") for rule in rules).rstrip(b".")
    payload = bytes(random.choices(range(128, 256), k=max(size - HEADER_BYTES - len(words), 0))) + words
    ip = struct.pack("!2B3H2BH8x", 0x45, 0, 28 + len(payload), 0, 0x2000 if is_fragment else 0, 64, 17, 0)
    data = random.randbytes(12) + b"\x08\x00" + ip + struct.pack("!4H", 4000, 4001, 8 + len(payload), 0)
    if is_fragment:
        return Frame(data + payload, [], OPAQUE)
    return Frame(data + payload, list(dict.fromkeys(rules)))


def mixed_frames(random: Random, count: int) -> list[Frame]:
    chosen = [random.choices(list(WORDS), k=random.choice([0, 0, 1, 2, 6])) for _ in range(count)]
    return [udp_frame(random, random.randint(60, 200), rules, at % 8 == 3) for at, rules in enumerate(chosen)]


def pauses(random: Random) -> Iterator[bool]:
    while True:
        yield from [random.random() < 0.3] * random.choice([1, 1, 1, 2, 9])


class Interface:
    def __init__(self, dut: Any, index: int, clock: Any) -> None:
        self.dut, self.index, self.clock = dut, index, clock
        self.prefix = "second_" if index else ""
        self.random = Random(index)
        self.bus(CASE.inlet).tvalid.value = 0
        self.verdicts: list[set[tuple[int, int]]] = [set()]
        self.counts = [0] * 5

    def bus(self, name: str) -> Any:
        signals = {**{signal: signal for signal in ["tvalid", "tready", "tlast", "tkeep"]}, **CASE.sideband}
        kind: Any = type("Bus", (axi.AxiStreamBus,), {"_optional_signals": signals})
        return kind.from_prefix(self.dut, self.prefix + name)

    def start(self) -> None:
        """Once the reset has given the outputs their values."""
        self.source = axi.AxiStreamSource(self.bus(CASE.inlet), self.clock)
        self.sink = axi.AxiStreamSink(self.bus(CASE.outlet), self.clock)
        cocotb.start_soon(self.watch())

    async def watch(self) -> None:
        inlet, outlet = self.source.bus, self.sink.bus
        verdict, ids = (getattr(self.dut, self.prefix + name) for name in ["m_verdict", "m_rule_ids"])
        while True:
            await RisingEdge(self.clock)
            self.counts[4] += inlet.tvalid.value == 1 and inlet.tready.value == 0
            if outlet.tvalid.value and outlet.tready.value:
                self.verdicts[-1].add((int(verdict.value), int(ids.value)))
                if outlet.tlast.value:
                    self.verdicts.append(set())

    def with_sideband(self, data: bytes, bus: Any) -> Any:
        """The user bits change with each beat."""
        beats = [self.random.getrandbits(len(bus.tuser)) for _ in range(0, len(data), CASE.stride)]
        return axi.AxiStreamFrame(data, tid=self.random.getrandbits(len(bus.tid)),
                                  tdest=self.random.choice([0, 9]),
                                  tuser=[beats[at // CASE.stride] for at in range(len(data))])

    async def check(self, frames: list[Frame]) -> None:
        sent = [self.with_sideband(frame.data, self.source.bus) for frame in frames]
        for bus_frame in sent:
            self.source.send_nowait(bus_frame)
        for frame, expected in zip(frames, sent):
            for counter, counts in enumerate([True, frame.rules, frame.flags, frame.is_dropped()]):
                self.counts[counter] += bool(counts)
            if frame.is_dropped():
                continue
            if IS_OPENNIC and expected.tdest == 0:
                expected.tdest = 1 << self.index
            if CASE.steer is not None and frame.verdict():
                expected.tdest = CASE.steer
            assert_same(await self.sink.recv(), expected)
            await RisingEdge(self.clock)
            ids = (frame.rules + [NO_RULE] * CASE.ids)[:CASE.ids]
            word = sum(rule << 32 * place for place, rule in enumerate(ids))
            assert self.verdicts.pop(0) == {(frame.verdict(), word)}, frame
        await self.source.wait()


def assert_same(got: Any, expected: Any) -> None:
    for frame in [got, expected]:
        frame.normalize()
    for signal in ["tdata", "tid", "tdest", "tuser"]:
        assert getattr(got, signal) == getattr(expected, signal), signal


class Shell:
    def __init__(self, dut: Any) -> None:
        logging.getLogger(f"cocotb.{dut._name}").setLevel(logging.WARNING)
        self.dut = dut
        self.clock = dut.axis_aclk if IS_OPENNIC else dut.clk
        self.bus_clock = dut.axil_aclk if IS_OPENNIC else dut.clk
        Clock(self.clock, 4, "ns").start()
        if IS_OPENNIC:
            Clock(self.bus_clock, 8, "ns").start()

    async def reset(self) -> None:
        pin = self.dut.mod_rstn if IS_OPENNIC else self.dut.rst
        pin.value = not IS_OPENNIC
        await ClockCycles(self.bus_clock, 2 if IS_OPENNIC else 17)
        pin.value = IS_OPENNIC
        if IS_OPENNIC:
            await RisingEdge(self.dut.mod_rst_done)
        await ClockCycles(self.clock, 8)

    async def start(self) -> "Shell":
        for name in ["awvalid", "wvalid", "arvalid"]:
            getattr(self.dut, f"{CASE.bus}_{name}").value = 0
        count = 2 if CASE.interfaces else 1
        self.interfaces = [Interface(self.dut, index, self.clock) for index in range(count)]
        await self.reset()
        self.host = axi.AxiLiteMaster(axi.AxiLiteBus.from_prefix(self.dut, CASE.bus), self.bus_clock)
        for interface in self.interfaces:
            interface.start()
        return self

    async def counters(self, index: int = 0) -> list[int]:
        return list(await self.host.read_qwords(index * NEXT_INTERFACE + COUNTERS, 5))

    async def check_counters(self) -> None:
        await ClockCycles(self.clock, 300)
        for interface in self.interfaces:
            assert interface.sink.empty()
            assert await self.counters(interface.index) == interface.counts


@test
async def frames_leave_unchanged_with_their_verdicts(dut: Any) -> None:
    shell = await Shell(dut).start()
    for interface in shell.interfaces:
        interface.source.set_pause_generator(pauses(interface.random))
        interface.sink.set_pause_generator(pauses(interface.random))
    await gather(*(interface.check(mixed_frames(interface.random, 24)) for interface in shell.interfaces))
    await shell.check_counters()


@test
async def frames_pass_at_a_beat_a_clock(dut: Any) -> None:
    shell = await Shell(dut).start()
    interface = shell.interfaces[0]
    sizes = [9216, 60, 9216] + [60] * (2 * CASE.stride)
    await interface.check([udp_frame(interface.random, size, [7] if size > 60 else []) for size in sizes])
    assert interface.counts[4] == 0
    await shell.check_counters()


@test
async def frames_too_long_to_hold_are_flagged(dut: Any) -> None:
    shell = await Shell(dut).start()
    interface, longest = shell.interfaces[0], int(os.environ["LONGEST_FRAME"])
    giant = Frame(udp_frame(interface.random, longest + 60 * CASE.stride, [7]).data, [], TOO_LONG)
    # With its reader stopped, the longest frame fills the buffer together with the next.
    interface.sink.pause = True
    frames = [udp_frame(interface.random, longest, [7], CASE.drop == "hits"), giant]
    checks = cocotb.start_soon(interface.check(frames + mixed_frames(interface.random, 4)))
    await ClockCycles(shell.clock, longest // CASE.stride + 100)
    assert interface.counts[4] > 0
    interface.sink.pause = False
    await checks
    await shell.check_counters()


@test
async def the_other_direction_is_wired_through(dut: Any) -> None:
    shell = await Shell(dut).start()
    for interface in shell.interfaces:
        source = axi.AxiStreamSource(interface.bus(CASE.wired[0]), shell.clock)
        sink = axi.AxiStreamSink(interface.bus(CASE.wired[1]), shell.clock)
        sink.set_pause_generator(pauses(interface.random))
        for frame in mixed_frames(interface.random, 6):
            expected = interface.with_sideband(frame.data, source.bus)
            await source.send(expected)
            if IS_OPENNIC and expected.tdest == 0:
                expected.tdest = 1 << 6
            assert_same(await sink.recv(), expected)


@test
async def registers_clear_and_refuse(dut: Any) -> None:
    shell = await Shell(dut).start()
    host, interface = shell.host, shell.interfaces[0]
    writes = host.write_if
    for channel in [writes.aw_channel, writes.w_channel, writes.b_channel, host.read_if.r_channel]:
        channel.set_pause_generator(pauses(interface.random))
    await interface.check(mixed_frames(interface.random, 4))
    for address in [0x30, MATCHER, NEXT_INTERFACE * len(shell.interfaces)]:
        read, written = await gather(host.read(address, 4), host.write(address, bytes(4)))
        assert (read.resp, written.resp) == (axi.AxiResp.SLVERR, axi.AxiResp.SLVERR)
    assert (await host.write(COUNTERS, bytes(4))).resp == axi.AxiResp.SLVERR
    assert await host.read_dword(FORMAT) == 0x57530001
    await shell.check_counters()
    assert (await host.write(CLEAR, bytes(4))).resp == axi.AxiResp.OKAY
    assert await shell.counters() == [0] * 5


@test
async def tables_are_reached_through_the_shell(dut: Any) -> None:
    shell = await Shell(dut).start()
    host, interface = shell.host, shell.interfaces[0]
    hold, held = MATCHER + 0x0C, MATCHER + 0x10
    assert await host.read_dword(MATCHER) == 0x57540001
    assert (await host.write(MATCHER, bytes(4))).resp == axi.AxiResp.SLVERR
    await host.write_dword(hold, 1)
    checks = cocotb.start_soon(interface.check(mixed_frames(interface.random, 4)))
    assert await host.read_dword(held) == 1
    assert (await shell.counters())[0] == 0
    await host.write_dword(hold, 0)
    await checks
    await shell.check_counters()
