#include "sim/frames/parse_frame.hpp"

#include <algorithm>
#include <initializer_list>

#include "sim/records/capture/headers.hpp"

namespace weft {
namespace {

/// No IP packet fits in less, and the hardware decides nothing sooner.
constexpr std::size_t shortest_frame = 34;

bool is_among(unsigned value, std::initializer_list<unsigned> values) {
    return std::ranges::find(values, value) != values.end();
}

/// GTP-U, Teredo, GRE, VXLAN, VXLAN-GPE, Geneve, MPLS, and VXLAN as Linux has it.
bool is_tunnel_port(unsigned port) {
    return is_among(port, {2152, 3544, 4754, 4789, 4790, 6081, 6635, 8472});
}

/// Reads a frame's headers in turn. Each step says whether what it read is consistent.
class FrameWalk {
public:
    explicit FrameWalk(std::string_view frame) : bytes_{frame} {}

    ParsedFrame parse() && {
        const bool is_consistent = read_link();
        const std::size_t size = bytes_.bytes.size();
        if (size < std::max(at_, shortest_frame)) return {.obstacle = Obstacle::cut_off};
        if (!is_consistent) return {.obstacle = Obstacle::contradiction};
        if (parsed_.fields[FrameField::transport] == 0) return parsed_;
        parsed_.fields[FrameField::payload_length] = static_cast<std::uint32_t>(end_ - at_);
        parsed_.payload = bytes_.bytes.substr(at_, end_ - at_);
        if (size < end_) parsed_.obstacle = Obstacle::cut_off;
        return parsed_;
    }

private:
    [[nodiscard]] unsigned byte(std::size_t offset) const { return bytes_.byte(at_ + offset); }
    [[nodiscard]] unsigned word(std::size_t offset) const { return bytes_.word(at_ + offset); }
    [[nodiscard]] std::uint32_t long_word(std::size_t offset) const {
        return word(offset) << 16U | word(offset + 2);
    }

    /// Steps over a header, which must lie within the IP packet.
    bool skip(std::size_t size) { return (at_ += size) <= end_; }

    bool stop(Obstacle obstacle) {
        parsed_.obstacle = obstacle;
        return true;
    }

    bool read_link() {
        at_ = 12;
        for (unsigned tags = 0; tags < most_vlan_tags && is_among(word(0), {0x8100, 0x88a8, 0x9100}); ++tags)
            at_ += 4;
        const unsigned type = word(0);
        at_ += 2;
        if (type == 0x0800) return read_ipv4();
        if (type == 0x86dd) return read_ipv6();
        const bool is_spanning_tree = type < 0x600 && word(0) == 0x4242;
        // ARP, RARP, pause frames, LACP, EAPOL, LLDP and PTP.
        const bool holds_no_packet = is_among(type, {0x0806, 0x8035, 0x8808, 0x8809, 0x888e, 0x88cc, 0x88f7});
        return stop(is_spanning_tree || holds_no_packet ? Obstacle::none : Obstacle::ether_type);
    }

    bool read_ipv4() {
        using enum FrameField;
        FrameFields& fields = parsed_.fields;
        fields[ip_version] = byte(0) >> 4U;
        fields[tos] = byte(1);
        fields[ip_id] = word(4);
        fields[fragment_bits] = byte(6) >> 5U;
        fields[fragment_offset] = word(6) & 0x1fffU;
        fields[ttl] = byte(8);
        fields[protocol] = byte(9);
        fields[source_v4] = long_word(12);
        fields[destination_v4] = long_word(16);
        const std::size_t size = (byte(0) & 15U) * 4;
        end_ = at_ + word(2);
        if (fields[ip_version] != 4 || size < 20 || !skip(size)) return false;
        const bool is_fragment = (fields[fragment_bits] & 1U) != 0 || fields[fragment_offset] != 0;
        return is_fragment ? stop(Obstacle::fragment) : read_transport();
    }

    bool read_ipv6() {
        using enum FrameField;
        FrameFields& fields = parsed_.fields;
        fields[ip_version] = byte(0) >> 4U;
        fields[tos] = word(0) >> 4U & 0xffU;
        fields[protocol] = byte(6);
        fields[ttl] = byte(7);
        for (std::size_t index = 0; index < 8; ++index)
            fields[field_after(source_v6_0, index)] = long_word(8 + (4 * index));
        end_ = at_ + 40 + word(4);
        if (fields[ip_version] != 6 || !skip(40)) return false;
        constexpr unsigned authentication = 51;
        for (unsigned headers = 0;
             headers < most_extension_headers && is_among(fields[protocol], {0, 43, authentication, 60});
             ++headers) {
            const std::size_t size = 8 + (byte(1) * (fields[protocol] == authentication ? 4 : 8));
            fields[protocol] = byte(0);
            if (!skip(size)) return false;
        }
        return fields[protocol] == 44 ? stop(Obstacle::fragment) : read_transport();
    }

    bool read_transport() {
        switch (parsed_.fields[FrameField::protocol]) {
            case 1: return read_icmp(Transport::icmp);
            case 6: return read_tcp();
            case 17: return read_udp();
            case 58: return read_icmp(Transport::icmpv6);
            case 59: return stop(at_ == end_ ? Obstacle::none : Obstacle::protocol);
            case 4:
            case 41:
            case 47: return stop(Obstacle::tunnel);
            default: return stop(Obstacle::protocol);
        }
    }

    void read_ports(Transport transport) {
        parsed_.fields[FrameField::transport] = static_cast<std::uint32_t>(transport);
        parsed_.fields[FrameField::source_port] = word(0);
        parsed_.fields[FrameField::destination_port] = word(2);
    }

    bool read_tcp() {
        read_ports(Transport::tcp);
        parsed_.fields[FrameField::tcp_sequence] = long_word(4);
        parsed_.fields[FrameField::tcp_acknowledgement] = long_word(8);
        parsed_.fields[FrameField::tcp_flags] = byte(13);
        parsed_.fields[FrameField::tcp_window] = word(14);
        const std::size_t size = (byte(12) >> 4U) * 4;
        return skip(std::max<std::size_t>(size, 20)) && size >= 20;
    }

    bool read_udp() {
        read_ports(Transport::udp);
        if (is_tunnel_port(word(0)) || is_tunnel_port(word(2))) parsed_.obstacle = Obstacle::tunnel;
        const bool lengths_agree = word(4) == end_ - at_;
        return skip(8) && lengths_agree;
    }

    bool read_icmp(Transport transport) {
        parsed_.fields[FrameField::transport] = static_cast<std::uint32_t>(transport);
        parsed_.fields[FrameField::icmp_type] = byte(0);
        parsed_.fields[FrameField::icmp_code] = byte(1);
        parsed_.fields[FrameField::icmp_id] = word(4);
        parsed_.fields[FrameField::icmp_sequence] = word(6);
        return skip(8);
    }

    capture::Fields bytes_;
    std::size_t at_ = 0;   ///< Where the next header begins.
    std::size_t end_ = 0;  ///< Of the IP packet.
    ParsedFrame parsed_;
};

}  // namespace

ParsedFrame parse_frame(std::string_view frame) {
    return FrameWalk(frame).parse();
}

void gather_frame(std::string& frame, std::string_view bytes) {
    constexpr std::size_t last_ip_byte = 14 + (4 * most_vlan_tags) + 40 + 0xFFFF;
    frame += bytes.substr(0, last_ip_byte - frame.size());
}

}  // namespace weft
