#pragma once

#include <vector>

#include "automaton/symbol_set.hpp"

namespace weft {

struct ByteRange {
    unsigned first = 0;
    unsigned last = 0;
};

/// The fewest ranges that make up `set`, lowest first.
[[nodiscard]] inline std::vector<ByteRange> byte_ranges(const SymbolSet& set) {
    std::vector<ByteRange> ranges;
    for (unsigned byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
        if (!set.contains(byte)) continue;
        if (ranges.empty() || ranges.back().last + 1 != byte) ranges.push_back({byte});
        ranges.back().last = byte;
    }
    return ranges;
}

}  // namespace weft
