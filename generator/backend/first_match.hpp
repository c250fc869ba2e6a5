#pragma once

#include "backend/part.hpp"

namespace weft {

/// The same part, but each output keeps only its first match in a record: all if `of_every_rule`, and
/// otherwise those whose rules are `first_only`. If there are any, that takes one or two more clocks of
/// latency, and a `weft_first_match` for each.
[[nodiscard]] CorePart with_first_match(CorePart part, std::span<const Rule> rules, bool of_every_rule,
                                        const Target& target);

/// The slots of reloadable tables are all alike, so this throws InputError for a rule that is `first_only`
/// unless they keep the first matches `of_every_rule`.
void check_slots_can_hold(std::span<const Rule> rules, bool of_every_rule);

}  // namespace weft
