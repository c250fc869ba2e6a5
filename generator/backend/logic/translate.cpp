#include "backend/logic/translate.hpp"

#include <algorithm>
#include <map>

#include "backend/logic/conditions.hpp"
#include "backend/logic/counter.hpp"
#include "backend/logic/marked_runs.hpp"
#include "backend/logic/ripple_counter.hpp"
#include "backend/logic/sequence.hpp"
#include "backend/logic/wildcards.hpp"
#include "backend/streams/carry_network.hpp"
#include "backend/streams/class_text.hpp"

namespace weft {
namespace {

/// In ascending order. It lies in the automaton or in the translator's lists.
using StateSet = std::span<const StateId>;

struct BySet {
    bool operator()(StateSet left, StateSet right) const {
        return std::ranges::lexicographical_compare(left, right);
    }
};

/// What is known of a state's activity.
struct Activity {
    bool done = false;
    /// For a guard that is reached from a start without a byte between: true before the byte at a position.
    Stream opening;
    /// Active after the byte at a position. Kept open, so that a lone successor can go on with it.
    Sequence sequence;
    std::optional<Stream> built;
};

class Translator {
public:
    Translator(const OpenAutomaton& open, StreamToolkit& toolkit)
        : automaton_(open.automaton),
          states_(automaton_.states),
          toolkit_(toolkit),
          graph_(toolkit.graph),
          conditions_(automaton_, toolkit),
          sources_(predecessors(automaton_)),
          untested_(untested_bytes(automaton_, sources_)),
          marks_(marks_of_runs(automaton_, sources_)),
          activity_(states_.size()) {
        for (const State& state : states_) resetters_.add(state.resets);
        resetters_ = resetters_.reversed();
        for (const Carries& carries : open.carries) {
            for (const Carry& carry : carries) carries_of_[carry.state] = &carries;
        }
    }

    std::vector<Stream> run(std::size_t rules, const std::map<StateId, Stream>& given) {
        find_openings();
        for (const StateId id : order(true)) {
            if (const auto stream = given.find(id); stream != given.end()) {
                activity_[id] = {.done = true, .sequence = Sequence(stream->second)};
                continue;
            }
            if (const auto carries = carries_of_.find(id); carries != carries_of_.end()) {
                if (!activity_[id].done) build_carries(*carries->second);
                continue;
            }
            activity_[id].sequence =
                graph_.labelled({"enter", states_[id].origin}, [&] { return sequence_of(id); });
            activity_[id].done = true;
        }
        for (const auto& [set, forward] : unbound_) {
            graph_.current_label = graph_.nodes[forward.node].label;
            graph_.bind(forward, build_union(set));
        }

        const PackedLists reporting = reporters(automaton_, rules);
        std::vector<Stream> matches;
        for (RuleIndex rule = 0; rule < rules; ++rule) {
            graph_.label({"match", {rule}});
            matches.push_back(any_active(reporting[rule]));
        }
        return matches;
    }

private:
    /// States after their predecessors, as far as cycles allow. Cycles pass through symbols, so guards alone
    /// have none.
    [[nodiscard]] std::vector<StateId> order(bool through_symbols) const {
        const PackedLists components = strong_components(dependants(automaton_, through_symbols));
        return {components.items().rbegin(), components.items().rend()};
    }

    Stream opened(StateId id) {
        if (states_[id].start == Start::anywhere) return !Stream{};
        std::vector<Stream> ways;
        if (states_[id].start == Start::record) ways.push_back(StreamGraph::first());
        for (const StateId source : sources_[id]) {
            if (activity_[source].opening != Stream{}) ways.push_back(activity_[source].opening);
        }
        return ways.empty() ? Stream{} : graph_.any_of(std::move(ways));
    }

    void find_openings() {
        for (const StateId id : order(false)) {
            if (states_[id].kind != State::Kind::guard) continue;
            graph_.label({"start", states_[id].origin});
            const Stream entered = opened(id);
            if (entered == Stream{}) continue;
            activity_[id].opening =
                graph_.all_of({entered, conditions_.holds(states_[id].condition, Side::before)});
        }
    }

    Stream active(StateId id) {
        Activity& activity = activity_[id];
        if (!activity.built) {
            activity.built = graph_.labelled({"state", states_[id].origin, activity.sequence.text()},
                                             [&] { return activity.sequence.build(toolkit_); });
        }
        return *activity.built;
    }

    /// True where any state of `set` is active. Those that are still to come close a cycle.
    Stream any_active(StateSet set) {
        if (const auto known = unions_.find(set); known != unions_.end()) return known->second;
        if (std::ranges::all_of(set, [&](StateId id) { return activity_[id].done; }))
            return unions_[set] = build_union(set);
        return unions_[set] = unbound_.emplace_back(set, graph_.forward()).second;
    }

    /// A state together with all its predecessors is `x?` or `x*`, which is cheaper to build whole.
    Stream build_union(StateSet set) {
        if (set.size() == 1) return active(set[0]);
        std::vector<StateId> members(set.begin(), set.end());
        std::ranges::stable_sort(members, std::greater(), [&](StateId id) { return sources_[id].size(); });
        std::vector<bool> covered(set.size());
        const auto is_covered = [&](StateId id) {
            return covered[std::ranges::lower_bound(set, id) - set.begin()];
        };
        std::vector<Stream> ways;
        for (const StateId id : members) {
            const StateSet sources = sources_[id];
            if (is_covered(id) || sources.empty() || !std::ranges::includes(set, sources)) continue;
            if (std::ranges::binary_search(sources, id) || !unions_.contains(sources)) continue;
            ways.push_back(optional_part(id));
            is_covered(id) = true;
            for (const StateId source : sources) is_covered(source) = true;
        }
        // States with the same successors always appear together, so their union is worth sharing.
        std::map<StateSet, std::vector<Stream>, BySet> twins;
        for (const StateId id : set) {
            if (!is_covered(id)) twins[states_[id].next].push_back(active(id));
        }
        for (const auto& [successors, streams] : twins) ways.push_back(graph_.any_of(streams));
        return graph_.any_of(ways);
    }

    /// True where `id` or a predecessor of it is active.
    Stream optional_part(StateId id) {
        const State& state = states_[id];
        const Stream entered = unions_.at(sources_[id]);
        if (state.kind != State::Kind::symbols || state.repeat.min > 1 || opened(id) != Stream{} ||
            left_to_test(id) > 0) {
            return graph_.any_of({entered, active(id)});
        }
        const StateId mark = sources_[id][0];
        if (sources_[id].size() > 1 || !marks_[mark] || !is_marked_run(states_[mark], state) ||
            opened(mark) != Stream{} || left_to_test(mark) > 0)
            return carried(state, entered, state.repeat.max);
        const Stream before = any_active(sources_[mark]).delayed(1);
        return graph_.labelled({"repeat", state.origin, class_text(state.symbols)}, [&] {
            Decoders& decoders = toolkit_.decoders;
            return toolkit_.runs.at_mark(before, decoders.continues(states_[mark].symbols),
                                         decoders.continues(state.symbols), state.repeat.max);
        });
    }

    Stream carried(const State& state, Stream start, std::uint32_t reach) {
        return graph_.labelled({"repeat", state.origin, class_text(state.symbols)}, [&] {
            return toolkit_.runs.carried(start, toolkit_.decoders.continues(state.symbols), reach);
        });
    }

    /// The sequence that ends where `id` is entered from a predecessor.
    Sequence entry(StateId id) {
        const StateSet sources = sources_[id];
        if (sources.size() == 1 && activity_[sources[0]].done && !marks_[id]) {
            const State& source = states_[sources[0]];
            if (source.next.size() == 1 && source.resets.empty() && source.reports.empty()) {
                return std::move(activity_[sources[0]].sequence);
            }
        }
        return Sequence(any_active(sources));
    }

    Sequence sequence_of(StateId id) {
        const State& state = states_[id];
        Sequence sequence;
        switch (state.kind) {
            case State::Kind::symbols: sequence = symbols(id); break;
            case State::Kind::guard:
                sequence = entry(id);
                if (!sources_[id].empty()) sequence.require(conditions_.holds(state.condition, Side::after));
                break;
            case State::Kind::and_gate: sequence.require(all_active(sources_[id])); break;
            case State::Kind::nand_gate: sequence = unless(all_active(sources_[id])); break;
            case State::Kind::nor_gate: sequence = unless(any_active(sources_[id])); break;
            case State::Kind::counter:
                graph_.label({"counter", state.origin});
                sequence.require((state.ripples ? ripple_counter_stream : counter_stream)(
                    graph_, state, any_active(sources_[id]), any_active(resetters_[id])));
        }
        return sequence;
    }

    void build_carries(const Carries& carries) {
        graph_.label({"carry", states_[carries.front().state].origin});
        std::vector<Recurrence> system;
        for (const Carry& carry : carries) {
            Recurrence recurrence{any_active(carry.entered)};
            for (std::uint32_t from = 0; from < carries.size(); ++from) {
                Stream passes = any_active(carry.passed[from]);
                if (from == system.size() && carry.is_held)
                    passes = graph_.any_of({passes, !any_active(carry.renewed)});
                if (passes != Stream{}) recurrence.terms[{from, 1}] = passes;
            }
            system.push_back(std::move(recurrence));
        }
        const std::vector<Stream> bits = carry_network(graph_, system);
        for (std::size_t i = 0; i < bits.size(); ++i)
            activity_[carries[i].state] = {.done = true, .sequence = Sequence(bits[i])};
    }

    Stream all_active(StateSet set) {
        std::vector<Stream> streams;
        for (std::size_t i = 0; i < set.size(); ++i) streams.push_back(any_active(set.subspan(i, 1)));
        return set.empty() ? Stream{} : graph_.all_of(streams);
    }

    static Sequence unless(Stream stream) {
        Sequence sequence(StreamGraph::kept());
        sequence.require(!stream);
        return sequence;
    }

    /// How many bytes the predecessors of `id` leave for it to test: see untested_bytes().
    [[nodiscard]] unsigned left_to_test(StateId id) const {
        unsigned count = 0;
        for (const StateId source : sources_[id]) count = std::max(count, untested_[source]);
        return count;
    }

    Sequence symbols(StateId id) {
        const State& state = states_[id];
        if (untested_[id] > 0) return Sequence(any_active(sources_[id]).delayed(1));
        if (const unsigned count = left_to_test(id); count > 0) {
            Decoders& decoders = toolkit_.decoders;
            const Stream same_record = toolkit_.runs.run(decoders.continues(SymbolSet::all()), count);
            const Stream byte = graph_.all_of({same_record.delayed(1), decoders.continues(state.symbols)});
            return Sequence(graph_.all_of({any_active(sources_[id]).delayed(1), byte}));
        }
        const Stream opening = opened(id);
        if (opening == Stream{}) return repeated(state, state.repeat, entry(id), starts_its_run(id));

        // The first byte may be a record's first too, so it is tested apart.
        Sequence first_byte(toolkit_.decoders.holds(state.symbols));
        const Stream continued = graph_.all_of({any_active(sources_[id]).delayed(1), !StreamGraph::first()});
        first_byte.require(graph_.any_of({opening, continued}));
        const std::uint32_t max = state.repeat.max - (state.repeat.max == Repeat::unbounded ? 0 : 1);
        return repeated(state, {state.repeat.min - 1, max}, std::move(first_byte),
                        opening == StreamGraph::first() && continued == Stream{});
    }

    /// Whether `id` is entered only after a byte outside its class. Then its attempts cannot overlap.
    [[nodiscard]] bool starts_its_run(StateId id) const {
        return std::ranges::all_of(sources_[id], [&](StateId source) {
            return states_[source].kind == State::Kind::symbols &&
                   (states_[source].symbols & states_[id].symbols).empty();
        });
    }

    /// `sequence`, followed by between `count.min` (here 0 too) and `count.max` bytes of the state's class.
    Sequence repeated(const State& state, Repeat count, Sequence sequence, bool starts_run) {
        const auto built = [&] {
            return graph_.labelled({"state", state.origin, sequence.text()},
                                   [&] { return sequence.build(toolkit_); });
        };
        Runs& runs = toolkit_.runs;
        const bool unbounded = count.max == Repeat::unbounded;
        if (runs.is_counted(count.min) && (unbounded || starts_run)) {
            // Only the oldest attempt in a run can matter, so a counter does without a delay line.
            const Stream byte = toolkit_.decoders.continues(state.symbols);
            const Stream alive = carried(state, built(), Repeat::unbounded);
            if (!starts_run) return Sequence(runs.run(graph_.all_of({byte, alive.delayed(1)}), count.min));
            sequence = Sequence(alive);
            sequence.require(runs.run(byte, count.min));
            if (!unbounded) sequence.require(!graph_.all_of({byte, runs.run(byte, count.max).delayed(1)}));
            return sequence;
        }
        if (count.max > count.min)
            sequence = Sequence(carried(state, built(), unbounded ? count.max : count.max - count.min));
        sequence.consume(state.symbols, count.min);
        return sequence;
    }

    const Automaton& automaton_;
    const std::vector<State>& states_;
    StreamToolkit& toolkit_;
    StreamGraph& graph_;
    ConditionStreams conditions_;
    PackedLists sources_;
    std::vector<unsigned> untested_;
    std::vector<bool> marks_;
    PackedLists resetters_;
    std::vector<Activity> activity_;
    std::map<StateId, const Carries*> carries_of_;
    std::map<StateSet, Stream, BySet> unions_;
    std::vector<std::pair<StateSet, Stream>> unbound_;
};

}  // namespace

std::vector<Stream> translate(const OpenAutomaton& automaton, std::size_t rules, StreamToolkit& toolkit,
                              const std::map<StateId, Stream>& given) {
    return Translator(automaton, toolkit).run(rules, given);
}

}  // namespace weft
