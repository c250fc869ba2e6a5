#include "frontend/snort/frame/field_options.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "automaton/header_algebra.hpp"
#include "frontend/snort/frame/comparisons.hpp"

namespace weft::snort {
namespace {

/// The frames that have a field.
enum class Bearer : std::uint8_t { ip, ipv4, tcp, icmp };

struct FieldOption {
    std::string_view names;
    FrameField field;
    Bearer bearer;
};

constexpr auto field_options = std::to_array<FieldOption>({
    {"dsize", FrameField::payload_length, Bearer::ip},
    {"ttl", FrameField::ttl, Bearer::ip},
    {"ip_proto", FrameField::protocol, Bearer::ip},
    {"id", FrameField::ip_id, Bearer::ipv4},
    {"flags tcp.flags", FrameField::tcp_flags, Bearer::tcp},
    {"seq tcp.seq", FrameField::tcp_sequence, Bearer::tcp},
    {"ack tcp.ack", FrameField::tcp_acknowledgement, Bearer::tcp},
    {"window tcp.window", FrameField::tcp_window, Bearer::tcp},
    {"itype", FrameField::icmp_type, Bearer::icmp},
    {"icode", FrameField::icmp_code, Bearer::icmp},
    {"icmp_id", FrameField::icmp_id, Bearer::icmp},
    {"icmp_seq", FrameField::icmp_sequence, Bearer::icmp},
});

constexpr auto protocol_numbers = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"icmp", "1"},
    {"igmp", "2"},
    {"tcp", "6"},
    {"udp", "17"},
    {"ipv6", "41"},
    {"gre", "47"},
    {"esp", "50"},
    {"ah", "51"},
    {"ipv6-icmp", "58"},
    {"ospf", "89"},
    {"pim", "103"},
    {"sctp", "132"},
});

const FieldOption* field_option(const Option& option) {
    return std::ranges::find_if(
        field_options, [&](const FieldOption& known) { return is_listed(option.name, known.names); });
}

std::string with_protocol_number(const std::string& value) {
    const std::size_t start = std::min(value.find_first_not_of("!<> "), value.size());
    for (const auto& [name, number] : protocol_numbers) {
        if (value.substr(start) == name) return value.substr(0, start).append(number);
    }
    return value;
}

std::optional<std::uint32_t> flag_bits(std::string_view letters) {
    constexpr std::string_view in_order = "fsrpauec";
    std::uint32_t bits = 0;
    for (const char letter : letters) {
        const std::size_t bit = in_order.find(letter == '1' ? 'c' : letter == '2' ? 'e' : letter);
        if (bit != std::string_view::npos)
            bits |= 1U << bit;
        else if (!contains("0 +*!", letter))
            return std::nullopt;
    }
    return bits;
}

std::optional<FieldTest> flags_test(std::string_view value, Ids ids) {
    const std::string_view tested = take_field(value, ',');
    const std::optional<std::uint32_t> bits = flag_bits(tested);
    const std::optional<std::uint32_t> ignored = flag_bits(value);
    const auto signs = std::ranges::count_if(tested, [](char sign) { return contains("+*!", sign); });
    if (!bits || !ignored || tested.empty() || signs > 1 || (signs == 1 && *bits == 0)) return std::nullopt;
    const std::uint32_t seen = *bits & ~*ignored;
    const HeaderTest none = field_is(FrameField::tcp_flags, 0, seen);
    const HeaderTest all = seen == *bits ? field_is(FrameField::tcp_flags, seen, seen) : any_of({});
    if (contains(tested, '+')) return FieldTest{all};
    if (contains(tested, '*')) return FieldTest{negated(none)};
    // For Snort none of them is set, and for Suricata not all.
    if (contains(tested, '!')) {
        if (ids == Ids::snort3) return FieldTest{none};
        return FieldTest{negated(all), ids == Ids::suricata || std::has_single_bit(*bits)};
    }
    return FieldTest{all_of({all, field_is(FrameField::tcp_flags, seen, ~*ignored)})};
}

/// Whether `2<>5` and `2-5` leave out their ends. Snort 2 does not in `dsize`, and no Snort does in `2-5`.
std::optional<bool> has_open_ranges(const Option& option, Ids ids) {
    if (ids == Ids::suricata || is_listed(option.name, "itype icode")) return true;
    if (ids == Ids::snort3) return !contains(option.value, '-');
    return std::nullopt;
}

std::optional<FieldTest> number_test(FrameField field, const Option& option, Ids ids) {
    std::string value = lower_case(option.value);
    std::erase(value, '"');
    if (field == FrameField::protocol) value = with_protocol_number(value);
    const std::optional<Comparison> comparison = read_comparison(value, has_open_ranges(option, ids));
    if (!comparison) return std::nullopt;
    const HeaderTest test = field_in(field, {comparison->range});
    // Only some types of message have an id and a sequence number.
    const bool is_exact = comparison->is_exact && !option.name.starts_with("icmp_");
    return FieldTest{comparison->negated ? negated(test) : test, is_exact};
}

}  // namespace

bool tests_field(const Option& option) {
    return field_option(option) != field_options.end();
}

std::optional<FieldTest> read_field_test(const Option& option, Ids ids) {
    const FieldOption& known = *field_option(option);
    std::optional<FieldTest> result = known.field == FrameField::tcp_flags
                                          ? flags_test(lower_case(option.value), ids)
                                          : number_test(known.field, option, ids);
    if (!result) return std::nullopt;
    HeaderTest bearers;
    if (known.bearer == Bearer::ipv4) bearers = field_is(FrameField::ip_version, 4);
    if (known.bearer == Bearer::tcp) bearers = transport_is(Transport::tcp);
    if (known.bearer == Bearer::icmp)
        bearers = any_of({transport_is(Transport::icmp), transport_is(Transport::icmpv6)});
    result->test = all_of({std::move(bearers), std::move(result->test)});
    return result;
}

}  // namespace weft::snort
