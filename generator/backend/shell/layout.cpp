#include "backend/shell/layout.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

namespace weft {
namespace {

ShellStream shell_stream(std::string_view in, std::string_view out, unsigned stride,
                         const std::vector<ShellSignal>& sideband, std::string_view dest) {
    ShellStream stream = {
        in, out, {{"tdata", {std::size_t{8} * stride}}, {"tkeep", {stride}}, {"tlast"}}, dest};
    stream.signals.insert(stream.signals.end(), sideband.begin(), sideband.end());
    stream.signals.insert(stream.signals.end(), {{"tvalid"}, {"tready", {}, true}});
    return stream;
}

ShellLayout axis_layout(unsigned stride, std::size_t dest_bits) {
    return {
        .summary = "AXI4-Stream frames in, and out again with a verdict.",
        .filtered = shell_stream(
            "s_axis_", "m_axis_", stride,
            {{"tid", {8, "ID_WIDTH"}}, {"tdest", {dest_bits, "DEST_WIDTH"}}, {"tuser", {1, "USER_WIDTH"}}},
            "tdest"),
        .bus = "s_axil_",
        .address = {12, "AXIL_ADDR_WIDTH"}};
}

/// The names and defaults are those of Corundum's `mqnic_app_block`.
ShellLayout corundum_layout(unsigned stride, std::size_t dest_bits) {
    const ShellStream completions = {
        "s_axis_if_tx_cpl_",
        "m_axis_if_tx_cpl_",
        {{"ts", {96, "PTP_TS_WIDTH"}}, {"tag", {16, "TX_TAG_WIDTH"}}, {"valid"}, {"ready", {}, true}}};
    return {.summary = "For Corundum's application block: frames that are received leave with a verdict.",
            .interfaces = {1, "IF_COUNT"},
            .filtered = shell_stream("s_axis_if_rx_", "m_axis_if_rx_", stride,
                                     {{"tid", {1, "AXIS_IF_RX_ID_WIDTH"}},
                                      {"tdest", {dest_bits, "AXIS_IF_RX_DEST_WIDTH"}},
                                      {"tuser", {97, "AXIS_IF_RX_USER_WIDTH"}}},
                                     "tdest"),
            .wired = {shell_stream("s_axis_if_tx_", "m_axis_if_tx_", stride,
                                   {{"tid", {12, "AXIS_IF_TX_ID_WIDTH"}},
                                    {"tdest", {4, "AXIS_IF_TX_DEST_WIDTH"}},
                                    {"tuser", {17, "AXIS_IF_TX_USER_WIDTH"}}},
                                   "tdest"),
                      completions},
            .bus = "s_axil_app_ctrl_",
            .address = {16, "AXIL_APP_CTRL_ADDR_WIDTH"}};
}

/// Those of `p2p_250mhz`, the plugin that OpenNIC's box at 250 MHz comes with.
ShellLayout opennic_layout() {
    const auto stream = [](std::string_view in, std::string_view out, unsigned first_dest_bit) {
        ShellStream made =
            shell_stream(in, out, opennic_stride,
                         {{"tuser_size", {16}}, {"tuser_src", {16}}, {"tuser_dst", {16}}}, "tuser_dst");
        made.first_dest_bit = first_dest_bit;
        return made;
    };
    // A destination has a bit for each PCIe function, and from this one up for each Ethernet port.
    constexpr unsigned first_port = 6;
    return {
        .summary = "A plugin for OpenNIC's box at 250 MHz: frames that are received leave with a verdict.",
        .interfaces = {1, "NUM_INTF"},
        .filtered = stream("s_axis_adap_rx_250mhz_", "m_axis_qdma_c2h_", 0),
        .wired = {stream("s_axis_qdma_h2c_", "m_axis_adap_tx_250mhz_", first_port)},
        .bus = "s_axil_",
        .address = {32},
        .has_strobes = false,
        .has_two_clocks = true};
}

/// A port of `width` bits for each of `copies`.
ShellPort shell_port(std::string name, bool is_input, const ShellWidth& width,
                     const ShellWidth& copies = {}) {
    ShellPort port = {{std::move(name), is_input, width.bits * copies.bits}};
    port.is_vector = port.is_vector || port.name.ends_with("tkeep");
    port.general_range = port.range();
    if (!copies.parameter.empty()) {
        port.general_range =
            fmt::format("[{}{}-1:0]", copies.parameter, width.text() == "1" ? "" : "*" + width.text());
    } else if (!width.parameter.empty()) {
        port.general_range = fmt::format("[{}-1:0]", width.parameter);
    }
    return port;
}

}  // namespace

const ShellWidth& ShellLayout::dest_width() const {
    return std::ranges::find(filtered.signals, filtered.dest, &ShellSignal::name)->width;
}

ShellLayout shell_layout(const ShellOptions& options, unsigned stride) {
    if (options.kind == ShellKind::opennic) return opennic_layout();
    const auto dest_bits = std::max<std::size_t>(8, std::bit_width(options.steer.value_or(0)));
    return options.kind == ShellKind::corundum ? corundum_layout(stride, dest_bits)
                                               : axis_layout(stride, dest_bits);
}

std::vector<ShellPort> shell_clock_ports(const ShellLayout& layout) {
    if (layout.has_two_clocks) return {{{"axis_aclk"}}, {{"axil_aclk"}}, {{"mod_rstn"}}};
    return {{{"clk"}}, {{"rst", true, 1, "synchronous; hold it for 16 clocks or more"}}};
}

std::string shell_clock_pins(const ShellLayout& layout) {
    return layout.has_two_clocks ? ".axis_aclk(clk), .axil_aclk(clk), .mod_rstn(!rst)"
                                 : ".clk(clk), .rst(rst)";
}

std::vector<ModulePort> shell_bus_signals() {
    std::vector<ModulePort> signals = bus_ports();
    for (ModulePort& signal : signals) signal.name.erase(0, signal.name.rfind('_') + 1);
    return signals;
}

std::vector<ShellPort> shell_data_ports(const ShellLayout& layout, unsigned ids) {
    std::vector<ShellPort> ports;
    if (layout.has_two_clocks) ports.push_back({{"mod_rst_done", false}});
    const auto add_stream = [&](const ShellStream& stream) {
        for (const bool is_in : {true, false}) {
            for (const ShellSignal& signal : stream.signals) {
                ports.push_back(shell_port(fmt::format("{}{}", is_in ? stream.in : stream.out, signal.name),
                                           is_in != signal.is_ready, signal.width, layout.interfaces));
            }
        }
    };
    add_stream(layout.filtered);
    ports.emplace_back(shell_port("m_verdict", false, {8}, layout.interfaces)).note =
        "with each beat, from bit 0: pass, hit, gap, opaque, too long, more rules";
    ports.emplace_back(shell_port("m_rule_ids", false, {std::size_t{32} * ids}, layout.interfaces)).note =
        "the first rules that match, from the low end; all ones for none";
    std::ranges::for_each(layout.wired, add_stream);
    for (const ModulePort& signal : shell_bus_signals()) {
        const std::string name = fmt::format("{}{}", layout.bus, signal.name);
        const bool is_address = name.ends_with("addr");
        if (layout.has_strobes || signal.name != "wstrb")
            ports.push_back(
                shell_port(name, signal.is_input, is_address ? layout.address : ShellWidth{signal.bits}));
        if (layout.has_strobes && is_address)
            ports.push_back(shell_port(name.substr(0, name.rfind("addr")) + "prot", true, {3}));
    }
    return ports;
}

}  // namespace weft
