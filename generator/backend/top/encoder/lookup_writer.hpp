#pragma once

#include <string>
#include <string_view>

#include "backend/top/encoder/encoder_plan.hpp"

namespace weft {

/// The module `TOP_rule_table`, which gives the encoder each match's id and the base of its score.
[[nodiscard]] std::string rule_table_module(const CorePorts& core, const EncoderPlan& plan,
                                            std::string_view top);

/// The Verilog for the `bits` low bits of `name`, which has `width`, with zeros above if it has fewer.
[[nodiscard]] std::string resized(std::string_view name, std::size_t width, std::size_t bits);

}  // namespace weft
