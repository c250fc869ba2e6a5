#include "automaton/evaluation_order.hpp"

namespace weft {

std::vector<StateId> evaluation_order(const std::vector<State>& states) {
    const auto is_instant = [&](StateId id) { return states[id].kind != State::Kind::symbols; };
    const auto for_each_fed = [&](StateId id, const auto& visit) {
        for (const StateId to : states[id].next) {
            if (is_instant(to)) visit(to);
        }
        for (const StateId to : states[id].resets) visit(to);
    };
    std::vector<std::uint32_t> waiting(states.size());
    for (StateId id = 0; id < states.size(); ++id) {
        if (is_instant(id)) for_each_fed(id, [&](StateId to) { ++waiting[to]; });
    }
    std::vector<StateId> order;
    for (StateId id = 0; id < states.size(); ++id) {
        if (is_instant(id) && waiting[id] == 0) order.push_back(id);
    }
    for (std::size_t done = 0; done < order.size(); ++done) {
        for_each_fed(order[done], [&](StateId to) {
            if (--waiting[to] == 0) order.push_back(to);
        });
    }
    return order;
}

}  // namespace weft
