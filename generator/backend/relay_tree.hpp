#pragma once

#include <span>
#include <string>
#include <vector>

#include "backend/core_ports.hpp"
#include "netlist/target.hpp"

namespace weft {

/// On the way to a part. Beyond this the first relays get more readers, so that a stall never takes longer.
inline constexpr unsigned most_relays = 3;

/// How a beat gets from the core's inputs to its parts. It passes the same number of relays on the way to
/// each, and waits as long as it takes to give that part the latency of the slowest.
struct RelayTree {
    /// A wait, then a relay.
    struct Node {
        std::size_t parent = 0;
        unsigned wait = 0;  ///< In beats, from its parent.
    };
    /// Each comes after its parent. Node 0 is the inputs. Those before `first_relay` are only waits.
    std::vector<Node> nodes = {Node{}};
    std::size_t first_relay = 1;
    std::vector<std::size_t> leaves;  ///< By part.
    unsigned depth = 0;               ///< In relays.
};

/// The parts' latencies must not ascend. A lone part gets no relay.
[[nodiscard]] RelayTree plan_relays(std::span<const unsigned> latencies);

[[nodiscard]] Resources relay_cost(const RelayTree& tree, unsigned lanes, const Target& target);

/// Declares and drives `enable_N` and `beat_N`, which is {first, keep, data}, for each node N.
[[nodiscard]] std::string relay_text(const RelayTree& tree, unsigned lanes, std::string_view top);

}  // namespace weft
