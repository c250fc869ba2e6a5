"""The shells that are tested under cocotb. The ports' names are as their projects publish them."""

from dataclasses import dataclass, field
from typing import Mapping, Sequence

WORDS = {7: b"alpha", 1000001: b"bravo", 0x80000000: b"charlie", 0xFFFFFFFE: b"delta"}
PLAIN_SIDEBAND = {"tid": "tid", "tdest": "tdest", "tuser": "tuser"}


@dataclass(frozen=True)
class Case:
    kind: str
    stride: int
    tests: str  # Picks those of bench.py.
    inlet: str = "s_axis"
    outlet: str = "m_axis"
    bus: str = "s_axil"
    wired: Sequence[str] = ()  # The two ends of a stream that passes straight through.
    sideband: Mapping[str, str] = field(default_factory=lambda: PLAIN_SIDEBAND)
    interfaces: str = ""  # The parameter that counts them. The test is then of two.
    drop: str = "none"
    steer: int | None = None
    ids: int = 2
    flags: Sequence[str] = ()


CASES = {
    "axis": Case("axis", 8, "verdicts|clock|registers", steer=200),
    "corundum": Case("corundum", 32, "verdicts|registers|wired",
                     "s_axis_if_rx", "m_axis_if_rx", "s_axil_app_ctrl",
                     ["s_axis_if_tx", "m_axis_if_tx"], interfaces="IF_COUNT", drop="clean", ids=3,
                     flags=["--first-match"]),
    "opennic": Case("opennic", 64, "frames|registers|wired",
                    "s_axis_adap_rx_250mhz", "m_axis_qdma_c2h", "s_axil",
                    ["s_axis_qdma_h2c", "m_axis_adap_tx_250mhz"],
                    {"tid": "tuser_size", "tdest": "tuser_dst", "tuser": "tuser_src"},
                    drop="hits", steer=0x8001, ids=1),
    "reloadable": Case("axis", 1, "tables", flags=["--engine=table", "--reloadable"]),
}
