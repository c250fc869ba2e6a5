#include "backend/top/encoder/ring_writer.hpp"

#include <fmt/ranges.h>

#include "backend/verilog/delay_line.hpp"
#include "backend/verilog/sections.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view control_text = R"(
    wire valid_{next}, ready_{next};
    reg [{tag_msb}:0] tag_{next};
    wire [{survey}:0] pushed_{this};
    wire unused_pushes_{this} = |pushed_{this};
    wire [{last_load}:1] load_{this};
    wire [{slot_msb}:0] slot_{this};
    wire [{index_msb}:0] index_{this};
    {top}_ring #(
        .PARTS({parts}), .ADDRESS_BITS({address_bits}), .SURVEY({survey}), .SLACK({slack}), .COPIED({copied:d}), .BRISK({brisk:d}), .WAITS({waits:d})
    ) ring_{this} (
        .clk(clk), .rst(rst), .room(ready_{this}), .push(valid_{this}), .pushed(pushed_{this}), .occupied(occupied_{this}),
        .load(load_{this}), .slot(slot_{this}), .index(index_{this}), .out_valid(valid_{next}), .out_ready(ready_{next}));
)";

constexpr std::string_view bank_text = R"(
    wire [{stored_msb}:0] written_{id}, stored_{id};
    wire [{index_msb}:0] index_{id};
    wire [{chosen_msb}:0] part_{id};
    reg [{chosen_msb}:0] chosen_{id};
{written}    {top}_bank #(.WIDTH({stored}), .INDEX_BITS({index_bits}), .ADDRESS_BITS({address_bits}), .COPIED({copied:d})) bank_{id} (
        .clk(clk), .rst(rst), .push(pushed_{this}[{stage}]), .in(written_{id}), .load(load_{this}[{read_load}:1]),
        .slot(slot_{this}), .index(index_{this}), .out(stored_{id}), .out_index(index_{id}));
    {top}_mux #(.WIDTH({all_parts}), .SLICE_BITS({chosen}), .INDEX_BITS({index_bits})) mux_{id} (
{word}        .index(index_{id}), .slice(part_{id}));
    always @(posedge clk) if (load_{this}[{last_load}]) chosen_{id} <= part_{id};
)";

std::string network_text(const OrNetwork& network, unsigned lanes) {
    std::string text;
    for (const OrNetwork::Node& node : network.nodes()) {
        if (node.inputs.empty()) continue;
        std::vector<std::string_view> inputs;
        inputs.reserve(node.inputs.size());
        for (const OrNetwork::Id input : node.inputs) inputs.emplace_back(network[input].name);
        text += fmt::format("    reg [{0}:0] {1};\n    always @(posedge clk) {1} <= {2};\n", lanes - 1,
                            node.name, fmt::join(inputs, " | "));
    }
    return text;
}

std::string survey_text(const RingPlan& ring, std::size_t number, unsigned lanes, unsigned fan,
                        std::string_view top) {
    std::string text = fmt::format("    wire [{}:0] occupied_{};\n", ring.occupied.size() - 1, number);
    for (std::size_t part = 0; const std::optional<OrNetwork::Id> any : ring.occupied) {
        const std::string flag = fmt::format("occupied_{}[{}]", number, part);
        text += any && ring.lane_stages > 0
                    ? fmt::format(
                          "    {}_any #(.WIDTH({}), .FAN({}), .STAGES({})) survey_{}_{} (.clk(clk), "
                          ".word({}), .any({}));\n",
                          top, lanes, fan, ring.lane_stages, number, part, ring.network[*any].name, flag)
                    : fmt::format("    assign {} = {};\n", flag, any ? ring.network[*any].name : "1'b0");
        ++part;
    }
    return text;
}

/// A bank's bits, part by part.
struct BankWords {
    std::vector<std::string> written;
    std::vector<std::string> read;  ///< With zeros that make the parts alike.
};

BankWords bank_words(const RingPlan& ring, const BankPlan& bank, std::string_view id, unsigned lanes) {
    BankWords words;
    std::size_t run = 0;
    const auto end_run = [&] {
        if (run > 0)
            words.read.push_back(
                fmt::format("stored_{}[{}+:{}]", id, (words.written.size() - run) * lanes, run * lanes));
        run = 0;
    };
    for (std::size_t part = 0; part < ring.occupied.size(); ++part) {
        for (const std::vector<Row>& choice : bank.choices) {
            for (const OrNetwork::Id plane : choice[part]) words.written.push_back(ring.network[plane].name);
            run += choice[part].size();
            if (choice[part].size() == widest_row(choice)) continue;
            end_run();
            words.read.push_back(fmt::format("{}'d0", (widest_row(choice) - choice[part].size()) * lanes));
        }
    }
    end_run();
    return words;
}

std::string bank_instance(const RingPlan& ring, std::size_t number, std::size_t index, unsigned lanes,
                          std::string_view top) {
    const BankPlan& bank = ring.banks[index];
    const std::string id = fmt::format("{}_{}", number, index);
    const unsigned last_load = ring.is_copied ? 3 : 2;
    BankWords words = bank_words(ring, bank, id, lanes);
    const std::size_t tag_at = words.written.size() * lanes;
    std::string before;
    std::string after;
    if (bank.has_tag) {
        words.written.push_back(
            fmt::format(fmt::runtime(bank.stage == 0 ? "tag_{}" : "late_tag_{}"), number));
        after = fmt::format(
            "    always @(posedge clk) if (load_{0}[{1}]) tag_{2} <= {{stored_{3}[{4}+:{5}], index_{3}}};\n",
            number, last_load, number + 1, id, tag_at, ring.tag_bits);
    }
    if (bank.has_tag && bank.stage > 0) {
        const std::string tag = fmt::format("tag_{}", number);
        before =
            fmt::format("\n    wire [{}:0] late_{};\n", ring.tag_bits - 1, tag) +
            delay_line_text({tag + "_delay", tag, "late_" + tag, ring.tag_bits, bank.stage, "1'b1"}, top);
    }
    const std::size_t stored = tag_at + (bank.has_tag ? ring.tag_bits : 0);
    const std::size_t chosen = bank.chosen_planes() * lanes;
    return before +
           fmt::format(
               fmt::runtime(bank_text), "top"_a = top, "id"_a = id, "this"_a = number, "stage"_a = bank.stage,
               "stored"_a = stored, "stored_msb"_a = stored - 1, "chosen"_a = chosen,
               "chosen_msb"_a = chosen - 1, "all_parts"_a = chosen * ring.occupied.size(),
               "index_bits"_a = ring.index_bits, "index_msb"_a = ring.index_bits - 1,
               "address_bits"_a = ring.address_bits, "copied"_a = ring.is_copied,
               "read_load"_a = last_load - 1, "last_load"_a = last_load,
               "written"_a = wrapped(fmt::format("assign written_{} = {};", id, joined(words.written)), 4),
               "word"_a = wrapped(fmt::format(".word({}),", joined(words.read)), 8)) +
           after;
}

}  // namespace

std::string joined(const std::vector<std::string>& parts) {
    return parts.size() == 1 ? parts.front()
                             : fmt::format("{{{}}}", fmt::join(parts.rbegin(), parts.rend(), ", "));
}

std::string ring_text(const EncoderPlan& plan, std::size_t number, unsigned lanes, std::string_view top) {
    const RingPlan& ring = plan.rings[number];
    std::string text = fmt::format("\n    // Ring {}\n", number) + network_text(ring.network, lanes) +
                       survey_text(ring, number, lanes, plan.or_fan, top);
    text += fmt::format(fmt::runtime(control_text), "top"_a = top, "this"_a = number, "next"_a = number + 1,
                        "tag_msb"_a = ring.tag_bits + ring.index_bits - 1, "survey"_a = ring.survey,
                        "last_load"_a = ring.is_copied ? 3 : 2, "slot_msb"_a = ring.address_bits - 1,
                        "index_msb"_a = ring.index_bits - 1, "parts"_a = ring.occupied.size(),
                        "address_bits"_a = ring.address_bits, "slack"_a = ring.slack,
                        "copied"_a = ring.is_copied, "brisk"_a = plan.is_brisk, "waits"_a = ring.waits);
    for (std::size_t bank = 0; bank < ring.banks.size(); ++bank)
        text += bank_instance(ring, number, bank, lanes, top);
    return text;
}

}  // namespace weft
