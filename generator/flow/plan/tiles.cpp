#include "flow/plan/tiles.hpp"

#include <algorithm>

#include "backend/logic/logic_part.hpp"
#include "backend/tiles/clusters.hpp"
#include "backend/top/top.hpp"
#include "estimate/device.hpp"
#include "flow/plan/plan.hpp"
#include "netlist/cost/crowding.hpp"
#include "netlist/schedule/registers.hpp"
#include "passes/select_rules.hpp"
#include "support/system/parallel.hpp"
#include "support/system/platform.hpp"

namespace weft {
namespace {

/// A tile may be this much too large: cutting it would add a whole set of decoders.
constexpr double oversize = 1.35;
/// Logic with a longer latency is mostly loops and registers. A placer can lay it out along its pipeline.
constexpr unsigned long_latency = 12;
/// A tile with two strands may be this much larger than one without.
constexpr double stranded_growth = 1.3;
/// Strands take about half as many flip-flops again, which must stay within this share of the device's.
constexpr double most_stranded_ffs = 0.75;

/// Whether so much of the core is pipeline registers that a further LUT level may make it much smaller.
bool is_mostly_registers(const Core& core, const Target& target) {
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
          target_(find_target(options.target)),
          size_(tile_luts(options, mapping.fabric.lanes) *
                (mapping.fabric.strands > 1 && !options.tile_luts ? stranded_growth : 1)) {}

    [[nodiscard]] std::vector<Tile> cut(const RuleSet& rules) const {
        if (size_ == 0) return alone(whole(rules));
        const Traits traits = find_traits(rules, target_.lut_inputs);
        if (traits.rules.size() == 1) return alone(whole(rules));
        if (traits.cost() * mapping_.fabric.lanes < 2 * size_) {
            Tile tile = whole(rules);
            if (luts_of(tile.core) <= oversize * size_) return alone(uncrowded(std::move(tile), rules));
        }
        const RuleSelector selector(rules);
        const Sample sample = typical_tile(traits, selector);
        if (suits_strands(sample.latency)) {
            const Tiler other = stranded();
            const Sample its = other.typical_tile(traits, selector);
            if (has_room_for(its.all_ffs)) return other.cut(traits, selector, its.scale, usable_processors());
        }
        return cut(traits, selector, sample.scale, usable_processors());
    }

    static void renumber(std::vector<Tile>& tiles, std::span<const RuleIndex> numbers) {
        for (Tile& tile : tiles) {
            for (RuleIndex& rule : tile.rules) rule = numbers[rule];
        }
    }

private:
    struct Sample {
        double scale = 0;  ///< The LUTs that a unit of the traits' costs comes to.
        unsigned latency = 0;
        double all_ffs = 0;  ///< If all clusters were like it.
    };

    static std::vector<Tile> alone(Tile tile) {
        std::vector<Tile> tiles;
        tiles.push_back(std::move(tile));
        return tiles;
    }

    [[nodiscard]] double luts_of(const Core& core) const {
        return static_cast<double>(total_cost(core.netlist, target_).luts);
    }

    /// The middle one of a few clusters, but with the longest latency.
    [[nodiscard]] Sample typical_tile(const Traits& traits, const RuleSelector& selector) const {
        constexpr std::size_t rules_that_average_out = 1000;
        const std::vector<Cluster> clusters = cluster_rules(traits, size_ / mapping_.fabric.lanes, 0);
        const std::size_t most_samples =
            traits.rules.size() > rules_that_average_out * clusters.size() ? 1 : 3;
        double all_costs = 0;
        for (const Cluster& cluster : clusters) all_costs += cluster.cost;
        std::vector<Sample> samples(std::min(most_samples, (clusters.size() + 1) / 2));
        for_each_in_parallel(samples.size(), usable_processors(), [&](std::size_t index) {
            const Cluster& cluster =
                clusters[((2 * index) + 1) * clusters.size() / ((2 * samples.size()) + 1)];
            const Core core = map_core(selector.select(cluster.rules), mapping_);
            const auto ffs = static_cast<double>(total_cost(core.netlist, target_).ffs);
            samples[index] = {(1 + luts_of(core)) / (1 + cluster.cost), core.ports.latency,
                              ffs * all_costs / (1 + cluster.cost)};
        });
        std::ranges::sort(samples, {}, &Sample::scale);
        Sample middle = samples[samples.size() / 2];
        middle.latency = std::ranges::max(samples, {}, &Sample::latency).latency;
        return middle;
    }

    [[nodiscard]] Tiler stranded() const {
        CoreOptions mapping = mapping_;
        mapping.fabric.strands = 2;
        return {mapping, options_};
    }

    [[nodiscard]] bool has_room_for(double ffs) const {
        return ffs <= most_stranded_ffs * static_cast<double>(device_of(options_).capacity.ffs);
    }

    /// The only tile of `rules`, with strands if it needs them.
    [[nodiscard]] Tile uncrowded(Tile tile, const RuleSet& rules) const {
        constexpr double comfort = 0.75;
        if (!suits_strands(tile.core.ports.latency) ||
            crowding(tile.core.netlist) <= comfort * target_.delays.most_crowding)
            return tile;
        Tile other = stranded().whole(rules);
        return std::move(
            has_room_for(static_cast<double>(total_cost(other.core.netlist, target_).ffs)) ? other : tile);
    }

    [[nodiscard]] bool suits_strands(unsigned latency) const {
        const unsigned lanes = mapping_.fabric.lanes;
        return target_.habits.takes_strands && lanes >= 4 && lanes % 2 == 0 && latency <= long_latency;
    }

    [[nodiscard]] std::vector<Tile> cut(const Traits& traits, const RuleSelector& selector, double scale,
                                        unsigned threads) const {
        const std::vector<Cluster> clusters = cluster_rules(traits, size_ / scale);
        std::vector<std::vector<Tile>> cuts(clusters.size());
        for_each_in_parallel(clusters.size(), threads, [&](std::size_t index) {
            const RuleSet own = selector.select(clusters[index].rules);
            cuts[index] = alone(whole(own));
            const double luts = luts_of(cuts[index].front().core);
            if (luts > oversize * size_ && clusters.size() > 1) {
                const Traits own_traits = find_traits(own, target_.lut_inputs);
                cuts[index] = cut(own_traits, RuleSelector(own), luts / own_traits.cost(), 1);
            }
            renumber(cuts[index], clusters[index].rules);
        });
        std::vector<Tile> tiles;
        for (std::vector<Tile>& some : cuts) std::ranges::move(some, std::back_inserter(tiles));
        return tiles;
    }

    [[nodiscard]] Tile whole(const RuleSet& rules) const {
        Tile tile = {every_rule(rules), map_core(rules, mapping_), mapping_};
        if (options_.max_lut_levels || options_.stride == 1 || mapping_.fabric.max_lut_levels != 2 ||
            mapping_.fabric.strands > 1 || !is_mostly_registers(tile.core, target_))
            return tile;

        Tile deeper = {tile.rules, {}, mapping_};
        ++deeper.mapping.fabric.max_lut_levels;
        deeper.core = map_core(rules, deeper.mapping);
        const bool pays =
            third_level_pays(logic_cost(tile.core, target_), logic_cost(deeper.core, target_), target_);
        return std::move(pays ? deeper : tile);
    }

    CoreOptions mapping_;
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
