#pragma once

#include <span>
#include <vector>

#include "automaton/rule_set.hpp"
#include "backend/core.hpp"
#include "backend/verilog/verilog_file.hpp"

namespace weft {

/// The module `TOP_core` and the templates that it uses. Each file that is not a template opens with
/// `header`. A core with more than `most_bits_in_module` bits of logic and of registers is cut into the
/// modules `TOP_core_partN`, so that tools can take it a piece at a time.
[[nodiscard]] std::vector<VerilogFile> write_core(const Core& core, std::span<const Rule> rules,
                                                  std::string_view top, std::string_view header,
                                                  std::size_t most_bits_in_module = 20'000);

}  // namespace weft
