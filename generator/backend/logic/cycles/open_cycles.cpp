#include "backend/logic/cycles/open_cycles.hpp"

#include <algorithm>

#include "automaton/state_kinds.hpp"
#include "backend/logic/cycles/guesses.hpp"
#include "backend/logic/cycles/reshape.hpp"
#include "backend/logic/translate.hpp"
#include "backend/streams/lower.hpp"
#include "netlist/cost/critical_path.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

/// Composing two lanes takes up to the cube of this.
constexpr unsigned most_shared_bits = 10;
/// On fewer lanes a carry network is small, so guesses would only add to it.
constexpr unsigned fewest_lanes_to_save_area = 4;
/// A trial is not exact, since rules share logic, so a smaller gain is not believed.
constexpr double believed_gain = 0.9;

/// The form of the cycle that is cheapest to open, opened.
std::optional<OpenAutomaton> opened_form(const Cycle& original) {
    std::optional<std::pair<Cycle, Sharing>> best;
    const auto consider = [&](const Cycle& form) {
        std::optional<Sharing> sharing = cheapest_sharing(form);
        if (sharing && sharing->is_exact && sharing->bits <= most_shared_bits &&
            (!best || sharing->cost < best->second.cost))
            best = {form, *sharing};
        return sharing;
    };
    const auto has_counts = [](const Cycle& form) {
        return std::ranges::any_of(std::span(form.automaton.states).subspan(form.context), is_counted);
    };
    std::vector<Cycle> forms = {normalised(original)};
    if (has_counts(forms[0])) forms.push_back(unrolled(forms[0]));
    for (const Cycle& form : forms) {
        const std::optional<Sharing> sharing = consider(form);
        if (sharing && (!sharing->is_exact || sharing->bits > 1))
            consider(with_first_round_apart(form, sharing->cut));
    }
    if (!best) return std::nullopt;
    return as_guesses(best->first, best->second);
}

struct CycleTrial {
    unsigned levels = 0;
    double area = 0;
};

/// Maps a cycle alone, with single bytes for its context and one for its conditions.
CycleTrial map_alone(OpenAutomaton form, const CycleSite& site, const Fabric& fabric) {
    form.automaton.conditions = {Condition{},
                                 {.kind = Condition::Kind::byte, .symbols = SymbolSet::single(0)}};
    for (StateId id = 0; id < form.automaton.states.size(); ++id) {
        State& state = form.automaton.states[id];
        state.condition = std::min(state.condition, 1U);
        if (id >= site.context.size()) continue;
        std::erase_if(state.next, [&](StateId next) { return next < site.context.size(); });
        state = {.start = Start::anywhere, .symbols = SymbolSet::single(1), .next = std::move(state.next)};
    }
    StreamToolkit toolkit(fabric);
    const Netlist netlist = lower(toolkit.graph, {{"match", translate(form, site.exits.size(), toolkit)}});
    return {std::max(critical_path(netlist, fabric.target.delays).lut_levels, fabric.max_lut_levels),
            area_in_luts(total_cost(netlist, fabric.target), fabric.target)};
}

std::optional<OpenAutomaton> opened_if_better(const Cycle& cycle, const CycleSite& site,
                                              const Fabric& fabric) {
    const CycleTrial closed = map_alone({cycle.automaton}, site, fabric);
    if (closed.levels == fabric.max_lut_levels && fabric.lanes < fewest_lanes_to_save_area)
        return std::nullopt;
    std::optional<OpenAutomaton> form = opened_form(cycle);
    if (!form) return form;
    const CycleTrial open = map_alone(*form, site, fabric);
    const bool is_better =
        std::pair(open.levels, open.area) < std::pair(closed.levels, believed_gain * closed.area);
    return is_better ? std::move(form) : std::nullopt;
}

/// Whether the component, in ascending order, is a cycle of symbols and guards whose length can vary.
/// One of a fixed length is a single carry as it is.
bool has_many_ways_round(const Automaton& automaton, std::span<const StateId> members) {
    std::size_t edges = 0;
    bool varies = false;
    for (const StateId id : members) {
        const State& state = automaton.states[id];
        if (is_gate_or_counter(state)) return false;
        varies |= state.repeat.min != state.repeat.max;
        for (const StateId next : state.next) edges += std::ranges::binary_search(members, next) ? 1 : 0;
    }
    return edges > members.size() || (edges > 0 && varies);
}

template <typename Open>
OpenAutomaton with_cycles_opened(Automaton automaton, Open open) {
    const PackedLists components = strong_components(dependants(automaton));
    std::optional<PackedLists> sources;
    OpenAutomaton whole{std::move(automaton)};
    std::vector<StateId> members;
    // Later cycles come first, so what leads to each is still as it was.
    for (std::size_t index = 0; index < components.size(); ++index) {
        members.assign(components[index].begin(), components[index].end());
        std::ranges::sort(members);
        if (!has_many_ways_round(whole.automaton, members)) continue;
        if (!sources) sources = predecessors(whole.automaton);
        const auto part = cut_out(whole.automaton, *sources, members);
        if (!part) continue;
        if (std::optional<OpenAutomaton> form = open(part->first, part->second))
            splice(whole, part->second, std::move(*form));
    }
    return whole;
}

}  // namespace

OpenAutomaton open_cycles(Automaton automaton, const Fabric& fabric) {
    return with_cycles_opened(std::move(automaton), [&](const Cycle& cycle, const CycleSite& site) {
        return opened_if_better(cycle, site, fabric);
    });
}

OpenAutomaton open_all_cycles(Automaton automaton) {
    return with_cycles_opened(std::move(automaton),
                              [](const Cycle& cycle, const CycleSite&) { return opened_form(cycle); });
}

}  // namespace weft
