#include "backend/logic/ripple_counter.hpp"

namespace weft {
namespace {

/// Each lane is `flips ^ (keeps & the lane before)`. Neighbours are composed in pairs, from the last.
Bus running_parity(NetlistBuilder& builder, const Bus& flips, const Bus& keeps) {
    const auto step = [&](std::size_t lane, Wire before) {
        return builder.lut(truth::input(0) ^ (truth::input(1) & truth::input(2)),
                           {flips[lane], keeps[lane], before});
    };
    const std::size_t lanes = flips.size();
    if (lanes == 1) {
        const Wire held = builder.forward();
        const Wire value = step(0, held.delayed(1));
        builder.bind(held, value);
        return {value};
    }
    const std::size_t first_end = 1 - lanes % 2;
    Bus pair_flips;
    Bus pair_keeps;
    for (std::size_t lane = first_end; lane < lanes; lane += 2) {
        pair_flips.push_back(lane == 0 ? flips[0] : step(lane, flips[lane - 1]));
        pair_keeps.push_back(
            lane == 0 ? keeps[0]
                      : builder.lut(truth::input(0) & truth::input(1), {keeps[lane - 1], keeps[lane]}));
    }
    const Bus ends = running_parity(builder, pair_flips, pair_keeps);
    Bus values;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        const bool is_end = lane % 2 == first_end;
        values.push_back(is_end ? ends[lane / 2]
                                : step(lane, lane == 0 ? ends.back().delayed(1) : values.back()));
    }
    return values;
}

}  // namespace

Stream ripple_counter_stream(StreamGraph& graph, const State& state, Stream count, Stream reset) {
    const Stream keeps = graph.all_of({!reset, !StreamGraph::first()});
    Stream ticks = graph.all_of({count, !reset});
    // Tick number 2k - 1 is the k-th odd one, and number 2k the k-th even one.
    for (std::uint32_t target = state.target; target > 1; target -= target / 2) {
        const Stream is_odd =
            graph.block({ticks, keeps}, 1, [](NetlistBuilder& builder, const std::vector<Bus>& operands) {
                return std::vector<Bus>{running_parity(builder, operands[0], operands[1])};
            })[0];
        ticks = graph.all_of({ticks, is_odd.inverted_if(target % 2 == 0)});
    }
    const Stream done = graph.forward();
    const Stream was_done = graph.all_of({keeps, done.delayed(1)});
    graph.bind(done, graph.any_of({ticks, was_done}));
    return state.at_target == AtTarget::latch ? graph.all_of({done, StreamGraph::kept()})
                                              : graph.all_of({ticks, !was_done});
}

}  // namespace weft
