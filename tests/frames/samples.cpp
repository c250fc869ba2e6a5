#include "samples.hpp"

#include <algorithm>

#include "automaton/header_algebra.hpp"
#include "scan/frames.hpp"
#include "sim/stimulus/frames.hpp"

namespace weft::frames_test {
namespace {

using test::ethernet, test::ipv4, test::ipv6, test::number, test::tcp, test::Typed, test::udp, test::vlan,
    test::zeros;

/// So many headers of that kind before `inner`, each with that in its length field.
Typed extended(Typed inner, unsigned count, unsigned kind = 60, unsigned length = 0) {
    for (; count > 0; --count) {
        inner = {kind, number(inner.type, 1) + number(length, 1) +
                           zeros(6 + (length * (kind == 51 ? 4 : 8))) + inner.bytes};
    }
    return inner;
}

std::string with_byte(std::string frame, std::size_t at, unsigned value) {
    frame.at(at) = static_cast<char>(value);
    return frame;
}

}  // namespace

std::vector<KnownFrame> known_frames() {
    using enum Obstacle;
    const std::string web = ethernet(ipv4(tcp("abc")));
    const std::string query = ethernet(ipv4(udp("abc")));
    const std::string tunnelled = test::vxlan(web);
    return {
        {"TCP", web, "abc"},
        {"padding", query + "abcabcabcabcabc", "abc"},
        {"no payload", ethernet(ipv4(tcp(""))) + "ab", ""},
        {"ICMP", ethernet(ipv4(test::ping("ca"))), "ca"},
        {"ICMPv6", ethernet(vlan(ipv6(test::ping("ca", true)))), "ca"},
        {"two tags", ethernet(vlan(vlan(ipv4(tcp("b"))), 0x88a8)), "b"},
        {"three tags", ethernet(vlan(vlan(vlan(ipv4(tcp("b")))))), "", ether_type},
        {"six extensions", ethernet(ipv6(extended(udp("cab"), 6))), "cab"},
        {"seven extensions", ethernet(ipv6(extended(udp("cab"), 7))), "", protocol},
        {"authentication", ethernet(ipv6(extended(extended(tcp("a"), 1, 51, 1), 1, 0))), "a"},
        {"authentication in IPv4", ethernet(ipv4(extended(tcp("a"), 1, 51, 4))), "", protocol},
        {"no next header", ethernet(ipv6(extended({59, ""}, 1))), ""},
        {"bytes after no next header", ethernet(ipv6({59, "a"})), "", protocol},
        {"ARP", ethernet(test::arp()), ""},
        {"LLDP", ethernet(vlan({0x88cc, zeros(40)})), ""},
        {"spanning tree", ethernet({38, "\x42\x42\3" + zeros(43)}), ""},
        {"SNAP", ethernet({38, "\xaa\xaa\3" + zeros(43)}), "", ether_type},
        {"MPLS", ethernet({0x8847, number(0x140, 4) + ipv4(tcp("a")).bytes}), "", ether_type},
        {"do not fragment", ethernet(ipv4(tcp("c"), 0x4000)), "c"},
        {"first fragment", ethernet(ipv4(tcp("c"), 0x2000)), "", fragment},
        {"last fragment", ethernet(ipv4(udp("c"), 0x1000)), "", fragment},
        {"fragment of IPv6", ethernet(ipv6(extended(udp("c"), 1, 44))), "", fragment},
        {"IP in IP", ethernet(ipv4({41, ipv6(tcp("a")).bytes})), "", tunnel},
        {"VXLAN", ethernet(ipv4(udp(tunnelled, 4789))), tunnelled, tunnel},
        {"from Teredo's port", with_byte(with_byte(query, 34, 0x0d), 35, 0xd8), "abc", tunnel},
        {"SCTP", ethernet(ipv4({132, zeros(12)})), "", protocol},
        {"empty", "", "", cut_off},
        {"runt", ethernet(test::arp()).substr(0, 33), "", cut_off},
        {"cut in the options", web.substr(0, 57), "", cut_off},
        {"cut before the payload", web.substr(0, 58), "", cut_off},
        {"cut in the payload", web.substr(0, 60), "ab", cut_off},
        {"wrong version", with_byte(web, 14, 0x65), "", contradiction},
        {"short IP header", with_byte(web, 14, 0x44), "", contradiction},
        {"IP length of 0", with_byte(web, 17, 0), "", contradiction},
        {"short TCP header", with_byte(web, 46, 0x40), "", contradiction},
        {"TCP header beyond IP's end", with_byte(web, 46, 0x70) + zeros(9), "", contradiction},
        {"extension beyond IP's end", with_byte(ethernet(ipv6(extended({59, ""}, 1))), 19, 7), "",
         contradiction},
        {"UDP longer than IP", with_byte(query, 39, 12) + "a", "", contradiction},
        {"UDP shorter than IP", with_byte(query, 39, 10), "", contradiction},
        {"longest extension", ethernet(ipv6(extended(tcp("ab"), 1, 43, 255))), "ab"},
    };
}

std::vector<std::string> random_frames(Random& random, std::size_t count) {
    std::vector<std::string> frames;
    while (frames.size() < count) {
        std::string payload(random() % 3 == 0 ? random() % 140 : random() % 12, 'a');
        for (char& letter : payload) letter = static_cast<char>('a' + (random() % 3));
        const std::string frame = frame_around(payload, {}, random).value_or("");
        frames.push_back(random() % 3 == 0 ? damaged_frame(frame, random) : frame);
    }
    return frames;
}

std::vector<FrameFields> fields_of(std::span<const std::string> frames) {
    std::vector<FrameFields> fields;
    for (const std::string& frame : frames) fields.push_back(parse_frame(frame).fields);
    return fields;
}

HeaderTest random_field_test(Random& random, std::span<const FrameFields> samples) {
    const FrameField field = field_after({}, random() % frame_field_forms.size());
    const auto mask = static_cast<std::uint32_t>(random() % 4 == 0 ? random() : UINT32_MAX);
    const auto near_sample = [&] {
        const std::uint32_t value = samples[random() % samples.size()][field] & mask;
        return value + static_cast<std::uint32_t>(random() % 2 == 0 ? 0 : (random() % 3) - 1);
    };
    std::vector<ValueRange> ranges(1 + (random() % 5));
    for (ValueRange& range : ranges) {
        const std::uint32_t one = near_sample();
        const std::uint32_t other = random() % 2 == 0 ? one : near_sample();
        range = {std::min(one, other), std::max(one, other)};
    }
    return field_in(field, ranges, mask);
}

HeaderTest random_header(Random& random, std::span<const FrameFields> samples, unsigned depth) {
    if (depth == 0) return random_field_test(random, samples);
    std::vector<HeaderTest> operands(1 + (random() % 3));
    for (HeaderTest& operand : operands) operand = random_header(random, samples, depth - 1);
    const HeaderTest test = random() % 2 == 0 ? all_of(operands) : any_of(operands);
    return random() % 3 == 0 ? negated(test) : test;
}

}  // namespace weft::frames_test
