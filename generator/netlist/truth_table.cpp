#include "netlist/truth_table.hpp"

namespace weft::truth {

TruthTable compose(TruthTable table, std::span<const TruthTable> operands) {
    if (table == zero || table == one) return table;
    const auto last = static_cast<unsigned>(operands.size() - 1);
    const TruthTable low = cofactor(table, last, false);
    const TruthTable high = cofactor(table, last, true);
    const std::span rest = operands.first(last);
    if (low == high) return compose(low, rest);
    return (operands[last] & compose(high, rest)) | (~operands[last] & compose(low, rest));
}

}  // namespace weft::truth
