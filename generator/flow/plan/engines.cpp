#include "flow/plan/engines.hpp"

#include <array>

#include <fmt/format.h>

#include "flow/plan/plan.hpp"
#include "support/printable.hpp"

namespace weft {

std::span<const EngineRecord> engines() {
    static constexpr auto all = std::to_array<EngineRecord>({
        {"logic", "rules as gates", plan_logic, nullptr, nullptr, true, false},
        {"table", "as tables in block RAM", plan_tables, skip_unfit_for_tables, suits_tables, false, true,
         true},
        {"auto", "each as the cheaper", plan_cheapest, nullptr, has_plain_rules, true, true},
        {"hash", "literals by their keys in block RAM", plan_hash, nullptr, suits_hash, true, false},
    });
    return all;
}

std::string_view name_of(Engine engine) {
    return engine_of({.engine = engine}).name;
}

Engine find_engine(std::string_view name) {
    for (std::size_t index = 0; index < engines().size(); ++index) {
        if (engines()[index].name == name) return static_cast<Engine>(index);
    }
    throw InputError("unknown-engine", fmt::format("there is no engine '{}'", printable(name, 80)));
}

RuleSet skip_unfit_rules(RuleSet rules, const BuildOptions& options) {
    const auto skip = engine_of(options).skip_unfit;
    if (skip == nullptr) return rules;
    return skip(std::move(rules), options);
}

}  // namespace weft
