#pragma once

#include <array>
#include <string_view>

namespace weft {

struct BusPort {
    std::string_view name;
    unsigned bits;
    bool is_input;
};

/// The AXI4-Lite ports that a reloadable design adds to its top module.
inline constexpr std::array<BusPort, 17> bus_ports = {{
    {"s_axil_awaddr", 5, true},
    {"s_axil_awvalid", 1, true},
    {"s_axil_awready", 1, false},
    {"s_axil_wdata", 32, true},
    {"s_axil_wstrb", 4, true},
    {"s_axil_wvalid", 1, true},
    {"s_axil_wready", 1, false},
    {"s_axil_bresp", 2, false},
    {"s_axil_bvalid", 1, false},
    {"s_axil_bready", 1, true},
    {"s_axil_araddr", 5, true},
    {"s_axil_arvalid", 1, true},
    {"s_axil_arready", 1, false},
    {"s_axil_rdata", 32, false},
    {"s_axil_rresp", 2, false},
    {"s_axil_rvalid", 1, false},
    {"s_axil_rready", 1, true},
}};

}  // namespace weft
