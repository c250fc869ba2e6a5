#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backend/shell/options.hpp"
#include "backend/verilog/module_ports.hpp"

/// The parameters and the ports of each kind of `TOP_shell`. Its Verilog, its cost, the manifest and all that
/// is wrapped around it are made from these.
namespace weft {

/// A number of bits, or a parameter with its default.
struct ShellWidth {
    std::size_t bits = 1;
    std::string_view parameter;

    [[nodiscard]] std::string text() const {
        return parameter.empty() ? std::to_string(bits) : std::string(parameter);
    }
};

/// One of a stream's signals, by the name that follows the stream's own.
struct ShellSignal {
    std::string_view name;
    ShellWidth width;
    bool is_ready = false;  ///< It runs against the stream.
};

/// A way through the shell. Each interface has its slice of every port.
struct ShellStream {
    std::string_view in;  ///< What the ports' names begin with.
    std::string_view out;
    std::vector<ShellSignal> signals;
    std::string_view dest;  ///< The signal that says where a frame goes, if one does.
    /// If a frame comes with a destination of 0, interface i gives it the one with only bit `i + this` set.
    std::optional<unsigned> first_dest_bit;
};

struct ShellLayout {
    std::string_view summary;
    ShellWidth interfaces;
    ShellStream filtered;
    std::vector<ShellStream> wired;  ///< These pass straight through.
    std::string_view bus;            ///< What the names of the AXI4-Lite ports begin with.
    ShellWidth address;
    bool has_strobes = true;  ///< And the protection bits, which are ignored.
    /// It has OpenNIC's two clocks and its reset handshake, and otherwise `clk` and `rst`.
    bool has_two_clocks = false;

    [[nodiscard]] const ShellWidth& dest_width() const;
};

/// The only stride that OpenNIC's streams have.
inline constexpr unsigned opennic_stride = 64;

/// Where a filter's registers give way to those of a reloadable matcher.
inline constexpr unsigned shell_matcher_offset = 0x80;

/// The bits of `m_verdict`.
namespace verdict {
inline constexpr unsigned pass = 1;
inline constexpr unsigned hit = 2;
inline constexpr unsigned gap = 4;
inline constexpr unsigned opaque = 8;
inline constexpr unsigned too_long = 16;
inline constexpr unsigned more_rules = 32;
}  // namespace verdict

/// The kind must not be `none`.
[[nodiscard]] ShellLayout shell_layout(const ShellOptions& options, unsigned stride);

/// With its width for the parameters' defaults.
struct ShellPort : ModulePort {
    std::string general_range;  ///< For any parameters.
};

/// The inputs that are clocks or a reset.
[[nodiscard]] std::vector<ShellPort> shell_clock_ports(const ShellLayout& layout);

/// Those connected to `clk`, and to `rst`, which is active high.
[[nodiscard]] std::string shell_clock_pins(const ShellLayout& layout);

/// All the others.
[[nodiscard]] std::vector<ShellPort> shell_data_ports(const ShellLayout& layout, unsigned ids);

/// The signals of the AXI4-Lite port, with no prefix.
[[nodiscard]] std::vector<ModulePort> shell_bus_signals();

}  // namespace weft
