#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// As schedule(), for a netlist in which a few rules may set the latency of all.
///
/// The quick rules then wait for them at the input, where all share one delay line, rather than each at its
/// outputs. What both kinds read, decoders above all, is built twice. That is done only where it saves area.
[[nodiscard]] Netlist schedule_with_waits(Netlist netlist, const Target& target, unsigned max_levels);

}  // namespace weft
