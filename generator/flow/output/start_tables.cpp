#include "flow/output/start_tables.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "sim/starts/start_programs.hpp"
#include "support/embedded.hpp"

namespace weft {
namespace {

/// `print(out, row)` gives a row's text. Several share a line.
std::string c_rows(const auto& rows, std::size_t in_a_line, const auto& print) {
    std::string text;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        print(std::back_inserter(text), rows[i]);
        text += (i + 1) % in_a_line == 0 ? ",\n" : ",";
    }
    return text;
}

}  // namespace

std::optional<std::map<std::string_view, std::string>> start_tables(const RuleSet& rules) {
    std::size_t most_nodes =
        1'000'000 + 4 * (rules.automaton.states.size() + rules.automaton.conditions.size());
    for (const WeightedRule& rule : rules.weighted) {
        const WeightedAutomaton& automaton = rule.automaton;
        most_nodes += 8 * (automaton.states + automaton.conditions.size());
        for (const WeightedTransition& step : automaton.transitions) most_nodes += step.letters.size();
    }
    StartPrograms programs(rules);
    std::uint64_t kept = 0;
    std::uint64_t scratch = 0;
    for (std::size_t index = 0; index < programs.all().size(); ++index) {
        const std::uint64_t cells = programs.build(index);
        kept += cells;
        scratch = std::max(scratch, cells);
        if (programs.nodes().size() > most_nodes) return std::nullopt;
    }
    const auto word = [](auto out, std::uint32_t bits) { fmt::format_to(out, "{:#x}", bits); };
    const auto input = [](auto out, const StartInput& row) {
        fmt::format_to(out, "{{{},{}}}", row.node, row.score);
    };
    const auto node = [](auto out, const StartNode& row) {
        fmt::format_to(out, "{{{},{},{},{},{},{},{},{}u}}", row.kind, row.begins, row.first_input, row.inputs,
                       row.test, row.bound, row.least, row.most);
    };
    const auto program = [](auto out, const StartProgram& row) {
        fmt::format_to(out, "{{{}u,{}u,{},{},{},{},{:d},{}}}", row.rule, row.longest, row.first_node,
                       row.first_taker, row.first_other, row.nodes, row.has_cycle, row.memory);
    };
    return std::map<std::string_view, std::string>{
        {"search", std::string(embedded_file("sim/starts/search.h"))},
        {"classes", c_rows(programs.classes(), 8, word)},
        {"inputs", c_rows(programs.inputs(), 12, input)},
        {"nodes", c_rows(programs.nodes(), 4, node)},
        {"programs", c_rows(programs.all(), 2, program)},
        {"kept_cells", std::to_string(kept)},
        {"scratch_cells", std::to_string(scratch)},
        {"symbol_bits", std::to_string(rules.lane_bits)}};
}

}  // namespace weft
