#pragma once

#include "automaton/rule_set.hpp"
#include "frontend/regex/options.hpp"
#include "frontend/snort/revisions.hpp"
#include "frontend/snort/variables/variables.hpp"
#include "support/source_text.hpp"

namespace weft {

struct SnortOptions {
    RegexLimits limits;
    /// Take it that no buffer was compressed or escaped: its bytes are in the payload as they are.
    bool plain_buffers = false;
    bool stops_at_limit = false;  ///< The first rule that is past a limit is the last to be read.
    const snort::NewestRevisions* revisions =
        nullptr;           ///< Of all the files that are read together, if several are.
    bool frames = false;   ///< Rules get their headers' tests, and check more of the payload.
    bool offload = false;  ///< Services are on their ports, and what would pass too much is `host_only`.
    snort::Variables variables;  ///< They override those that the file sets.
};

/// Reads rules of Snort 2, Snort 3 or Suricata. A record is a payload. A rule is reported in every payload
/// that it holds for: wherever one of its chains of contents ends and all the others have. What the hardware
/// does not check is in the rule's `host_checks`. A rule that cannot be read is in `unsupported`.
[[nodiscard]] RuleSet read_snort_file(const SourceText& source, const SnortOptions& options = {});

}  // namespace weft
