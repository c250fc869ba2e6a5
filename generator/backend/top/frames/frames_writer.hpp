#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "backend/top/top_plan.hpp"
#include "backend/verilog/verilog_file.hpp"

/// What a top for frames has that others lack. For those, each function gives nothing.
namespace weft {

/// Declares the feeder's inputs and its room with `payload_` before their names, and drives the fields of an
/// event from the encoder's `frame_event_pins`.
[[nodiscard]] std::string parser_wires(const CorePorts& core, const InputPlan& input, std::string_view top);

inline constexpr std::string_view frame_event_pins =
    ".event_rule(event_rule), .event_score(payload_score), .event_end(payload_end)";

/// If the matches are masked, declares all that the encoder takes with `masked_` before its name.
[[nodiscard]] std::string mask_wires(const CorePorts& core, const EncoderPlan& plan, std::string_view top);

[[nodiscard]] std::vector<VerilogFile> frame_files(const CorePorts& core, const InputPlan& input,
                                                   std::string_view top);

}  // namespace weft
