#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// The buffers that an IDS cuts from a payload and decodes. The hardware sees only the payload.
namespace weft::snort {

/// How the IDS puts a buffer together.
enum class Layout : std::uint8_t {
    payload,  ///< It is the payload.
    slice,    ///< One stretch of the payload.
    labels,   ///< The same, with a dot for each length byte.
    value,    ///< The values of all headers of one name, unfolded, with commas between them.
    line,     ///< The same, after the name and ": ".
    lines,    ///< Such a line for each name, with CR LF after it.
    names,    ///< Each name, with CR LF after it.
    packed,   ///< From bytes that may be compressed, or in pieces.
    opaque,   ///< In a way that Weft does not know.
};

/// How a buffer's bytes were sent.
struct Encoding {
    Layout layout = Layout::payload;
    bool escaped = false;     ///< Perhaps with percent escapes, and detours in a path.
    bool caseless = false;    ///< Perhaps in another case.
    bool of_snort = false;    ///< Snort has these headers too. It joins cookies with ';', or cuts them out.
    std::string_view header;  ///< For a value, how its header's name ends.

    friend bool operator==(const Encoding&, const Encoding&) = default;
};

/// What Suricata can do to a buffer and Weft can undo.
enum class Transform : std::uint8_t { change_case, add_dot, strip_spaces, compress_spaces, decode_escapes };

struct Place;

struct Buffer {
    std::string name = "pkt_data";
    Encoding encoding;
    std::vector<Transform> transforms;
    std::string_view assumption;  ///< What the encoding takes for granted, if anything.
    bool taken_as_unescaped = false;
    bool escapes_unsafe_bytes = false;  ///< Even so, the bytes that clients always escape can be.
    const Place* place = nullptr;       ///< If the search keeps to where the buffer lies.

    [[nodiscard]] bool is_payload() const { return encoding.layout == Layout::payload; }
    [[nodiscard]] bool has_lines() const {
        return encoding.layout == Layout::lines || encoding.layout == Layout::names;
    }
    /// Whether its bytes are in the payload as they are.
    [[nodiscard]] bool is_verbatim() const {
        return encoding.layout == Layout::slice && !encoding.escaped && !taken_as_unescaped &&
               transforms.empty();
    }
    [[nodiscard]] bool is_searched() const {
        return encoding.layout != Layout::packed && encoding.layout != Layout::opaque;
    }
};

[[nodiscard]] Buffer buffer_named(std::string_view name);

/// The buffer after one of Suricata's transforms.
[[nodiscard]] Buffer transformed(Buffer buffer, std::string_view transform);

/// The buffer if nothing is compressed or escaped that need not be.
[[nodiscard]] Buffer when_sent_plainly(Buffer buffer);

/// What must be true of the traffic for a search of the payload to find all that is in the buffer.
[[nodiscard]] std::vector<std::string_view> assumptions_of(const Buffer& buffer);

}  // namespace weft::snort
