#include "backend/hash/key_lengths.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace weft::hash {
namespace {

constexpr unsigned longest_key = 32;
constexpr unsigned most_key_lengths = 5;
/// A further length must spare the second stage this many clocks a beat.
constexpr double price_of_length = 0.01;

/// By the length of a key, and then that of the literals, which counts up to `longest_key`.
using WorkTable = std::array<std::array<double, longest_key + 1>, longest_key + 1>;

/// The clocks that the second stage would spend on those literals for each byte of input.
WorkTable expected_work(std::span<const Literal> literals) {
    // The input has a string like the literals once in so many bytes, and otherwise text of this entropy.
    constexpr double bytes_between = 500;
    constexpr double bits_a_byte = 3.5;
    constexpr double clocks_a_hit = 50;

    std::vector<std::string> tails;
    tails.reserve(literals.size());
    for (const Literal& literal : literals)
        tails.push_back(key_of(literal, std::min<std::size_t>(literal.text.size(), longest_key)));
    std::ranges::sort(tails);
    std::vector<std::uint8_t> shared(tails.size() + 1);  // With the tail before.
    for (std::size_t at = 1; at < tails.size(); ++at) {
        shared[at] = static_cast<std::uint8_t>(std::ranges::mismatch(tails[at], tails[at - 1]).in1 -
                                               tails[at].begin());
    }

    WorkTable work{};
    for (unsigned key = shortest_literal; key <= longest_key; ++key) {
        const double by_chance = clocks_a_hit * std::exp2(-bits_a_byte * key);
        for (std::size_t first = 0, end = 0; first < tails.size(); first = end) {
            for (end = first + 1; shared[end] >= key;) ++end;
            const auto others = static_cast<double>(end - first - 1);
            const double by_kinship = others / static_cast<double>(tails.size()) / bytes_between;
            for (std::size_t at = first; at < end; ++at)
                work[key][tails[at].size()] += by_chance + (by_kinship * chunks_of(tails[at].size()));
        }
    }
    return work;
}

}  // namespace

std::string key_of(const Literal& literal, std::size_t length) {
    std::string key(literal.text.rbegin(), literal.text.rbegin() + static_cast<std::ptrdiff_t>(length));
    for (char& byte : key) byte = static_cast<char>(static_cast<unsigned char>(byte) & key_mask);
    return key;
}

std::vector<unsigned> choose_key_lengths(std::span<const Literal> literals, unsigned lanes) {
    const WorkTable work = expected_work(literals);
    std::array<bool, longest_key + 1> is_length{};
    for (const Literal& literal : literals)
        is_length[std::min<std::size_t>(literal.text.size(), longest_key)] = true;
    const auto price = [&](unsigned key, unsigned next) {
        return price_of_length +
               (lanes * std::accumulate(work[key].begin() + key, work[key].begin() + next, 0.0));
    };

    // For each key, the best choice that begins with it. Each round allows one more length.
    struct Choice {
        double price = 0;
        std::vector<unsigned> lengths;
    };
    std::array<Choice, longest_key + 1> best;
    for (unsigned key = 0; key <= longest_key; ++key) best[key] = {price(key, longest_key + 1), {key}};
    for (unsigned round = 1; round < most_key_lengths; ++round) {
        for (unsigned key = shortest_literal; key < longest_key; ++key) {
            for (unsigned next = key + 1; next <= longest_key; ++next) {
                const double total = price(key, next) + best[next].price;
                if (!is_length[next] || total >= best[key].price) continue;
                best[key] = {total, best[next].lengths};
                best[key].lengths.insert(best[key].lengths.begin(), key);
            }
        }
    }
    return best[std::ranges::find(is_length, true) - is_length.begin()].lengths;
}

}  // namespace weft::hash
