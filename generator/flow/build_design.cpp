#include "flow/build_design.hpp"

#include <algorithm>
#include <new>

#include <fmt/format.h>

#include "flow/plan/engines.hpp"
#include "passes/first_at_end_zero.hpp"
#include "support/limit_errors.hpp"
#include "support/log.hpp"
#include "support/version.hpp"

namespace weft {
namespace {

Plan checked_plan(const RuleSet& rules, const BuildOptions& options) {
    validate(options);
    if (rules.rules.empty()) throw InputError("no-rules", "there is no rule to build");
    const std::string& file = rules.rules.front().where.file;
    try {
        return naming_file(file, [&] {
            const auto plan = engine_of(options).plan;
            const bool has_first_at_zero = std::ranges::any_of(rules.rules, [&](const Rule& rule) {
                return rule.end_zero && (options.first_match || rule.first_only);
            });
            return has_first_at_zero ? plan(first_at_end_zero(rules, options.first_match), options)
                                     : plan(rules, options);
        });
    } catch (const std::bad_alloc&) {
        throw InputError("out-of-memory",
                         "out of memory while mapping; fewer rules or a smaller --stride take less, and a "
                         "lower --max-design-size refuses sooner",
                         {file});
    }
}

}  // namespace

Design plan_design(const RuleSet& rules, const BuildOptions& options) {
    Plan plan = checked_plan(rules, options);
    return {options, std::move(plan.core.ports), std::move(plan.estimate), {}, std::move(plan.tables)};
}

Design build_design(const RuleSet& rules, const BuildOptions& options) {
    Plan plan = checked_plan(rules, options);
    const JoinedCore& core = plan.core;
    if (core.ports.clocks_per_beat > options.tables.clocks_per_beat)
        log::info(fmt::format("the tables take {} clocks for each beat, and stall the input meanwhile",
                              core.ports.clocks_per_beat));

    const std::string header =
        fmt::format("// Written by weft {} for {} rule{}, with {}. Do not edit.\n", version(),
                    rules.rules.size(), rules.rules.size() == 1 ? "" : "s", to_flags(options));
    std::vector<VerilogFile> files = write_plan(plan, rules, options, header);
    return {options, std::move(plan.core.ports), std::move(plan.estimate), std::move(files),
            std::move(plan.tables)};
}

}  // namespace weft
