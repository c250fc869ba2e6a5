#include "frontend/snort/buffers.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/text/lines.hpp"

namespace weft::snort {
namespace {

constexpr std::string_view if_first_http = "there is no HTTP/2, whose headers are compressed";
constexpr std::string_view if_usual_escapes =
    "escapes go no further than %41, %2541 or %u0041, and the IDS folds no Unicode into single bytes";
constexpr std::string_view if_whole_body = "the body of a request is neither chunked nor compressed";
constexpr std::string_view if_no_trailer =
    "no HTTP message is chunked: its trailer is joined to its raw headers";
constexpr std::string_view if_whole_name = "the name in a DNS query is not compressed";
constexpr std::string_view if_one_record = "a TLS hello is not cut into several records";
constexpr std::string_view if_unescaped =
    "nothing has a percent escape, and no path has \\, // or a step such as /.. (--plain-buffers)";
constexpr std::string_view if_unpacked =
    "files, bodies and the like are not compressed, encoded or sent in pieces (--plain-buffers)";
constexpr std::string_view if_tidy_request =
    "a request that does not begin its payload has its method in capitals (--plain-buffers)";

struct KnownBuffers {
    std::string_view names;
    Encoding encoding;
    std::string_view assumption;
};

constexpr Encoding value_of(std::string_view header) {
    return {.layout = Layout::value, .header = header};
}

constexpr Encoding escaped_slice = {.layout = Layout::slice, .escaped = true};

/// A name with a dot is Suricata's alone. Where Snort has the other spelling, it may decode more.
constexpr auto known_buffers = std::to_array<KnownBuffers>({
    {"pkt_data raw_data", {Layout::payload}},
    {"frame http.method http_method http.protocol http_protocol http_version http.uri.raw http_raw_uri "
     "http.request_line http_request_line http_raw_request http.response_line http_response_line "
     "http_raw_status http.stat_code http_stat_code http.stat_msg http_stat_msg sip_body sip_header "
     "sip.method sip.protocol sip.request_line sip.response_line sip.stat_code sip.stat_msg sip.uri "
     "ssh.proto ssh_proto ssh.software ssh_software",
     {Layout::slice}},
    {"http.header.raw http_raw_header", {Layout::slice}, if_no_trailer},
    {"tls.sni tls_sni", {Layout::slice}, if_one_record},
    {"http.uri http.uri.normalized http_uri", escaped_slice},
    {"http.request_body", {Layout::slice}, if_whole_body},
    {"http_client_body http_param", escaped_slice, if_whole_body},
    {"dns.query dns_query", {Layout::labels}, if_whole_name},
    {"http.accept http_accept", value_of("accept")},
    {"http.accept_enc http_accept_enc", value_of("encoding")},
    {"http.accept_lang http_accept_lang", value_of("language")},
    {"http.connection http_connection", value_of("connection")},
    {"http.content_len http_content_len", value_of("length")},
    {"http.content_type http_content_type", value_of("type")},
    {"http.cookie", value_of("cookie")},
    {"http.location", value_of("location")},
    {"http.referer http_referer", value_of("referer")},
    {"http.server", value_of("server")},
    {"http.user_agent http_user_agent", value_of("agent")},
    // The host may come from an absolute URI.
    {"http.host http_host http.host.raw http_raw_host",
     {.layout = Layout::value, .escaped = true, .caseless = true, .header = "host"}},
    {"http_cookie",
     {.layout = Layout::value, .escaped = true, .caseless = true, .of_snort = true, .header = "cookie"}},
    {"http_raw_cookie", {.layout = Layout::value, .of_snort = true, .header = "cookie"}},
    {"http.request_header http.response_header", {Layout::line}},
    {"http.header http.start http_start", {Layout::lines}},
    {"http_header", {.layout = Layout::lines, .escaped = true, .caseless = true, .of_snort = true}},
    {"http.header_names http_header_names", {Layout::names}},
    {"dce_stub_data dcerpc.stub_data dnp3.data dnp3_data file.data file_data http_raw_body "
     "http.response_body http_server_body js_data modbus_data tls.certs vba_data",
     {Layout::packed}},
});

constexpr std::array<std::pair<Transform, std::string_view>, 5> known_transforms = {{
    {Transform::change_case, "header_lowercase to_lowercase to_uppercase"},
    {Transform::add_dot, "dotprefix"},
    {Transform::strip_spaces, "strip_whitespace"},
    {Transform::compress_spaces, "compress_whitespace"},
    {Transform::decode_escapes, "url_decode"},
}};

/// Whether undoing the transform would leave too little of a pattern to search for, or too much to build.
bool is_hopeless(Transform transform, const Buffer& buffer) {
    const bool is_repeated = std::ranges::find(buffer.transforms, transform) != buffer.transforms.end();
    return is_repeated || (transform == Transform::strip_spaces && buffer.has_lines());
}

}  // namespace

Buffer buffer_named(std::string_view name) {
    for (const KnownBuffers& known : known_buffers) {
        if (is_listed(name, known.names)) return {std::string(name), known.encoding, {}, known.assumption};
    }
    return {std::string(name), {Layout::opaque}};
}

Buffer transformed(Buffer buffer, std::string_view transform) {
    buffer.name.append(" ").append(transform);
    if (buffer.is_payload()) buffer.encoding.layout = Layout::slice;
    if (!is_listed(transform, "to_lowercase to_uppercase dotprefix")) buffer.place = nullptr;
    // These keep a stretch of the buffer, or some of its lines.
    if (transform == "pcrexform" || (transform == "strip_pseudo_headers" && buffer.has_lines()))
        return buffer;
    const auto* const known = std::ranges::find_if(
        known_transforms, [&](const auto& entry) { return is_listed(transform, entry.second); });
    if (known == known_transforms.end() || is_hopeless(known->first, buffer)) {
        buffer.encoding.layout = Layout::opaque;
    } else {
        buffer.transforms.push_back(known->first);
    }
    return buffer;
}

Buffer when_sent_plainly(Buffer buffer) {
    if (buffer.encoding.layout == Layout::packed) {
        buffer.encoding.layout = Layout::slice;
        buffer.assumption = if_unpacked;
    }
    buffer.taken_as_unescaped = std::exchange(buffer.encoding.escaped, false);
    return buffer;
}

std::vector<std::string_view> assumptions_of(const Buffer& buffer) {
    std::vector<std::string_view> assumptions;
    if (buffer.name.starts_with("http")) assumptions.push_back(if_first_http);
    if (buffer.encoding.escaped) assumptions.push_back(if_usual_escapes);
    if (buffer.taken_as_unescaped) assumptions.push_back(if_unescaped);
    if (buffer.place != nullptr && buffer.name.starts_with("http")) assumptions.push_back(if_tidy_request);
    if (!buffer.assumption.empty()) assumptions.push_back(buffer.assumption);
    return assumptions;
}

}  // namespace weft::snort
