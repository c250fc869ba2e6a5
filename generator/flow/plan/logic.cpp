#include <numeric>

#include "backend/logic/logic_part.hpp"
#include "flow/design_size.hpp"
#include "flow/plan/narrow.hpp"
#include "flow/plan/plan.hpp"
#include "flow/plan/tiles.hpp"
#include "support/system/parallel.hpp"
#include "support/system/platform.hpp"

namespace weft {

CoreOptions first_mapping(const RuleSet& rules, const BuildOptions& options) {
    const unsigned lanes = lanes_of(rules, options);
    check_design_size(rules, lanes, options.max_design_size);
    const unsigned levels = options.max_lut_levels.value_or(default_lut_levels(options.stride));
    return {{find_target(options.target), lanes, levels},
            {options.max_epsilon_chain, {options.max_transitions}}};
}

std::vector<RuleIndex> every_rule(const RuleSet& rules) {
    std::vector<RuleIndex> all(rules.rules.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

std::vector<CorePart> logic_parts(const RuleSet& rules, std::span<const RuleIndex> chosen,
                                  const BuildOptions& options) {
    const CoreOptions mapping = first_mapping(rules, options);
    NarrowPlan narrow = narrow_parts(rules, chosen, mapping, options);
    std::vector<Tile> tiles = map_tiles(rules, narrow.others, mapping, options);
    std::vector<CorePart> parts(tiles.size());
    for_each_in_parallel(tiles.size(), usable_processors(), [&](std::size_t index) {
        parts[index] = logic_part(std::move(tiles[index].core), mapping.fabric.target, tiles[index].rules);
        if (tiles.size() > 1) parts[index].name = "tile" + std::to_string(index);
    });
    std::ranges::move(narrow.parts, std::back_inserter(parts));
    return parts;
}

Plan plan_logic(const RuleSet& rules, const BuildOptions& options) {
    return plan_of(logic_parts(rules, every_rule(rules), options), rules, options);
}

}  // namespace weft
