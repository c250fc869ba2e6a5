#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "frontend/regex/options.hpp"
#include "frontend/regex/syntax/tree.hpp"
#include "frontend/snort/buffers.hpp"

/// The payload options of a rule, free of their spelling. Each looks at a buffer and leaves a cursor in it.
namespace weft::snort {

/// A distance with no bound. Small enough to add to.
inline constexpr std::int64_t far = std::int64_t{1} << 40;

/// A distance as the count of a repeat.
[[nodiscard]] constexpr std::uint32_t count_of(std::int64_t distance) {
    return regex::saturated(static_cast<std::uint64_t>(std::max<std::int64_t>(distance, 0)));
}

struct Content {
    std::string bytes;
    bool caseless = false;
    bool at_end = false;
    std::int64_t skip = 0;      ///< `offset` or `distance`.
    std::int64_t window = far;  ///< `depth` or `within`, counted from there.
    /// A window that begins before the buffer is moved to its start, as in Snort 3, and not cut short.
    bool window_slides = false;
};

struct Pcre {
    std::string pattern;
    RegexFlags flags;
    bool anchored = false;
};

/// The cursor moves by an amount that only the host can tell, within these bounds.
struct Move {
    std::int64_t least = -far;
    std::int64_t most = far;
};

/// A number of bytes.
struct Room {
    std::int64_t least = 0;
    std::int64_t most = far;

    [[nodiscard]] bool is_bounded() const { return most < far / 2; }
};

struct ByteTest {
    std::int64_t offset = 0;
    std::vector<std::vector<SymbolSet>> ways;  ///< The bytes there are in the sets of one of these.
};

/// A test that leaves the cursor where it is: of the room up to the buffer's end, of a number, or that a
/// content is not there.
struct Probe {
    std::variant<Room, ByteTest, Content> what;
    bool is_exact = true;  ///< If not, IDSs differ on it, and this holds where it does for any.
    std::string check;     ///< What is left to the host, unless hardware decides it.
};

struct Step {
    std::variant<Move, Content, Pcre, Probe> what;
    bool relative = false;  ///< To the cursor; otherwise to the buffer's start.
    bool negated = false;
    Buffer buffer;
    std::uint32_t column = 0;
};

/// What a rule's options ask of a payload.
struct Payload {
    std::vector<Step> steps;  ///< None is negated.
    std::vector<std::string> host_checks;
    std::vector<regex::Remark> warnings;
};

}  // namespace weft::snort
