#include "support/text/lines.hpp"

#include <algorithm>
#include <utility>

namespace weft {
namespace {

bool is_white_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

}  // namespace

std::vector<TextLine> lines_of(std::string_view text, std::size_t at_most) {
    std::vector<TextLine> lines;
    for (std::size_t at = 0; at < text.size() && lines.size() < at_most;) {
        const std::size_t end = std::min(text.find('\n', at), text.size());
        lines.push_back({text.substr(at, end - at), static_cast<std::uint32_t>(lines.size() + 1)});
        at = end + 1;
    }
    return lines;
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_white_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_white_space(text.back())) text.remove_suffix(1);
    return text;
}

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
        words.emplace_back(text.begin(), std::ranges::find_if(text, is_white_space));
    }
    return words;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

Diagnostic diagnostic_at(const SourceText& source, const TextLine& line, std::size_t index, std::string code,
                         std::string message) {
    return {std::move(code),
            std::move(message),
            {source.name, line.number, static_cast<std::uint32_t>(index + 1)},
            std::string(line.text)};
}

}  // namespace weft
