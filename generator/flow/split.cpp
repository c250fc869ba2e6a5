#include "flow/split.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "flow/report/figures.hpp"
#include "passes/select_rules.hpp"
#include "support/system/progress.hpp"

namespace weft {
namespace {

/// The labels along one path from a start of `automaton`.
std::vector<SymbolSet> opening_symbols(const Automaton& automaton) {
    constexpr std::size_t most_states = 64;
    const std::vector<State>& states = automaton.states;
    const auto start =
        std::ranges::find_if(states, [](const State& state) { return state.start != Start::never; });
    if (start == states.end()) return {};
    std::vector<StateId> path = {static_cast<StateId>(start - states.begin())};
    const auto is_new = [&](StateId id) { return std::ranges::find(path, id) == path.end(); };
    std::vector<SymbolSet> symbols;
    while (path.size() <= most_states) {
        const State& state = states[path.back()];
        if (state.kind == State::Kind::symbols) symbols.push_back(state.symbols);
        const auto next = std::ranges::find_if(state.next, is_new);
        if (next == state.next.end()) break;
        path.push_back(*next);
    }
    return symbols;
}

using Openings = std::vector<std::vector<SymbolSet>>;

/// Where to end a part of at most `most` rules of `rest`. The opening that the rules on both sides of the cut
/// share is built twice, so a few rules are given up to cut between families.
std::size_t best_cut(std::span<const RuleIndex> rest, std::size_t most, const Openings& openings) {
    constexpr std::size_t symbols_a_rule_is_worth = 4;
    if (most == rest.size()) return most;
    const auto loss = [&](std::size_t cut) {
        const std::vector<SymbolSet>& before = openings[rest[cut - 1]];
        const auto shared = std::ranges::mismatch(before, openings[rest[cut]]).in1 - before.begin();
        return static_cast<std::size_t>(shared) + (symbols_a_rule_is_worth * (most - cut));
    };
    std::size_t best = most;
    for (std::size_t cut = most - 1; 2 * cut > most; --cut) best = loss(cut) < loss(best) ? cut : best;
    return best;
}

/// In the order of the file, where ids are most often consecutive and so cost no table.
RuleSet select_in_order(const RuleSelector& selector, std::span<const RuleIndex> chosen) {
    std::vector<RuleIndex> sorted(chosen.begin(), chosen.end());
    std::ranges::sort(sorted);
    return selector.select(sorted);
}

}  // namespace

Split split_rules(const RuleSet& rules, const BuildOptions& options, std::uint64_t max_luts) {
    const RuleSelector selector(rules);
    std::vector<RuleIndex> order(rules.rules.size());
    std::iota(order.begin(), order.end(), 0);
    Openings openings;
    for (const RuleIndex& rule : order)
        openings.push_back(opening_symbols(selector.select({&rule, 1}).automaton));
    std::ranges::stable_sort(
        order, [&](RuleIndex left, RuleIndex right) { return openings[left] < openings[right]; });

    Progress progress("splitting");
    Split split;
    for (std::span<const RuleIndex> rest = order; !rest.empty();) {
        const auto fits = [&](std::size_t count) {
            const Design design = plan_design(select_in_order(selector, rest.first(count)), options);
            return figures_of(design).resources.luts <= max_luts;
        };
        // The count doubles until a part is too large, and is then bisected.
        std::size_t fitting = 0;
        for (std::size_t too_many = rest.size() + 1; too_many - fitting > 1;) {
            const std::size_t count =
                too_many > rest.size() ? std::min((2 * fitting) + 1, rest.size()) : (fitting + too_many) / 2;
            (fits(count) ? fitting : too_many) = count;
            progress.update(fmt::format("{} rules left", rest.size()));
        }
        if (fitting == 0) return {.too_large = rest.front()};
        if (const std::size_t cut = best_cut(rest, fitting, openings); cut < fitting && fits(cut))
            fitting = cut;
        split.parts.emplace_back(select_in_order(selector, rest.first(fitting))).unsupported =
            rules.unsupported;
        split.parts.back().host_only = rules.host_only;
        rest = rest.subspan(fitting);
    }
    return split;
}

RuleSet rules_with_ids(RuleSet rules, std::vector<std::uint32_t> ids) {
    std::ranges::sort(ids);
    std::vector<RuleIndex> chosen;
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        if (std::ranges::binary_search(ids, rules.rules[index].id)) chosen.push_back(index);
    }
    if (chosen.size() == rules.rules.size()) return rules;
    return RuleSelector(rules).select(chosen);
}

}  // namespace weft
