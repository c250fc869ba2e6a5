#include "frontend/snort/frame/rule_header.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "frontend/snort/chains.hpp"
#include "frontend/snort/frame/field_options.hpp"
#include "frontend/snort/frame/services.hpp"
#include "frontend/snort/places.hpp"
#include "support/printable.hpp"

namespace weft::snort {
namespace {

constexpr std::string_view if_on_own_ports = "each application protocol is on its ports (--offload)";
constexpr std::string_view if_payload_starts_alike =
    "the IDS begins the payload where the parser does, as it may not for ip rules and rarer ICMP types";
constexpr std::string_view ip_protocols = "ip ipv4 ip4 ipv6 ip6";

struct HeaderField {
    std::string_view text;
    std::uint32_t column = 0;
};

enum HeaderPlace : std::uint8_t {
    protocol_place = 1,
    source_place,
    source_port_place,
    arrow_place,
    destination_place,
    destination_port_place,
    header_places
};

/// The header's words, joined where a list or a negation has spaces in it.
std::vector<HeaderField> header_fields(const Statement& statement) {
    const std::string_view text = statement.text;
    std::vector<HeaderField> fields;
    std::size_t start = 0;
    std::size_t end = 0;
    std::ptrdiff_t depth = 0;
    bool is_open = false;
    for (const std::string& word : statement.header) {
        end = text.find(word, end) + word.size();
        if (!is_open) start = end - word.size();
        depth += std::ranges::count(word, '[') - std::ranges::count(word, ']');
        is_open = depth > 0 || word == "!";
        if (!is_open)
            fields.push_back({text.substr(start, end - start), static_cast<std::uint32_t>(start + 1)});
    }
    if (is_open) bad_option("no ']' closes this list", static_cast<std::uint32_t>(start + 1));
    if (fields.size() == header_places || fields.size() == protocol_place + 1) return fields;
    bad_option("expected a header such as: alert tcp $HOME_NET any -> any 80", 1);
}

/// Nothing for an application protocol.
std::optional<HeaderTest> protocol_test(std::string_view name) {
    if (is_listed(name, "tcp tcp-pkt tcp-stream")) return transport_is(Transport::tcp);
    if (name == "udp") return transport_is(Transport::udp);
    if (name == "icmp") return any_of({transport_is(Transport::icmp), transport_is(Transport::icmpv6)});
    if (name == "icmpv4") return transport_is(Transport::icmp);
    if (name == "icmpv6") return transport_is(Transport::icmpv6);
    if (name == "sctp") return field_is(FrameField::protocol, 132);
    if (is_listed(name, "ipv4 ip4")) return field_is(FrameField::ip_version, 4);
    if (is_listed(name, "ipv6 ip6")) return field_is(FrameField::ip_version, 6);
    if (name == "ip") return field_in(FrameField::ip_version, {{4, 4}, {6, 6}});
    return name == "pkthdr" ? std::optional(HeaderTest()) : std::nullopt;
}

/// Whether the rule's `itype` lets in a message other than an echo or an error. Only in those does every IDS
/// begin the payload after 8 bytes: in the others Snort does so after 4, and Suricata after 4 to 20 or more.
bool allows_odd_icmp(const std::vector<Option>& options, Ids ids) {
    std::vector<HeaderTest> tests = {
        negated(field_in(FrameField::icmp_type, {{0, 5}, {8, 8}, {11, 12}, {128, 129}}))};
    for (const Option& option : options) {
        if (option.name == "itype") tests.push_back(read_field_test(option, ids).value_or(FieldTest()).test);
    }
    const HeaderTest test = all_of(std::move(tests));
    FrameFields fields;
    fields[FrameField::transport] = static_cast<std::uint32_t>(Transport::icmp);
    for (std::uint32_t& type = fields[FrameField::icmp_type]; type <= UINT8_MAX; ++type) {
        if (passes(test, fields)) return true;
    }
    return false;
}

class RuleHeaderReader {
public:
    RuleHeaderReader(const Statement& statement, const HeaderReading& reading, EndpointReader& endpoints,
                     Rule& rule)
        : statement_(statement),
          reading_(reading),
          endpoints_(endpoints),
          rule_(rule),
          fields_(header_fields(statement)),
          protocol_(lower_case(fields_[protocol_place].text)),
          transports_(protocol_test(protocol_)),
          sender_(sender_of(statement.options)) {}

    FrameDemands read() && {
        read_payload_start();
        read_options();
        if (!transports_) {
            needed_ = protocol_;
            add_once(rule_.host_checks, "application protocol: " + protocol_);
        }
        std::vector<HeaderTest> ways = {way(AddressSide::source, AddressSide::destination)};
        if (fields_.size() == header_places) {
            const HeaderField& arrow = fields_[arrow_place];
            if (!is_listed(arrow.text, "-> <> =>")) bad_option("expected -> or <>", arrow.column);
            demands_.names_hosts = names_hosts(source_place) || names_hosts(destination_place);
            if (arrow.text != "->") ways.push_back(way(AddressSide::destination, AddressSide::source));
        }
        const auto is_textual = [](const std::string& name) {
            return is_listed(name, "http http1 smtp imap pop3 ftp-data");
        };
        demands_.files_follow_lines =
            is_textual(needed_) || (!services_.empty() && std::ranges::all_of(services_, is_textual));
        demands_.whole = all_of({any_of(std::move(ways)), field_tests_});
        demands_.without_addresses = all_of({any_of(std::move(ways_without_addresses_)), field_tests_});
        return std::move(demands_);
    }

private:
    [[nodiscard]] bool names_hosts(HeaderPlace place) const {
        const std::string text = lower_case(fields_[place].text);
        return text.find_first_of("!$") == std::string::npos && !contains(text, "any") &&
               !contains(text, "/0");
    }

    void read_payload_start() {
        const bool has_type = std::ranges::count(statement_.options, "itype", &Option::name) > 0;
        const bool is_odd =
            (has_type || protocol_.starts_with("icmp")) && allows_odd_icmp(statement_.options, reading_.ids);
        demands_.leaves_payload = is_odd && has_type && reading_.offload;
        if (!demands_.leaves_payload && (is_odd || (!has_type && is_listed(protocol_, ip_protocols))))
            demands_.payload_assumption = if_payload_starts_alike;
    }

    void read_options() {
        for (const Option& option : statement_.options) {
            const bool is_left = option.name == "dsize" && demands_.leaves_payload;
            if (tests_field(option) && !is_left && add_field_test(option)) continue;
            demands_.options.push_back(option);
            if (option.name == "service") {
                for (const std::string_view name : arguments_of(option.value))
                    services_.push_back(lower_case(name));
            }
            const Place* const place = place_of(option.name == "uricontent" ? "http_uri" : option.name);
            if (place == nullptr) continue;
            if (sender_ == Sender::either) sender_ = place->sender;
            if (needed_.empty()) needed_ = place->service;
        }
        // In Snort 3 a buffer names its service as `service` does.
        if (services_.empty() && !needed_.empty() && reading_.ids == Ids::snort3)
            services_.push_back(needed_);
    }

    bool add_field_test(const Option& option) {
        std::optional<FieldTest> field = read_field_test(option, reading_.ids);
        if (!field) {
            demands_.warnings.push_back(
                {"unknown-value",
                 fmt::format("Weft cannot read this value of {}, and leaves it to the host", option.name),
                 option.value_column});
            return false;
        }
        if (!field->is_exact) add_once(rule_.host_checks, option.name + ": " + option.value);
        field_tests_ = all_of({std::move(field_tests_), std::move(field->test)});
        return true;
    }

    HeaderTest endpoint(HeaderPlace place, EndpointKind kind, AddressSide side) {
        if (fields_.size() < header_places) return {};
        const HeaderField& field = fields_[place];
        Endpoints read = endpoints_.read(field.text, kind, side, field.column);
        if (!read.widening.empty())
            add_once(rule_.host_checks, fmt::format("{}: {}", read.widening, printable(field.text, 200)));
        return std::move(read.test);
    }

    HeaderTest on_its_ports(const std::string& service) {
        if (!reading_.offload) return {};
        HeaderTest ports = service_ports(service, sender_, endpoints_);
        if (!ports.always_passes()) add_once(rule_.assumptions, if_on_own_ports);
        return ports;
    }

    /// The header's first address and port are those of the side `from`, and the second those of `to`.
    HeaderTest way(AddressSide from, AddressSide to) {
        const HeaderTest from_port = endpoint(source_port_place, EndpointKind::port, from);
        const HeaderTest to_port = endpoint(destination_port_place, EndpointKind::port, to);
        HeaderTest ports = all_of({from_port, to_port});
        if (transports_ && !ports.always_passes() && !protocol_.starts_with("tcp") && protocol_ != "udp") {
            add_once(rule_.host_checks, "ports of a protocol that has none");
            ports = any_of(
                {ports, negated(any_of({transport_is(Transport::tcp), transport_is(Transport::udp)}))});
        }
        // A header that gives the server's port says where the service is.
        const bool server_is_second = (sender_ == Sender::client) == (to == AddressSide::destination);
        const HeaderTest& server_port = sender_ == Sender::either ? ports
                                        : server_is_second        ? to_port
                                                                  : from_port;
        if (!needed_.empty() && server_port.always_passes()) ports = all_of({ports, on_its_ports(needed_)});
        std::vector<HeaderTest> carriers = {
            all_of({transports_ ? *transports_ : service_transports(protocol_), ports})};
        for (const std::string& service : services_)
            carriers.push_back(all_of({service_transports(service), on_its_ports(service)}));
        ways_without_addresses_.push_back(any_of(std::move(carriers)));
        return all_of({ways_without_addresses_.back(), endpoint(source_place, EndpointKind::address, from),
                       endpoint(destination_place, EndpointKind::address, to)});
    }

    const Statement& statement_;
    HeaderReading reading_;
    EndpointReader& endpoints_;
    Rule& rule_;
    std::vector<HeaderField> fields_;
    std::string protocol_;
    std::optional<HeaderTest> transports_;
    Sender sender_;
    std::string needed_;                 ///< The service that a flow must have, if any.
    std::vector<std::string> services_;  ///< In a flow that has one of these, Snort 3 checks no ports.
    HeaderTest field_tests_;
    std::vector<HeaderTest> ways_without_addresses_;
    FrameDemands demands_;
};

}  // namespace

FrameDemands read_frame_demands(const Statement& statement, const HeaderReading& reading,
                                EndpointReader& endpoints, Rule& rule) {
    return RuleHeaderReader(statement, reading, endpoints, rule).read();
}

}  // namespace weft::snort
