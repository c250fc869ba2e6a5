#include "backend/top/encoder/encoder_plan.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include <fmt/format.h>

#include "backend/score/scored.hpp"
#include "backend/top/top_plan.hpp"

namespace weft {
namespace {

using RowNames = std::vector<std::vector<std::string>>;

/// A page's marker takes an event's place in the encoder, so pages are long: 2^7 beats or more.
constexpr unsigned page_beat_bits = 7;
/// The most match bits that a splitter takes. It ORs a quarter of them on one clock.
constexpr std::size_t widest_splitter = 128;
constexpr std::size_t widest_brisk_splitter = 64;
/// A wider ring does not wait for its reader, since too many registers would have to stop at once.
constexpr std::size_t widest_waiting_ring = 512;
/// A bank is closed once it has this many bits.
constexpr std::size_t full_bank = 144;

std::vector<RuleGroup> groups_of(const CorePorts& core) {
    std::vector<RuleGroup> groups = core.coding.groups;
    for (auto rule = static_cast<std::uint32_t>(groups.size());
         core.coding.groups.empty() && core.end_zero.empty() && rule < core.rule_ids.size(); ++rule)
        groups.push_back({{{{rule}}}});
    return groups;
}

bool is_alone(const RuleGroup& group) {
    return group.codes.size() == 1 && group.codes.front().size() == 1;
}

void plan_scores(const CorePorts& core, EncoderPlan& plan) {
    plan.lookup.bases_are_alike = true;
    std::vector<ScoreField> fields = core.scores;
    for (const EndZeroMatch& match : core.end_zero) fields.push_back({0, match.score});
    for (const ScoreField& field : fields) {
        const std::int64_t highest = field.base + ((std::int64_t{1} << field.bits) - 1);
        plan.field_bits = std::max(plan.field_bits, field.bits);
        plan.score_bits = std::max(plan.score_bits, signed_bits(field.base, highest));
        if (field.base != core.scores.front().base) plan.lookup.bases_are_alike = false;
    }
    plan.score_bits = std::min(plan.score_bits, 32U);
}

void plan_indexes(const CorePorts& core, std::span<const RuleGroup> groups, LookupPlan& lookup) {
    const unsigned key_bits = core.coding.key_bits;
    for (const EndZeroMatch& match : core.end_zero) {
        if (lookup.rules.size() % core.lanes == 0) lookup.starts.push_back(std::ssize(lookup.rules));
        lookup.rules.push_back(match.rule);
    }
    lookup.end_zero_rows = static_cast<unsigned>(lookup.starts.size());
    const auto coded = groups.first(std::ranges::find_if(groups, is_alone) - groups.begin());
    for (const RuleGroup& group : coded) {
        lookup.starts.push_back(std::ssize(lookup.rules));
        lookup.code_bits = std::max(lookup.code_bits, bits_to_number(group.codes.size()));
        for (const std::vector<RuleGroup::Member>& members : group.codes) {
            for (unsigned key = 0; key < 1U << key_bits; ++key) {
                const auto owner =
                    std::ranges::find_if(members, [&](auto one) { return ((one.keys >> key) & 1U) != 0; });
                lookup.rules.push_back((owner == members.end() ? members.front() : *owner).rule);
            }
        }
    }
    if (!lookup.starts.empty()) lookup.starts.push_back(std::ssize(lookup.rules) - std::ssize(lookup.starts));
    for (const RuleGroup& group : groups.subspan(coded.size()))
        lookup.rules.push_back(group.codes[0][0].rule);
    lookup.index_bits = std::max(bits_to_number(lookup.rules.size()), 1U);
}

void plan_ids(const CorePorts& core, const Target& target, LookupPlan& lookup) {
    constexpr unsigned longest_fast_adder = 16;
    constexpr std::size_t most_bits_in_luts = 12'000;
    const std::uint32_t first = core.rule_ids[lookup.rules.front()];
    std::uint32_t differing = 0;
    lookup.ids_are_consecutive = true;
    for (std::size_t index = 0; index < lookup.rules.size(); ++index) {
        differing |= core.rule_ids[lookup.rules[index]] ^ first;
        if (core.rule_ids[lookup.rules[index]] != first + index) lookup.ids_are_consecutive = false;
    }
    lookup.id_bits = std::max(static_cast<unsigned>(std::bit_width(differing)),
                              lookup.ids_are_consecutive ? lookup.index_bits : 1);
    if (lookup.id_bits > std::max(longest_fast_adder, lookup.index_bits)) lookup.ids_are_consecutive = false;
    if (core.reloadable) lookup.id_bits = 32;

    const bool is_rom = !lookup.ids_are_consecutive;
    lookup.is_in_luts =
        is_rom && core.spares_blocks && lookup.rules.size() * lookup.id_bits <= most_bits_in_luts;
    const bool is_small = lookup.rules.size() <= std::size_t{1} << target.lut_inputs;
    lookup.has_output_register = core.reloadable || (is_rom && !lookup.is_in_luts && !is_small);
}

/// The rows of the first ring.
std::vector<Row> coded_rows(const CorePorts& core, std::span<const RuleGroup> groups, OrNetwork& network) {
    std::vector<Row> rows;
    for (std::size_t low = 0; low < core.end_zero.size(); low += core.lanes)
        rows.push_back({network.source(fmt::format("end_zero_rows[{}+:{}]", low, core.lanes))});
    for (const RuleGroup& group : groups) {
        std::vector<OrNetwork::Id> codes;
        for (const std::vector<RuleGroup::Member>& members : group.codes) {
            Row matches;
            for (const RuleGroup::Member member : members)
                matches.push_back(network.source(
                    fmt::format("match[{}+:{}]", std::size_t{member.rule} * core.lanes, core.lanes)));
            codes.push_back(network.any(matches));
        }
        Row& row = rows.emplace_back(network.encode(codes));
        const std::uint32_t rule = group.codes[0][0].rule;
        for (unsigned bit = 0; bit < core.scores[rule].bits; ++bit)
            row.push_back(
                network.source(fmt::format("score_{}[{}+:{}]", rule, bit * core.lanes, core.lanes)));
    }
    rows.push_back({network.source("marker")});
    return rows;
}

/// The marker must come last of a beat's events, so unless this ring ends the rows it is the last part's, in
/// a choice of its own.
std::vector<std::vector<Row>> choices_of(std::vector<Row> rows, std::size_t parts) {
    if (rows.size() > parts) {
        const std::size_t padded = (rows.size() - 1 + parts - 1) / parts * parts;
        rows.insert(rows.end() - 1, padded + parts - rows.size(), Row());
    }
    std::vector<std::vector<Row>> choices;
    for (std::size_t index = 0; index < rows.size(); ++index)
        (index % parts == 0 ? choices.emplace_back() : choices.back()).push_back(std::move(rows[index]));
    return choices;
}

void add_choice(RingPlan& ring, std::vector<Row> choice, std::size_t most_planes) {
    unsigned stage = 0;
    for (const Row& row : choice) {
        for (const OrNetwork::Id plane : row) stage = std::max(stage, ring.network[plane].stage);
    }
    for (Row& row : choice) {
        for (OrNetwork::Id& plane : row) plane = ring.network.delayed(plane, stage);
    }
    if (ring.banks.empty() || ring.banks.back().stage != stage ||
        ring.banks.back().stored_planes() >= most_planes)
        ring.banks.push_back({stage});
    ring.banks.back().choices.push_back(std::move(choice));
}

unsigned or_stages(std::size_t bits, unsigned fan) {
    unsigned stages = 0;
    for (std::size_t covered = 1; covered < bits; covered *= fan) ++stages;
    return stages;
}

void plan_survey(RingPlan& ring, const std::vector<std::vector<Row>>& choices, unsigned lanes, unsigned fan) {
    unsigned stage = 0;
    for (std::size_t part = 0; part < choices.front().size(); ++part) {
        Row flags;
        for (const std::vector<Row>& choice : choices) {
            if (!choice[part].empty()) flags.push_back(choice[part].front());
        }
        ring.occupied.push_back(flags.empty() ? std::nullopt : std::optional(ring.network.any(flags)));
        if (const auto any = ring.occupied.back()) stage = std::max(stage, ring.network[*any].stage);
    }
    ring.lane_stages = or_stages(lanes, fan);
    // A word must be in all banks before it has a ticket.
    const unsigned written = std::ranges::max(ring.banks, {}, &BankPlan::stage).stage;
    ring.survey = std::max({stage + ring.lane_stages, written, 1U});
    for (std::optional<OrNetwork::Id>& any : ring.occupied) {
        if (any) any = ring.network.delayed(*any, ring.survey - ring.lane_stages);
    }
}

RowNames chosen_rows(const RingPlan& ring, std::size_t number, unsigned lanes) {
    RowNames rows;
    for (std::size_t bank = 0; bank < ring.banks.size(); ++bank) {
        std::size_t low = 0;
        for (const std::vector<Row>& choice : ring.banks[bank].choices) {
            std::vector<std::string>& row = rows.emplace_back();
            for (; row.size() < widest_row(choice); low += lanes)
                row.push_back(fmt::format("chosen_{}_{}[{}+:{}]", number, bank, low, lanes));
        }
    }
    return rows;
}

/// Completes a ring whose network has `rows`, and whose slack and tag are set.
void plan_ring(RingPlan& ring, std::vector<Row> rows, unsigned lanes, const Target& target) {
    constexpr unsigned spare_slots = 14;  // As weft_ring asks, and for a short burst.
    const std::vector<std::vector<Row>> choices =
        choices_of(std::move(rows), std::size_t{1} << target.habits.ring_index_bits);
    // Where all RAM is in blocks, they lie where they lie, and a part-filled one is dear.
    const bool has_only_blocks =
        std::ranges::none_of(target.flow.rams, [](const RamCell& ram) { return ram.takes.luts > 0; });
    for (const std::vector<Row>& choice : choices)
        add_choice(ring, choice, has_only_blocks ? ~std::size_t{0} : (full_bank + lanes - 1) / lanes);
    plan_survey(ring, choices, lanes, target.lut_inputs);
    ring.banks.back().has_tag = true;
    ring.is_copied = ring.banks.size() > 1 && !has_only_blocks;
    ring.index_bits = bits_to_number(ring.occupied.size());
    ring.address_bits =
        std::max(bits_to_number(ring.survey + ring.slack + spare_slots), target.habits.queue_address_bits);
}

void plan_rings(const CorePorts& core, std::span<const RuleGroup> groups, const Target& target,
                unsigned slack, EncoderPlan& plan) {
    RingPlan ring = {.network = {"any_0", plan.or_fan},
                     .slack = slack,
                     .tag_bits = (core.coding.key_bits * core.lanes) + 3 + plan.offset_bits};
    std::vector<Row> rows = coded_rows(core, groups, ring.network);
    while (true) {
        const bool ends_rows = rows.size() <= std::size_t{1} << target.habits.ring_index_bits;
        const std::uint64_t last_row = rows.size() - 1;
        plan_ring(ring, std::move(rows), core.lanes, target);
        plan.marker_row |= (ends_rows ? last_row : ring.occupied.size() - 1) << plan.row_bits;
        plan.row_bits += ring.index_bits;
        plan.last_rows = chosen_rows(ring, plan.rings.size(), core.lanes);
        std::size_t stored = 0;
        for (const BankPlan& bank : ring.banks) stored += bank.stored_planes() * core.lanes;
        ring.waits = ends_rows || (stored <= widest_waiting_ring &&
                                   plan.last_rows.size() * core.lanes <=
                                       (plan.is_brisk ? widest_brisk_splitter : widest_splitter));
        const RingPlan& done = plan.rings.emplace_back(std::move(ring));
        if (done.waits) return;

        ring = {.network = {fmt::format("any_{}", plan.rings.size()), plan.or_fan},
                .slack = done.is_copied ? 4U : 3U,
                .tag_bits = done.tag_bits + done.index_bits};
        rows = std::vector<Row>(plan.last_rows.size());
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (const std::string& plane : plan.last_rows[row])
                rows[row].push_back(ring.network.source(plane));
        }
    }
}

/// Each finds a few bits of {row, lane}, from the top.
void plan_splitters(const CorePorts& core, EncoderPlan& plan) {
    const auto entries_below = [&](unsigned bits) {
        return bits >= plan.lane_bits ? std::size_t{core.lanes} << (bits - plan.lane_bits)
                                      : std::size_t{1} << bits;
    };
    for (const std::vector<std::string>& row : plan.last_rows)
        plan.planes = std::max(plan.planes, row.size());
    const unsigned high_bits = bits_to_number(plan.last_rows.size());
    plan.marker_row |= (plan.last_rows.size() - 1) << plan.row_bits;
    std::size_t entries = plan.last_rows.size() * core.lanes;
    unsigned tag_bits = 3 + plan.offset_bits + plan.row_bits;
    plan.row_bits += high_bits;
    const bool has_only_flags = plan.planes + core.coding.key_bits == 1;
    if (plan.is_brisk) plan.splitters.push_back({entries, entries, 0, tag_bits});
    for (unsigned left = high_bits + plan.lane_bits; left > 0;) {
        // Parts must be equal, so a step takes both row and lane bits only if the lanes are a power of two.
        const bool stop_at_lanes = left > plan.lane_bits && !std::has_single_bit(core.lanes);
        const unsigned most = stop_at_lanes ? left - plan.lane_bits : left;
        // With nothing but flags the last step has no multiplexer, and so has time for eight parts.
        const unsigned bits = std::min(most, left == 3 && has_only_flags && !plan.is_brisk ? 3U : 2U);
        left -= bits;
        plan.splitters.push_back({entries, entries_below(left), bits, tag_bits});
        entries = entries_below(left);
        tag_bits += bits;
    }
}

}  // namespace

std::size_t widest_row(std::span<const Row> rows) {
    return std::ranges::max_element(rows, {}, &Row::size)->size();
}

std::size_t BankPlan::stored_planes() const {
    std::size_t planes = 0;
    for (const std::vector<Row>& choice : choices) {
        for (const Row& row : choice) planes += row.size();
    }
    return planes;
}

std::size_t BankPlan::chosen_planes() const {
    std::size_t planes = 0;
    for (const std::vector<Row>& choice : choices) planes += widest_row(choice);
    return planes;
}

EncoderPlan plan_encoder(const CorePorts& core, const Target& target, unsigned stride, unsigned slack) {
    assert(!core.rule_ids.empty() && core.scores.size() == core.rule_ids.size() && core.latency >= 2);
    EncoderPlan plan = {.is_brisk = stride >= brisk_stride, .lane_bits = bits_to_number(core.lanes)};
    plan.offset_bits = plan.lane_bits + page_beat_bits;
    plan.or_fan = target.lut_inputs;
    const std::vector<RuleGroup> groups = groups_of(core);
    plan_scores(core, plan);
    plan_indexes(core, groups, plan.lookup);
    plan_ids(core, target, plan.lookup);
    plan_rings(core, groups, target, slack, plan);
    plan_splitters(core, plan);
    return plan;
}

}  // namespace weft
