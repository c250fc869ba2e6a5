#include "backend/table/tables.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "backend/table/compile/capacity.hpp"
#include "backend/table/compile/fill.hpp"
#include "backend/table/compile/grouping.hpp"
#include "backend/top/top_plan.hpp"

namespace weft::table {
namespace {

/// A way to hold the groups.
struct Layout {
    Shape shape;
    std::span<const Group> groups;
    std::vector<Rows> units;
    std::size_t blocks = 0;
    std::size_t bits = 0;
};

/// Only `zip` holds a group whose zips have more states than a table may.
bool needs_zip(std::span<const Group> lone, const TableOptions& options) {
    return std::ranges::any_of(lone, [&](const Group& group) { return group.states > options.group_states; });
}

GroupLimits limits_of(const TableOptions& options, Encoding encoding) {
    return {.states = options.group_states, .zips_are_free = encoding == Encoding::zip};
}

std::vector<Format> formats_for(unsigned lanes, std::optional<Encoding> encoding) {
    std::vector<Format> formats;
    for (unsigned jam = 1; jam <= lanes; ++jam) {
        if (lanes % jam == 0) formats.push_back({Encoding::dense, jam});
    }
    formats.push_back({Encoding::zip});
    for (const unsigned digits : {2, 3, 4, 8}) formats.push_back({Encoding::stretched, 1, digits});
    for (const unsigned digits : {1, 2, 3, 4}) formats.push_back({Encoding::succinct, 1, digits});
    if (encoding) std::erase_if(formats, [&](const Format& format) { return format.encoding != encoding; });
    return formats;
}

std::span<const Group> groups_of_unit(std::span<const Group> groups, const Format& format, std::size_t unit) {
    const std::span<const Group> rest = groups.subspan(unit * format.turns());
    return rest.first(std::min<std::size_t>(rest.size(), format.turns()));
}

std::size_t unit_count(std::span<const Group> groups, const Format& format) {
    return (groups.size() + format.turns() - 1) / format.turns();
}

/// Nothing if the format's rows would be too wide for these groups, or are jammed and do not fit.
std::optional<Layout> lay_out(std::span<const Group> groups, const Format& format, unsigned lanes,
                              const Target& target, const TableOptions& options) {
    constexpr unsigned widest_succinct_digit = 4;
    constexpr unsigned widest_jammed_digit = 20;
    Layout layout{{format, lanes}, groups};
    for (std::size_t unit = 0; unit < unit_count(groups, format); ++unit) {
        const std::span<const Group> own = groups_of_unit(groups, format, unit);
        const unsigned classes = options.reloadable
                                     ? std::min(with_spare(most_classes(groups), options.spare_percent), 256U)
                                     : most_classes(own);
        const unsigned digit_bits =
            (bits_to_number(std::max(classes, 2U)) + format.digits - 1) / format.digits;
        if (digit_bits * format.jam > (format.turns() > 1 ? widest_succinct_digit : widest_jammed_digit))
            return {};
        layout.shape.units.push_back(layout.units.emplace_back(make_rows(own, format, digit_bits)).needs);
    }
    if (options.reloadable) layout.shape = with_spare(layout.shape, options.spare_percent);
    for (const MemoryShape& memory : memory_shapes(layout.shape)) {
        layout.blocks += memory.copies * tile(memory, target, options.reloadable).blocks();
        layout.bits += memory.bits();
    }
    if (format.jam > 1 && layout.blocks > options.jam_blocks.value_or(target.habits.jam_blocks)) return {};
    // Layouts are compared by the fewest blocks that they can take.
    if (options.trades_blocks_for_clock && format.encoding != Encoding::succinct &&
        most_row_banks(layout.shape, target) > 1)
        layout.shape.quick_banks = target.habits.quick_banks;
    return layout;
}

Tables filled(const RuleSet& rules, std::span<const Group> groups, const Shape& shape,
              std::span<const Rows> units) {
    Tables tables{.shape = shape, .rules_by_slot = rules_by_slot(shape, groups)};
    std::vector<std::uint32_t> ids;
    ids.reserve(tables.rules_by_slot.size());
    for (const RuleIndex rule : tables.rules_by_slot)
        ids.push_back(rule == no_rule ? 0 : rules.rules[rule].id);
    tables.memories = fill_memories(shape, units, ids);
    for (const Group& group : groups) tables.group_states.push_back(group.states);
    return tables;
}

}  // namespace

LoneGroups lone_groups(const RuleSet& rules, const TableOptions& options) {
    const RuleSelector selector(rules);
    LoneGroups lone;
    for (RuleIndex rule = 0; rule < rules.rules.size(); ++rule) {
        std::variant<Group, Diagnostic> outcome = lone_group(
            selector, rule, {.states = options.group_states, .zips_are_free = options.allows_zip()});
        if (const Rule& source = rules.rules[rule]; options.reloadable && source.end_zero) {
            outcome = Diagnostic{
                "matches-empty",
                fmt::format("rule {} matches at end 0, which reloadable tables and their images cannot hold",
                            source.id),
                source.where};
        }
        if (Group* group = std::get_if<Group>(&outcome)) {
            lone.groups.push_back(std::move(*group));
        } else {
            lone.refused.push_back({rules.rules[rule], std::get<Diagnostic>(outcome)});
        }
    }
    return lone;
}

Tables make_tables(const RuleSet& rules, std::span<const Group> lone, unsigned lanes, const Target& target,
                   const TableOptions& options) {
    const std::optional<Encoding> encoding = needs_zip(lone, options) ? Encoding::zip : options.encoding;
    const std::vector<Group> groups =
        grouped(lone, limits_of(options, encoding.value_or(Encoding::dense)), options.max_groups);
    // Where there are long zips, `zip` competes with groups of its own, which may be fewer.
    std::vector<Group> zipped;
    if (!encoding && std::ranges::any_of(lone, is_mostly_zips))
        zipped = grouped(lone, limits_of(options, Encoding::zip), options.max_groups);
    const auto clocks = [&](const Format& format) {
        return std::max(format.beat_clocks(lanes), options.clocks_per_beat);
    };
    std::vector<Format> formats = formats_for(lanes, encoding);
    std::ranges::stable_sort(formats, {}, clocks);

    // Each encoding has a format that holds any groups.
    std::optional<Layout> best;
    for (const Format& format : formats) {
        if (best && clocks(format) > clocks(best->shape.format)) break;
        const bool has_own = format.encoding == Encoding::zip && !zipped.empty();
        std::optional<Layout> layout = lay_out(has_own ? zipped : groups, format, lanes, target, options);
        if (layout &&
            (!best || std::pair(layout->blocks, layout->bits) < std::pair(best->blocks, best->bits)))
            best = std::move(layout);
    }
    return filled(rules, best.value().groups, best.value().shape, best.value().units);
}

Tables refill_tables(const RuleSet& rules, std::span<const Group> lone, const Shape& shape,
                     const TableOptions& options) {
    const Format& format = shape.format;
    const UnitShape& room = shape.units.front();
    const unsigned columns = 1U << (room.digit_bits * format.digits);
    // The rules that the design was made for fit when grouped as they were then. Others may need tighter
    // packing.
    const GroupLimits tight = {room.rows / (format.turns() * format.digits), room.slots, columns,
                               format.encoding == Encoding::zip, false};
    std::vector<GroupLimits> tries = {limits_of(options, format.encoding), tight};
    if (format.encoding == Encoding::zip && !options.encoding && !needs_zip(lone, options))
        tries.push_back(limits_of(options, Encoding::dense));
    std::vector<Diagnostic> faults;
    for (const GroupLimits& limits : tries) {
        const std::vector<Group> groups = grouped(lone, limits, std::max(options.max_groups, shape.groups()));
        const unsigned classes = most_classes(groups);
        const unsigned digit_bits =
            std::max(room.digit_bits, (bits_to_number(classes) + format.digits - 1) / format.digits);
        std::vector<Rows> units;
        Shape needs{format, shape.lanes};
        for (std::size_t unit = 0; unit < unit_count(groups, format); ++unit)
            needs.units.push_back(
                units.emplace_back(make_rows(groups_of_unit(groups, format, unit), format, digit_bits))
                    .needs);
        std::vector<Diagnostic> lacking = shortfalls(needs, classes, shape);
        if (lacking.empty()) return filled(rules, groups, shape, units);
        if (faults.empty()) faults = std::move(lacking);
    }
    faults.push_back(
        {"does-not-fit",
         "it takes a new design: compile these rules; --spare leaves room in all but look-ahead"});
    throw InputError(std::move(faults));
}

}  // namespace weft::table
