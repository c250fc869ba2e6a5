#include "backend/top/end_zero_writer.hpp"

#include <fmt/format.h>

namespace weft {
namespace {

constexpr std::string_view end_zero_head = R"(
    // The matches at end 0 come with a record's first beat, which keeps no lane only if the record is empty.
    reg due_first;
    always @(posedge clk) due_first <= rst || (due_push ? due_last : due_first);
    wire [{}:0] end_zero;
)";

std::string end_zero_test(const EndZeroMatch& match) {
    if (match.probe)
        return fmt::format(" && ({}probe[{}])", match.is_in_empty_record ? "due_empty || " : "",
                           *match.probe);
    if (match.is_in_empty_record == match.is_in_other_records)
        return match.is_in_empty_record ? "" : " && 1'b0";
    return match.is_in_empty_record ? " && due_empty" : " && !due_empty";
}

}  // namespace

std::string end_zero_wires(const CorePorts& core) {
    if (core.end_zero.empty()) return "";
    std::string text = fmt::format(end_zero_head, core.end_zero.size() - 1);
    for (std::size_t bit = 0; const EndZeroMatch& match : core.end_zero) {
        text += fmt::format("    assign end_zero[{}] = due_first{};  // rule {}\n", bit++,
                            end_zero_test(match), core.rule_ids[match.rule]);
    }
    return text;
}

}  // namespace weft
