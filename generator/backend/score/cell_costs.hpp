#pragma once

#include "backend/score/cells.hpp"

/// What the score cells take once Yosys has folded their constant inputs, and how long they are in LUT
/// delays.
namespace weft {

[[nodiscard]] Resources add_cost(const Target& target, const Addition& addition, unsigned sum_bits);
[[nodiscard]] unsigned add_levels(unsigned bits);

/// The two scores are equally wide.
[[nodiscard]] Resources max_cost(const Target& target, const Scored& left, const Scored& right);
[[nodiscard]] unsigned max_levels(const Target& target, unsigned bits);

}  // namespace weft
