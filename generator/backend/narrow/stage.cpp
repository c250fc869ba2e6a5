#include "backend/narrow/stage.hpp"

#include "backend/logic/cycles/open_cycles.hpp"
#include "backend/logic/translate.hpp"

namespace weft {

StateId StageAutomaton::add_given(const std::string& port) {
    const StateId id = automaton.add(State{.start = Start::anywhere, .symbols = SymbolSet::all()});
    given[id] = port;
    return id;
}

Stream side_input(StreamGraph& graph, const std::string& name) {
    const unsigned lanes = graph.fabric.lanes;
    return graph.labelled({"input"}, [&] {
        return graph.block({}, 1, [=](NetlistBuilder& builder, const std::vector<Bus>&) {
            return std::vector<Bus>{builder.input(name, lanes)};
        })[0];
    });
}

std::vector<Stream> stage_streams(const StageAutomaton& stage, StreamToolkit& toolkit) {
    std::map<StateId, Stream> given;
    for (const auto& [state, name] : stage.given) given[state] = side_input(toolkit.graph, name);
    return translate(open_cycles(stage.automaton, toolkit.graph.fabric), stage.owners.size(), toolkit, given);
}

}  // namespace weft
