#include "backend/table/compile/fill.hpp"

namespace weft::table {
namespace {

Memory filled_classes(const Shape& shape, std::span<const Rows> units) {
    Memory memory(class_memory(shape));
    const Format& format = shape.format;
    std::size_t low = 0;
    for (const Rows& rows : units) {
        const unsigned bits = rows.needs.digit_bits;
        for (unsigned tick = 0; tick < format.step_clocks(); ++tick, low += bits) {
            const unsigned turn = tick % format.turns();
            const unsigned digits_after = format.digits - 1 - (tick / format.turns());
            for (unsigned byte = 0; turn < rows.classes.size() && byte < 256; ++byte)
                memory.put(byte, low, (rows.classes[turn][byte] >> (digits_after * bits)) % (1U << bits));
        }
    }
    return memory;
}

/// Jamming: a cell holds what its `jam` digits do, the lowest first.
void fill_plain_rows(Memory& memory, const UnitShape& unit, unsigned jam, const Rows& rows) {
    const unsigned bits = unit.digit_bits;
    const unsigned row_bits = unit.row_bits();
    const unsigned mark_bits = unit.mark_bits();
    for (std::size_t address = 0; address < rows.cells.size() << (bits * (jam - 1)); ++address) {
        fsa::Position at = {0, static_cast<StateId>(address >> (bits * jam))};
        for (unsigned lane = 0; lane < jam; ++lane) {
            at = rows.cells[(std::size_t{at.state} << bits) + ((address >> (bits * lane)) % (1U << bits))];
            if (lane + 1 < jam && at.state >> mark_bits == 0)
                memory.put(address, row_bits + (lane * mark_bits), at.state);
        }
        memory.put(address, 0, at.state | (std::uint64_t{at.skip} << row_bits));
    }
}

void fill_succinct_rows(Memory& memory, const UnitShape& unit, const Rows& rows) {
    const std::size_t radix = std::size_t{1} << unit.digit_bits;
    const std::size_t row_bits = unit.row_bits();
    for (std::size_t address = 0; address < rows.succinct.size(); ++address) {
        const SuccinctRow& row = rows.succinct[address];
        memory.put(address, 0, row.tree_bits);
        memory.put(address, radix, row.boxed_bits);
        memory.put(address, 2 * radix, row.fallback);
        memory.put(address, (2 * radix) + row_bits, row.first_child);
        memory.put(address, 2 * (radix + row_bits), row.first_boxed);
    }
}

void fill_accepts(Memory& memory, const UnitShape& unit, const Rows& rows) {
    for (std::size_t mark = 0; mark < rows.accepts.size(); ++mark) {
        for (const fsa::Accept& accept : rows.accepts[mark]) {
            const std::size_t bit =
                (std::size_t{unit.lookahead - (accept.delay / 8)} * unit.slots) + accept.rule;
            if (!accept.at_end) memory.put(2 * mark, bit, 1);
            memory.put((2 * mark) + 1, bit, 1);
        }
    }
}

}  // namespace

std::vector<RuleIndex> rules_by_slot(const Shape& shape, std::span<const Group> groups) {
    std::vector<RuleIndex> rules;
    auto group = groups.begin();
    for (const UnitShape& unit : shape.units) {
        for (unsigned turn = 0; turn < unit.groups; ++turn) {
            const std::size_t end = rules.size() + unit.slots;
            if (group != groups.end()) {
                rules.insert(rules.end(), group->rules.begin(), group->rules.end());
                ++group;
            }
            rules.resize(end, no_rule);
        }
    }
    return rules;
}

std::vector<Memory> fill_memories(const Shape& shape, std::span<const Rows> units,
                                  std::span<const std::uint32_t> ids) {
    const Rows nothing;
    std::vector<Memory> memories = {filled_classes(shape, units)};
    for (std::size_t index = 0; index < shape.units.size(); ++index) {
        const UnitShape& unit = shape.units[index];
        const Rows& rows = index < units.size() ? units[index] : nothing;
        if (shape.format.encoding == Encoding::succinct) {
            fill_succinct_rows(memories.emplace_back(row_memory(shape, index)), unit, rows);
            Memory& boxed = memories.emplace_back(boxed_memory(shape, index));
            for (std::size_t edge = 0; edge < rows.boxed.size(); ++edge) boxed.put(edge, 0, rows.boxed[edge]);
        } else {
            fill_plain_rows(memories.emplace_back(row_memory(shape, index)), unit, shape.format.jam, rows);
        }
        fill_accepts(memories.emplace_back(accept_memory(shape, index)), unit, rows);
    }
    if (shape.reloadable) {
        Memory& memory = memories.emplace_back(id_memory(shape));
        for (std::size_t slot = 0; slot < ids.size(); ++slot) memory.put(slot, 0, ids[slot]);
        memory.put(memory.shape().depth - 1, 0, end_of_record_id);
    }
    return memories;
}

}  // namespace weft::table
