#pragma once

#include <span>
#include <string>
#include <vector>

#include "backend/verilog/signals.hpp"

namespace weft {

/// The Verilog statements for a stretch of one rule's logic, or of the logic that all rules share.
struct Section {
    RuleIndex rule = no_rule;
    std::vector<SignalId> driven;  ///< Its wires and registers, none of which it declares.
    std::vector<SignalId> read;
    std::string logic;
    std::string updates;  ///< The assignments to its registers.
};

/// A netlist's cells and registers as Verilog, with each wire after those that it reads.
/// `top` is the design's name, which its template modules bear.
[[nodiscard]] std::vector<Section> write_sections(const Netlist& netlist, const Signals& signals,
                                                  std::string_view top);

/// "[W-1:0] NAME", to follow `wire` or `reg`.
[[nodiscard]] std::string declarator(const Signal& signal);

/// `statement`, indented, and broken at spaces into lines of a readable length.
[[nodiscard]] std::string wrapped(std::string_view statement, std::size_t indent);

}  // namespace weft
