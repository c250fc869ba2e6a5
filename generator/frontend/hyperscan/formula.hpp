#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace weft::hyperscan {

/// A part of a logical combination.
struct Term {
    enum class Kind : std::uint8_t { id, all, any, negation };

    Kind kind = Kind::id;
    std::uint32_t id = 0;
    std::uint32_t column = 0;
    std::vector<std::size_t> operands;  ///< Earlier terms.
};

/// The last term is the whole.
using Formula = std::vector<Term>;

/// Reads ids joined by `!`, `&` and `|`, which bind in that order, and parentheses. `text` begins at `column`
/// of its line. Throws regex::Refusal.
[[nodiscard]] Formula parse_formula(std::string_view text, std::uint32_t column, std::uint32_t max_nesting);

}  // namespace weft::hyperscan
