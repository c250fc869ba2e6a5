#pragma once

#include <vector>

#include "frontend/snort/keywords.hpp"
#include "frontend/snort/step.hpp"

namespace weft::snort {

struct PayloadReading {
    Dialect dialect = Dialect::unknown;
    Ids ids = Ids::unknown;
    bool plain_buffers = false;
    bool frames = false;  ///< Tests become probes and, with `plain_buffers`, buffers get their places.
    bool files_follow_lines = false;  ///< The rule is only for protocols that send a file after a line end.
};

/// Every payload that the options accept has the steps. Where the dialect is unknown that holds for both.
/// `buffer` names where the rule starts to look. Throws regex::Refusal.
[[nodiscard]] Payload read_payload(const std::vector<Option>& options, const PayloadReading& reading,
                                   std::string_view buffer);

}  // namespace weft::snort
