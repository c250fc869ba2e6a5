#include "fsa/zip/unzip.hpp"

#include "fsa/core/numbering.hpp"

namespace weft::fsa {

ZDfa expand(const ZDfa& zdfa, const std::function<Position(Position)>& next_stop, const Budget& budget) {
    const Dfa& table = zdfa.table;
    ZDfa result{{table.signature, table.classes}, {}, zdfa.pointers};
    Interned<Accepts> outputs;
    Numbering stops;
    const auto cut = [&](Position at) {
        const Position stop = next_stop(at);
        return Position{at.skip - stop.skip, stops.number({stop.skip, stop.state})};
    };
    for (Pointer& pointer : result.pointers) pointer.start = cut(pointer.start);
    for (StateId state = 0; state < stops.size(); ++state) {
        const Position at{stops[state][0], stops[state][1]};
        for (std::size_t column = 0; column < table.classes.size(); ++column)
            result.push_cell(cut(zdfa.step(at, column)));
        result.table.output.push_back(outputs.number(at.skip == 0 ? table.accepts(at.state) : Accepts()));
        check_budget(budget, "expanding the zips", table.signature, stops.size(), result.skips.size());
    }
    result.table.outputs = outputs.values();
    return result;
}

ZDfa unzip(const ZDfa& zdfa, const Budget& budget) {
    return expand(zdfa, std::identity(), budget);
}

Dfa to_dfa(const ZDfa& zdfa, const Budget& budget) {
    only_start(zdfa);
    // The first pointer's state is numbered first, and a table starts at 0.
    return unzip(zdfa, budget).table;
}

}  // namespace weft::fsa
