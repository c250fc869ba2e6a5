#pragma once

#include <array>
#include <optional>

#include "automaton/automaton.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// A record of n bytes has n positions but n + 1 boundaries, so a stream speaks of the boundary on one side
/// of each byte. Its value at a position without a byte means nothing.
enum class Side : std::uint8_t { before, after };

/// Turns conditions into streams. Looking ahead needs no logic: the scheduler runs what depends on it later.
class ConditionStreams {
public:
    ConditionStreams(const Automaton& automaton, StreamToolkit& toolkit);

    [[nodiscard]] Stream holds(ConditionId condition, Side side);

private:
    Stream byte_test(const Condition& atom, Side side, bool nearer_bytes_known);
    Stream combine(const Condition& condition, Side side);

    const std::vector<Condition>& conditions_;
    StreamToolkit& toolkit_;
    std::vector<std::array<std::optional<Stream>, 2>> known_;
};

}  // namespace weft
