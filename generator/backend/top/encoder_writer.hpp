#pragma once

#include <string>
#include <string_view>

#include "backend/core_ports.hpp"
#include "backend/top/top_plan.hpp"

namespace weft {

/// The module `TOP_encoder`, which turns beats of match bits into the output stream. It knows nothing of what
/// made them. The templates that it needs are for the caller to add.
[[nodiscard]] std::string encoder_module(const CorePorts& core, const EncoderPlan& plan,
                                         std::string_view top);

/// The module `TOP_rule_table`, which gives the encoder each rule's id and the base of its score.
[[nodiscard]] std::string rule_table_module(const CorePorts& core, const EncoderPlan& plan,
                                            std::string_view top);

}  // namespace weft
