#pragma once

#include <compare>
#include <cstdint>

namespace weft {

/// Ordered as the output is: by record, end and rule.
struct Match {
    std::uint64_t record = 0;  ///< From 0.
    std::uint64_t end = 0;     ///< How many of the record's bytes are consumed.
    std::uint32_t rule = 0;    ///< The rule's id.
    std::int32_t score = 0;

    friend auto operator<=>(const Match&, const Match&) = default;
};

}  // namespace weft
