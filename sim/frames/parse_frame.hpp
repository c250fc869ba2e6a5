#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "automaton/frame_fields.hpp"

/// What `weft_frame_parser` makes of an Ethernet frame, as docs/frames.md describes it. Without `--frames`,
/// payload_of() reads captures, and sees through more than the hardware can.
namespace weft {

/// What the parser cannot see through.
enum class Obstacle : std::uint8_t { none, cut_off, contradiction, fragment, tunnel, ether_type, protocol };

struct ParsedFrame {
    FrameFields fields;
    std::string_view payload;  ///< Within the frame. Empty unless it has a transport.
    Obstacle obstacle = Obstacle::none;

    [[nodiscard]] bool is_flagged() const { return obstacle != Obstacle::none; }
};

inline constexpr unsigned most_vlan_tags = 2;
inline constexpr unsigned most_extension_headers = 6;

[[nodiscard]] ParsedFrame parse_frame(std::string_view frame);

/// Appends as many of a frame's next bytes as can matter to parse_frame().
void gather_frame(std::string& frame, std::string_view bytes);

}  // namespace weft
