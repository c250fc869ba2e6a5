#pragma once

#include <span>
#include <string>
#include <unordered_map>

#include "netlist/truth_table.hpp"

namespace weft {

/// Writes truth tables as factored Verilog expressions, with bitwise operators only so that they work on
/// vectors.
///
/// Where known operands decide the value, an unknown one that the function is monotone in does not make it
/// `x`: that is what lets a core without a reset be simulated in four states.
class ExpressionWriter {
public:
    /// `table` is not constant, and `operands` are primaries.
    [[nodiscard]] std::string write(TruthTable table, std::span<const std::string> operands);

private:
    std::unordered_map<TruthTable, std::string> shapes_;  ///< With the digit i for operand i.
};

}  // namespace weft
