#pragma once

#include <string>
#include <vector>

#include "flow/report/figures.hpp"
#include "flow/report/report.hpp"
#include "flow/report/table.hpp"

/// The parts of a report, before they are laid out as text or as a page. Users' text in them is printable.
namespace weft {

/// What was built, and for what.
[[nodiscard]] std::string headline(const Report& report);

/// The core, the rest and the top: estimated, and beside that whatever was measured.
[[nodiscard]] Table resource_table(const Report& report);

/// Sentences on the throughput, and on where the clock's figure comes from.
[[nodiscard]] std::vector<std::string> clock_notes(const Report& report);

/// Whether the design fits its device.
[[nodiscard]] std::string fit_note(const Figures& figures, const Device& device);

/// The rules, costliest first.
[[nodiscard]] std::vector<RuleIndex> rules_by_cost(const Estimate& estimate);
[[nodiscard]] Table rule_table(const Report& report, std::size_t most_rules, std::size_t longest_text);

/// What sets the clock.
[[nodiscard]] std::string path_heading(const Report& report);
[[nodiscard]] Table path_table(const Report& report);

/// A rule's text around the character that a node of the critical path was made for.
struct Excerpt {
    std::string title;
    std::string before;
    std::string at;  ///< Empty if the place is not known.
    std::string after;
};

/// One for each place that the critical path passes.
[[nodiscard]] std::vector<Excerpt> path_excerpts(const Report& report);

[[nodiscard]] std::string chain_heading();
[[nodiscard]] Table chain_table(const Report& report);

}  // namespace weft
