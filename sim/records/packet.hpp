#pragma once

#include <string_view>

namespace weft {

/// What a captured frame holds for a payload matcher.
struct PacketPayload {
    std::string_view bytes;     ///< Of TCP or UDP, without link padding; empty for any other packet.
    bool is_cut_short = false;  ///< The capture kept less of the payload than was sent.
    bool is_fragment = false;   ///< Of an IP datagram. Only the first fragment has `bytes`.
};

/// `link_type` is one of libpcap's DLT_ values.
[[nodiscard]] bool is_known_link_type(int link_type);

/// Looks through VLAN tags, MPLS labels, PPPoE, IPv6 extension headers, and IP-in-IP and GRE tunnels.
[[nodiscard]] PacketPayload payload_of(std::string_view frame, int link_type);

}  // namespace weft
