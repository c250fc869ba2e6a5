#include "fsa/succinct/bits/parentheses.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <utility>

namespace weft::fsa {
namespace {

using Lowest = Parentheses::Lowest;

constexpr std::uint64_t block_bits = 512;
constexpr std::uint64_t fan_out = 8;
constexpr Lowest no_bits{std::numeric_limits<std::int32_t>::max(), 0};

constexpr void include(Lowest& lowest, Lowest more) {
    if (more.depth == lowest.depth) lowest.count += more.count;
    if (more.depth < lowest.depth) lowest = more;
}

struct ByteSummary {
    Lowest lowest = no_bits;
    std::int32_t change = 0;
};

constexpr std::array<ByteSummary, 256> byte_summaries = [] {
    std::array<ByteSummary, 256> table;
    for (unsigned byte = 0; byte < table.size(); ++byte) {
        for (unsigned bit = 0; bit < 8; ++bit) {
            table[byte].change += ((byte >> bit) & 1U) != 0 ? 1 : -1;
            include(table[byte].lowest, {table[byte].change, 1});
        }
    }
    return table;
}();

/// Passes over a range, counting down what it holds, unless the sought occurrence of `depth` lies inside.
bool pass_over(Lowest range, std::int64_t depth, std::uint32_t& count) {
    if (range.depth > depth) return true;
    if (range.depth < depth || range.count >= count) return false;
    count -= range.count;
    return true;
}

/// Searches to the end of the block. `depth` is relative to that at `at`.
std::optional<std::uint64_t> find_in_block(const BitArray& bits, std::uint64_t at, std::int64_t depth,
                                           std::uint32_t& count) {
    const std::uint64_t end = std::min(bits.size, (at / block_bits + 1) * block_bits);
    while (at < end) {
        if (at % 8 == 0) {
            const ByteSummary& byte = byte_summaries[bits.field(at, 8)];
            if (pass_over(byte.lowest, depth, count)) {
                depth -= byte.change;
                at += 8;
                continue;
            }
        }
        depth -= bits[at++] ? 1 : -1;
        if (depth == 0 && --count == 0) return at;
    }
    return std::nullopt;
}

}  // namespace

Parentheses::Parentheses(BitArray bits) : bits_(std::move(bits)) {
    const BitArray& own = bits_.bits();
    levels_.emplace_back((own.size + block_bits - 1) / block_bits, no_bits);
    std::int32_t depth = 0;
    for (std::uint64_t at = 0; at < own.size; ++at) {
        depth += own[at] ? 1 : -1;
        include(levels_[0][at / block_bits], {depth, 1});
    }
    while (levels_.back().size() > fan_out) {
        std::vector<Lowest> above((levels_.back().size() + fan_out - 1) / fan_out, no_bits);
        for (std::size_t i = 0; i < levels_.back().size(); ++i)
            include(above[i / fan_out], levels_.back()[i]);
        levels_.push_back(std::move(above));
    }
}

std::int64_t Parentheses::depth_after(std::uint64_t bits) const {
    return static_cast<std::int64_t>(2 * bits_.rank(bits) - bits);
}

std::uint64_t Parentheses::find(std::uint64_t from, std::int64_t depth, std::uint32_t count) const {
    if (const auto near = find_in_block(bits(), from, depth - depth_after(from), count)) return *near;
    std::size_t level = 0;
    std::uint64_t range = from / block_bits + 1;
    for (;; ++range) {
        for (; range % fan_out == 0 && level + 1 < levels_.size(); ++level) range /= fan_out;
        if (!pass_over(levels_[level][range], depth, count)) break;
    }
    while (level-- > 0) {
        range *= fan_out;
        while (pass_over(levels_[level][range], depth, count)) ++range;
    }
    const std::uint64_t start = range * block_bits;
    return find_in_block(bits(), start, depth - depth_after(start), count).value_or(start);
}

std::uint32_t Parentheses::child(std::uint32_t node, std::uint32_t index) const {
    if (index == 0) return node + 1;
    const std::uint64_t inside = bits_.select(true, node) + 1;
    return static_cast<std::uint32_t>(bits_.rank(find(inside, depth_after(inside), index)));
}

std::uint32_t Parentheses::parent_in_postorder(std::uint32_t node) const {
    const std::uint64_t left = bits_.select(false, node) + 1;
    const std::uint64_t parent_left = find(left, depth_after(left) - 1, 1);
    return static_cast<std::uint32_t>(parent_left - bits_.rank(parent_left) - 1);
}

std::uint64_t Parentheses::size_in_bits() const {
    std::uint64_t size = bits_.size_in_bits();
    for (const std::vector<Lowest>& level : levels_) size += level.size() * sizeof(Lowest) * 8;
    return size;
}

}  // namespace weft::fsa
