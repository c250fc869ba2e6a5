#pragma once

#include <vector>

#include "frontend/snort/step.hpp"

namespace weft::snort {

/// Suricata writes a certificate's subject and issuer out as `C=US, O=Acme`, of which only the values were
/// sent. Gives steps that search the payload for the values that `step` asks for; none if it is in another
/// buffer.
[[nodiscard]] std::vector<Step> certificate_values(const Step& step);

}  // namespace weft::snort
