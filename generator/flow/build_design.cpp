#include "flow/build_design.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/core.h>

#include "backend/top/top.hpp"
#include "backend/verilog/core_writer.hpp"
#include "support/version.hpp"

namespace weft {
namespace {

Core mapped_core(const RuleSet& rules, const BuildOptions& options) {
    validate(options);
    if (rules.rules.empty()) throw InputError("no-rules", "there is no rule to build");
    const Target& target = find_target(options.target);
    const unsigned lanes = options.stride * StreamGraph::byte_bits / rules.lane_bits;
    return map_core(rules, {{target, lanes, options.max_lut_levels.value_or(target.default_lut_levels)},
                            {options.max_epsilon_chain, {options.max_transitions}}});
}

Design estimated(const Core& core, const RuleSet& rules, const BuildOptions& options) {
    return {options, core.ports,
            estimate_design(core, find_target(options.target), rules.lane_bits, options.device)};
}

}  // namespace

Design plan_design(const RuleSet& rules, const BuildOptions& options) {
    return estimated(mapped_core(rules, options), rules, options);
}

Design build_design(const RuleSet& rules, const BuildOptions& options) {
    const Core core = mapped_core(rules, options);
    Design design = estimated(core, rules, options);

    const std::string header =
        fmt::format("// Written by weft {} for {} rule{}, with {}. Do not edit.\n", version(),
                    rules.rules.size(), rules.rules.size() == 1 ? "" : "s", to_flags(options));
    design.files = write_top(core.ports, options.top, find_target(options.target), header, rules.lane_bits);
    std::ranges::move(write_core(core, rules.rules, options.top, header), std::back_inserter(design.files));
    // The top and the core may use the same template.
    std::ranges::sort(design.files, {}, &VerilogFile::name);
    design.files.erase(std::ranges::unique(design.files, {}, &VerilogFile::name).begin(), design.files.end());
    return design;
}

}  // namespace weft
