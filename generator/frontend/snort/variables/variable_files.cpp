#include "frontend/snort/variables/variable_files.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/printable.hpp"
#include "support/text/compression.hpp"

namespace weft::snort {
namespace {

constexpr std::size_t most_configuration_files = 100;

enum class Language : std::uint8_t { conf, lua, yaml, assignments };

Language language_of(const SourceText& source) {
    const std::string name = lower_case(without_compression_suffix(source.name));
    if (name.ends_with(".lua")) return Language::lua;
    if (name.ends_with(".yaml") || name.ends_with(".yml")) return Language::yaml;
    bool has_lua = false;
    for (const TextLine& line : content_lines(source.text)) {
        const std::string_view text = trimmed(line.text);
        const std::string word = lower_case(text.substr(0, text.find_first_of(" \t")));
        if (is_listed(word, "%yaml vars: address-groups: port-groups:")) return Language::yaml;
        if (is_listed(word, "var ipvar portvar preprocessor config")) return Language::conf;
        has_lua = has_lua || text.starts_with("--") || text.ends_with("[[") || contains(text, "..");
    }
    if (has_lua) return Language::lua;
    return contains(source.text, '=') ? Language::assignments : Language::conf;
}

std::string_view without_quotes(std::string_view text) {
    const bool is_quoted = text.size() >= 2 && contains("'\"", text.front()) && text.front() == text.back();
    return is_quoted ? text.substr(1, text.size() - 2) : text;
}

std::optional<std::pair<std::string, Variable>> definition_in(const Statement& statement,
                                                              const std::string& file) {
    const std::vector<std::string_view> words =
        words_of(std::string_view(statement.text).substr(0, statement.text.find('#')));
    if (words.size() < 3 || !is_listed(lower_case(words[0]), "var ipvar portvar")) return std::nullopt;
    const std::string value = fmt::format("{}", fmt::join(words.begin() + 2, words.end(), " "));
    return std::pair(std::string(words[1]),
                     Variable{std::string(without_quotes(value)), {file, statement.pieces[0].line.number}});
}

void read_conf_variables(const SourceText& source, const VariableSink& sink) {
    // A line at a time, since preprocessors' settings are no statements.
    Statement statement;
    for (const TextLine& line : lines_of(source.text)) {
        const std::string_view text = trimmed(line.text);
        if (text.starts_with('#')) continue;
        statement.pieces.push_back({statement.text.size(), line});
        statement.text += text.substr(0, text.size() - (text.ends_with('\\') ? 1 : 0));
        statement.text += ' ';
        if (text.ends_with('\\')) continue;
        const std::vector<std::string_view> words = words_of(statement.text);
        if (auto definition = definition_in(statement, source.name)) {
            sink.define(definition->first, std::move(definition->second));
        } else if (words.size() > 1 && words[0] == "include" && words[1].ends_with(".conf") &&
                   !contains(words[1], '$') && !words[1].ends_with("threshold.conf")) {
            sink.include(std::string(words[1]), {source.name, line.number});
        }
        statement = {};
    }
}

void read_assignments(const SourceText& source, const VariableSink& sink) {
    for (const TextLine& line : content_lines(source.text)) {
        std::string_view value = line.text.substr(0, line.text.find('#'));
        const std::string_view name = trimmed(take_field(value, '='));
        value = trimmed(value);
        if (name.empty() || name_length(name) != name.size() || value.empty()) {
            throw InputError({diagnostic_at(source, line, 0, "bad-variable",
                                            "expected NAME=VALUE; the name of a snort.lua ends in .lua")});
        }
        // As in Lua, a bare name is another variable.
        const bool is_name = is_capital(value[0]) && name_length(value) == value.size();
        sink.define(std::string(name),
                    {(is_name ? "$" : "") + std::string(without_quotes(value)), {source.name, line.number}});
    }
}

class VariableFileReader {
public:
    VariableFileReader(const OpenText& open, Variables& variables) : open_(open), variables_(variables) {}

    std::vector<Diagnostic> read_all(const std::string& path) && {
        const SourceText& source = *open_(path, true);
        read(path, source, language_of(source));
        if (definitions_ > 0) return std::move(warnings_);
        throw InputError("no-variables",
                         "it sets no variable; --vars takes a snort.conf, snort.lua or suricata.yaml",
                         {source.name});
    }

private:
    void read(const std::string& path, const SourceText& source, Language language) {
        if (!seen_.insert(path).second) return;
        if (seen_.size() > most_configuration_files) {
            throw InputError("bad-variable",
                             fmt::format("more than {} files are included", most_configuration_files),
                             {source.name});
        }
        const auto define = [&](const std::string& name, Variable variable) {
            variables_.define(name, std::move(variable));
            ++definitions_;
        };
        const auto include = [&](const std::string& name, const SourceLocation& where) {
            const std::string other = (std::filesystem::path(path).parent_path() / name).lexically_normal();
            if (const SourceText* const text = open_(other, false)) return read(other, *text, language);
            warnings_.push_back({"include-not-read",
                                 fmt::format("there is no file {}, so any variables in it are not set",
                                             printable(other, 200)),
                                 where});
        };
        switch (language) {
            case Language::conf: return read_conf_variables(source, {define, include});
            case Language::lua: return read_lua_variables(source, {define, include});
            case Language::yaml: return read_yaml_variables(source, {define, include});
            case Language::assignments: return read_assignments(source, {define, include});
        }
    }

    const OpenText& open_;
    Variables& variables_;
    std::set<std::string> seen_;
    std::vector<Diagnostic> warnings_;
    std::size_t definitions_ = 0;
};

}  // namespace

std::vector<Diagnostic> read_variable_file(const std::string& path, const OpenText& open,
                                           Variables& variables) {
    return VariableFileReader(open, variables).read_all(path);
}

void read_definition(const Statement& statement, const std::string& file, Variables& variables) {
    if (auto definition = definition_in(statement, file))
        variables.define(definition->first, std::move(definition->second));
}

}  // namespace weft::snort
