#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"
#include "support/source_text.hpp"

/// Small tools for readers of line-based text. Views point into the text that they came from.
namespace weft {

struct TextLine {
    std::string_view text;  ///< Without its "\n".
    std::uint32_t number = 0;
};

/// The lines of `text`, blank ones too, up to `at_most` of them.
[[nodiscard]] std::vector<TextLine> lines_of(std::string_view text, std::size_t at_most = SIZE_MAX);

/// Without white space at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The runs of `text` between white space.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text);

[[nodiscard]] std::string lower_case(std::string_view text);

/// The number that the whole of `text` spells, if it fits.
template <typename Integer>
[[nodiscard]] std::optional<Integer> parse_integer(std::string_view text, int base = 10) {
    Integer value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

/// A diagnostic that points at `line.text[index]`.
[[nodiscard]] Diagnostic diagnostic_at(const SourceText& source, const TextLine& line, std::size_t index,
                                       std::string code, std::string message);

}  // namespace weft
