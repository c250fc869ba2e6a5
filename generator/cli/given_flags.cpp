#include "cli/given_flags.hpp"

#include <algorithm>
#include <cctype>

namespace weft::cli {
namespace {

std::string shell_word(const std::string& text) {
    const auto is_plain = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("_-+=.,/:@%").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
    std::string quoted = "'";
    for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
    return quoted + "'";
}

}  // namespace

std::string given_flags(const std::vector<CLI::Option*>& options) {
    std::string line;
    const auto add = [&](const std::string& word) { line += (line.empty() ? "" : " ") + shell_word(word); };
    for (const CLI::Option* option : options) {
        for (const std::string& value : option->results()) {
            if (!option->nonpositional()) {
                add(value.starts_with('-') && value != "-" ? "./" + value : value);
            } else {
                add(option->get_expected_max() == 0 && value == "true" ? option->get_name()
                                                                       : option->get_name() + "=" + value);
            }
        }
    }
    return line;
}

}  // namespace weft::cli
