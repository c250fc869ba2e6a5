#include "frontend/snort/offload/host_only.hpp"

#include <algorithm>

#include "frontend/snort/offload/rarity.hpp"

namespace weft::snort {
namespace {

/// A rule that the host must confirm stays if it is guessed to pass at most one frame in a thousand.
constexpr double least_rarity = 10;
/// Each frame that an exact rule passes has an alert, so only one that takes a large part of all is left out.
constexpr double least_exact_rarity = 2;
/// The payload of a TCP segment in a frame of the usual size.
constexpr std::uint32_t usual_payload_bytes = 1460;

bool has_check(const Rule& rule, std::string_view start) {
    return std::ranges::any_of(rule.host_checks,
                               [&](const std::string& check) { return check.starts_with(start); });
}

}  // namespace

std::optional<regex::Remark> why_host_only(const regex::Tree& tree, const Rule& rule, const Chains& chains,
                                           const FrameDemands& demands) {
    const auto is_too_long = [&](regex::NodeId chain) {
        return tree[chain].summary.min_length > usual_payload_bytes;
    };
    if (std::ranges::any_of(chains.roots, is_too_long))
        return regex::Remark{"host-long-match", "its match is longer than a frame of the usual size"};
    const bool is_exact = rule.host_checks.empty() && tree.widened().empty();
    if (demands.names_hosts || chains.rarity >= least_rarity || (is_exact && !chains.roots.empty()))
        return std::nullopt;
    const double rarity = chains.rarity + header_rarity(all_of({demands.without_addresses, chains.sizes}));
    if (rarity >= (is_exact ? least_exact_rarity : least_rarity)) return std::nullopt;
    if (has_check(rule, "dce_"))
        return regex::Remark{"host-decoded",
                             "it depends on the interface that a DCE/RPC connection is bound to"};
    if (chains.skips_buffer)
        return regex::Remark{"host-decoded",
                             "it looks at a buffer that is computed or decoded, and so is never sent"};
    if (chains.roots.empty())
        return regex::Remark{"host-no-bytes",
                             "it has no bytes to search for, and its header fits much ordinary traffic"};
    return regex::Remark{"host-common-bytes", "the bytes that it asks for are common in ordinary traffic"};
}

bool is_host_only(const Diagnostic& reason) {
    return reason.code.starts_with("host-") || is_listed(reason.code, "too-deep too-large");
}

}  // namespace weft::snort
