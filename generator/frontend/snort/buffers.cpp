#include "frontend/snort/buffers.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "frontend/snort/statements.hpp"

namespace weft::snort {
namespace {

using regex::NodeId;
using regex::Tree;
using regex::unbounded;

constexpr std::string_view hex_digits = "0123456789abcdef";
constexpr std::string_view white_space = " \t\r\n";

bool has_any(const SymbolSet& symbols, std::string_view bytes) {
    return !(symbols & SymbolSet::of(bytes)).empty();
}

/// One of `symbols` as itself or as `%41`, `%2541` or `%u0041`.
NodeId percent_escaped(Tree& tree, const SymbolSet& symbols, std::uint32_t column) {
    SymbolSet high;
    SymbolSet low;
    for (unsigned i = 0; i < symbols.size(); ++i) {
        high.insert(hex_digits[symbols.nth(i) / 16]);
        low.insert(hex_digits[symbols.nth(i) % 16]);
    }
    const NodeId escape = tree.sequence(
        {tree.literal("%", false, column), tree.repeat(tree.bytes(SymbolSet::of("025uU"), column), 0, 3),
         tree.bytes(high.caseless(), column), tree.bytes(low.caseless(), column)});
    return tree.choice({tree.bytes(symbols, column), escape});
}

NodeId uri_byte(Tree& tree, SymbolSet symbols, std::uint32_t column) {
    if (symbols.contains(' ')) symbols.insert('+');
    if (!symbols.contains('/')) return percent_escaped(tree, symbols, column);
    // One slash is what is left of `//`, `/./` and `/detour/../`.
    const NodeId slash = percent_escaped(tree, symbols | SymbolSet::single('\\'), column);
    const NodeId detour = tree.repeat(tree.bytes(~SymbolSet::of(" \n"), column), 0, unbounded);
    return tree.sequence({slash, tree.repeat(tree.sequence({detour, slash}), 0, 1)});
}

NodeId header_byte(Tree& tree, const SymbolSet& symbols, std::uint32_t column) {
    const NodeId spaces = tree.repeat(tree.bytes(SymbolSet::of(white_space), column), 0, unbounded);
    const NodeId itself = uri_byte(tree, symbols.caseless(), column);
    // Cookie lines are cut out, and a header that comes twice is joined with a comma or a semicolon.
    if (has_any(symbols, "\n,;")) {
        const NodeId later_line =
            tree.sequence({tree.repeat(tree.literal("\r", false, column), 0, 1),
                           tree.literal("\n", false, column), tree.gap(0, unbounded, column)});
        return tree.choice({itself, later_line});
    }
    if (has_any(symbols, white_space)) return tree.choice({itself, spaces});
    return symbols.contains(':') ? tree.sequence({spaces, itself, spaces}) : itself;
}

/// A run, or a large class, stays one state: a longer run of a larger class.
NodeId encoded_run(Tree& tree, const regex::Node& node, Encoding encoding) {
    const SymbolSet& symbols = node.summary.alphabet;
    const bool in_header = encoding == Encoding::header;
    const bool holds_anything = symbols.contains('/') || (in_header && has_any(symbols, " \t\r\n,;:"));
    const SymbolSet sent = holds_anything
                               ? SymbolSet::all()
                               : (symbols | SymbolSet::of(hex_digits) | SymbolSet::of("%u+")).caseless();
    // Normalising adds at most a space or a carriage return for each byte sent.
    const bool may_be_shorter = in_header && has_any(symbols, white_space);
    return tree.repeat(tree.bytes(sent, node.column), node.summary.min_length / (may_be_shorter ? 2 : 1),
                       unbounded);
}

}  // namespace

Buffer buffer_named(std::string_view name) {
    constexpr std::array<std::pair<Encoding, std::string_view>, 6> encodings = {{
        {Encoding::payload, "pkt_data raw_data"},
        {Encoding::slice,
         "http_method http_protocol http_raw_cookie http_raw_header http_raw_host http_raw_request "
         "http_raw_status "
         "http_raw_uri http_header_raw http_host_raw http_uri_raw http_request_line http_response_line "
         "http_start "
         "http_stat_code http_stat_msg http_version sip_body sip_header sip_method sip_protocol "
         "sip_request_line "
         "sip_response_line sip_stat_code sip_stat_msg sip_uri ssh_proto ssh_software tls_sni"},
        {Encoding::uri, "http_client_body http_param http_request_body http_uri"},
        {Encoding::header,
         "http_accept http_accept_enc http_accept_lang http_connection http_content_len http_content_type "
         "http_cookie "
         "http_header http_host http_location http_referer http_request_header http_response_header "
         "http_server "
         "http_user_agent"},
        {Encoding::labels, "dns_query"},
        {Encoding::packed,
         "dce_stub_data dcerpc_stub_data dnp3_data file_data http_raw_body http_response_body "
         "http_server_body js_data "
         "modbus_data vba_data"},
    }};
    std::string spelling(name);
    std::ranges::replace(spelling, '.', '_');
    for (const auto& [encoding, names] : encodings) {
        if (is_listed(spelling, names)) return {std::string(name), encoding};
    }
    return {std::string(name), Encoding::opaque};
}

Buffer transformed(Buffer buffer, std::string_view transform) {
    // A name's first label has a length byte before it too, and headers are searched in either case.
    const bool is_covered =
        (buffer.encoding == Encoding::labels && transform == "dotprefix") ||
        (buffer.encoding == Encoding::header && is_listed(transform, "header_lowercase to_lowercase"));
    buffer.name.append(" ").append(transform);
    if (!is_covered) buffer.encoding = Encoding::opaque;
    return buffer;
}

Encoding when_sent_plainly(Encoding encoding) {
    if (encoding == Encoding::header) return Encoding::caseless;
    return encoding == Encoding::uri || encoding == Encoding::packed ? Encoding::slice : encoding;
}

NodeId as_sent(Tree& tree, NodeId node, Encoding encoding) {
    if (encoding == Encoding::payload || encoding == Encoding::slice) return node;
    const regex::Node& part = tree[node];
    const bool is_byte = part.kind == regex::Node::Kind::bytes;
    if (encoding == Encoding::caseless) {
        if (is_byte) return tree.bytes(part.symbols.caseless(), part.column);
    } else if (encoding == Encoding::labels) {
        if (is_byte && part.symbols.contains('.'))
            return tree.bytes(part.symbols | SymbolSet::range(1, 63), part.column);
    } else if (is_byte && part.symbols.size() <= 2) {
        return encoding == Encoding::uri ? uri_byte(tree, part.symbols, part.column)
                                         : header_byte(tree, part.symbols, part.column);
    } else if (part.summary.run) {
        return encoded_run(tree, part, encoding);
    }
    std::vector<NodeId> children = part.children;
    for (NodeId& child : children) child = as_sent(tree, child, encoding);
    return tree.with_children(part, std::move(children));
}

}  // namespace weft::snort
