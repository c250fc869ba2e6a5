#pragma once

#include <string>
#include <vector>

#include "cli/commands.hpp"

/// The commands and their options in plain words, read off the parser itself.
/// `--help`, the man page and shell completion are all made from this.
namespace weft::cli {

struct OptionOutline {
    std::vector<std::string> flags;  ///< "-o" and "--output"; none for an operand.
    std::string value;               ///< "DIR", or an operand's name; empty if it takes no value.
    std::vector<std::string> choices;
    std::string group;
    std::string description;
    std::string remarks;  ///< "(1 to 64; default 1)", or empty.
    bool required = false;

    friend bool operator==(const OptionOutline&, const OptionOutline&) = default;
};

struct CommandOutline {
    std::string name;  ///< "zip".
    std::string path;  ///< "weft fsa zip".
    std::string group;
    std::string description;
    std::string usage;  ///< What follows the path.
    std::vector<OptionOutline> options;
    std::vector<CommandOutline> commands;
    std::string footer;  ///< Paragraphs, and examples as indented lines.
};

[[nodiscard]] CommandOutline outline_of(const CLI::App& command);

/// "-o, --output DIR".
[[nodiscard]] std::string label_of(const OptionOutline& option);

/// The description and the remarks.
[[nodiscard]] std::string explanation_of(const OptionOutline& option);

}  // namespace weft::cli
