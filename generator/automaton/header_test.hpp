#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace weft {

enum class FrameField : std::uint8_t;

/// Both ends belong to it.
struct ValueRange {
    std::uint32_t low = 0;
    std::uint32_t high = 0;

    friend auto operator<=>(const ValueRange&, const ValueRange&) = default;
};

/// A Boolean function of a frame's fields. The default passes every frame. Make others with the functions of
/// header_algebra.hpp, which keep them in a form in which tests that are built alike are equal.
struct HeaderTest {
    enum class Kind : std::uint8_t { all, any, in_ranges };

    Kind kind = Kind::all;
    std::vector<HeaderTest> operands;  ///< Of `all` and `any`: sorted, and none of the same kind.
    FrameField field{};                ///< `in_ranges` passes if this, ANDed with `mask`, is in a range.
    std::uint32_t mask = 0;
    std::vector<ValueRange> ranges;  ///< Sorted, with values between them.

    [[nodiscard]] bool always_passes() const { return kind == Kind::all && operands.empty(); }
    [[nodiscard]] bool never_passes() const { return kind == Kind::any && operands.empty(); }

    std::strong_ordering operator<=>(const HeaderTest& other) const;
    bool operator==(const HeaderTest& other) const;
};

}  // namespace weft
