#include "backend/top/encoder/lookup_writer.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view rule_table =
    R"(// Each match's id, and what to add to its score field. Stage k moves while move[k] is high.
module {top}_rule_table (
    input  wire clk,{load_port}
    input  wire [{last_stage}:0] move,
    input  wire [{row_msb}:0] row,
    input  wire [{code_msb}:0] code,  // above the key, if the row has them{lane_port}
    output wire [31:0] id,
    output wire [{base_msb}:0] base
);
    wire unused_bits = |{{row, code{lane}}};
{index}{id}{base}endmodule
)";

constexpr std::string_view index_stages = R"({starts}    reg [{msb}:0] place_q, index;
    always @(posedge clk) begin
        if (move[0]) place_q <= {by_lane}row < {coded_rows} ? {code} : {row};
        if (move[1]) index <= start_q + place_q;
    end
)";

/// The low `bits` bits of a value, as a sized literal.
std::string literal_of(unsigned bits, std::int64_t value) {
    return fmt::format("{}'d{}", bits, value & ((std::int64_t{1} << bits) - 1));
}

struct Address {
    std::string_view name;
    unsigned bits;
    unsigned stage;
    bool is_in_luts = false;
};

/// A register `name` that takes one of `values`. The last serves for the addresses beyond it.
std::string read_only_table(std::string_view name, unsigned bits, const Address& address,
                            const std::vector<std::int64_t>& values) {
    std::string text = fmt::format(
        "    reg [{}:0] {};\n    always @(posedge clk) begin\n        if (move[{}]) begin\n            "
        "{}case ({})\n",
        bits - 1, name, address.stage, address.is_in_luts ? "(* rom_style = \"logic\" *) " : "",
        address.name);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::string label = i + 1 == values.size() ? "default" : fmt::format("{}'d{}", address.bits, i);
        text += fmt::format("                {}: {} <= {};\n", label, name, literal_of(bits, values[i]));
    }
    return text + "            endcase\n        end\n    end\n";
}

std::string index_logic(const EncoderPlan& plan, unsigned code_bits) {
    const LookupPlan& lookup = plan.lookup;
    const std::string row = resized("row", plan.row_bits, lookup.index_bits);
    if (lookup.starts.empty())
        return fmt::format("    wire [{}:0] index = {};\n", lookup.index_bits - 1, row);
    const std::string by_lane = fmt::format("row < {}'d{} ? {} : ", plan.row_bits, lookup.end_zero_rows,
                                            resized("lane", std::max(plan.lane_bits, 1U), lookup.index_bits));
    return fmt::format(
        fmt::runtime(index_stages), "by_lane"_a = lookup.end_zero_rows > 0 ? by_lane : "",
        "msb"_a = lookup.index_bits - 1, "row"_a = row,
        "starts"_a = read_only_table("start_q", lookup.index_bits, {"row", plan.row_bits, 0}, lookup.starts),
        "coded_rows"_a = literal_of(plan.row_bits, static_cast<std::int64_t>(lookup.coded_rows())),
        "code"_a = resized("code", code_bits, lookup.index_bits));
}

/// Drives the output `name` from NAME_q, with `high` above it.
std::string output_logic(std::string_view name, unsigned bits, std::string_view high,
                         const LookupPlan& lookup) {
    const std::string value = fmt::format("{}_q{}", name, lookup.has_output_register ? "1" : "");
    const std::string text =
        lookup.has_output_register
            ? fmt::format("    reg [{0}:0] {1};\n    always @(posedge clk) if (move[{2}]) {1} <= {3}_q;\n",
                          bits - 1, value, lookup.stages() - 1, name)
            : "";
    return text + fmt::format("    assign {} = {};\n", name,
                              high.empty() ? value : fmt::format("{{{}, {}}}", high, value));
}

std::string id_logic(const CorePorts& core, const LookupPlan& lookup, const Address& index,
                     std::string_view top) {
    std::vector<std::int64_t> ids;
    ids.reserve(lookup.rules.size());
    for (const std::uint32_t rule : lookup.rules) ids.push_back(core.rule_ids[rule]);
    std::string text;
    if (core.reloadable) {
        text = fmt::format(
            "    wire [31:0] id_q;\n    {}_ids ids (.clk(clk), .load(load), .read(move[0]), .address({}), "
            ".data(id_q));\n",
            top, resized("index", index.bits, std::bit_width(ids.size())));
    } else if (lookup.ids_are_consecutive) {
        text = fmt::format("    reg [{}:0] id_q;\n    always @(posedge clk) if (move[{}]) id_q <= {} + {};\n",
                           lookup.id_bits - 1, index.stage, resized("index", index.bits, lookup.id_bits),
                           literal_of(lookup.id_bits, ids.front()));
    } else {
        text = read_only_table("id_q", lookup.id_bits, index, ids);
    }
    const unsigned alike = 32 - lookup.id_bits;
    return text + output_logic("id", lookup.id_bits,
                               alike == 0 ? "" : literal_of(alike, ids.front() >> lookup.id_bits), lookup);
}

std::string base_logic(const CorePorts& core, const EncoderPlan& plan, const Address& index) {
    if (plan.lookup.bases_are_alike)
        return fmt::format("    assign base = {};\n", literal_of(plan.score_bits, core.scores.front().base));
    std::vector<std::int64_t> bases;
    bases.reserve(plan.lookup.rules.size());
    for (const std::uint32_t rule : plan.lookup.rules) bases.push_back(core.scores[rule].base);
    std::ranges::transform(core.end_zero, bases.begin(), &EndZeroMatch::score);
    return read_only_table("base_q", plan.score_bits, index, bases) +
           output_logic("base", plan.score_bits, "", plan.lookup);
}

}  // namespace

std::string resized(std::string_view name, std::size_t width, std::size_t bits) {
    if (bits == width) return std::string(name);
    return bits < width ? fmt::format("{}[{}:0]", name, bits - 1)
                        : fmt::format("{{{}'d0, {}}}", bits - width, name);
}

std::string rule_table_module(const CorePorts& core, const EncoderPlan& plan, std::string_view top) {
    const LookupPlan& lookup = plan.lookup;
    const unsigned code_bits = std::max(lookup.code_bits + core.coding.key_bits, 1U);
    const Address index = {"index", lookup.index_bits, lookup.starts.empty() ? 0U : 2U, lookup.is_in_luts};
    const bool has_lane = lookup.end_zero_rows > 0;
    const std::string lane_port =
        fmt::format("\n    input  wire [{}:0] lane,", std::max(plan.lane_bits, 1U) - 1);
    return fmt::format(fmt::runtime(rule_table), "lane_port"_a = has_lane ? lane_port : "",
                       "lane"_a = has_lane ? ", lane" : "", "top"_a = top,
                       "last_stage"_a = lookup.stages() - 1,
                       "load_port"_a = core.reloadable ? "\n    input  wire [63:0] load," : "",
                       "row_msb"_a = plan.row_bits - 1, "code_msb"_a = code_bits - 1,
                       "base_msb"_a = plan.score_bits - 1, "index"_a = index_logic(plan, code_bits),
                       "id"_a = id_logic(core, lookup, index, top), "base"_a = base_logic(core, plan, index));
}

}  // namespace weft
