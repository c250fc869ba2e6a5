#include "flow/plan/tiles.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "backend/logic/logic_part.hpp"
#include "backend/tiles/clusters.hpp"
#include "backend/top/top.hpp"
#include "estimate/device.hpp"
#include "netlist/schedule/registers.hpp"
#include "passes/select_rules.hpp"
#include "support/system/parallel.hpp"
#include "support/system/platform.hpp"

namespace weft {
namespace {

/// A tile may be this much too large: cutting it would add a whole set of decoders.
constexpr double oversize = 1.35;

/// Whether so much of the core is pipeline registers that a further LUT level may make it much smaller.
bool is_mostly_registers(const Core& core, const Target& target) {
    constexpr unsigned long_latency = 12;
    constexpr double surplus = 1.25;
    const Resources used = total_cost(core.netlist, target);
    return core.ports.latency > long_latency ||
           static_cast<double>(used.ffs) > surplus * target.ffs_per_lut * static_cast<double>(used.luts);
}

bool third_level_pays(const PartCost& before, const PartCost& after, const Target& target) {
    const auto area = [&](const PartCost& cost, bool with_blocks) {
        Resources used = cost.in_core;
        if (target.shares_cells) used.luts += used.ffs - cost.paired_luts.value_or(0);
        if (!with_blocks) used.bram18 = 0;
        return area_in_luts(used, target);
    };
    return area(after, true) <= target.habits.third_level_area * area(before, true) &&
           area(after, false) <= area(before, false) &&
           after.period_ns <= std::max(before.period_ns, target.delays.period(top_lut_levels));
}

class Tiler {
public:
    Tiler(const CoreOptions& mapping, const BuildOptions& options)
        : mapping_(mapping),
          options_(options),
          target_(mapping.fabric.target),
          size_(tile_luts(options, mapping.fabric.lanes)) {}

    /// `luts` is what the rules take as one tile, if that is known.
    [[nodiscard]] std::vector<Tile> cut(const RuleSet& rules, double luts = 0) const {
        if (size_ == 0) return {whole(rules)};
        const Traits traits = find_traits(rules, target_.lut_inputs);
        const double cost = std::reduce(traits.own_costs.begin(), traits.own_costs.end()) +
                            std::reduce(traits.costs.begin(), traits.costs.end());
        const double guess = cost * mapping_.fabric.lanes;
        if (luts == 0 && (guess < 2 * size_ || traits.rules.size() == 1))
            return cut_further(whole(rules), rules);

        const RuleSelector selector(rules);
        const double scale = luts > 0 ? luts / cost : sampled_scale(traits, selector);
        const std::vector<Cluster> clusters = cluster_rules(traits, size_ / scale);
        if (clusters.size() == 1) return {whole(rules)};
        std::vector<std::vector<Tile>> cuts(clusters.size());
        for_each_in_parallel(clusters.size(), luts > 0 ? 1 : usable_processors(), [&](std::size_t index) {
            const RuleSet own = selector.select(clusters[index].rules);
            cuts[index] = cut_further(whole(own), own);
            renumber(cuts[index], clusters[index].rules);
        });
        std::vector<Tile> tiles;
        for (std::vector<Tile>& some : cuts) std::ranges::move(some, std::back_inserter(tiles));
        return tiles;
    }

    static void renumber(std::vector<Tile>& tiles, std::span<const RuleIndex> numbers) {
        for (Tile& tile : tiles) {
            for (RuleIndex& rule : tile.rules) rule = numbers[rule];
        }
    }

private:
    [[nodiscard]] double luts_of(const Core& core) const {
        return static_cast<double>(total_cost(core.netlist, target_).luts);
    }

    /// The LUTs that a unit of the traits' costs comes to, in the middle one of a few clusters.
    [[nodiscard]] double sampled_scale(const Traits& traits, const RuleSelector& selector) const {
        constexpr std::size_t most_samples = 3;
        const std::vector<Cluster> clusters = cluster_rules(traits, size_ / mapping_.fabric.lanes);
        std::vector<double> scales(std::min(most_samples, (clusters.size() + 1) / 2));
        for_each_in_parallel(scales.size(), usable_processors(), [&](std::size_t sample) {
            const Cluster& cluster = clusters[(2 * sample + 1) * clusters.size() / (2 * scales.size() + 1)];
            scales[sample] =
                (1 + luts_of(map_core(selector.select(cluster.rules), mapping_))) / (1 + cluster.cost);
        });
        std::ranges::sort(scales);
        return scales[scales.size() / 2];
    }

    [[nodiscard]] std::vector<Tile> cut_further(Tile tile, const RuleSet& rules) const {
        const double luts = luts_of(tile.core);
        if (luts > oversize * size_ && rules.rules.size() > 1) return cut(rules, luts);
        std::vector<Tile> alone;
        alone.push_back(std::move(tile));
        return alone;
    }

    [[nodiscard]] Tile whole(const RuleSet& rules) const {
        Tile tile = {std::vector<RuleIndex>(rules.rules.size()), map_core(rules, mapping_), mapping_};
        std::iota(tile.rules.begin(), tile.rules.end(), 0);
        if (options_.max_lut_levels || options_.stride == 1 || mapping_.fabric.max_lut_levels != 2 ||
            !is_mostly_registers(tile.core, target_))
            return tile;

        Tile deeper = {tile.rules, {}, mapping_};
        ++deeper.mapping.fabric.max_lut_levels;
        deeper.core = map_core(rules, deeper.mapping);
        const bool pays =
            third_level_pays(logic_cost(tile.core, target_), logic_cost(deeper.core, target_), target_);
        return std::move(pays ? deeper : tile);
    }

    const CoreOptions& mapping_;
    const BuildOptions& options_;
    const Target& target_;
    double size_;
};

/// Maps tiles again with their long delays in flip-flops, for as long as those take at most half of the
/// device's.
void spare_blocks(std::vector<Tile>& tiles, const RuleSet& rules, const BuildOptions& options) {
    const Target& target = find_target(options.target);
    Resources used;
    for (const Tile& tile : tiles) used += total_cost(tile.core.netlist, target);
    if (used.bram18 == 0) return;

    const RuleSelector selector(rules);
    std::vector<Tile> others = tiles;
    for (Tile& tile : others) {
        const Resources before = total_cost(tile.core.netlist, target);
        if (before.bram18 == 0) continue;
        BlockRam& block = tile.mapping.fabric.target.block_ram;
        block.worth_in_ffs = block.worth_in_luts = block.bits;
        tile.core = map_core(selector.select(tile.rules), tile.mapping);
        const Resources after = total_cost(tile.core.netlist, target);
        used.ffs += after.ffs - before.ffs;
        if (after.bram18 > 0 || used.ffs > device_of(options).capacity.ffs / 2) return;
    }
    tiles = std::move(others);
}

}  // namespace

unsigned tile_luts(const BuildOptions& options, unsigned lanes) {
    const Habits& habits = find_target(options.target).habits;
    return options.tile_luts.value_or(std::max(habits.tile_luts, habits.tile_luts_a_lane * lanes));
}

std::vector<Tile> map_tiles(const RuleSet& rules, std::span<const RuleIndex> chosen,
                            const CoreOptions& mapping, const BuildOptions& options) {
    if (chosen.empty()) return {};
    const Tiler tiler(mapping, options);
    std::vector<Tile> tiles = chosen.size() == rules.rules.size()
                                  ? tiler.cut(rules)
                                  : tiler.cut(RuleSelector(rules).select(chosen));
    Tiler::renumber(tiles, chosen);
    if (mapping.fabric.target.habits.has_slow_blocks && options.tile_luts != 0U)
        spare_blocks(tiles, rules, options);
    return tiles;
}

}  // namespace weft
