#include <algorithm>
#include <cmath>

#include "backend/hash/hash_part.hpp"
#include "backend/hash/screen.hpp"
#include "backend/top/encoder/encoder_cost.hpp"
#include "backend/top/top_plan.hpp"
#include "netlist/cost/memories.hpp"
#include "netlist/schedule/registers.hpp"

// Each function adds the cost of the module that it is named after.
namespace weft::hash {
namespace {

/// Those that are not constant, roughly.
constexpr std::uint64_t event_bits = 90;

/// Synthesis does not find the best tree for a wide XOR.
double xor_luts(const Tally& tally) {
    return tally.gate(Digest::taps_a_bit) + 1;
}

void add_filter(Tally& tally, const Filter& filter, unsigned lanes) {
    std::vector<bool> is_read(Digest::bits);
    for (const Filter::Probe& probe : filter.probes) {
        for (const unsigned bit : probe.digest_bits) is_read[bit] = true;
        // The probes share the registers of their addresses.
        Resources memory = probe.memory.cost(lanes, tally.target);
        memory.ffs -= std::uint64_t{lanes} * probe.memory.address_bits();
        tally.counted += memory;
    }
    const auto bits = static_cast<double>(std::count(is_read.begin(), is_read.end(), true));
    tally.luts += lanes * ((bits * xor_luts(tally)) + tally.gate(static_cast<double>(filter.probes.size())));
    tally.ffs += lanes * ((2 * bits) + 1);
}

void add_fifo(Tally& tally, unsigned address_bits, unsigned width) {
    add_queue(tally, address_bits, width, {.has_room = true});
    tally.luts += width + 6;
    tally.ffs += (2 * width) + 3;
}

void add_backlog(Tally& tally, const HashPart& part) {
    const unsigned hits = part.lanes * part.keys();
    tally.counted += delay_line_cost(part.lanes + 1, part.filter_clocks() + 1, tally.target);
    tally.ffs += (8 * (part.lanes + part.earlier_bytes())) + (2 * hits) + (4 * part.ring_bits) + 64 +
                 part.filter_clocks();
    tally.luts += part.lanes + hits + tally.gate(hits) + (3 * part.ring_bits) + tally.counter(64);
    add_fifo(tally, part.ring_bits, 2 + hits + part.ring_bits + 64);
}

void add_reader(Tally& tally, const HashPart& part) {
    const unsigned width = (8 * part.lanes) + 24;
    add_ram(tally, part.ring_bits, width);
    tally.ffs += width + 32 + part.ring_bits + (3 * bits_to_number(part.lanes));
    tally.luts += tally.multiplexers(32.0 * (part.lanes - 1)) + (2 * part.ring_bits) + 8;
}

void add_checker(Tally& tally, const HashPart& part) {
    const Tables& tables = part.tables;
    const unsigned bucket_bits = tables.directory.address_bits();
    const unsigned listing = tables.directory.width();
    tally.ffs += (2 * part.lanes) + (3 * bucket_bits) + listing + 64 + 110;
    tally.luts += (part.lanes * (4 + tally.multiplexers(2.0 * part.keys()))) + (4 * bucket_bits) +
                  (2 * listing) + (bucket_bits * xor_luts(tally)) + tally.counter(64) + 200;
}

void add_comparer(Tally& tally, const HashPart& part) {
    const unsigned bits = part.tables.alphabet.bits;
    tally.counted += delay_line_cost((4 * bits) + 3, 6, tally.target);
    tally.ffs += (4 * bits) + 64;
    tally.luts += (bits < 8 ? 4 * bits * std::exp2(7 - tally.target.lut_inputs) : 0) + (3 * bits) + 50;
}

void add_once(Tally& tally, const HashPart& part) {
    const unsigned entry_bits = part.tables.ids.address_bits();
    add_ram(tally, entry_bits, part.stamp_bits());
    tally.ffs += (2 * entry_bits) + (3 * part.stamp_bits()) + 3;
    tally.luts += (2 * entry_bits) + (2 * part.stamp_bits()) + 8;
}

void add_sieve(Tally& tally, const Screen& screen) {
    const unsigned beat = (9 * screen.lanes) + 1;
    tally.counted += delay_line_cost(beat, screen.filters.front().clocks() + 2, tally.target);
    add_ram(tally, screen.buffer_bits, beat);
    tally.ffs += (8 * (screen.lanes + screen.earlier_bytes())) + beat + (2 * screen.lanes) +
                 (5 * screen.buffer_bits) + 20;
    tally.luts += (2 * beat) + (2 * screen.lanes) + (6 * screen.buffer_bits) + 10;
}

void add_merge(Tally& tally) {
    tally.counted += Resources{2 * event_bits, 2 * event_bits};
}

}  // namespace

Resources hash_cost(const HashPart& part, const Target& target) {
    const Tables& tables = part.tables;
    Tally tally{target};
    for (const Filter& filter : tables.filters) add_filter(tally, filter, part.lanes);
    add_backlog(tally, part);
    add_reader(tally, part);
    add_checker(tally, part);
    add_comparer(tally, part);
    if (part.first_match) add_once(tally, part);
    for (const Rom* rom : {&tables.directory, &tables.text, &tables.ids})
        tally.counted += rom->cost(1, target);
    add_fifo(tally, event_queue_bits, 65 + tables.ids.width());
    add_merge(tally);
    return tally.total();
}

Resources screen_cost(const Screen& screen, const Target& target) {
    Tally tally{target};
    for (const Filter& filter : screen.filters) add_filter(tally, filter, screen.lanes);
    add_sieve(tally, screen);
    add_fifo(tally, verdict_queue_bits, 1);
    tally.counted += Resources{event_bits, 2 * event_bits};
    add_merge(tally);
    return tally.total();
}

}  // namespace weft::hash
