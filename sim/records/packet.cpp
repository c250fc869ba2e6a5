#include "sim/records/packet.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>

#include <net/ethernet.h>
#include <netinet/in.h>
#include <pcap/dlt.h>

namespace weft {
namespace {

/// Headers are named by their EtherType or their IP protocol number, which do not overlap, or by these.
enum HeaderKind : unsigned {
    no_header = 0x10000,
    ip_of_either_version,
    ethernet_frame = 0x6558,
    provider_vlan = 0x88a8,
    legacy_double_vlan = 0x9100,
    mpls_label = 0x8847,
    pppoe_session = 0x8864,
    linux_cooked = 0x20000,
    linux_cooked_2,
    loopback_family,
};

std::optional<unsigned> first_header(int link_type) {
    switch (link_type) {
        case DLT_EN10MB: return ethernet_frame;
        case DLT_LINUX_SLL: return linux_cooked;
        case DLT_LINUX_SLL2: return linux_cooked_2;
        case DLT_NULL:
        case DLT_LOOP: return loopback_family;
        case DLT_RAW:
        case DLT_IPV4:
        case DLT_IPV6: return ip_of_either_version;
        default: return std::nullopt;
    }
}

/// Peels headers off a frame. Each step shortens it, and fields beyond its end read as zero.
class HeaderWalk {
public:
    explicit HeaderWalk(std::string_view frame) : rest_(frame) {}

    PacketPayload run(unsigned header) {
        while (header != no_header && !rest_.empty()) {
            header = header <= UINT8_MAX ? peel_protocol(header) : peel_link(header);
        }
        return payload_;
    }

private:
    [[nodiscard]] unsigned byte(std::size_t at) const {
        return at < rest_.size() ? static_cast<unsigned char>(rest_[at]) : 0U;
    }
    [[nodiscard]] unsigned word(std::size_t at) const { return byte(at) << 8U | byte(at + 1); }

    unsigned skip(std::size_t size, unsigned next) {
        rest_.remove_prefix(std::min(size, rest_.size()));
        return next;
    }

    /// A length of 0 is what segmentation offload and jumbograms leave: the packet is the whole frame.
    void limit(std::size_t length, std::size_t before = 0) {
        if (length == 0) return;
        is_short_ = before + length > rest_.size();
        rest_ = rest_.substr(0, before + length);
    }

    static unsigned ether_type(unsigned value) { return value > ETHERMTU ? value : no_header; }

    unsigned peel_link(unsigned header) {
        switch (header) {
            case ethernet_frame: return skip(14, ether_type(word(12)));
            case linux_cooked: return skip(16, ether_type(word(14)));
            case linux_cooked_2: return skip(20, ether_type(word(0)));
            case loopback_family: return skip(4, ip_of_either_version);
            case ETHERTYPE_VLAN:
            case provider_vlan:
            case legacy_double_vlan: return skip(4, ether_type(word(2)));
            case mpls_label: return skip(4, (byte(2) & 1U) != 0 ? ip_of_either_version : mpls_label);
            case pppoe_session:
                return skip(8, word(6) == 0x21 || word(6) == 0x57 ? ip_of_either_version : no_header);
            case ETHERTYPE_IP:
            case ETHERTYPE_IPV6:
            case ip_of_either_version: return peel_ip();
            default: return no_header;
        }
    }

    unsigned peel_ip() {
        if (byte(0) >> 4U == 6) {
            limit(word(4), 40);
            return skip(40, byte(6));
        }
        const unsigned size = (byte(0) & 15U) * 4;
        if (byte(0) >> 4U != 4 || size < 20) return no_header;
        limit(word(2));
        payload_.is_fragment |= (word(6) & 0x3fffU) != 0;
        return skip(size, (word(6) & 0x1fffU) == 0 ? byte(9) : no_header);
    }

    unsigned peel_protocol(unsigned protocol) {
        switch (protocol) {
            case IPPROTO_HOPOPTS:
            case IPPROTO_ROUTING:
            case IPPROTO_DSTOPTS: return skip((byte(1) + 1) * 8, byte(0));
            case IPPROTO_AH: return skip((byte(1) + 2) * 4, byte(0));
            case IPPROTO_FRAGMENT:
                payload_.is_fragment |= (word(2) & 0xfff9U) != 0;
                return skip(8, word(2) >> 3U == 0 ? byte(0) : no_header);
            case IPPROTO_IPIP:
            case IPPROTO_IPV6: return ip_of_either_version;
            case IPPROTO_GRE:  // The checksum, the key and the sequence number are each there or not.
                return skip(4 + 4 * std::popcount(byte(0) & 0xb0U), ether_type(word(2)));
            case IPPROTO_TCP: return byte(12) >> 4U < 5 ? no_header : take_payload((byte(12) >> 4U) * 4);
            case IPPROTO_UDP:
                if (word(4) >= 8) rest_ = rest_.substr(0, word(4));
                return take_payload(8);
            default: return no_header;
        }
    }

    unsigned take_payload(std::size_t header_size) {
        payload_.bytes = rest_.substr(std::min(header_size, rest_.size()));
        payload_.is_cut_short = is_short_;
        return no_header;
    }

    std::string_view rest_;
    bool is_short_ = false;
    PacketPayload payload_;
};

}  // namespace

bool is_known_link_type(int link_type) {
    return first_header(link_type).has_value();
}

PacketPayload payload_of(std::string_view frame, int link_type) {
    return HeaderWalk(frame).run(first_header(link_type).value_or(no_header));
}

}  // namespace weft
