#pragma once

#include <span>

#include "backend/hash/hashes.hpp"
#include "backend/hash/rom.hpp"

namespace weft::hash {

/// A Bloom filter for the keys of one length. Bytes pass if their bit is set in each of its memories.
struct Filter {
    struct Probe {
        std::vector<unsigned> digest_bits;  ///< Those of its address, the lowest first.
        Rom memory;
    };

    std::string name;
    unsigned key_bytes = 0;
    Digest digest;
    std::vector<Probe> probes;
    double false_share = 1;  ///< Of random bytes, those that pass.

    /// From the bytes to the answer.
    [[nodiscard]] unsigned clocks() const { return probes.front().memory.clocks() + 2; }
};

/// The cheapest filter that passes all `keys`, and at most about `false_share` of other bytes.
/// The keys differ, and have one length. `owner` begins its name.
[[nodiscard]] Filter make_filter(std::string_view owner, std::span<const std::string> keys,
                                 double false_share, const Target& target, Random& random);

/// Slows all to the slowest.
void give_one_latency(std::span<Filter> filters);

/// The modules of filters on every lane, and all below them.
[[nodiscard]] std::vector<VerilogFile> write_filters(std::span<const Filter> filters, unsigned lanes,
                                                     std::string_view top);

/// Their instances. Each reads `window`, which is a beat above as many earlier bytes as the last filter
/// needs, and drives `hits_BYTES`.
[[nodiscard]] std::string filter_instances(std::span<const Filter> filters, unsigned lanes,
                                           std::string_view top);

}  // namespace weft::hash
