#include "backend/narrow/narrow_part.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include <fmt/format.h>

#include "backend/logic/logic_part.hpp"
#include "backend/narrow/bypass.hpp"
#include "backend/narrow/cut.hpp"
#include "backend/relay_tree.hpp"
#include "backend/top/top.hpp"
#include "backend/verilog/module_ports.hpp"
#include "backend/verilog/sections.hpp"
#include "netlist/cost/memories.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

/// In a joined core, `busy` passes a register on its way out, and `enable` the relays on its way in.
constexpr unsigned own_busy_clocks = busy_clocks + 1 + most_relays;

/// Beats that the middle may fall behind: enough for `busy` to rise in time, and for the queue to last while
/// the input starts again.
constexpr unsigned backlog_beats = own_busy_clocks + 16;

constexpr std::string_view narrow_text =
    R"(// Rules with loops that are too deep for {lanes} lanes. The front finds where an attempt goes round one, the middle
// follows it at stride {narrow}, and the back does the rest. The outputs for a beat appear {latency} enabled clocks later.
// `enable` must be low from {busy_clocks} clocks after `busy` rises until it falls.
module {module} (
{ports});
    wire [{front_bits}-1:0] front;
    {module}_front front_stage (
        .clk(clk), .enable(enable), .first(first), .keep(keep), .data(data), .match(front));

{first_delay}
    wire narrow_enable, narrow_first;
    wire [8*{narrow}-1:0] narrow_data;
    wire [{bits}*{narrow}-1:0] narrow_bits;
    wire [(1+{results})*{narrow}-1:0] middle;
    wire [{results}*{lanes}-1:0] result;
    {top}_narrower #(
        .LANES({lanes}), .NARROW({narrow}), .BITS({bits}), .RESULTS({results}), .NARROW_LATENCY({narrow_latency}),
        .BUSY_CLOCKS({own_busy_clocks}), .DEPTH({depth})
    ) narrower (
        .clk(clk), .rst(rst), .enable(enable), .busy(busy),
        .in_first(beat[9*{lanes}]), .in_wake(front[{front_bits}-{lanes}]), .in_data(beat[8*{lanes}-1:0]),
{in_bits}        .out_result(result),
        .narrow_enable(narrow_enable), .narrow_first(narrow_first), .narrow_data(narrow_data), .narrow_bits(narrow_bits),
        .narrow_live(middle[{narrow}-1]), .narrow_result(middle[{narrow}+:{results}*{narrow}]));
    {module}_middle middle_stage (
        .clk(clk), .enable(narrow_enable), .first(narrow_first), .keep(narrow_bits[{narrow}-1:0]), .data(narrow_data),
{middle_pins});

{second_delay}    {module}_back back_stage (
        .clk(clk), .enable(enable), .first(late[9*{lanes}]), .keep(late[8*{lanes}+:{lanes}]), .data(late[8*{lanes}-1:0]),
{back_pins});

    wire unused = &{{1'b0, front, narrow_bits, middle, result, late}};
endmodule
)";

/// One of the three cores.
struct StagePart {
    CorePart part;
    std::vector<RuleIndex> owners;  ///< Numbered within the narrow part.
    std::set<std::string> inputs;
    bool reads_data = false;
};

StagePart stage_part(StageCore stage, const Target& target, std::string name,
                     std::span<const RuleIndex> rules) {
    const Netlist& netlist = stage.core.netlist;
    StagePart result = {.owners = stage.owners};
    for (const Port& port : netlist.inputs) result.inputs.insert(port.name);
    const std::vector<std::uint32_t> readers = fan_out(netlist);
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        const Cell& cell = netlist.cells[id];
        result.reads_data |=
            cell.kind == Cell::Kind::input && readers[id] > 0 && netlist.inputs[cell.index].name == "data";
    }
    for (RuleIndex& owner : stage.owners) owner = rules[owner];
    result.part = logic_part(std::move(stage.core), target, std::move(stage.owners));
    result.part.name = std::move(name);
    return result;
}

class NarrowAssembly {
public:
    NarrowAssembly(NarrowCore core, const Target& target, std::span<const RuleIndex> rules)
        : entries_(std::move(core.entries)),
          passed_(std::move(core.passed)),
          front_(stage_part(std::move(core.front), target, "front", rules)),
          middle_(stage_part(std::move(core.middle), target, "middle", rules)),
          back_(stage_part(std::move(core.back), target, "back", rules)),
          lanes_(front_.part.ports.lanes),
          narrow_(middle_.part.ports.lanes),
          bits_(static_cast<unsigned>(entries_.size() + 1)),
          results_(static_cast<unsigned>(middle_.owners.size() - 1)),
          lag_((middle_.part.ports.latency / steps()) + 1),
          past_front_((9 * lanes_) + 1, front_.part.ports.latency, target),
          past_middle_(((9 + static_cast<unsigned>(passed_.size())) * lanes_) + 1, lag_ + backlog_beats + 2,
                       target) {}

    [[nodiscard]] CorePorts ports() const {
        CorePorts ports = back_.part.ports;
        ports.latency += past_front_.depth + past_middle_.depth;
        ports.can_be_busy = true;
        return ports;
    }

    [[nodiscard]] std::vector<PartMemory> memories() const {
        std::vector<PartMemory> all;
        for (const StagePart* stage : {&front_, &middle_, &back_})
            all.insert(all.end(), stage->part.memories.begin(), stage->part.memories.end());
        return all;
    }

    [[nodiscard]] PartCost cost(const Target& target) const {
        const Tally cells = cells_cost(target);
        const Resources shared = cells.total();
        const auto rules = static_cast<double>(back_.owners.size());
        PartCost sum = {.in_core = shared,
                        .in_top = shared,
                        .core_terms = cells.terms,
                        .top_terms = cells.terms,
                        .rule_costs = std::vector<RuleCost>(back_.owners.size(),
                                                            {static_cast<double>(shared.luts) / rules,
                                                             static_cast<double>(shared.ffs) / rules}),
                        .worst_clocks_per_beat = steps()};
        for (const StagePart* stage : {&front_, &middle_, &back_}) add_stage(sum, *stage);
        sum.lut_levels = std::max(sum.lut_levels, top_lut_levels);
        sum.period_ns = std::max(sum.period_ns, target.delays.period(top_lut_levels));
        return sum;
    }

    [[nodiscard]] std::vector<VerilogFile> write(const PartSetting& setting) const {
        const std::string module = template_module(setting.top, setting.name);
        std::vector<VerilogFile> files = {generated_file(module, text(setting.top, module))};
        files[0].text.insert(0, setting.header);
        for (const StagePart* stage : {&front_, &middle_, &back_}) {
            const std::string name = fmt::format("{}_{}", setting.name, stage->part.name);
            std::ranges::move(stage->part.write({setting.rules, setting.top, name, setting.header}),
                              std::back_inserter(files));
        }
        for (const std::vector<std::string_view>& cells :
             {std::vector<std::string_view>{"narrower", "ram"}, past_front_.cells(), past_middle_.cells()}) {
            for (const std::string_view cell : cells) files.push_back(template_file(setting.top, cell));
        }
        return files;
    }

private:
    [[nodiscard]] unsigned steps() const { return lanes_ / narrow_; }

    static void add_stage(PartCost& sum, const StagePart& stage) {
        const PartCost& cost = stage.part.cost;
        const auto owner = [&](RuleIndex output) {
            return output == no_rule ? no_rule : stage.owners[output];
        };
        sum.in_core += cost.in_core;
        sum.in_top += cost.in_top;
        for (const auto& [term, count] : cost.core_terms) sum.core_terms[term] += count;
        for (const auto& [term, count] : cost.top_terms) sum.top_terms[term] += count;
        for (RuleIndex output = 0; output < stage.owners.size(); ++output) {
            sum.rule_costs[owner(output)].luts += cost.rule_costs[output].luts;
            sum.rule_costs[owner(output)].ffs += cost.rule_costs[output].ffs;
        }
        if (cost.lut_levels > sum.lut_levels) {
            sum.lut_levels = cost.lut_levels;
            sum.deepest_rule = owner(cost.deepest_rule);
        }
        if (cost.period_ns <= sum.period_ns) return;
        sum.period_ns = cost.period_ns;
        sum.slowest_rule = owner(cost.slowest_rule);
        sum.critical_path = cost.critical_path;
        for (PathStep& step : sum.critical_path) step.label.origin.rule = owner(step.label.origin.rule);
    }

    /// Of weft_narrower and the two delays.
    [[nodiscard]] Tally cells_cost(const Target& target) const {
        const auto address_bits = static_cast<unsigned>(std::bit_width(backlog_beats));
        const auto step_bits = static_cast<unsigned>(std::bit_width(steps() - 1));
        const unsigned pad = (lag_ * steps()) - middle_.part.ports.latency;
        constexpr unsigned flags = 10;
        Tally tally{target};
        add_ram(tally, address_bits, ((8 + bits_) * lanes_) + 2);
        add_ram(tally, address_bits, (results_ * lanes_) + 1);
        const unsigned control = (5 * address_bits) + step_bits + (2 * lag_) + flags;
        tally.luts += ((8 + bits_) * (lanes_ - narrow_)) + (results_ * lanes_) + control + flags;
        tally.ffs += ((8 + bits_) * lanes_) + (results_ * ((2 * lanes_) + (pad * narrow_))) + control + pad;
        past_front_.add_cost(tally, past_front_.width);
        past_middle_.add_cost(tally, past_middle_.width - (back_.reads_data ? 0 : 8 * lanes_));
        return tally;
    }

    /// "front[...], " for each of those outputs, the last first.
    [[nodiscard]] std::string front_slices(std::span<const RuleIndex> outputs) const {
        std::string text;
        for (const RuleIndex output : outputs)
            text.insert(0, fmt::format("front[{}+:{}], ", output * lanes_, lanes_));
        return text;
    }

    [[nodiscard]] std::string text(std::string_view top, std::string_view module) const {
        const auto pin = [](const StagePart& stage, const std::string& port, std::string_view wire,
                            std::size_t low, unsigned width) {
            return stage.inputs.contains(port) ? fmt::format(".{}({}[{}+:{}]), ", port, wire, low, width)
                                               : "";
        };
        std::string middle_pins;
        std::string back_pins;
        for (std::size_t i = 0; i < entries_.size(); ++i)
            middle_pins += pin(middle_, front_output(entries_[i]), "narrow_bits", (i + 1) * narrow_, narrow_);
        for (std::size_t i = 0; i < passed_.size(); ++i)
            back_pins += pin(back_, front_output(passed_[i]), "late", ((9 + i) * lanes_) + 1, lanes_);
        for (std::size_t i = 0; i < results_; ++i)
            back_pins += pin(back_, middle_output(i + 1), "result", i * lanes_, lanes_);
        const std::vector<ModulePort> own = core_ports(ports());
        back_pins += std::ranges::count(own, "score", &ModulePort::name) > 0 ? ".score(score), " : "";
        const auto pin_lines = [](const std::string& pins) {
            std::string lines = wrapped(pins, 8);
            lines.pop_back();
            return lines;
        };
        return fmt::format(
            fmt::runtime(narrow_text), "top"_a = top, "module"_a = module, "ports"_a = port_declarations(own),
            "lanes"_a = lanes_, "narrow"_a = narrow_, "latency"_a = ports().latency,
            "busy_clocks"_a = busy_clocks, "own_busy_clocks"_a = own_busy_clocks, "depth"_a = backlog_beats,
            "bits"_a = bits_, "results"_a = results_, "narrow_latency"_a = middle_.part.ports.latency,
            "front_bits"_a = front_.owners.size() * lanes_,
            "first_delay"_a = past_front_.verilog(top, "first, keep, data", "beat"),
            "second_delay"_a = past_middle_.verilog(top, front_slices(passed_) + "beat", "late"),
            "in_bits"_a = wrapped(
                fmt::format(".in_bits({{{}beat[{}+:{}]}}),", front_slices(entries_), 8 * lanes_, lanes_), 8),
            "middle_pins"_a = pin_lines(middle_pins + ".match(middle)"),
            "back_pins"_a = pin_lines(back_pins + ".match(match)"));
    }

    std::vector<RuleIndex> entries_;
    std::vector<RuleIndex> passed_;
    StagePart front_;
    StagePart middle_;
    StagePart back_;
    // These are the parameters of weft_narrower.
    unsigned lanes_;
    unsigned narrow_;
    unsigned bits_;
    unsigned results_;
    unsigned lag_;
    Bypass past_front_;
    Bypass past_middle_;
};

}  // namespace

CorePart narrow_part(NarrowCore core, const Target& target, std::string name, std::vector<RuleIndex> rules) {
    NarrowAssembly assembly(std::move(core), target, rules);
    CorePart part = {std::move(name), assembly.ports(), std::move(rules), assembly.cost(target),
                     assembly.memories()};
    part.write = [kept = std::move(assembly)](const PartSetting& setting) { return kept.write(setting); };
    return part;
}

}  // namespace weft
