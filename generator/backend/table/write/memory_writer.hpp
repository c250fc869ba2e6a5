#pragma once

#include <string>
#include <string_view>

#include "backend/table/memory.hpp"

namespace weft::table {

struct BlockNumber {
    std::size_t value = 0;
    unsigned bits = 0;  ///< Enough for all of the design's blocks.
};

/// The block's words as one literal, with the first in the lowest bits.
[[nodiscard]] std::string contents_literal(const Block& block);

/// The module `TOP_NAME` of a memory, with its contents. It has the ports of weft_table_block, and its blocks
/// are numbered from `first_block`.
[[nodiscard]] std::string memory_module(const Memory& memory, const Target& target, BlockNumber first_block,
                                        bool writable, std::string_view top);

}  // namespace weft::table
