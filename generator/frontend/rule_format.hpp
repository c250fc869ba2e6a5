#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/source_text.hpp"

namespace weft {

enum class RuleFormat : std::uint8_t {
    regex,
    literals,
    fasta,
    prosite,
    snort,
    anml,
    mnrl,
    att,
    wfa,
    jaspar,
    meme,
    transfac,
    homer,
    pfm_columns,
    sheet,
    hyperscan
};

/// As `--format` takes them, in the order of RuleFormat.
[[nodiscard]] const std::vector<std::string>& rule_format_names();
[[nodiscard]] const std::string& to_string(RuleFormat format);
/// Throws InputError if there is no such format.
[[nodiscard]] RuleFormat find_rule_format(std::string_view name);

[[nodiscard]] bool holds_motifs(RuleFormat format);

/// Tells a file's format from its content. What is nothing else is `regex`, and so is a list of literals.
/// Throws InputError for a file that is plainly not rules, such as a packet capture or an archive.
[[nodiscard]] RuleFormat detect_format(const SourceText& source);

}  // namespace weft
