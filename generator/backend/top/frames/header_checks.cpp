#include "backend/top/frames/header_checks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace weft {
namespace {

/// A register of the last layer clears at most this many flip-flops, or those of one rule.
constexpr unsigned most_masked_bits = 64;

/// Flip-flops that one test's outcome clears.
struct MaskedBits {
    std::size_t part;
    unsigned bits;
    std::optional<std::uint32_t>* mask;
};

/// Adds the registers that carry the test number `test` to its readers, which are in the order of the parts.
void add_mask_tree(HeaderChecks& checks, std::uint32_t test, std::span<const MaskedBits> readers) {
    const auto first_leaf = static_cast<std::uint32_t>(checks.layers.back().size());
    std::uint32_t leaves = 0;
    unsigned load = 0;
    for (std::size_t index = 0; index < readers.size(); ++index) {
        const MaskedBits& reader = readers[index];
        load += reader.bits;
        if (index == 0 || reader.part != readers[index - 1].part || load > most_masked_bits) {
            ++leaves;
            load = reader.bits;
        }
        *reader.mask = first_leaf + leaves - 1;
    }
    const auto fan = std::max(static_cast<std::uint32_t>(std::ceil(
                                  std::pow(leaves, 1.0 / static_cast<double>(checks.layers.size())))),
                              6U);
    std::uint32_t count = leaves;
    for (std::size_t layer = checks.layers.size(); layer-- > 0; count = (count + fan - 1) / fan) {
        const auto first_source =
            static_cast<std::uint32_t>(layer == 0 ? 0 : checks.layers[layer - 1].size());
        for (std::uint32_t copy = 0; copy < count; ++copy)
            checks.layers[layer].push_back(layer == 0 ? test : first_source + (copy / fan));
    }
}

}  // namespace

HeaderChecks plan_header_checks(const JoinedCore& core, std::span<const Rule> rules, const Target& target) {
    const CorePorts& ports = core.ports;
    HeaderChecks checks;
    if (ports.reloadable) refuse_headers_in_reload(rules);
    checks.output_masks.resize(ports.rule_ids.size());
    checks.end_zero_masks.resize(ports.end_zero.size());

    std::map<HeaderTest, std::vector<MaskedBits>> readers;
    for (std::size_t part = 0; part < core.parts.size(); ++part) {
        for (const RuleIndex rule : core.parts[part].rules) {
            if (rule == no_rule) continue;
            ++checks.live_outputs;
            if (!rules[rule].header.always_passes())
                readers[rules[rule].header].push_back({part, ports.lanes, &checks.output_masks[rule]});
        }
    }
    for (std::size_t index = 0; index < ports.end_zero.size(); ++index) {
        const HeaderTest& header = rules[ports.end_zero[index].rule].header;
        if (!header.always_passes())
            readers[header].push_back({core.parts.size(), 1, &checks.end_zero_masks[index]});
    }

    checks.layers.resize(std::max(ports.relays, 1U));
    for (const auto& [test, own] : readers) {
        add_mask_tree(checks, static_cast<std::uint32_t>(checks.tests.size()), own);
        checks.tests.push_back(test);
    }
    checks.network = check_network(checks.tests, target.lut_inputs);
    return checks;
}

void refuse_headers_in_reload(std::span<const Rule> rules) {
    const auto rule =
        std::ranges::find_if(rules, [](const Rule& each) { return !each.header.always_passes(); });
    if (rule == rules.end()) return;
    throw InputError(
        "header-in-reload",
        "with --frames this rule's header is checked by logic, which cannot be reloaded; leave out "
        "--reloadable or --frames",
        rule->where);
}

}  // namespace weft
