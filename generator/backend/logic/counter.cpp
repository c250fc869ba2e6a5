#include "backend/logic/counter.hpp"

#include <algorithm>
#include <bit>

namespace weft {
namespace {

/// An AND of the least depth. The passes would shape one for its area, which in a loop costs levels.
Stream shallow_and(StreamGraph& graph, std::vector<Stream> operands) {
    while (operands.size() > 1) {
        std::vector<Stream> groups;
        for (std::span rest = operands; !rest.empty();) {
            const auto count =
                static_cast<unsigned>(std::min<std::size_t>(rest.size(), graph.fabric.target.lut_inputs));
            const TruthTable all =
                truth::tabulate(count, [&](unsigned bits) { return bits + 1 == 1U << count; });
            groups.push_back(graph.table(all, {rest.begin(), rest.begin() + count}));
            rest = rest.subspan(count);
        }
        operands = std::move(groups);
    }
    return operands[0];
}

}  // namespace

Stream counter_stream(StreamGraph& graph, const State& state, Stream count, Stream reset) {
    if (state.target == 0) return {};
    const auto before = [&](Stream stream) {
        return graph.all_of({stream.delayed(1), !StreamGraph::first()});
    };
    const std::uint32_t last = state.target - 1;

    // Counting up from zero, the first number that has all the one bits of `last` is `last`.
    std::vector<Stream> bits;
    std::vector<Stream> reaching = {graph.all_of({count, last == 0 ? !Stream{} : !StreamGraph::first()})};
    for (unsigned bit = 0; bit < static_cast<unsigned>(std::bit_width(last)); ++bit) {
        bits.push_back(graph.forward());
        if (((last >> bit) & 1U) != 0) reaching.push_back(bits.back().delayed(1));
    }
    const Stream is_full = shallow_and(graph, reaching);
    const Stream reached = graph.all_of({is_full, !reset});

    // All that clears the bits comes last, which leaves a loop of three LUTs of four inputs for 15 bits.
    const Stream goes_on = graph.all_of({!StreamGraph::first(), !reset});
    const Stream wraps = state.at_target == AtTarget::roll ? is_full : Stream{};
    const Stream begins = graph.all_of({count, StreamGraph::first(), !reset});
    const TruthTable sum = (truth::input(0) ^ truth::input(1)) & truth::input(2);
    std::vector<Stream> carry = {count};
    for (const Stream bit : bits) {
        if (bit == bits[0]) {
            const Stream lowest = graph.table(sum, {bit.delayed(1), count, goes_on});
            graph.bind(bit, graph.table((truth::input(0) & ~truth::input(1)) | truth::input(2),
                                        {lowest, wraps, begins}));
        } else {
            graph.bind(bit, graph.table(sum & ~truth::input(3),
                                        {bit.delayed(1), shallow_and(graph, carry), goes_on, wraps}));
        }
        carry.push_back(bit.delayed(1));
    }
    if (state.at_target == AtTarget::roll) return reached;

    const Stream done = graph.forward();
    graph.bind(done, graph.any_of({reached, graph.all_of({before(done), !reset})}));
    return state.at_target == AtTarget::latch ? graph.all_of({done, StreamGraph::kept()})
                                              : graph.all_of({reached, !before(done)});
}

}  // namespace weft
