#include "frontend/snort/places.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "frontend/regex/rewrite/resolve.hpp"

namespace weft::snort {
namespace {

using regex::NodeId;

// In these, {} stands for the end of the header's name. A folded line goes on with the value before it.
constexpr std::string_view value_opening = R"((?i:{})[\s\0]*:[\s\0]*|[\r\n][ \t\0]+)";
constexpr std::string_view value_line = R"((?i:{})[\s\0]*:\s*|[\r\n][ \t\0])";
constexpr std::string_view value_closing = R"([ \t\x0b\f\0]*(?![^\r\n]))";
/// A body begins after an empty line, or after the size of its first chunk.
constexpr std::string_view body_opening = R"([\r\n])";
/// If a payload begins with a message, the body comes after the headers.
constexpr std::string_view before_body = R"(^(?!GET /|POST /|HTTP/1)|\n[^\n!-~]*[\r\n]|\r\r)";

constexpr Place body_place(std::string_view names, std::string_view service, Sender sender) {
    return {.names = names,
            .service = service,
            .sender = sender,
            .opening = body_opening,
            .earlier = before_body};
}

constexpr Place value_place(std::string_view names, Sender sender) {
    return {names, "http", sender, value_opening, value_closing, value_line};
}

/// Each buffer has a row of its own, if the row has an opening.
constexpr auto known_places = std::to_array<Place>({
    {"http.uri http.uri.normalized http_uri urilen", "http", Sender::client,
     R"((?:^\S+|[A-Z]{{3}})[^\S\n]+(?:(?:[^/\s]\S*)?://[^/?#\s]*)?)", R"((?![^\s\0]))", R"([A-Z]{{3}}[ \t])"},
    {"http.uri.raw http_raw_uri", "http", Sender::client, R"((?:^\S+|[A-Z]{{3}})[^\S\n]+)", R"((?![^\s\0]))",
     R"([A-Z]{{3}}[ \t])"},
    // The host may come from an absolute URI or from CONNECT, and loses its port.
    {"http.host http_host", "http", Sender::client,
     R"((?i:{})[\s\0]*:[\s\0]*|[\r\n][ \t\0]+|[A-Z]{{3}}[ \t]+(?:(?:[^/\s]\S*)?://(?:\S*@)?)?)",
     R"(\.*(?![^\s\0:/?#]))", R"((?i:{})[\s\0]*:\s*|[\r\n][ \t\0]|[A-Z]{{3}}[ \t])"},
    value_place("http.user_agent http_user_agent", Sender::client),
    value_place("http.referer http_referer", Sender::client),
    value_place("http.accept http_accept", Sender::client),
    value_place("http.accept_enc http_accept_enc", Sender::client),
    value_place("http.accept_lang http_accept_lang", Sender::client),
    value_place("http.connection http_connection", Sender::either),
    value_place("http.content_len http_content_len", Sender::either),
    value_place("http.content_type http_content_type", Sender::either),
    value_place("http.cookie", Sender::either),
    value_place("http.location", Sender::server),
    value_place("http.server", Sender::server),
    {"http.stat_code http_stat_code", "http", Sender::server, R"((?i:http)\S*\s+)", R"((?![^\s\0]))",
     R"((?i:http))"},
    body_place("http.request_body http_client_body", "http", Sender::client),
    body_place("http.response_body http_server_body", "http", Sender::server),
    body_place("file.data file_data", "", Sender::either),
    {"http.method http_method http.request_line http_request_line http_raw_request http.request_header "
     "http.host.raw http_raw_host http_param",
     "http", Sender::client},
    {"http.response_line http_response_line http_raw_status http.stat_msg http_stat_msg http.response_header",
     "http", Sender::server},
    {"http.header http_header http.header.raw http_raw_header http.header_names http_header_names http.start "
     "http_start http.protocol http_protocol http_version http_cookie http_raw_cookie http_raw_body",
     "http"},
    // Before the first label's length comes the low byte of a count or of a class.
    {"dns.query dns_query", "dns", Sender::client, R"([^\x20-\xfd][\x01-\x3f])", R"((?![\x01-\xbf]))"},
    {"tls.sni tls_sni", "tls", Sender::client, R"(\0\0[^\0])"},
    {"tls.certs tls.cert_subject tls_cert_subject tls.cert_issuer tls_cert_issuer", "tls"},
    {"ssh.proto ssh_proto ssh.software ssh_software", "ssh"},
});

NodeId landmark(regex::Tree& tree, std::string_view pattern, const Buffer& buffer) {
    const std::string text = fmt::format(fmt::runtime(pattern), buffer.encoding.header);
    return regex::resolve(tree, regex::parse(tree, text, {}));
}

/// Bytes of the buffer. Of a header's value, some may be in other lines.
NodeId stretch(regex::Tree& tree, const Buffer& buffer, const Room& room) {
    const SymbolSet symbols = buffer.place->line.empty() ? SymbolSet::all() : ~SymbolSet::single('\n');
    const std::int64_t least = buffer.encoding.layout == Layout::value ? 0 : room.least;
    if (room.most < least) return tree.never();
    return tree.repeat(tree.bytes(symbols), count_of(least), count_of(room.most));
}

NodeId lead_in(regex::Tree& tree, const Buffer& buffer, const Room& before) {
    const Place& place = *buffer.place;
    if (!before.is_bounded() && !place.earlier.empty())
        return tree.sequence({landmark(tree, place.earlier, buffer), stretch(tree, buffer, {})});
    const std::string_view opening = before.is_bounded() ? place.opening : place.line;
    if (opening.empty()) return tree.empty();
    if (!before.is_bounded() || before.least == 0) {
        return tree.sequence({tree.choice({tree.record_start(), landmark(tree, opening, buffer)}),
                              stretch(tree, buffer, {0, before.most})});
    }
    return tree.choice({tree.sequence({tree.record_start(), stretch(tree, buffer, {0, before.most})}),
                        tree.sequence({landmark(tree, opening, buffer), stretch(tree, buffer, before)})});
}

NodeId lead_out(regex::Tree& tree, const Buffer& buffer, const Room& after) {
    const Place& place = *buffer.place;
    if (after.is_bounded() && !place.closing.empty())
        return tree.sequence({stretch(tree, buffer, after), landmark(tree, place.closing, buffer)});
    const bool is_in_line = !place.line.empty() && buffer.encoding.layout == Layout::slice;
    return is_in_line ? stretch(tree, buffer, {after.least, after.least}) : tree.empty();
}

}  // namespace

const Place* place_of(std::string_view option) {
    const auto* const found = std::ranges::find_if(
        known_places, [&](const Place& place) { return is_listed(option, place.names); });
    return found == known_places.end() ? nullptr : found;
}

NodeId in_place(regex::Tree& tree, NodeId sent, const Buffer& buffer, const Margins& margins) {
    if (buffer.place == nullptr) return sent;
    // The dot that `dotprefix` adds is not sent, or is the first label's length.
    const bool has_dot = std::ranges::count(buffer.transforms, Transform::add_dot) > 0;
    return tree.sequence({lead_in(tree, buffer, has_dot ? Room() : margins.before), sent,
                          lead_out(tree, buffer, margins.after)});
}

std::optional<NodeId> buffer_end(regex::Tree& tree, const Buffer& buffer) {
    const bool is_kept = buffer.is_verbatim() || (buffer.escapes_unsafe_bytes && buffer.transforms.empty());
    if (!is_kept || buffer.place == nullptr || buffer.place->closing.empty()) return std::nullopt;
    return landmark(tree, buffer.place->closing, buffer);
}

std::optional<NodeId> of_size(regex::Tree& tree, const Buffer& buffer, const Room& size) {
    if (buffer.place == nullptr || buffer.place->line.empty() || !buffer.transforms.empty())
        return std::nullopt;
    if (!size.is_bounded() && (size.least == 0 || buffer.encoding.layout == Layout::value))
        return std::nullopt;
    return tree.sequence({landmark(tree, buffer.place->opening, buffer), lead_out(tree, buffer, size)});
}

}  // namespace weft::snort
