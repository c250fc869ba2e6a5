#pragma once

#include <string>
#include <vector>

#include "automaton/rule_set.hpp"
#include "frontend/snort/frame/endpoints.hpp"
#include "frontend/snort/keywords.hpp"

namespace weft::snort {

struct HeaderReading {
    Ids ids = Ids::unknown;
    bool offload = false;
};

/// What a rule asks of a frame besides its payload.
struct FrameDemands {
    HeaderTest whole;
    HeaderTest without_addresses;
    bool names_hosts = false;  ///< An address field lists addresses, and neither negates nor has a variable.
    bool files_follow_lines = false;  ///< Its services all send a file after a line end, or on its own.
    std::vector<Option> options;      ///< The rule's, less those that the test stands for.
    std::vector<regex::Remark> warnings;
    bool leaves_payload = false;          ///< To the host, since each IDS begins it at another byte.
    std::string_view payload_assumption;  ///< If any, what a rule that looks at the payload assumes.
};

/// Reads the header, the services and the tests of fields. Every frame that an IDS accepts passes the result,
/// if the assumptions that are added to `rule` hold. Unless the converse is true too, host checks are added.
/// Throws regex::Refusal.
[[nodiscard]] FrameDemands read_frame_demands(const Statement& statement, const HeaderReading& reading,
                                              EndpointReader& endpoints, Rule& rule);

}  // namespace weft::snort
