#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/automaton.hpp"
#include "automaton/match.hpp"
#include "sim/matcher/bit_block.hpp"

namespace weft {

/// Records laid end to end, one position to a boundary, and seen a block at a time. A position holds the byte
/// before its boundary. Symbol sets and conditions are worked out for a block when they are first asked for.
class BlockInput {
public:
    BlockInput(const std::vector<SymbolSet>& symbol_sets, std::vector<Condition> conditions);

    /// How many bytes beyond a block must have come before it is ready.
    [[nodiscard]] std::uint64_t ahead() const { return ahead_; }

    void append(std::string_view bytes) { text_ += bytes; }
    /// Ends a record and begins the next.
    void end_record();
    /// Moves to the next block, if all that it needs has come. With `is_flushing` no bytes are awaited: the
    /// blocks are padded, and once they hold all ended records, records are numbered from 0 again.
    [[nodiscard]] bool next_block(bool is_flushing);

    /// The positions that have no byte: each record's first boundary, and padding.
    [[nodiscard]] const BitBlock& firsts() const { return firsts_; }
    /// The positions whose byte is in a symbol set, or null if there are none.
    [[nodiscard]] const BitBlock* members(std::uint32_t symbol_set);
    [[nodiscard]] const BitBlock& where_holds(ConditionId condition);
    /// The record and the end that a position of this block stands for.
    [[nodiscard]] Match match_at(std::size_t position) const;
    /// Counts positions from the beginning, across flushes.
    [[nodiscard]] std::uint64_t block_start() const { return blocks_ * BitBlock::size; }

private:
    /// A block that is worked out at most once for each block of input.
    struct Derived {
        std::vector<NibbleProduct> products;
        std::uint64_t known_in = 0;
        bool has_bits = false;
        BitBlock bits;
    };
    struct Shifted {
        std::uint64_t known_in = 0;
        NibbleBlocks nibbles;
        BitBlock has_byte;
    };

    [[nodiscard]] std::int64_t text_end() const {
        return text_start_ + static_cast<std::int64_t>(text_.size());
    }
    /// The bytes that lie `distance` positions on from each position, within its record.
    const Shifted& shifted(std::int64_t distance);
    void evaluate(ConditionId id);

    std::vector<Condition> conditions_;
    std::vector<Derived> symbol_sets_;
    std::vector<Derived> condition_values_;
    std::map<std::int64_t, Shifted> shifted_;
    std::int64_t behind_ = 0;
    std::int64_t ahead_ = 0;

    std::uint64_t blocks_ = 0;  ///< Numbers the current block, from 1.
    // Positions here count from the last flush.
    std::int64_t start_ = -static_cast<std::int64_t>(BitBlock::size);
    std::int64_t text_start_ = 0;
    std::string text_ = std::string(1, '\0');
    std::vector<std::int64_t> record_starts_ = {0};
    BitBlock firsts_{};
};

}  // namespace weft
