#pragma once

#include <string>
#include <vector>

#include "common/reference_matches.hpp"
#include "frontend/read_rules.hpp"
#include "scan/frames.hpp"

namespace weft::test {

inline const ReadOptions with_frames_option = {.format = RuleFormat::snort, .frames = true};
inline const ReadOptions with_offload_option = {
    .format = RuleFormat::snort, .plain_buffers = true, .frames = true, .offload = true};

inline RuleSet framed_rules(const std::string& text, const ReadOptions& options = with_frames_option) {
    return read_rule_text({"test.rules", text}, options);
}

/// From 192.0.2.1 to 198.51.100.2.
inline std::string tcp_frame(unsigned from, unsigned to, const std::string& data) {
    Typed segment = tcp(data);
    segment.bytes.replace(0, 4, number(from, 2) + number(to, 2));
    return ethernet(ipv4(segment));
}

inline std::string udp_frame(const std::string& data, unsigned port = 40001) {
    std::string frame = ethernet(ipv4(udp(data, port)));
    frame.resize(std::max<std::size_t>(frame.size(), 60));
    return frame;
}

/// For each frame, `1` if a rule is reported in it, and `0` if not.
inline std::string verdicts(const RuleSet& rules, const std::vector<std::string>& frames) {
    std::string marks(frames.size(), '0');
    for (const Match& match : reference_matches(rules, frames)) marks[match.record] = '1';
    return marks;
}

}  // namespace weft::test
