#pragma once

#include <cstdint>
#include <vector>

#include "frontend/snort/statements.hpp"

/// What the options of Snort 2, Snort 3 and Suricata are for.
namespace weft::snort {

enum class Role : std::uint8_t {
    note,              ///< Says nothing of which packets match.
    content,           ///< `content` and `uricontent`.
    content_modifier,  ///< `nocase`, `depth` and their like.
    pcre,
    sticky_buffer,  ///< The options after it look at another buffer.
    http_buffer,    ///< `http_uri` and its like: sticky in Snort 3, a content modifier elsewhere.
    transform,      ///< Rewrites the current buffer, or lets it be absent.
    test,           ///< A condition that leaves the cursor where it is.
    move,           ///< A condition that may move the cursor.
    unknown,
};

[[nodiscard]] Role role_of(const Option& option);

enum class Dialect : std::uint8_t {
    unknown,
    modifiers,  ///< Snort 2 and Suricata.
    sticky,     ///< Snort 3.
};

/// How a rule means its `http_uri`, if the way it is written shows that.
[[nodiscard]] Dialect dialect_of(const std::vector<Option>& options);

/// The IDS that a rule is written for. Snort 2 has no spelling of its own.
enum class Ids : std::uint8_t { unknown, snort3, suricata };

[[nodiscard]] Ids ids_of(const std::vector<Option>& options);

/// Which end of a flow sends what a rule looks at.
enum class Sender : std::uint8_t { either, client, server };

/// As `flow` says.
[[nodiscard]] Sender sender_of(const std::vector<Option>& options);

}  // namespace weft::snort
