#pragma once

#include <cstdint>
#include <optional>

#include "frontend/rule_format.hpp"

namespace weft {

/// Throws InputError if `source` has more lines, longer lines or more parts than a file of `format` with
/// `max_states` states would. A reader takes tens of bytes for each line,
/// tag or option, so a text that is within `--max-file-bytes` could still fill the memory. This takes none.
void check_text_size(const SourceText& source, RuleFormat format, std::uint64_t max_states);

/// The format that is `given`, or else the one that the content tells, once check_text_size() has passed it.
[[nodiscard]] RuleFormat checked_format(const SourceText& source, std::optional<RuleFormat> given,
                                        std::uint64_t max_states);

}  // namespace weft
