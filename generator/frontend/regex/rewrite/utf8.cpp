#include "frontend/regex/rewrite/utf8.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace weft::regex {
namespace {

using Ranges = std::vector<CharacterRange>;

constexpr unsigned continuation_mark = 0x80;
constexpr unsigned continuation_bits = 6;

/// The values that are written as a byte with `mark` in its high bits, and then `tail` continuation bytes.
NodeId encode_values(Tree& tree, const Ranges& values, unsigned mark, unsigned tail, std::uint32_t column) {
    const unsigned shift = tail * continuation_bits;
    std::map<unsigned, Ranges> rest_by_byte;
    for (const auto& [first, last] : values) {
        for (char32_t high = first >> shift; high <= last >> shift; ++high) {
            const char32_t base = high << shift;
            const char32_t top = base + (1U << shift) - 1;
            rest_by_byte[mark | high].push_back({std::max(first, base) - base, std::min(last, top) - base});
        }
    }
    std::map<Ranges, SymbolSet> bytes_by_rest;
    for (const auto& [byte, rest] : rest_by_byte) bytes_by_rest[rest].insert(byte);

    std::vector<NodeId> branches;
    for (const auto& [rest, symbols] : bytes_by_rest) {
        const NodeId head = tree.bytes(symbols, column);
        branches.push_back(tail == 0 ? head
                                     : tree.sequence({head, encode_values(tree, rest, continuation_mark,
                                                                          tail - 1, column)}));
    }
    return tree.choice(branches);
}

}  // namespace

NodeId utf8_node(Tree& tree, const Characters& set, std::uint32_t column) {
    constexpr std::array<unsigned, 4> lead_marks = {0x00, 0xC0, 0xE0, 0xF0};
    const std::array<Characters, 4> encodable = {
        {{{0, 0x7F}}, {{0x80, 0x7FF}}, {{0x800, 0xD7FF}, {0xE000, 0xFFFF}}, {{0x10000, last_code_point}}}};
    std::vector<NodeId> by_length;
    for (unsigned tail = 0; tail < encodable.size(); ++tail) {
        const Characters part = set & encodable[tail];
        if (part.ranges().empty()) continue;
        by_length.push_back(encode_values(tree, part.ranges(), lead_marks[tail], tail, column));
    }
    Node whole = tree[tree.choice(by_length)];
    whole.is_character = true;
    return tree.add(std::move(whole));
}

}  // namespace weft::regex
