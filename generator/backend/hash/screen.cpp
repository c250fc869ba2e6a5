#include "backend/hash/screen.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backend/top/top_plan.hpp"
#include "support/sort_unique.hpp"

namespace weft::hash {
namespace {

using namespace fmt::literals;

constexpr std::string_view screen_text =
    R"(// Sends the records that have a key through {top}_confirm, which takes {confirm_lanes} of the {lanes} lanes a clock.
// For each record it gives its matches, and then a word with `last`.
module {top}_screen (
    input  wire clk,
    input  wire rst,
    output wire room,
    input  wire in_push,
    input  wire [8*{lanes}-1:0] in_data,
    input  wire [{lanes}-1:0] in_drop,
    input  wire in_last,
    input  wire in_gap,
    output wire valid,
    input  wire ready,
    output wire last,
    output wire [31:0] rule,
    output wire [63:0] match_end
);
    wire [8*({lanes}+{earlier})-1:0] window;
{filters}
    wire has_room, may_judge, has_verdict, is_passed, beat_valid, beat_ready, beat_last, event_valid, event_ready, event_last;
    wire [8*{confirm_lanes}-1:0] beat_data;
    wire [{confirm_lanes}-1:0] beat_keep;
    wire [127:0] event_data;
    assign room = has_room && may_judge;
    {top}_hash_sieve #(.LANES({lanes}), .OUT_LANES({confirm_lanes}), .EARLIER({earlier}), .FILTER_CLOCKS({filter_clocks}), .ADDRESS_BITS({buffer_bits}), .MOST_BEATS({most_beats})) sieve (
        .clk(clk), .rst(rst), .room(has_room), .in_push(in_push), .in_data(in_data), .in_drop(in_drop), .in_last(in_last),
        .in_gap(in_gap), .window(window), .hits({hits}), .has_verdict(has_verdict), .is_passed(is_passed),
        .out_valid(beat_valid), .out_ready(beat_ready), .out_data(beat_data), .out_keep(beat_keep), .out_last(beat_last));
    {top}_confirm confirm (
        .clk(clk), .rst(rst), .s_axis_tdata(beat_data), .s_axis_tkeep(beat_keep), .s_axis_tlast(beat_last),
        .s_axis_tvalid(beat_valid), .s_axis_tready(beat_ready),
        .m_axis_tdata(event_data), .m_axis_tlast(event_last), .m_axis_tvalid(event_valid), .m_axis_tready(event_ready));
    {top}_hash_verdicts #(.ADDRESS_BITS({verdict_bits}), .SLACK({slack})) verdicts (
        .clk(clk), .rst(rst), .room(may_judge), .has_verdict(has_verdict), .is_passed(is_passed),
        .in_valid(event_valid), .in_ready(event_ready), .in_last(event_last), .in_event(event_data),
        .valid(valid), .ready(ready), .last(last), .rule(rule), .match_end(match_end));
endmodule
)";

}  // namespace

unsigned Screen::worst_clocks_per_beat() const {
    constexpr unsigned clocks_to_load = 3;  // Of weft_hash_sieve.
    return std::max(lanes / confirm_lanes, clocks_to_load);
}

Screen make_screen(std::vector<std::string> keys, unsigned lanes, unsigned confirm_lanes,
                   unsigned input_slack, std::uint32_t seed, const Target& target) {
    // Of the places in the input, those at which one filter has a false hit, which costs a whole record.
    constexpr double false_share = 1e-6;
    constexpr unsigned fewest_buffer_bits = 9;
    constexpr unsigned clocks_around_filters = 8;

    sort_unique(keys);
    std::map<std::size_t, std::vector<std::string>> by_length;
    for (std::string& key : keys) by_length[key.size()].push_back(std::move(key));
    Screen screen = {.lanes = lanes, .confirm_lanes = confirm_lanes};
    Random random(seed);
    for (const auto& [length, own] : by_length)
        screen.filters.push_back(make_filter("screen", own, false_share, target, random));
    give_one_latency(screen.filters);
    screen.slack = input_slack + screen.filters.front().clocks() + clocks_around_filters;
    // About eight blocks, which hold a jumbo frame unless they are small.
    const unsigned buffer_bytes = std::bit_floor(target.block_ram.bits);
    screen.buffer_bits = std::max(bits_to_number((buffer_bytes + lanes - 1) / lanes), fewest_buffer_bits);
    return screen;
}

std::vector<VerilogFile> write_screen(const Screen& screen, std::string_view top, std::string_view header) {
    std::vector<std::string> hits;
    hits.reserve(screen.filters.size());
    for (const Filter& filter : screen.filters) hits.push_back(fmt::format("hits_{}", filter.key_bytes));
    std::vector<VerilogFile> files = write_filters(screen.filters, screen.lanes, top);
    files.push_back(generated_file(
        template_module(top, "screen"),
        fmt::format(fmt::runtime(screen_text), "top"_a = top, "lanes"_a = screen.lanes,
                    "confirm_lanes"_a = screen.confirm_lanes, "earlier"_a = screen.earlier_bytes(),
                    "filters"_a = filter_instances(screen.filters, screen.lanes, top),
                    "filter_clocks"_a = screen.filters.front().clocks(), "buffer_bits"_a = screen.buffer_bits,
                    "most_beats"_a = (1U << screen.buffer_bits) - screen.slack,
                    "hits"_a = fmt::join(hits, " | "), "verdict_bits"_a = verdict_queue_bits,
                    "slack"_a = screen.slack)));
    for (const char* name :
         {"hash_sieve", "hash_verdicts", "hash_fifo", "hash_merge", "queue", "ram", "stage"})
        files.push_back(template_file(top, name));
    for (VerilogFile& file : files) file.text.insert(0, header);
    return files;
}

}  // namespace weft::hash
