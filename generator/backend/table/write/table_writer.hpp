#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "backend/table/table_core.hpp"
#include "backend/verilog/verilog_file.hpp"

namespace weft {

/// The module `TOP_core` and all below it; for a reloadable core also `TOP`, which puts the AXI4-Lite port
/// around `TOP_stream` and shows `identity`. Each file opens with `header`.
[[nodiscard]] std::vector<VerilogFile> write_table_core(const TableCore& core, std::span<const Rule> rules,
                                                        const Target& target, std::string_view top,
                                                        std::string_view header, unsigned stride,
                                                        std::uint64_t identity);

}  // namespace weft
