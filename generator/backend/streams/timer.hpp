#pragma once

#include "netlist/builder.hpp"

namespace weft {

/// The parameters of `rtl_templates/weft_timer.v` for a number of beats, which is at least 2.
[[nodiscard]] Instance timer_instance(std::uint32_t beats, const Target& target);

/// Lane i: in the latest beat where `trigger` was true at all, it was true on lane i or a later one.
[[nodiscard]] Bus latest_trigger(NetlistBuilder& builder, const Bus& trigger, const Target& target);

/// Lane i: `trigger` was true in the `span` positions that end there. `span` is more than four beats, and
/// `latest` is latest_trigger() of `trigger`. Whole beats are counted by one timer, so the cost grows with
/// log(span).
[[nodiscard]] Bus timed_window(NetlistBuilder& builder, const Bus& trigger, const Bus& latest,
                               std::uint32_t span, const Target& target);

}  // namespace weft
