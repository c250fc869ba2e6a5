#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

/// What the parser reads of an Ethernet frame's headers. A field that a frame lacks is 0, and so is every
/// field of a frame whose headers are cut off or contradict each other.
namespace weft {

enum class FrameField : std::uint8_t {
    ip_version,       ///< 4 or 6.
    protocol,         ///< Of IPv6, what follows the extension headers; 44 for a fragment.
    transport,        ///< A Transport. A fragment has none.
    ttl,              ///< Or IPv6's hop limit.
    tos,              ///< Or IPv6's traffic class.
    ip_id,            ///< IPv4 alone has this and the next two.
    fragment_bits,    ///< 4 is reserved, 2 is "don't fragment", and 1 is "more fragments".
    fragment_offset,  ///< In units of 8 bytes.
    source_v4,
    destination_v4,
    source_v6_0,  ///< The first four bytes.
    source_v6_1,
    source_v6_2,
    source_v6_3,
    destination_v6_0,
    destination_v6_1,
    destination_v6_2,
    destination_v6_3,
    source_port,  ///< Of TCP or UDP.
    destination_port,
    tcp_flags,  ///< From bit 0: FIN, SYN, RST, PSH, ACK, URG, ECE, CWR.
    tcp_sequence,
    tcp_acknowledgement,
    tcp_window,
    icmp_type,  ///< Of ICMP or ICMPv6.
    icmp_code,
    icmp_id,  ///< Bytes 4 and 5 of any message; only some types have an id there.
    icmp_sequence,
    payload_length,  ///< As the headers state it, even if the frame ends sooner. 0 without a transport.
};

enum class Transport : std::uint8_t { none, tcp, udp, icmp, icmpv6 };

struct FrameFieldForm {
    std::string_view name;  ///< Also of the parser's port.
    unsigned bits;
};

/// In the order of the enumeration.
inline constexpr auto frame_field_forms = std::to_array<FrameFieldForm>({
    {"ip_version", 3},
    {"protocol", 8},
    {"transport", 3},
    {"ttl", 8},
    {"tos", 8},
    {"ip_id", 16},
    {"fragment_bits", 3},
    {"fragment_offset", 13},
    {"source_v4", 32},
    {"destination_v4", 32},
    {"source_v6_0", 32},
    {"source_v6_1", 32},
    {"source_v6_2", 32},
    {"source_v6_3", 32},
    {"destination_v6_0", 32},
    {"destination_v6_1", 32},
    {"destination_v6_2", 32},
    {"destination_v6_3", 32},
    {"source_port", 16},
    {"destination_port", 16},
    {"tcp_flags", 8},
    {"tcp_sequence", 32},
    {"tcp_acknowledgement", 32},
    {"tcp_window", 16},
    {"icmp_type", 8},
    {"icmp_code", 8},
    {"icmp_id", 16},
    {"icmp_sequence", 16},
    {"payload_length", 16},
});

[[nodiscard]] constexpr const FrameFieldForm& form_of(FrameField field) {
    return frame_field_forms[static_cast<std::size_t>(field)];
}

/// Its greatest value, which is all its bits.
[[nodiscard]] constexpr std::uint32_t largest_value(FrameField field) {
    return UINT32_MAX >> (32 - form_of(field).bits);
}

/// The field so many places after `field`, as the words of an IPv6 address are.
[[nodiscard]] constexpr FrameField field_after(FrameField field, std::size_t places) {
    return static_cast<FrameField>(static_cast<std::size_t>(field) + places);
}

struct FrameFields {
    std::array<std::uint32_t, frame_field_forms.size()> values{};

    std::uint32_t& operator[](FrameField field) { return values[static_cast<std::size_t>(field)]; }
    std::uint32_t operator[](FrameField field) const { return values[static_cast<std::size_t>(field)]; }
    friend bool operator==(const FrameFields&, const FrameFields&) = default;
};

}  // namespace weft
