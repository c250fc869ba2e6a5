#include <algorithm>
#include <iterator>
#include <memory>

#include "backend/hash/hash_part.hpp"
#include "backend/hash/rule_keys.hpp"
#include "backend/hash/screen.hpp"
#include "backend/top/top_plan.hpp"
#include "estimate/device.hpp"
#include "flow/plan/plan.hpp"
#include "passes/select_rules.hpp"
#include "support/log.hpp"

namespace weft {
namespace {

/// Which rules go where. Each list ascends.
struct HashShares {
    std::vector<hash::Literal> literals;
    std::vector<RuleIndex> screened;
    std::vector<std::string> keys;  ///< Of those.
    std::vector<RuleIndex> others;
};

/// By default, the widest that is an eighth of the stride or less.
unsigned confirm_stride_of(const BuildOptions& options) {
    unsigned stride = std::max(options.stride / 8, 1U);
    while (options.stride % stride != 0) --stride;
    return options.confirm_stride.value_or(stride);
}

/// Whether the lanes that the states are spared outweigh the filters, the buffer and a second top.
bool screen_pays(std::size_t states, const BuildOptions& options) {
    constexpr std::size_t states_a_lut = 5;
    const std::size_t price = 3000 + (1000 * std::size_t{options.stride});
    return options.stride >= 4 &&
           states * (options.stride - confirm_stride_of(options)) > states_a_lut * price;
}

void screen_others(HashShares& shares, const RuleSelector& selector, const BuildOptions& options) {
    if (confirm_stride_of(options) == options.stride) return;
    std::vector<std::vector<std::string>> keys = hash::rule_keys(selector.select(shares.others));
    if (std::ranges::none_of(keys, &std::vector<std::string>::empty) && !keys.empty()) keys.front().clear();
    HashShares split;
    for (std::size_t index = 0; index < keys.size(); ++index) {
        (keys[index].empty() ? split.others : split.screened).push_back(shares.others[index]);
        std::ranges::move(keys[index], std::back_inserter(split.keys));
    }
    if (!options.confirm_stride &&
        !screen_pays(selector.select(split.screened).automaton.states.size(), options))
        return;
    split.literals = std::move(shares.literals);
    shares = std::move(split);
}

/// The core has at least one output, so it keeps a rule that could go elsewhere if there is no other.
HashShares share_rules(const RuleSet& rules, const RuleSelector& selector, const BuildOptions& options) {
    HashShares shares = {hash::find_literals(rules)};
    if (shares.literals.size() == rules.rules.size()) {
        shares.literals.erase(std::ranges::min_element(
            shares.literals, {}, [](const hash::Literal& one) { return one.text.size(); }));
    }
    std::vector<RuleIndex> hashed;
    std::ranges::transform(shares.literals, std::back_inserter(hashed), &hash::Literal::rule);
    std::ranges::set_difference(every_rule(rules), hashed, std::back_inserter(shares.others));
    screen_others(shares, selector, options);
    return shares;
}

/// Numbers the estimate's rules as the whole set does, and not as the core's outputs.
void renumber_estimate(Estimate& estimate, std::span<const RuleIndex> outputs, std::size_t rule_count) {
    const auto renumber = [&](RuleIndex& rule) {
        if (rule != no_rule) rule = outputs[rule];
    };
    renumber(estimate.slowest_rule);
    renumber(estimate.deepest_rule);
    for (PathStep& step : estimate.critical_path) renumber(step.label.origin.rule);
    for (NarrowRule& narrow : estimate.narrow_rules) renumber(narrow.rule);
    std::vector<RuleCost> costs(rule_count);
    for (std::size_t output = 0; output < outputs.size(); ++output)
        costs[outputs[output]] = estimate.rule_costs[output];
    estimate.rule_costs = std::move(costs);
}

/// The parts beside a core, with what they add to its estimate.
struct HashSides {
    std::optional<hash::HashPart> literals;
    std::optional<hash::Screen> screen;
    RuleSet screened;
    BuildOptions confirm_options;
    Plan confirm;
    HashEstimate estimate;
    std::vector<PartMemory> memories;

    void add_memory(const hash::Rom& rom, unsigned readers) {
        memories.push_back({rom.name(), rom.words(), rom.width(), (readers + rom.ports() - 1) / rom.ports()});
    }
    void add_memories(std::span<const hash::Filter> filters, unsigned lanes) {
        for (const hash::Filter& filter : filters) {
            for (const hash::Filter::Probe& probe : filter.probes) add_memory(probe.memory, lanes);
        }
    }
};

void add_hash_part(HashSides& sides, std::span<const hash::Literal> literals, unsigned core_latency,
                   const BuildOptions& options) {
    const Target& target = find_target(options.target);
    const hash::HashPart& part = sides.literals.emplace(
        hash::hash_part(hash::make_tables(literals, {options.stride, options.hash_seed.value_or(0)}, target),
                        options.stride, core_latency, options.first_match, target));
    const hash::Tables& tables = part.tables;
    LiteralsEstimate own = {.rules = literals.size(), .seed = tables.seed};
    for (const hash::Filter& filter : tables.filters) {
        own.key_bytes.push_back(filter.key_bytes);
        own.false_hits_a_beat += filter.false_share * part.lanes;
    }
    sides.estimate.literals = std::move(own);
    sides.estimate.resources += hash_cost(part, target);
    sides.estimate.worst_clocks_per_beat = part.worst_clocks_per_beat();
    sides.add_memories(tables.filters, part.lanes);
    for (const hash::Rom* rom : {&tables.directory, &tables.text, &tables.ids}) sides.add_memory(*rom, 1);
}

/// `sides` has the screened rules.
void add_screen(HashSides& sides, std::vector<std::string> keys, unsigned input_slack,
                const BuildOptions& options) {
    const Target& target = find_target(options.target);
    BuildOptions& narrow = sides.confirm_options = options;
    narrow.stride = confirm_stride_of(options);
    narrow.top += "_confirm";
    narrow.sparse_input = false;
    narrow.shell = {};
    sides.confirm = plan_logic(sides.screened, narrow);
    const hash::Screen& screen = sides.screen.emplace(hash::make_screen(
        std::move(keys), options.stride, narrow.stride, input_slack, options.hash_seed.value_or(0), target));

    const PartEstimate& top = sides.confirm.estimate.top;
    unsigned slowest = 1;
    for (const NarrowRule& rule : sides.confirm.estimate.narrow_rules)
        slowest = std::max(slowest, rule.clocks_per_beat);
    const DevicePart fpga = part_of(options);
    HashEstimate& estimate = sides.estimate;
    estimate.screen = {sides.screened.rules.size(), narrow.stride, screen.longest_record(), top.resources};
    estimate.resources += screen_cost(screen, target) + top.resources;
    estimate.lut_levels = std::max(estimate.lut_levels, top.lut_levels);
    estimate.period_ns =
        std::max(estimate.period_ns, 1000 / (top.fmax_mhz * fpga.device->slowness * fpga.grade_slowness));
    estimate.worst_clocks_per_beat =
        std::max(estimate.worst_clocks_per_beat, screen.worst_clocks_per_beat() * slowest);
    sides.add_memories(screen.filters, screen.lanes);
}

std::vector<VerilogFile> write_sides(const HashSides& sides, std::string_view top, std::string_view header) {
    std::vector<VerilogFile> files;
    if (sides.literals) files = write_hash_part(*sides.literals, top, header);
    if (sides.screen) {
        std::ranges::move(write_screen(*sides.screen, top, header), std::back_inserter(files));
        std::ranges::move(write_plan(sides.confirm, sides.screened, sides.confirm_options, header),
                          std::back_inserter(files));
    }
    return files;
}

}  // namespace

Plan plan_hash(const RuleSet& rules, const BuildOptions& options) {
    const RuleSelector selector(rules);
    HashShares shares = share_rules(rules, selector, options);
    if (shares.others.size() == rules.rules.size()) {
        log::info("these rules have no keys that are worth looking up, so all are logic");
        return plan_logic(rules, options);
    }
    RuleSet rest = selector.select(shares.others);
    Plan plan = plan_logic(rest, options);
    const Target& target = find_target(options.target);
    const InputPlan input = plan_input(plan.core.ports, target, rules.lane_bits);

    const auto sides = std::make_shared<HashSides>();
    sides->estimate.lut_levels = hash::hash_lut_levels;
    sides->estimate.period_ns = target.delays.period(hash::hash_lut_levels);
    std::ranges::set_difference(every_rule(rules), shares.others, std::back_inserter(sides->estimate.rules));
    if (!shares.literals.empty())
        add_hash_part(*sides, shares.literals, input.latency + plan.core.ports.relays, options);
    if (!shares.screened.empty()) {
        sides->screened = selector.select(shares.screened);
        add_screen(*sides, std::move(shares.keys), input.slack, options);
    }

    plan.estimate = estimate_of(plan.core, rest, options, sides->estimate);
    renumber_estimate(plan.estimate, shares.others, rules.rules.size());
    std::ranges::move(sides->memories, std::back_inserter(plan.estimate.memories));
    plan.hash = {
        std::move(rest.rules),
        {sides->literals.has_value(), sides->screen.has_value()},
        [sides, top = options.top](std::string_view header) { return write_sides(*sides, top, header); }};
    return plan;
}

bool suits_hash(const RuleSet& rules, const BuildOptions&) {
    constexpr std::size_t fewest_literals = 200;
    return rules.rules.size() >= fewest_literals && hash::find_literals(rules).size() >= fewest_literals;
}

}  // namespace weft
