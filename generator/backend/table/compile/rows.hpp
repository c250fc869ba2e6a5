#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "backend/table/compile/groups.hpp"
#include "backend/table/shape.hpp"

/// From the groups of one unit to the rows of its table.
namespace weft::table {

/// A row with only the edges that do not lead to its default, as weft_table_ranker reads it.
struct SuccinctRow {
    std::uint32_t tree_bits = 0;
    std::uint32_t boxed_bits = 0;
    std::uint32_t fallback = 0;
    std::uint32_t first_child = 0;
    std::uint32_t first_boxed = 0;
};

struct Rows {
    UnitShape needs;                                     ///< The smallest unit that holds them.
    std::vector<std::array<std::uint8_t, 256>> classes;  ///< For each group, each byte's class.
    std::vector<fsa::Accepts> accepts;                   ///< Of the marked rows. They name rules by slot.
    std::vector<fsa::Position> cells;                    ///< Row by row, unless the encoding is succinct.
    std::vector<SuccinctRow> succinct;
    std::vector<std::uint32_t> boxed;
};

/// The groups' states go through the master automaton, so those that behave alike have one row. Group i
/// starts in row i. The format's digits, of `digit_bits` bits, must be enough to number each group's classes.
/// Jamming is left to whoever fills the memory.
[[nodiscard]] Rows make_rows(std::span<const Group> groups, const Format& format, unsigned digit_bits);

}  // namespace weft::table
