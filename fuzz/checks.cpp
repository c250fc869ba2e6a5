#include <algorithm>
#include <cstdlib>
#include <fstream>

#include <sanitizer/common_interface_defs.h>

#include "backend/core.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/reference_matches.hpp"
#include "fsa/io/wfa.hpp"
#include "sim/fast_matcher.hpp"
#include "support/checksum.hpp"
#include "support/system/temporary_directory.hpp"
#include "targets.hpp"

namespace weft::fuzz {
namespace {

constexpr std::uint32_t inputs_per_check = 16;
constexpr std::uint32_t inputs_per_netlist = 8 * inputs_per_check;
constexpr std::uint64_t largest_checked = 150;

bool is_sampled(const std::string& input) {
    return checksum(input) % inputs_per_check == 0;
}

std::uint64_t size_of(const RuleSet& rules) {
    constexpr unsigned bytes_like_a_state = 16;
    std::uint64_t size = 0;
    for (const State& state : rules.automaton.states) size += 1 + (state.repeat.min / bytes_like_a_state);
    for (const WeightedRule& rule : rules.weighted) size += 4 * rule.automaton.transitions.size();
    return size;
}

/// Records made of the bytes that the states ask for, in their order, so that rules tend to match.
std::vector<std::string> records_for(const RuleSet& rules, const std::string& input) {
    std::string asked;
    const auto ask = [&](const SymbolSet& symbols) {
        unsigned byte = 0;
        while (byte < SymbolSet::alphabet_size - 1 && !symbols.contains(byte)) ++byte;
        asked += static_cast<char>(byte);
    };
    for (const State& state : rules.automaton.states) {
        if (state.kind == State::Kind::symbols) ask(state.symbols);
    }
    for (const WeightedRule& rule : rules.weighted) {
        for (const WeightedTransition& step : rule.automaton.transitions) {
            if (!step.letters.empty()) ask(step.letters.front().symbols);
        }
    }
    return {asked.substr(0, 48), "", input.substr(0, 16)};
}

void check_stored_form(const fsa::Document& document) {
    const std::string stored = fsa::write_wfa(document);
    try {
        const std::string again = fsa::write_wfa(fsa::read_wfa({"stored", stored}));
        require(again == stored, "a .wfa file reads back as it was");
    } catch (const InputError& error) {
        require(false, error.what());
    }
}

void check_matches(const RuleSet& rules, const std::string& input) {
    if (rules.rules.empty() || size_of(rules) > largest_checked) return;
    const std::vector<std::string> records = records_for(rules, input);
    std::vector<Match> expected = reference_matches(rules, records);
    require(all_matches(fast_matcher(rules), records) == expected, "the two matchers agree");
    if (rules.lane_bits != 8 || checksum(input) % inputs_per_netlist != 0) return;
    const std::uint32_t seed = checksum(input) / inputs_per_netlist;
    const Core core =
        map_core(rules, {{targets()[seed % targets().size()], 1 + (seed / 8 % 3), 2}, {{}, {max_states}}});
    std::erase_if(expected, [](const Match& match) { return match.end == 0; });  // The top makes those.
    require(test::interpret(core, records, seed) == expected, "the netlist agrees with the reference");
}

}  // namespace

void require(bool holds, const char* claim) {
    if (holds) return;
    // Standard error is closed to silence the readers' warnings, and the sanitizers have a copy of it.
    __sanitizer_report_error_summary((std::string("failed check: ") + claim).c_str());
    std::abort();
}

std::string write_file(const char* name, std::string_view content) {
    static const TemporaryDirectory folder;
    std::string path = folder.path() / name;
    require(static_cast<bool>(std::ofstream(path, std::ios::binary) << content << std::flush),
            "the input can be written to a file");
    return path;
}

void check_rules(const RuleSet& rules, const std::string& input) {
    if (!is_sampled(input) || rules.rules.empty() || size_of(rules) > largest_checked) return;
    check_stored_form(rules);
    check_matches(rules, input);
}

void check_document(const fsa::Document& document, const std::string& input) {
    if (!is_sampled(input)) return;
    check_stored_form(document);
    check_matches(fsa::as_rules(document, {largest_checked}), input);
    (void)fsa::as_zdfa(document, {largest_checked});
}

}  // namespace weft::fuzz
