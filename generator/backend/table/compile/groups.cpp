#include "backend/table/compile/groups.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "fsa/basic/determinize.hpp"
#include "fsa/basic/minimize.hpp"
#include "fsa/rules/to_language.hpp"
#include "fsa/zip/product.hpp"
#include "fsa/zip/zip.hpp"

namespace weft::table {
namespace {

/// The subset construction may pass through this many times the states that minimising leaves.
constexpr std::uint64_t subsets_per_state = 4;
/// The same if zips are free, for a rule with gaps.
constexpr std::uint64_t subsets_per_zipped_state = 64;
/// Trying every group for every rule would take quadratic time.
constexpr std::size_t open_groups = 6;

std::size_t unzipped_states(const fsa::ZDfa& zdfa) {
    std::vector<std::uint32_t> longest_into(zdfa.table.size());
    const fsa::Position start = fsa::only_start(zdfa);
    longest_into[start.state] = start.skip;
    for (std::size_t cell = 0; cell < zdfa.skips.size(); ++cell) {
        std::uint32_t& longest = longest_into[zdfa.table.next[cell]];
        longest = std::max(longest, zdfa.skips[cell]);
    }
    return std::accumulate(longest_into.begin(), longest_into.end(), longest_into.size());
}

bool has_states_within(const Group& group, const GroupLimits& limits) {
    return (limits.zips_are_free ? group.automaton.table.size() : group.states) <= limits.states;
}

/// The bytes that a rule passes over whatever they are. A search that may start anywhere can skip none.
std::uint64_t gap_bytes(const Automaton& rule) {
    std::uint64_t bytes = 0;
    for (const State& state : rule.states) {
        if (state.start == Start::anywhere) return 0;
        if (state.kind == State::Kind::symbols && state.symbols.full()) bytes += state.repeat.min;
    }
    return bytes;
}

fsa::Dfa lone_dfa(const RuleSet& alone, const GroupLimits& limits) {
    const std::uint64_t gaps = limits.zips_are_free ? gap_bytes(alone.automaton) : 0;
    const fsa::Budget subsets = {(limits.states * (gaps > 1 ? subsets_per_zipped_state : subsets_per_state)) +
                                 (gaps * subsets_per_state)};
    // A long rule can have a small DFA.
    const fsa::Budget positions = {subsets.max_states + (subsets_per_state * alone.automaton.states.size())};
    return fsa::minimize(fsa::determinize(fsa::to_language(alone, positions), subsets));
}

std::optional<Group> joined_group(const Group& first, const Group& second, const GroupLimits& limits) {
    // A group costs a few block RAMs however small it is, so small ones may grow by more.
    constexpr std::size_t free_states = 128;
    const std::size_t apart = first.states_apart + second.states_apart;
    const std::size_t most = limits.thrifty ? (2 * apart) + free_states : GroupLimits::none;
    if (first.rules.size() + second.rules.size() > limits.rules) return {};
    if (limits.thrifty && is_mostly_zips(first) != is_mostly_zips(second)) return {};

    Group both{.rules = first.rules, .states_apart = apart};
    both.rules.insert(both.rules.end(), second.rules.begin(), second.rules.end());
    try {
        // The rules differ, so the product of minimal automata is minimal.
        both.automaton = fsa::product(fsa::BooleanOperation::either, first.automaton, second.automaton,
                                      {std::min(most, limits.states)});
    } catch (const fsa::OverBudget&) {
        return {};
    }
    both.states = unzipped_states(both.automaton);
    if (both.states > most || !has_states_within(both, limits)) return {};
    if (both.automaton.table.classes.size() > limits.classes) return {};
    return both;
}

}  // namespace

bool is_mostly_zips(const Group& group) {
    return group.states > 2 * std::size_t{group.automaton.table.size()};
}

std::variant<Group, Diagnostic> lone_group(const RuleSelector& selector, RuleIndex rule,
                                           const GroupLimits& limits) {
    RuleSet alone = selector.select({&rule, 1});
    const Rule source = alone.rules.front();
    const auto refusal = [&](const char* code, const std::string& reason) {
        return Diagnostic{code, fmt::format("rule {} {}", source.id, reason), source.where};
    };
    if (!alone.weighted.empty())
        return refusal("table-weighted", "has scores, which tables cannot hold; use --engine logic or auto");
    const bool zip_may_help = !limits.zips_are_free && 2 * gap_bytes(alone.automaton) > limits.states;
    const Diagnostic too_large =
        refusal("table-blow-up",
                fmt::format("needs a DFA of more than {} states by itself; raise --group-states, or use {}"
                            "--engine logic or auto",
                            limits.states,
                            zip_may_help ? "a design with --encoding zip, which skips gaps, or " : ""));
    // The core gets each packed symbol as a byte.
    alone.lane_bits = 8;
    try {
        fsa::Dfa dfa = lone_dfa(alone, limits);
        const std::size_t states = dfa.size();
        dfa.signature.rules.clear();
        for (fsa::Accepts& accepts : dfa.outputs) {
            for (fsa::Accept& accept : accepts) accept.rule = rule;
        }
        Group group{{rule}, fsa::zip(fsa::as_zdfa(std::move(dfa))), states, states};
        if (has_states_within(group, limits)) return group;
        return too_large;
    } catch (const fsa::OverBudget&) {
        return too_large;
    } catch (const InputError& error) {
        Diagnostic reason = error.diagnostics().front();
        reason.where = source.where;
        return reason;
    }
}

void add_to_groups(std::vector<Group>& groups, const Group& added, const GroupLimits& limits) {
    for (std::size_t index = groups.size() - std::min(groups.size(), open_groups); index < groups.size();
         ++index) {
        if (std::optional<Group> both = joined_group(groups[index], added, limits)) {
            groups[index] = std::move(*both);
            return;
        }
    }
    groups.push_back(added);
}

}  // namespace weft::table
