#pragma once

#include <string>
#include <string_view>

/// The parts beside the core that work at their own pace and give events. Each writes its own modules, and
/// `TOP_hash_merge`.
namespace weft {

struct EventParts {
    bool has_hash = false;    ///< `TOP_hash`, behind the feeder.
    bool has_screen = false;  ///< `TOP_screen`, ahead of it.
};

/// Declares `hash_room` and `screen_room`, and all else that the next two need.
[[nodiscard]] std::string event_part_wires(EventParts parts);

/// What the encoder's events are connected to. `pins` connect those of the whole design.
[[nodiscard]] std::string encoder_event_pins(EventParts parts, const std::string& pins);

/// The parts, and the merges from the encoder's events to `pins`.
[[nodiscard]] std::string event_part_instances(EventParts parts, const std::string& pins,
                                               std::string_view top);

}  // namespace weft
