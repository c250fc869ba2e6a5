#pragma once

#include <vector>

#include "frontend/rule_format.hpp"
#include "support/error.hpp"
#include "support/source_text.hpp"

namespace weft {

/// Warnings where a file that reads well as `format` may not mean what its writer did.
/// `is_detected` says that its content told the format, and not the user.
[[nodiscard]] std::vector<Diagnostic> doubts_about(const SourceText& source, RuleFormat format,
                                                   bool is_detected);

}  // namespace weft
