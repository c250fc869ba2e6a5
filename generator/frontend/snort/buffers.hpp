#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "frontend/regex/syntax/tree.hpp"

/// The buffers that an IDS cuts from a payload and decodes. The hardware sees only the payload.
namespace weft::snort {

/// How a buffer's bytes were sent.
enum class Encoding : std::uint8_t {
    payload,   ///< It is the payload.
    slice,     ///< As they are, somewhere in the payload.
    caseless,  ///< The same, but perhaps in another case.
    uri,       ///< Perhaps with percent escapes and detours in the path.
    header,    ///< As a URI, and perhaps in another case, with other white space, or with lines between.
    labels,    ///< With a length byte for each dot.
    packed,    ///< Perhaps compressed, or in pieces.
    opaque,    ///< Rewritten in a way that Weft does not know.
};

struct Buffer {
    std::string name = "pkt_data";
    Encoding encoding = Encoding::payload;
};

[[nodiscard]] Buffer buffer_named(std::string_view name);

/// The buffer after one of Suricata's transforms.
[[nodiscard]] Buffer transformed(Buffer buffer, std::string_view transform);

/// The encoding if nothing is compressed or escaped that need not be.
[[nodiscard]] Encoding when_sent_plainly(Encoding encoding);

/// A node that matches every way to send a match of `node`, which is plain and has no assertions.
/// `encoding` is neither packed nor opaque.
[[nodiscard]] regex::NodeId as_sent(regex::Tree& tree, regex::NodeId node, Encoding encoding);

}  // namespace weft::snort
