#include "pages.hpp"

#include <algorithm>
#include <regex>

#include "common/paths.hpp"
#include "common/scratch.hpp"
#include "support/system/files.hpp"
#include "support/text/lines.hpp"

namespace weft::test {
namespace {

void add_help_texts(const std::string& command, std::vector<std::string>& texts) {
    const std::vector<std::string_view> words = words_of(command);
    std::vector<std::string> arguments(words.begin(), words.end());
    arguments.emplace_back("--help");
    const std::string text = Scratch().weft(arguments).out;
    texts.push_back(text);
    if (text.find(" COMMAND ...\n") == std::string::npos) return;
    for (std::string& below : find_all(text, "^  ([a-z]+)  "))
        add_help_texts(below.insert(0, command + " "), texts);
}

}  // namespace

std::vector<std::string> manual_pages() {
    std::vector<std::string> pages = {"README.md"};
    for (const char* folder : {"docs", "examples"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(source_dir() / folder)) {
            if (entry.path().extension() == ".md")
                pages.push_back(entry.path().lexically_relative(source_dir()));
        }
    }
    std::ranges::sort(pages);
    return pages;
}

std::string page_text(const std::string& page) {
    return read_whole_file(source_dir() / page);
}

std::vector<ShownCommand> commands_in(std::string_view markdown) {
    const std::regex indented_command(
        R"( {4,}([A-Z_]+=\S+ )*((weft|make|cmake|ctest|cc|sudo|printf|yosys|verilator) |(\.|\.ci|build|benchmarks|scripts|tests)/).*)");
    std::vector<ShownCommand> commands;
    std::string_view fence;
    for (const TextLine& numbered : lines_of(markdown)) {
        const std::string line(numbered.text);
        if (line.starts_with("```")) {
            fence = fence.empty() ? numbered.text : "";
        } else if (fence == "```console" && line.starts_with("$ ")) {
            commands.push_back({line.substr(2), true});
        } else if (fence == "```console") {
            commands.at(commands.size() - 1).output += line + "\n";
        } else if (fence == "```sh" || std::regex_match(line, indented_command)) {
            commands.push_back({std::string(trimmed(line))});
        }
    }
    return commands;
}

std::vector<std::string> find_all(std::string_view text, const std::string& pattern) {
    const std::regex regex(pattern);
    std::vector<std::string> found;
    for (const TextLine& line : lines_of(text)) {
        const char* start = line.text.data();
        for (std::cregex_iterator match(start, start + line.text.size(), regex), end; match != end; ++match)
            found.push_back(match->str(1));
    }
    return found;
}

std::vector<std::string> all_help_texts() {
    std::vector<std::string> texts;
    add_help_texts("", texts);
    return texts;
}

}  // namespace weft::test
