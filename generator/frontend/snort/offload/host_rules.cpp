#include "frontend/snort/offload/host_rules.hpp"

#include <fmt/format.h>

#include "support/printable.hpp"
#include "support/version.hpp"

namespace weft {

std::string host_rule_file(const RuleSet& rules) {
    std::string text = fmt::format(
        "# Written by weft {}. The filter leaves these rules out, so the host must run them on all "
        "traffic.\n",
        version());
    for (const UnsupportedRule& left : rules.host_only)
        text += fmt::format("\n# Left out: {}\n{}\n", printable(left.reason.message, 200), left.rule.text);
    return text;
}

}  // namespace weft
