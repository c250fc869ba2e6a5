#include "backend/table/memory.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <tuple>

#include "backend/top/top_plan.hpp"

namespace weft::table {
namespace {

constexpr unsigned chunk_bits = 64;
/// What the bus writes at once.
constexpr unsigned widest_writable = 32;

}  // namespace

Memory::Memory(MemoryShape shape)
    : shape_(std::move(shape)), bits_((shape_.depth * shape_.width / chunk_bits) + 2) {}

void Memory::put(std::size_t address, std::size_t low, std::uint64_t value) {
    assert(address < shape_.depth && low + std::bit_width(value) <= shape_.width);
    const std::size_t at = (address * shape_.width) + low;
    bits_[at / chunk_bits] |= value << (at % chunk_bits);
    if (at % chunk_bits != 0) bits_[(at / chunk_bits) + 1] |= value >> (chunk_bits - (at % chunk_bits));
}

std::uint64_t Memory::get(std::size_t address, std::size_t low, unsigned bits) const {
    if (address >= shape_.depth) return 0;
    const std::size_t at = (address * shape_.width) + low;
    std::uint64_t value = bits_[at / chunk_bits] >> (at % chunk_bits);
    if (at % chunk_bits != 0) value |= bits_[(at / chunk_bits) + 1] << (chunk_bits - (at % chunk_bits));
    return value & ((std::uint64_t{1} << bits) - 1);
}

Tiling tile(const MemoryShape& memory, const Target& target, bool writable) {
    const auto cost = [&](const Tiling& tiling) {
        return std::tuple(memory.is_over_bank_limit(tiling.banks), tiling.blocks(), tiling.banks);
    };
    Tiling best;
    unsigned width = target.block_ram.widest;
    for (unsigned address_bits = bits_to_number(target.block_ram.bits / width);
         address_bits <= most_address_bits; ++address_bits, width /= 2) {
        const unsigned usable = writable ? std::min(width, widest_writable) : width;
        const Tiling tiling = {std::min(address_bits, bits_to_number(memory.depth)), usable,
                               ((memory.depth - 1) >> address_bits) + 1, ((memory.width - 1) / usable) + 1};
        if (best.banks == 0 || cost(tiling) < cost(best)) best = tiling;
    }
    return best;
}

std::vector<Tiling> row_tilings(const Shape& shape, const Target& target) {
    std::vector<Tiling> tilings(shape.units.size());
    for (std::size_t unit = 0; unit < tilings.size(); ++unit)
        tilings[unit] = tile(row_memory(shape, unit), target, shape.reloadable);
    return tilings;
}

std::size_t most_row_banks(const Shape& shape, const Target& target) {
    return std::ranges::max(row_tilings(shape, target), {}, &Tiling::banks).banks;
}

std::size_t count_blocks(const Shape& shape, const Target& target) {
    std::size_t blocks = 0;
    for (const MemoryShape& memory : memory_shapes(shape))
        blocks += tile(memory, target, shape.reloadable).blocks();
    return blocks;
}

bool has_chooser(const MemoryShape& memory, const Tiling& tiling, const Target& target) {
    return (target.habits.has_dear_muxes || memory.gives_word_twice()) && tiling.banks > 2;
}

std::uint64_t Block::varying_bits() const {
    std::uint64_t bits = 0;
    for (const std::uint64_t word : words) bits |= word ^ words.front();
    return bits;
}

Block cut_block(const Memory& memory, const Tiling& tiling, std::size_t index) {
    Block block = {index / tiling.slices, index % tiling.slices * tiling.block_width};
    block.width =
        static_cast<unsigned>(std::min<std::size_t>(tiling.block_width, memory.shape().width - block.low));
    block.words.resize(std::size_t{1} << tiling.address_bits);
    for (std::size_t word = 0; word < block.words.size(); ++word)
        block.words[word] = memory.get((block.bank << tiling.address_bits) + word, block.low, block.width);
    return block;
}

}  // namespace weft::table
