#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Any bytes as printable text, with `\xHH` for one byte and `\\` for a backslash.
namespace weft::fsa {

/// `text` in double quotes, with no other quote inside.
[[nodiscard]] std::string quote(std::string_view text);

/// Takes one byte, escaped or not, from the front of `text`. Nothing if it is empty or the escape is bad.
[[nodiscard]] std::optional<unsigned> take_escaped(std::string_view& text);

[[nodiscard]] std::optional<std::string> unescape(std::string_view text);

}  // namespace weft::fsa
