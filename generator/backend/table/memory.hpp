#pragma once

#include <cstdint>
#include <vector>

#include "backend/table/shape.hpp"
#include "netlist/target.hpp"

/// A table's contents, and how they are cut into block RAMs.
namespace weft::table {

/// Deeper blocks would save multiplexers, but Yosys takes quadratic time to read a block's contents.
inline constexpr unsigned most_address_bits = 11;

/// Words of any width, all zero at first.
class Memory {
public:
    explicit Memory(MemoryShape shape);

    [[nodiscard]] const MemoryShape& shape() const { return shape_; }
    /// ORs `value` into a word, from its bit `low` up. It must fit there.
    void put(std::size_t address, std::size_t low, std::uint64_t value);
    /// Fewer than 64 bits of a word. Words beyond the depth are zero.
    [[nodiscard]] std::uint64_t get(std::size_t address, std::size_t low, unsigned bits) const;

private:
    MemoryShape shape_;
    std::vector<std::uint64_t> bits_;
};

/// A memory is `banks` runs of 2^address_bits words, each `slices` blocks wide.
struct Tiling {
    unsigned address_bits = 0;
    unsigned block_width = 0;
    std::size_t banks = 0;
    std::size_t slices = 0;

    [[nodiscard]] std::size_t blocks() const { return banks * slices; }
};

/// Of the tilings within the memory's limit on banks, or else of all: the one with the fewest blocks, and
/// then the fewest banks. Images depend on it, so the answer for a writable shape must never change.
[[nodiscard]] Tiling tile(const MemoryShape& memory, const Target& target, bool writable);

/// The tiling of each unit's row_memory(), which is in the loop that sets the clock.
[[nodiscard]] std::vector<Tiling> row_tilings(const Shape& shape, const Target& target);

/// The most banks that any of those has.
[[nodiscard]] std::size_t most_row_banks(const Shape& shape, const Target& target);

/// The blocks of all the shape's memories, with each memory's copies counted once.
[[nodiscard]] std::size_t count_blocks(const Shape& shape, const Target& target);

/// Whether a weft_table_chooser takes a word from the banks, rather than a weft_mux.
[[nodiscard]] bool has_chooser(const MemoryShape& memory, const Tiling& tiling, const Target& target);

struct Block {
    std::size_t bank = 0;
    std::size_t low = 0;  ///< Its first bit of the memory's word.
    unsigned width = 0;
    std::vector<std::uint64_t> words;

    /// Those that differ between words. With none it takes no RAM, unless it is writable.
    [[nodiscard]] std::uint64_t varying_bits() const;
};

/// Blocks are counted slice by slice within a bank.
[[nodiscard]] Block cut_block(const Memory& memory, const Tiling& tiling, std::size_t index);

}  // namespace weft::table
