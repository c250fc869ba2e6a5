#pragma once

#include <optional>
#include <string>

#include "flow/measure/measure.hpp"
#include "flow/report/chain_costs.hpp"

/// What `weft report` shows, as docs/estimates.md describes it.
namespace weft {

struct Report {
    const Design& design;
    const RuleSet& rules;
    Measured measured;
    std::vector<ChainCost> chain_costs;
    std::size_t rules_listed = 5;  ///< In the text; the page and the JSON have them all.
};

[[nodiscard]] std::string report_text(const Report& report);

/// The estimate alone.
[[nodiscard]] inline std::string report_text(const Design& design, const RuleSet& rules) {
    return report_text({design, rules});
}

[[nodiscard]] std::string report_json(const Report& report);

/// As much of report_json as a manifest holds, with the other keys empty. read_manifest must have accepted
/// it.
[[nodiscard]] std::string saved_report_json(std::string_view manifest);

/// A sentence if the core is deeper than its --max-lut-levels asks.
[[nodiscard]] std::optional<std::string> depth_miss(const Design& design, const RuleSet& rules);

/// Why the design is unlikely to route, and what to try, if its wires are too crowded.
[[nodiscard]] std::optional<std::string> crowding_miss(const Design& design);

/// The `options` object of the manifest and of report_json.
[[nodiscard]] std::string options_json(const BuildOptions& options, const RuleSet& rules);

/// The `estimate` object of the manifest: that of report_json, less the lists of rules and path nodes.
[[nodiscard]] std::string estimate_json(const Design& design, const RuleSet& rules);

}  // namespace weft
