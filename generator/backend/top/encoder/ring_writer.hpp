#pragma once

#include <string>
#include <string_view>

#include "backend/top/encoder/encoder_plan.hpp"

namespace weft {

/// The statements of the encoder's ring `number`. It reads `tag_N` and `valid_N`, where N is that number, and
/// drives `ready_N`. It declares the same three for the next step, and the registers that hold its rows.
[[nodiscard]] std::string ring_text(const EncoderPlan& plan, std::size_t number, unsigned lanes,
                                    std::string_view top);

/// `parts`, the first in the lowest bits, as one Verilog primary.
[[nodiscard]] std::string joined(const std::vector<std::string>& parts);

}  // namespace weft
