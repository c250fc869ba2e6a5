#include "backend/streams/lower.hpp"

#include "backend/streams/long_delays.hpp"
#include "backend/streams/share_terms.hpp"
#include "backend/streams/solve_loops.hpp"
#include "backend/streams/split_gates.hpp"
#include "backend/streams/waiting.hpp"
#include "backend/streams/widen.hpp"
#include "netlist/fold_constants.hpp"
#include "netlist/pack_luts.hpp"

namespace weft {
namespace {

void add_output_ports(NetlistBuilder& builder, const std::vector<StreamPort>& ports,
                      std::span<const Bus> buses, unsigned lanes) {
    for (const StreamPort& port : ports) {
        Bus bits;
        for (const unsigned field :
             port.fields.empty() ? std::vector<unsigned>(port.streams.size(), 1) : port.fields) {
            for (unsigned lane = 0; lane < lanes; ++lane) {
                for (const Bus& bus : buses.first(field)) bits.push_back(bus[lane]);
            }
            buses = buses.subspan(field);
        }
        if (!bits.empty()) builder.output(port.name, std::move(bits));
    }
}

}  // namespace

Netlist lower(StreamGraph& graph, const std::vector<StreamPort>& ports) {
    std::vector<Stream> roots;
    for (const StreamPort& port : ports) roots.insert(roots.end(), port.streams.begin(), port.streams.end());
    const Fabric& fabric = graph.fabric;

    solve_loops(graph, roots);
    share_terms(graph, roots);
    split_gates(graph, roots);
    store_long_delays(graph, roots);
    NetlistBuilder builder;
    add_output_ports(builder, ports, widen(graph, roots, builder), fabric.lanes);
    Netlist netlist = pack_luts(fold_constants(std::move(builder).finish()), fabric.target);
    return schedule_with_waits(std::move(netlist), fabric.target, fabric.max_lut_levels);
}

}  // namespace weft
