#include "backend/hash/filter.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

namespace weft::hash {
namespace {

struct FilterShape {
    unsigned probes = 0;
    unsigned address_bits = 0;
};

FilterShape cheapest_filter(std::size_t keys, double false_share, const Target& target) {
    constexpr unsigned most_probes = 12;
    constexpr unsigned fewest_address_bits = 12;
    constexpr double blocks_worth_of_probe = 0.2;  // Its registers and its choice.
    FilterShape best;
    double least = std::numeric_limits<double>::max();
    for (unsigned bits = fewest_address_bits;; ++bits) {
        const double fill = 1 - std::exp(-static_cast<double>(keys) / std::exp2(bits));
        if (fill > 0.9) continue;
        const double probes = std::max(std::ceil(std::log(false_share) / std::log(fill)), 1.0);
        const Rom memory("", std::size_t{1} << bits, 1, read_ports(target), target);
        const double price = static_cast<double>(memory.most_blocks()) + blocks_worth_of_probe;
        if (price >= least) return best;
        if (probes > most_probes || probes * price >= least) continue;
        least = probes * price;
        best = {static_cast<unsigned>(probes), bits};
    }
}

}  // namespace

Filter make_filter(std::string_view owner, std::span<const std::string> keys, double false_share,
                   const Target& target, Random& random) {
    const auto key_bytes = static_cast<unsigned>(keys.front().size());
    Filter filter = {fmt::format("{}_key{}", owner, key_bytes), key_bytes, Digest(key_bytes, random)};
    std::vector<std::uint64_t> digests;
    digests.reserve(keys.size());
    for (const std::string& key : keys) digests.push_back(filter.digest.of(key));

    const FilterShape shape = cheapest_filter(keys.size(), false_share, target);
    const std::size_t words = std::size_t{1} << shape.address_bits;
    for (unsigned number = 0; number < shape.probes; ++number) {
        Filter::Probe probe = {
            some_digest_bits(shape.address_bits, random),
            Rom(fmt::format("{}_probe{}", filter.name, number), words, 1, read_ports(target), target)};
        std::vector<bool> is_set(words);
        for (const std::uint64_t digest : digests) {
            std::size_t address = 0;
            for (unsigned bit = 0; bit < shape.address_bits; ++bit)
                address |= ((digest >> probe.digest_bits[bit]) & 1U) << bit;
            probe.memory.put(address, 0, 1);
            is_set[address] = true;
        }
        filter.false_share *=
            static_cast<double>(std::count(is_set.begin(), is_set.end(), true)) / static_cast<double>(words);
        filter.probes.push_back(std::move(probe));
    }
    return filter;
}

void give_one_latency(std::span<Filter> filters) {
    unsigned clocks = 0;
    for (const Filter& filter : filters) clocks = std::max(clocks, filter.probes.front().memory.clocks());
    for (Filter& filter : filters) {
        for (Filter::Probe& probe : filter.probes) probe.memory.slow_to(clocks);
    }
}

}  // namespace weft::hash
