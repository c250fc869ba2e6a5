#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The project's Markdown, and the commands in it.
namespace weft::test {

/// README.md, docs/*.md and the examples' pages, relative to the checkout.
[[nodiscard]] std::vector<std::string> manual_pages();

[[nodiscard]] std::string page_text(const std::string& page);

struct ShownCommand {
    std::string line;
    bool shows_output = false;
    std::string output;
};

/// The lines of `sh` blocks, the `$` lines of `console` blocks, and indented lines that begin as commands do.
[[nodiscard]] std::vector<ShownCommand> commands_in(std::string_view markdown);

/// The first group of each match of `pattern` in a line of `text`.
[[nodiscard]] std::vector<std::string> find_all(std::string_view text, const std::string& pattern);

/// The --help of `weft` and of each command below it.
[[nodiscard]] std::vector<std::string> all_help_texts();

}  // namespace weft::test
