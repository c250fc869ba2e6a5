#include "backend/top/event_parts.hpp"

#include <vector>

#include <fmt/format.h>

namespace weft {
namespace {

struct EventPart {
    const char* name;
    const char* purpose;
    const char* input_pins;
};

constexpr std::string_view part_wires_text = R"(
    wire {0}_room, {0}_valid, {0}_ready, {0}_last, before_{0}_valid, before_{0}_ready, before_{0}_last;
    wire [31:0] {0}_rule, before_{0}_rule, before_{0}_score;
    wire [63:0] {0}_end, before_{0}_end;
)";

constexpr std::string_view part_instance_text = R"(
    // {3}
    {1}_{0} {0} (
        .clk(clk), .rst(rst), .room({0}_room),
        {4},
        .valid({0}_valid), .ready({0}_ready), .last({0}_last), .rule({0}_rule), .match_end({0}_end));
    {1}_hash_merge {0}_merge (
        .clk(clk), .rst(rst), .logic_valid(before_{0}_valid), .logic_ready(before_{0}_ready), .logic_last(before_{0}_last),
        .logic_event({{before_{0}_end, before_{0}_score, before_{0}_rule}}), .hash_valid({0}_valid), .hash_ready({0}_ready),
        .hash_last({0}_last), .hash_rule({0}_rule), .hash_end({0}_end),
        {2});
)";

std::vector<EventPart> listed(EventParts parts) {
    std::vector<EventPart> list;
    if (parts.has_hash) {
        list.push_back({"hash", "The literals are found beside the core, at their own pace.",
                        ".in_valid(fed_valid), .in_last(fed_last), .in_gap(fed_gap), .in_keep(fed_keep), "
                        ".in_data(fed_data)"});
    }
    if (parts.has_screen) {
        list.push_back(
            {"screen", "The rules that have keys see only the records in which one is found.",
             ".in_push(push), .in_data(in_data), .in_drop(in_drop), .in_last(in_last), .in_gap(in_gap)"});
    }
    return list;
}

/// Where the events go that the merge number `index` takes, or after the last one `pins`.
std::string pins_into(const std::vector<EventPart>& list, std::size_t index, const std::string& pins) {
    if (index == list.size()) return pins;
    return fmt::format(
        ".event_rule(before_{0}_rule), .event_score(before_{0}_score), .event_end(before_{0}_end),\n"
        "        .event_last(before_{0}_last), .event_valid(before_{0}_valid), "
        ".event_ready(before_{0}_ready)",
        list[index].name);
}

}  // namespace

std::string event_part_wires(EventParts parts) {
    std::string text;
    for (const EventPart& part : listed(parts)) text += fmt::format(fmt::runtime(part_wires_text), part.name);
    return text;
}

std::string encoder_event_pins(EventParts parts, const std::string& pins) {
    return pins_into(listed(parts), 0, pins);
}

std::string event_part_instances(EventParts parts, const std::string& pins, std::string_view top) {
    const std::vector<EventPart> list = listed(parts);
    std::string text;
    for (std::size_t index = 0; index < list.size(); ++index) {
        const EventPart& part = list[index];
        text += fmt::format(fmt::runtime(part_instance_text), part.name, top,
                            pins_into(list, index + 1, pins), part.purpose, part.input_pins);
    }
    return text;
}

}  // namespace weft
