#pragma once

#include <string_view>
#include <vector>

#include "backend/top/encoder/encoder_plan.hpp"
#include "backend/verilog/verilog_file.hpp"

namespace weft {

/// The module `TOP_encoder`, which turns beats of match bits into the output stream, and all below it but
/// `TOP_ids`. It knows nothing of what made the bits.
[[nodiscard]] std::vector<VerilogFile> write_encoder(const CorePorts& core, const EncoderPlan& plan,
                                                     std::string_view top);

}  // namespace weft
