#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "automaton/header_test.hpp"

namespace weft::snort {

/// What the value of `dsize`, `ttl`, `bsize` or their like asks of a number.
struct Comparison {
    ValueRange range;
    bool negated = false;
    bool is_exact =
        true;  ///< If not, IDSs differ on whether the range's ends belong to it, and here they do.
};

/// Reads `5`, `!5`, `<5`, `>=5`, `2<=>5` and the like. `2<>5` and `2-5` leave out their ends if `is_open`
/// says so; without it, that is not known. Nothing if the text is none of these.
[[nodiscard]] std::optional<Comparison> read_comparison(std::string_view text, std::optional<bool> is_open);

/// In decimal or as `0x1F`. Nothing for `010`, which IDSs read differently.
[[nodiscard]] std::optional<std::uint64_t> plain_number(std::string_view text);

}  // namespace weft::snort
