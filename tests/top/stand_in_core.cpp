#include "stand_in_core.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include <fmt/format.h>

#include "automaton/rule_set.hpp"

namespace weft::top_test {

using namespace fmt::literals;

constexpr std::string_view stand_in_text = R"(module dut_core #(parameter RELAY_ENABLE = 0) (
    input wire clk, input wire enable, input wire first, input wire [{lanes}-1:0] keep,
    input wire [8*{lanes}-1:0] data, output reg [{rules}*{lanes}-1:0] match{score_port});
    localparam BEAT = 9 * {lanes}, RELAYS = RELAY_ENABLE * {relays}, STAGES = {latency} - RELAYS;
    localparam [{rules}-1:0] STORM = {rules}'b{storm};
    reg [(RELAYS+1)*(BEAT+1)-1:0] relays;
    wire [(RELAYS+2)*(BEAT+1)-1:0] relayed = {{relays, enable, keep, data}};
    reg [STAGES*BEAT-1:0] line;
    reg may_continue;
    wire [(STAGES+1)*BEAT-1:0] taps = {{line, relayed[RELAYS*(BEAT+1)+:BEAT]}};
    wire [BEAT-1:0] beat = taps[(STAGES-1)*BEAT+:BEAT];
    wire unused_taps = ^{{taps, relayed}};
    integer lane, rule;
    reg [31:0] value;
    /* verilator lint_off BLKSEQ */ /* verilator lint_off WIDTH */
    always @(posedge clk) relays <= relayed;
    always @(posedge clk) if (enable) begin
        may_continue <= |keep;
`ifndef SYNTHESIS
        if (!first && !may_continue) $display("fault: a record goes on after a beat that keeps no lane");
        if (first === 1'b0 && ^data === 1'bx) $display("fault: unknown data");
`endif
    end
    always @(posedge clk) if (relayed[RELAYS*(BEAT+1)+BEAT]) begin
        line <= taps[STAGES*BEAT-1:0];
`ifndef SYNTHESIS
        match <= 0;
        for (lane = 0; lane < {lanes}; lane = lane + 1) begin
            value = beat[8*lane+:8];
            if (beat[8*{lanes}+lane] && value != 0)
                for (rule = value == 255 ? 0 : value - 1; rule < {rules}; rule = rule + (value == 255 ? 1 : 254))
                    match[rule*{lanes}+lane] <= value != 255 || STORM[rule];
{scores}        end
`else
        match <= 0;{no_score}
`endif
    end
    /* verilator lint_on BLKSEQ */ /* verilator lint_on WIDTH */
endmodule
)";

/// By rule, '1' if the byte 255 fires it.
std::string storm_of(const CorePorts& core) {
    std::string storm(core.rule_ids.size(), core.coding.groups.empty() ? '1' : '0');
    for (const RuleGroup& group : core.coding.groups) storm[group.codes.back().front().rule] = '1';
    return storm;
}

VerilogFile stand_in_core(const CorePorts& core) {
    std::string scores;
    std::size_t at = 0;
    for (std::size_t rule = 0; rule < core.scores.size(); ++rule) {
        const unsigned bits = core.scores[rule].bits;
        if (bits != 0)
            scores += fmt::format("            score[{0}+lane*{1}+:{1}] <= value + {2};\n", at, bits, rule);
        at += bits * core.lanes;
    }
    std::string storm = storm_of(core);
    std::ranges::reverse(storm);
    return generated_file(
        "dut_core",
        fmt::format(fmt::runtime(stand_in_text), "lanes"_a = core.lanes, "rules"_a = core.rule_ids.size(),
                    "latency"_a = core.latency, "relays"_a = core.relays, "storm"_a = storm,
                    "scores"_a = scores, "no_score"_a = at == 0 ? "" : " score <= 0;",
                    "score_port"_a = at == 0 ? "" : fmt::format(", output reg [{}:0] score", at - 1)));
}

Coding stand_in_coding(const CorePorts& core, unsigned largest_group, unsigned key_bits) {
    std::mt19937 random(largest_group);
    std::vector<std::uint32_t> order(core.rule_ids.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::shuffle(order, random);
    const auto key_of = [&](std::uint32_t byte) { return 1U << (byte % (1U << key_bits)); };

    std::vector<RuleGroup> groups;
    std::vector<RuleGroup> alone;
    std::set<std::uint32_t> bytes;
    std::size_t size = 0;
    for (const std::uint32_t rule : order) {
        if (bytes.size() == size) {
            groups.emplace_back();
            bytes.clear();
            size = largest_group - (random() % (largest_group / 2));
        }
        const std::uint32_t byte = (rule % 254) + 1;
        if (core.scores[rule].bits > 0 || random() % 8 == 0 || !bytes.insert(byte).second) {
            alone.push_back({{{{rule}}}});
            continue;
        }
        auto& codes = groups.back().codes;
        const auto keys = static_cast<std::uint8_t>(key_of(byte) | (codes.empty() ? key_of(255) : 0));
        const auto code = std::ranges::find_if(codes, [&](const auto& members) {
            return std::ranges::none_of(members, [&](auto other) { return (other.keys & keys) != 0; });
        });
        (code == codes.end() ? *codes.emplace(codes.begin()) : *code).push_back({rule, keys});
    }
    if (groups.back().codes.empty()) groups.pop_back();
    const bool has_codes = groups.size() > 1 || bytes.size() > 1;
    groups.insert(groups.end(), alone.begin(), alone.end());
    return {has_codes ? key_bits : 0, std::move(groups)};
}

std::vector<Match> stand_in_events(const CorePorts& core, const std::vector<std::string>& records) {
    const std::string storm = storm_of(core);
    std::vector<Match> events;
    for (std::uint64_t record = 0; record < records.size(); ++record) {
        std::uint64_t end = 0;
        for (const unsigned char byte : records[record]) {
            ++end;
            for (std::size_t rule = 0; byte != 0 && rule < core.rule_ids.size(); ++rule) {
                if (byte == 255 ? storm[rule] == '0' : rule % 254 != byte - 1U) continue;
                const auto field =
                    static_cast<std::int32_t>((byte + rule) % (std::uint64_t{1} << core.scores[rule].bits));
                events.push_back({record, end, core.rule_ids[rule], core.scores[rule].base + field});
            }
        }
        events.push_back({record, end, end_of_record_id, 0});
    }
    std::sort(events.begin(), events.end());
    return events;
}

}  // namespace weft::top_test
