#include "sim/stimulus/frames.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "automaton/header_algebra.hpp"
#include "sim/frames/parse_frame.hpp"

namespace weft {
namespace {

using FrameRandom = std::mt19937_64;

constexpr std::uint32_t longest_made_payload = 65'000;

/// What holds of every frame with that version and transport.
HeaderTest shape_of_frame(unsigned version, Transport kind) {
    using enum FrameField;
    constexpr std::array<std::uint32_t, 5> protocols = {0, 6, 17, 1, 58};
    std::vector<HeaderTest> tests = {field_is(ip_version, version), transport_is(kind)};
    const auto lacks = [&](FrameField first, FrameField last) {
        for (FrameField field = first; field <= last; field = field_after(field, 1))
            tests.push_back(field_is(field, 0));
    };
    version == 4 ? lacks(source_v6_0, destination_v6_3) : lacks(ip_id, destination_v4);
    if (kind == Transport::none) {
        lacks(source_port, payload_length);
        return all_of(std::move(tests));
    }
    tests.push_back(field_is(protocol, protocols[static_cast<std::size_t>(kind)]));
    tests.push_back(field_is(fragment_bits, 0, 1));
    lacks(fragment_offset, fragment_offset);
    if (kind != Transport::tcp) lacks(tcp_flags, tcp_window);
    kind >= Transport::icmp ? lacks(source_port, destination_port) : lacks(icmp_type, icmp_sequence);
    return all_of(std::move(tests));
}

/// Values, and the tests of single fields that they have been made to pass.
struct FieldChoice {
    FrameFields fields;
    std::vector<const HeaderTest*> kept;

    /// Changes values so that they pass `test` too. It never takes back the choice of an alternative.
    bool satisfy(const HeaderTest& test, FrameRandom& random) {
        const std::vector<HeaderTest>& operands = test.operands;
        if (test.kind == HeaderTest::Kind::in_ranges) return satisfy_field(test, random);
        if (test.kind == HeaderTest::Kind::all)
            return std::ranges::all_of(operands,
                                       [&](const HeaderTest& each) { return satisfy(each, random); });
        const std::size_t first = random() >> 1U;
        for (std::size_t turn = 0; turn < operands.size(); ++turn) {
            FieldChoice trial = *this;
            if (!trial.satisfy(operands[(first + turn) % operands.size()], random)) continue;
            *this = std::move(trial);
            return true;
        }
        return false;
    }

    bool satisfy_field(const HeaderTest& test, FrameRandom& random) {
        kept.push_back(&test);
        std::vector<const HeaderTest*> own = kept;
        std::erase_if(own, [&](const HeaderTest* other) { return other->field != test.field; });
        for (unsigned tries = 0; tries < 32; ++tries) {
            if (std::ranges::all_of(own, [&](const HeaderTest* each) { return passes(*each, fields); }))
                return true;
            const HeaderTest& model = *own[random() % own.size()];
            const auto [low, high] = model.ranges[random() % model.ranges.size()];
            const auto inner = static_cast<std::uint32_t>(low + (random() % (std::uint64_t{high} - low + 1)));
            const std::uint32_t value = std::array{low, high, inner}[random() % 3];
            fields[test.field] = (fields[test.field] & ~model.mask) | (value & model.mask);
        }
        return false;
    }
};

std::string big_endian(std::uint64_t value, unsigned bytes) {
    std::string text;
    while (bytes-- > 0) text += static_cast<char>(value >> (8 * bytes));
    return text;
}

std::string filler_bytes(std::size_t size, FrameRandom& random) {
    std::string text(size, '\0');
    for (char& byte : text) byte = static_cast<char>(random());
    return text;
}

/// Up to ten words of "no operation", which IPv4 and TCP spell alike.
std::string idle_options(FrameRandom& random) {
    std::string options(random() % 2 == 0 ? 0 : 4 * (random() % 11), '\1');
    return options;
}

std::string transport_header(const FrameFields& fields, std::size_t payload, FrameRandom& random) {
    using enum FrameField;
    const std::string ports = big_endian(fields[source_port], 2) + big_endian(fields[destination_port], 2);
    switch (static_cast<Transport>(fields[transport])) {
        case Transport::none: return filler_bytes(random() % 32, random);
        case Transport::udp: return ports + big_endian(8 + payload, 2) + big_endian(0, 2);
        case Transport::tcp: {
            const std::string options = idle_options(random);
            return ports + big_endian(fields[tcp_sequence], 4) + big_endian(fields[tcp_acknowledgement], 4) +
                   big_endian((20 + options.size()) * 4, 1) + big_endian(fields[tcp_flags], 1) +
                   big_endian(fields[tcp_window], 2) + big_endian(0, 4) + options;
        }
        default:
            return big_endian(fields[icmp_type], 1) + big_endian(fields[icmp_code], 1) + big_endian(0, 2) +
                   big_endian(fields[icmp_id], 2) + big_endian(fields[icmp_sequence], 2);
    }
}

std::string ipv4_packet(const FrameFields& fields, const std::string& carried, FrameRandom& random) {
    using enum FrameField;
    const std::string options = idle_options(random);
    const std::size_t size = 20 + options.size();
    return big_endian(0x40 + (size / 4), 1) + big_endian(fields[tos], 1) +
           big_endian(size + carried.size(), 2) + big_endian(fields[ip_id], 2) +
           big_endian(fields[fragment_bits] << 13U | fields[fragment_offset], 2) +
           big_endian(fields[ttl], 1) + big_endian(fields[protocol], 1) + big_endian(0, 2) +
           big_endian(fields[source_v4], 4) + big_endian(fields[destination_v4], 4) + options + carried;
}

std::string ipv6_packet(const FrameFields& fields, std::string carried, FrameRandom& random) {
    using enum FrameField;
    constexpr unsigned authentication = 51;
    unsigned next = fields[protocol];
    for (auto left = random() % 2 == 0 ? 0 : random() % (most_extension_headers + 1); left > 0; --left) {
        const unsigned type = std::array<unsigned, 4>{0, 43, authentication, 60}[random() % 4];
        const std::size_t further = (type == authentication ? 1 : 0) + (random() % 4 == 0 ? random() % 9 : 0);
        carried.insert(0, big_endian(next, 1) +
                              big_endian(type == authentication ? 2 * further : further, 1) +
                              std::string(6 + (8 * further), '\0'));
        next = type;
    }
    std::string header = big_endian(0x6000U | fields[tos] << 4U, 2) + filler_bytes(2, random) +
                         big_endian(carried.size(), 2) + big_endian(next, 1) + big_endian(fields[ttl], 1);
    for (std::size_t word = 0; word < 8; ++word)
        header += big_endian(fields[field_after(source_v6_0, word)], 4);
    return header + carried;
}

}  // namespace

std::optional<FrameFields> fields_passing(const HeaderTest& test, std::size_t size, FrameRandom& random) {
    constexpr unsigned most_tries = 64;
    if (size > longest_made_payload) return std::nullopt;
    const auto least = static_cast<std::uint32_t>(size);
    for (unsigned tries = 0; tries < most_tries; ++tries) {
        FieldChoice choice;
        for (std::size_t index = 0; index < frame_field_forms.size(); ++index)
            choice.fields.values[index] =
                static_cast<std::uint32_t>(random()) & largest_value(field_after({}, index));
        choice.fields[FrameField::payload_length] = least;
        const unsigned version = random() % 2 == 0 ? 4 : 6;
        const Transport icmp = version == 4 ? Transport::icmp : Transport::icmpv6;
        const HeaderTest shape = shape_of_frame(
            version, std::array{Transport::none, Transport::tcp, Transport::udp, icmp}[random() % 4]);
        const std::uint32_t most =
            tries < most_tries / 2 ? std::min(least + 1500, longest_made_payload) : longest_made_payload;
        const HeaderTest length = field_in(FrameField::payload_length, {{least, most}});
        if (choice.satisfy(shape, random) && choice.satisfy(length, random) && choice.satisfy(test, random))
            return choice.fields;
    }
    return std::nullopt;
}

std::string make_frame(const FrameFields& fields, std::string_view payload, FrameRandom& random) {
    std::string frame = filler_bytes(12, random);
    for (auto tags = random() % (most_vlan_tags + 1); tags > 0; --tags) {
        frame += big_endian(tags == 1 ? 0x8100 : std::array{0x8100, 0x88a8, 0x9100}[random() % 3], 2);
        frame += filler_bytes(2, random);
    }
    const std::string carried = transport_header(fields, payload.size(), random).append(payload);
    frame += fields[FrameField::ip_version] == 4
                 ? big_endian(0x0800, 2) + ipv4_packet(fields, carried, random)
                 : big_endian(0x86dd, 2) + ipv6_packet(fields, carried, random);
    const std::size_t trailer = random() % 8 == 0 ? random() % 80 : 0;
    return frame + filler_bytes(std::max<std::size_t>(frame.size() + trailer, 60) - frame.size(), random);
}

std::optional<std::string> frame_around(std::string_view text, const HeaderTest& test, FrameRandom& random) {
    std::optional<FrameFields> fields = fields_passing(test, text.size(), random);
    if (!fields) fields = fields_passing(test, 0, random);
    if (!fields) return std::nullopt;
    if (const std::size_t size = (*fields)[FrameField::payload_length]; size < text.size())
        text = text.substr(random() % 2 == 0 ? 0 : random() % (text.size() - size + 1), size);
    std::string payload = filler_bytes((*fields)[FrameField::payload_length] - text.size(), random);
    payload.insert(random() % 2 * payload.size(), text);
    return make_frame(*fields, payload, random);
}

std::string damaged_frame(std::string frame, FrameRandom& random) {
    const std::string_view payload = parse_frame(frame).payload;
    const std::size_t headers = payload.empty() ? frame.size() : payload.data() - frame.data();
    if (headers == 0) return frame;
    const std::size_t at = random() % headers;
    switch (random() % 8) {
        case 0: frame.resize(at); break;
        case 1: frame.resize(random() % frame.size()); break;
        case 2: frame[at] = static_cast<char>(random()); break;
        default: frame[at] = static_cast<char>(frame[at] ^ (1 << random() % 8));
    }
    return frame;
}

}  // namespace weft
