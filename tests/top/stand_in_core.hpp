#pragma once

#include <string>
#include <vector>

#include "automaton/match.hpp"
#include "backend/core_ports.hpp"
#include "backend/verilog/verilog_file.hpp"

/// A core of any shape whose matches the input dictates, to test the top without the rest of the compiler.
/// The byte 255 fires one rule of each group of the coding, and so by default every rule. 0 fires none, and
/// any other byte b the rules r with r % 254 == b - 1.
/// A rule's score field is b + r, cut to its width.
namespace weft::top_test {

/// `dut_core`. It prints a fault if the top does not feed it as CorePorts promises.
[[nodiscard]] VerilogFile stand_in_core(const CorePorts& core);

/// A random coding that is true of that core, with groups of up to `largest_group` rules.
[[nodiscard]] Coding stand_in_coding(const CorePorts& core, unsigned largest_group, unsigned key_bits);

/// The events that a top around that core must give, sorted.
[[nodiscard]] std::vector<Match> stand_in_events(const CorePorts& core,
                                                 const std::vector<std::string>& records);

}  // namespace weft::top_test
