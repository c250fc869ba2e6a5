#include "frontend/regex/syntax/scanner.hpp"

#include <charconv>
#include <limits>

#include <unicode/utf8.h>

#include "frontend/regex/syntax/refusal.hpp"

namespace weft::regex {

std::string_view Scanner::take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    column_ += static_cast<std::uint32_t>(taken.size());
    return taken;
}

std::string_view Scanner::take_until(char close) {
    const std::size_t length = rest_.find(close);
    if (length == std::string_view::npos)
        syntax_error(std::string("no '") + close + "' closes this", column_ - 1);
    return take(length + 1).substr(0, length);
}

char32_t Scanner::take_character(bool utf8) {
    if (!utf8) return static_cast<unsigned char>(take(1)[0]);
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(rest_.data());
    std::size_t length = 0;
    UChar32 character = 0;
    U8_NEXT(bytes, length, rest_.size(), character);
    if (character < 0)
        syntax_error("the pattern is in UTF-8 mode, but this byte is not valid UTF-8", column_);
    take(length);
    return static_cast<char32_t>(character);
}

std::optional<std::uint32_t> Scanner::take_number(unsigned base, std::size_t most_digits) {
    const std::string_view digits = rest_.substr(0, most_digits);
    std::uint32_t value = std::numeric_limits<std::uint32_t>::max();
    const char* end =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, static_cast<int>(base)).ptr;
    if (end == digits.data()) return std::nullopt;
    take(end - digits.data());
    return value;
}

void syntax_error(const std::string& message, std::uint32_t column) {
    throw Refusal("regex-syntax", message, column);
}

}  // namespace weft::regex
