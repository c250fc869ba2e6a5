#include "support/text/lines.hpp"

#include <algorithm>
#include <utility>

namespace weft {
namespace {

constexpr std::string_view white_space = " \t\n\r\f\v";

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
    text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
    return text.substr(0, text.find_last_not_of(white_space) + 1);
}

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
        words.push_back(text.substr(0, text.find_first_of(white_space)));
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
