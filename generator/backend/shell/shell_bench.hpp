#pragma once

#include <string_view>

#include "backend/shell/options.hpp"
#include "backend/verilog/verilog_file.hpp"

namespace weft {

/// In the score of a frame's last event, above its verdict.
inline constexpr unsigned shell_bench_dropped = 0x100;
inline constexpr unsigned shell_bench_changed = 0x200;  ///< It left with other data, lanes or sideband.

/// The destination with which frames come in.
inline constexpr unsigned shell_bench_dest = 5;

/// `TOP_shell_bench`, for simulation only: a shell behind the ports of a top, which tells in events what
/// became of each frame. One event gives each rule id that left with it. The last has its destination as the
/// end.
[[nodiscard]] VerilogFile shell_bench(const ShellOptions& options, unsigned stride, bool is_reloadable,
                                      std::string_view top);

}  // namespace weft
