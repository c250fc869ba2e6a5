#include "backend/table/table_part.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "backend/table/cost/table_cost.hpp"
#include "backend/table/cost/table_timing.hpp"
#include "backend/table/write/memory_writer.hpp"
#include "backend/table/write/units_writer.hpp"
#include "backend/top/top_plan.hpp"

namespace weft {
namespace {

CorePorts table_ports(const table::Shape& shape) {
    CorePorts ports{.lanes = shape.lanes,
                    .latency = shape.latency(),
                    .rule_ids = std::vector<std::uint32_t>(shape.slots()),
                    .scores = std::vector<ScoreField>(shape.slots()),
                    .clocks_per_beat = shape.beat_clocks(),
                    .reloadable = shape.reloadable,
                    // Tables also ask whether the record ends after the last byte that they wait for.
                    .look_ahead = shape.look_ahead() + 1};
    std::iota(ports.rule_ids.begin(), ports.rule_ids.end(), 0);
    return ports;
}

PartCost table_part_cost(const table::Tables& tables, const Target& target) {
    const Tally in_core = tables_cost(tables, target);
    Tally in_top = in_core;
    if (tables.shape.reloadable) add_table_port(in_top, tables);
    const Resources own = in_core.total();
    const auto [levels, period_ns] = table_timing(tables.shape, target);
    const std::vector<RuleIndex>& slots = tables.rules_by_slot;
    const auto sharers = static_cast<double>(slots.size() - std::ranges::count(slots, no_rule));
    const RuleCost share = {static_cast<double>(own.luts) / sharers, static_cast<double>(own.ffs) / sharers};
    return {.in_core = own,
            .in_top = in_top.total(),
            .core_terms = in_core.terms,
            .top_terms = in_top.terms,
            .lut_levels = levels,
            .period_ns = period_ns,
            .rule_costs = std::vector<RuleCost>(slots.size(), share)};
}

std::vector<VerilogFile> write_tables(const table::Tables& tables, const CorePorts& ports,
                                      const Target& target, const PartSetting& setting) {
    const table::Shape& shape = tables.shape;
    const std::string_view top = setting.top;
    const std::string module = template_module(top, setting.name);
    std::vector<VerilogFile> files = {generated_file(module, tables_module(shape, ports, module, top))};
    const unsigned number_bits = bits_to_number(count_blocks(shape, target));
    bool has_choosers = false;
    std::size_t blocks = 0;
    for (const table::Memory& memory : tables.memories) {
        files.push_back(
            generated_file(template_module(top, memory.shape().name),
                           memory_module(memory, target, {blocks, number_bits}, shape.reloadable, top)));
        const table::Tiling tiling = tile(memory.shape(), target, shape.reloadable);
        blocks += tiling.blocks();
        has_choosers |= has_chooser(memory.shape(), tiling, target);
    }
    if (has_choosers) files.push_back(template_file(top, "table_chooser"));
    for (const char* name : {"mux", "table_block", "table_collector", "delay_line", "table_digit",
                             "table_marker", "table_sequencer"})
        files.push_back(template_file(top, name));
    files.push_back(
        template_file(top, shape.format.encoding == Encoding::succinct ? "table_ranker" : "table_walker"));
    for (VerilogFile& file : files) file.text.insert(0, setting.header);
    return files;
}

}  // namespace

CorePart table_part(table::Tables tables, const Target& target, std::uint64_t identity) {
    const table::Shape& shape = tables.shape;
    CorePart part = {"tables", table_ports(shape), tables.rules_by_slot, table_part_cost(tables, target)};
    for (const table::MemoryShape& memory : memory_shapes(shape))
        part.memories.push_back({memory.name, memory.depth, memory.width, memory.copies});
    part.reload = {identity, bits_to_number(count_blocks(shape, target))};
    part.write = [kept = std::make_shared<const table::Tables>(std::move(tables)), ports = part.ports,
                  &target](const PartSetting& setting) {
        return write_tables(*kept, ports, target, setting);
    };
    return part;
}

}  // namespace weft
