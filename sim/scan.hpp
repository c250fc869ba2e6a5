#pragma once

#include <string>

#include "automaton/rule_set.hpp"
#include "sim/match_printer.hpp"
#include "sim/records.hpp"

namespace weft {

struct ScanOptions {
    InputOptions input;
    OutputFormat output = OutputFormat::tsv;
    unsigned threads = 1;
    bool reference = false;  ///< Use the plain matcher, not the fast one.
    bool first_match = false;
    std::optional<std::string> passed;  ///< With `frames`, a pcap file for those that match or are flagged.
    MatchDetails details;
};

/// As open_input(), and warns if the way that it is read keeps one of `rules` from matching.
[[nodiscard]] Input open_input_for(const RuleSet& rules, const std::string& path,
                                   const InputOptions& options);

/// Prints the matches of `rules` in the input at `path`, and logs a summary.
void scan(const RuleSet& rules, const std::string& path, const ScanOptions& options);

}  // namespace weft
