#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace weft::regex {

/// A place in a pattern's text. Copy it to look ahead.
class Scanner {
public:
    Scanner(std::string_view text, std::uint32_t column) : rest_(text), column_(column) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] std::uint32_t column() const { return column_; }
    [[nodiscard]] bool done() const { return rest_.empty(); }
    /// The next byte, or NUL at the end.
    [[nodiscard]] char peek() const { return done() ? '\0' : rest_[0]; }
    [[nodiscard]] bool at(std::string_view text) const {
        // Nearly every call fails on the first byte, which is far cheaper to compare than the whole.
        return text.empty() || (peek() == text[0] && rest_.starts_with(text));
    }
    [[nodiscard]] bool at_one_of(std::string_view bytes) const {
        return !done() && bytes.find(rest_[0]) != std::string_view::npos;
    }

    /// Moves past at most `count` bytes, and returns them.
    std::string_view take(std::size_t count);
    /// Moves past `text` if that comes next.
    bool accept(std::string_view text) {
        if (!at(text)) return false;
        take(text.size());
        return true;
    }
    /// Moves past spaces and tabs.
    void skip_blanks() { take(rest_.find_first_not_of(" \t")); }
    /// The text before the next `close`, which is passed too. Refuses the pattern if there is none.
    std::string_view take_until(char close);
    /// One byte, or one code point in UTF-8.
    char32_t take_character(bool utf8);
    /// The value of at most `most_digits` digits, if there is one. Too large a value is 2^32 - 1.
    std::optional<std::uint32_t> take_number(unsigned base, std::size_t most_digits = std::string_view::npos);

private:
    std::string_view rest_;
    std::uint32_t column_;
};

/// Refuses a pattern that is not valid PCRE.
[[noreturn]] void syntax_error(const std::string& message, std::uint32_t column);

}  // namespace weft::regex
