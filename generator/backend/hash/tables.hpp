#pragma once

#include <array>
#include <span>

#include "backend/hash/filter.hpp"
#include "backend/hash/literals.hpp"

namespace weft::hash {

/// The part of the directory that serves one length of key.
struct Buckets {
    std::uint32_t first = 0;
    std::uint32_t count = 1;  ///< A power of two.
    std::uint32_t most_words = 0;
};

/// Numbers for the bytes that the literals have, and one for all others.
struct Alphabet {
    std::array<std::uint8_t, 256> codes{};
    unsigned bits = 1;
};

/// The contents of a hash part. The words are as weft_hash_checker and weft_hash_comparer describe them.
struct Tables {
    std::uint32_t seed = 0;
    std::vector<Filter> filters;   ///< By the length of their keys,
    std::vector<Buckets> buckets;  ///< as these are.
    BucketHash bucket_hash;
    Alphabet alphabet;
    Rom directory;
    Rom text;
    Rom ids;  ///< It has a word more than there are literals.
    unsigned longest_literal = 0;

    [[nodiscard]] unsigned count_bits() const {
        return directory.width() - ids.address_bits() - text.address_bits();
    }
};

struct TableChoices {
    unsigned lanes = 1;
    std::uint32_t seed = 0;  ///< The first to try.
    /// A seed fails if more different keys than this share a bucket, where two to four are usual.
    unsigned most_keys_in_bucket = 32;
};

/// There must be a literal. Throws InputError if each of several seeds fails.
[[nodiscard]] Tables make_tables(std::span<const Literal> literals, const TableChoices& choices,
                                 const Target& target);

}  // namespace weft::hash
