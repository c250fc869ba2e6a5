#include "backend/logic/cycles/sharing.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "backend/logic/cycles/doubts.hpp"
#include "backend/logic/cycles/reshape.hpp"

namespace weft {
namespace {

constexpr std::array windows_to_try = {1U, 2U, 3U, 4U, 6U};
/// Bounds the search on large cycles: a trial takes about the square of their states.
constexpr std::size_t most_search_work = 400'000;

bool is_better(const Sharing& left, const Sharing& right) {
    return std::pair(!left.is_exact, left.cost) < std::pair(!right.is_exact, right.cost);
}

class SharingSearch {
public:
    explicit SharingSearch(const Cycle& cycle)
        : states_(cycle.automaton.states), doubts_(cycle), members_(doubts_.members()) {}

    /// Begins by cutting the states that are best known by their last bytes, as delimiters are.
    std::optional<Sharing> best(unsigned window) {
        const std::vector<CycleStates>& doubts = doubts_.in_window(window);
        std::vector<StateId> order = members_;
        std::ranges::stable_sort(order, std::greater(), [&](StateId id) {
            return std::tuple(is_counted(states_[id]), doubts[id].count(), states_[id].symbols.size());
        });
        std::optional<Sharing> found = sharing_with(cut_sparing(order), window);
        if (!found) return found;

        std::size_t trials = most_search_work / (states_.size() * members_.size());
        const auto improves = [&](std::vector<bool> cut) {
            if (trials == 0 || cut == found->cut) return false;
            --trials;
            std::optional<Sharing> other = sharing_with(std::move(cut), window);
            if (!other || !is_better(*other, *found)) return false;
            found = std::move(other);
            return true;
        };
        for (const StateId id : members_) {
            if (!found->cut[id] || trials == 0) continue;
            std::vector<StateId> other = order;
            std::erase(other, id);
            other.insert(other.begin(), id);
            if (improves(cut_sparing(other))) order = std::move(other);
        }
        // The guess at a state that enters itself is a loop, unless it is cut.
        for (const StateId id : members_) {
            std::vector<bool> cut = found->cut;
            cut[id] = cut[id] || enters_itself(id);
            improves(std::move(cut));
        }
        return found;
    }

private:
    [[nodiscard]] bool enters_itself(StateId id) const {
        return std::ranges::count(doubts_.inner_sources(id), id) > 0;
    }

    /// Spares the states in this order, and cuts each that would close a cycle of those spared.
    [[nodiscard]] std::vector<bool> cut_sparing(const std::vector<StateId>& order) const {
        std::vector<bool> cut(states_.size());
        CycleStates spared;
        for (const StateId id : order) {
            cut[id] = is_counted(states_[id]) && enters_itself(id);
            CycleStates unseen = spared;
            for (std::vector<StateId> pending = {id}; !pending.empty() && !cut[id];) {
                const StateId at = pending.back();
                pending.pop_back();
                for (const StateId source : doubts_.inner_sources(at)) {
                    if (source == id && at != id) cut[id] = true;
                    if (unseen[source]) pending.push_back(source);
                    unseen.reset(source);
                }
            }
            spared[id] = !cut[id];
        }
        return cut;
    }

    std::optional<Sharing> sharing_with(std::vector<bool> cut, unsigned window) {
        const auto is_cut_and_counted = [&](StateId id) { return cut[id] && is_counted(states_[id]); };
        if (std::ranges::any_of(members_, is_cut_and_counted)) return std::nullopt;
        const std::vector<CycleStates> doubts = doubts_.with_cut(cut, window);
        Sharing sharing{std::move(cut), window};
        sharing.is_exact = std::ranges::none_of(members_, [&](StateId id) {
            return is_counted(states_[id]) && doubts_.mixes_attempts(id, doubts);
        });
        assign_bits(sharing, doubts);
        find_renewals(sharing);
        sharing.cost = cost_of(sharing);
        return sharing;
    }

    /// Colours the graph of doubts, with twins as one node. A node takes the bit that most of its neighbours
    /// on the cycle have, if it can, since a step within a bit needs no logic.
    void assign_bits(Sharing& sharing, const std::vector<CycleStates>& doubts) const {
        std::vector<CycleStates> clashes(states_.size());
        std::vector<CycleStates> neighbours(states_.size());
        const auto join = [&](std::vector<CycleStates>& graph, StateId left, StateId right) {
            graph[doubts_.twin(left)].set(doubts_.twin(right));
            graph[doubts_.twin(right)].set(doubts_.twin(left));
        };
        std::vector<StateId> nodes;
        for (const StateId id : members_) {
            if (doubts_.twin(id) == id) nodes.push_back(id);
            for (const StateId source : doubts_.inner_sources(id)) join(neighbours, id, source);
            for (const StateId other : members_) {
                if (doubts[id][other]) join(clashes, id, other);
            }
        }
        std::ranges::stable_sort(nodes, std::greater(), [&](StateId id) { return clashes[id].count(); });

        std::vector<CycleStates> holders;
        sharing.bit.assign(states_.size(), 0);
        for (const bool is_first_round : {true, false, false}) {
            for (const StateId id : nodes) {
                if (!is_first_round) holders[sharing.bit[id]].reset(id);
                const auto merit = [&](const CycleStates& others) {
                    const std::size_t near = is_first_round ? 0 : (others & neighbours[id]).count();
                    return std::pair((others & clashes[id]).none(), near);
                };
                auto chosen = std::ranges::max_element(holders, {}, merit);
                if (chosen == holders.end() || !merit(*chosen).first) chosen = holders.emplace(holders.end());
                chosen->set(id);
                sharing.bit[id] = static_cast<unsigned>(chosen - holders.begin());
            }
        }
        sharing.bits = static_cast<unsigned>(holders.size());
        for (const StateId id : members_) sharing.bit[id] = sharing.bit[doubts_.twin(id)];
    }

    void find_renewals(Sharing& sharing) const {
        sharing.renews.assign(states_.size(), false);
        for (const StateId id : members_) {
            const auto has_other_bit = [&](StateId source) { return sharing.bit[source] != sharing.bit[id]; };
            if (sharing.cut[id] || doubts_.is_entrance(id) ||
                std::ranges::any_of(doubts_.inner_sources(id), has_other_bit))
                sharing.renews[doubts_.twin(id)] = true;
        }
        for (const StateId id : members_) sharing.renews[id] = sharing.renews[doubts_.twin(id)];
    }

    [[nodiscard]] double cost_of(const Sharing& sharing) const {
        constexpr double guess = 0.4;
        constexpr double loop = 3;
        const double bits = sharing.bits;
        double cost = (bits * bits * (bits + 1) / 3) + (2 * bits);
        CycleStates layer;
        for (const StateId id : members_) {
            layer[id] = sharing.cut[id];
            if (!sharing.cut[id]) cost += enters_itself(id) || is_counted(states_[id]) ? loop : guess;
            if (sharing.renews[id]) cost += 2 * guess;
        }
        for (unsigned back = 1; back < sharing.window; ++back) {
            CycleStates before;
            for (const StateId id : members_) {
                if (!layer[id]) continue;
                cost += guess;
                for (const StateId source : doubts_.inner_sources(id)) before.set(source);
            }
            layer = before;
        }
        return cost;
    }

    const std::vector<State>& states_;
    Doubts doubts_;
    const std::vector<StateId>& members_;
};

}  // namespace

std::optional<Sharing> cheapest_sharing(const Cycle& cycle) {
    if (cycle.inside.size() > most_cycle_states) return std::nullopt;
    SharingSearch search(cycle);
    std::optional<Sharing> best;
    for (const unsigned window : windows_to_try) {
        std::optional<Sharing> other = search.best(window);
        if (other && (!best || is_better(*other, *best))) best = std::move(other);
        if (best && best->is_exact && best->bits == 1) break;
    }
    return best;
}

}  // namespace weft
