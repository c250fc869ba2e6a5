#include "backend/top/frames/checks_writer.hpp"

#include <bit>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "automaton/header_algebra.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "support/printable.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view checks_module =
    R"(// Bit k of `fails`: the frame whose fields came {latency} clocks earlier fails the rules' header number k.
module {top}_header_checks (
    input  wire clk,
    input  wire [{field_msb}:0] fields,
    output reg  [{test_msb}:0] fails
);
    wire unused_fields = |fields;
{fields}
{gates}
{outputs}endmodule
)";

constexpr std::string_view mask_module =
    R"(// Hands on the matches one clock later, less those of the rules whose header the frame fails.
module {top}_header_mask (
    input  wire clk,
    input  wire rst,
    input  wire has_fields,
    input  wire [{field_msb}:0] fields,
    input  wire enable,
    input  wire opens,  // the feeder gives a frame's first beat{end_zero_ports}
    input  wire [{match_msb}:0] match,
    output reg  [{match_msb}:0] masked_match
);
    // The outcomes wait until the frame's first matches are on their way. There is room for every frame.
    wire is_checked, is_due;
    reg [{address_bits}-1:0] write_q, read_q;
    wire [{test_msb}:0] fails, fails_0;
    {top}_header_checks checks (.clk(clk), .fields(fields), .fails(fails));
    {top}_beat_delay #(.WIDTH(1), .DEPTH({check_clocks})) check_delay (
        .clk(clk), .rst(rst), .enable(1'b1), .in_data(has_fields), .out_data(is_checked));
    {top}_beat_delay #(.WIDTH(1), .DEPTH({due_beats}){beat_style}) due_delay (
        .clk(clk), .rst(rst), .enable(enable), .in_data(opens), .out_data(is_due));
    {top}_ram #(.WIDTH({tests}), .ADDRESS_BITS({address_bits}){style}) outcomes (
        .clk(clk), .write_address(write_q), .write_data(fails), .read(enable && is_due), .read_address(read_q), .read_data(fails_0));

    always @(posedge clk) begin
        if (is_checked) write_q <= write_q + 1'b1;
        if (enable && is_due) read_q <= read_q + 1'b1;
        if (rst) {{write_q, read_q}} <= 0;
    end
{layers}
{masks}endmodule
)";

std::string slice_text(const CheckGate& gate) {
    const std::string_view name = form_of(gate.field).name;
    const std::size_t size = gate.bits.size();
    std::string slice = fmt::format("{}[{}:{}]", name, gate.bits.back(), gate.bits.front());
    if (gate.bits.back() - gate.bits.front() + 1 != size) {
        slice = fmt::format("{{{0}[{1}]}}", name,
                            fmt::join(gate.bits.rbegin(), gate.bits.rend(), fmt::format("], {}[", name)));
    }
    if (std::has_single_bit(gate.table))
        return fmt::format("{} == {}'d{}", slice, size, std::countr_zero(gate.table));
    return fmt::format("|({0}'h{1:x} & ({0}'d1 << {2}))", 1U << size, gate.table, slice);
}

/// The signal as a gate of that stage reads it.
std::string signal_text(const CheckNetwork& network, CheckSignal signal, unsigned stage) {
    if (signal.gate == 0) return signal.is_inverted ? "1'b0" : "1'b1";
    return fmt::format("{}test_{}_{}", signal.is_inverted ? "!" : "", signal.gate,
                       stage - network.stages[signal.gate]);
}

std::string gate_text(const CheckNetwork& network, std::size_t index) {
    const CheckGate& gate = network.gates[index];
    std::vector<std::string> terms;
    terms.reserve(gate.inputs.size() + 1);
    for (const CheckSignal input : gate.inputs)
        terms.push_back(signal_text(network, input, network.stages[index]));
    if (terms.empty()) terms.push_back(slice_text(gate));
    std::string text = fmt::format("    wire test_{}_0 = {};\n", index, fmt::join(terms, " && "));
    for (unsigned wait = 1; wait <= network.registers[index]; ++wait) {
        text += fmt::format("    reg test_{0}_{1}; always @(posedge clk) test_{0}_{1} <= test_{0}_{2};\n",
                            index, wait, wait - 1);
    }
    return text;
}

std::string checks_text(const HeaderChecks& checks, std::string_view top) {
    const CheckNetwork& network = checks.network;
    std::string fields;
    unsigned low = frame_field_bits();
    for (std::size_t field = 0; field < frame_field_forms.size(); ++field) {
        const auto& [name, bits] = frame_field_forms[field];
        low -= bits;
        if (network.bits_read(field_after({}, field)) == 0) continue;
        fields += fmt::format("    wire [{0}:0] {1} = fields[{2}+:{3}];\n    wire unused_{1} = |{1};\n",
                              bits - 1, name, low, bits);
    }
    std::string gates;
    for (std::size_t index = 1; index < network.gates.size(); ++index) gates += gate_text(network, index);
    std::string outputs;
    for (std::size_t test = 0; test < checks.tests.size(); ++test) {
        const CheckSignal passes = network.passes[test];
        outputs += fmt::format("    always @(posedge clk) fails[{}] <= {};  // unless {}\n", test,
                               signal_text(network, {passes.gate, !passes.is_inverted}, network.latency),
                               printable(to_string(checks.tests[test]), 200));
    }
    return fmt::format(fmt::runtime(checks_module), "top"_a = top, "latency"_a = network.latency,
                       "field_msb"_a = frame_field_bits() - 1, "test_msb"_a = checks.tests.size() - 1,
                       "fields"_a = fields, "gates"_a = gates, "outputs"_a = outputs);
}

/// Declares `fails_1` and so on. Without relays the one layer is a stage of the core's own pipeline.
std::string layer_text(const CorePorts& core, std::string_view top) {
    std::string text;
    for (std::size_t layer = 0; const std::vector<std::uint32_t>& sources : core.frames->layers) {
        text += fmt::format("\n    wire [{0}:0] sources_{1}, fails_{1};\n", sources.size() - 1, ++layer);
        for (std::size_t copy = 0; copy < sources.size(); ++copy)
            text += fmt::format("    assign sources_{}[{}] = fails_{}[{}];\n", layer, copy, layer - 1,
                                sources[copy]);
        text += fmt::format(
            "    {0}_copy #(.WIDTH({1})) layer_{2} (.clk(clk), .enable({3}), .in(sources_{2}), "
            ".out(fails_{2}));\n",
            top, sources.size(), layer, core.relays == 0 ? "enable" : "1'b1");
    }
    return text;
}

std::string mask_text(const CorePorts& core, const InputPlan& input, std::string_view top) {
    const HeaderChecks& checks = *core.frames;
    std::string masks;
    const auto add = [&](std::string_view port, std::size_t index, unsigned bits,
                         std::optional<std::uint32_t> mask, std::uint32_t rule) {
        const std::string cleared =
            mask ? fmt::format("fails_{}[{}] ? {}'d0 : ", checks.layers.size(), *mask, bits) : "";
        masks +=
            fmt::format("    always @(posedge clk) masked_{0}[{1}+:{2}] <= {3}{0}[{1}+:{2}];  // rule {4}\n",
                        port, index * bits, bits, cleared, core.rule_ids[rule]);
    };
    for (std::uint32_t output = 0; output < core.rule_ids.size(); ++output)
        add("match", output, core.lanes, checks.output_masks[output], output);
    for (std::size_t index = 0; index < core.end_zero.size(); ++index)
        add("end_zero", index, 1, checks.end_zero_masks[index], core.end_zero[index].rule);

    const std::string end_zero_ports =
        core.end_zero.empty()
            ? ""
            : fmt::format("\n    input  wire [{0}:0] end_zero,\n    output reg  [{0}:0] masked_end_zero,",
                          core.end_zero.size() - 1);
    return fmt::format(
        fmt::runtime(mask_module), "top"_a = top, "field_msb"_a = frame_field_bits() - 1,
        "end_zero_ports"_a = end_zero_ports, "match_msb"_a = (core.rule_ids.size() * core.lanes) - 1,
        "tests"_a = checks.tests.size(), "test_msb"_a = checks.tests.size() - 1,
        "check_clocks"_a = checks.network.latency, "due_beats"_a = input.outcome_wait,
        "address_bits"_a = input.frame_address_bits, "beat_style"_a = ram_style(input.is_in_luts),
        "style"_a = ram_style(input.has_frames_in_luts), "layers"_a = layer_text(core, top),
        "masks"_a = masks);
}

}  // namespace

unsigned frame_field_bits() {
    unsigned bits = 0;
    for (const FrameFieldForm& form : frame_field_forms) bits += form.bits;
    return bits;
}

std::vector<VerilogFile> write_header_checks(const CorePorts& core, const InputPlan& input,
                                             std::string_view top) {
    return {generated_file(template_module(top, "header_checks"), checks_text(*core.frames, top)),
            generated_file(template_module(top, "header_mask"), mask_text(core, input, top)),
            template_file(top, "beat_delay"), template_file(top, "copy")};
}

}  // namespace weft
