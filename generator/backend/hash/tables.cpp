#include "backend/hash/tables.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "backend/hash/key_lengths.hpp"
#include "backend/top/top_plan.hpp"
#include "support/components.hpp"
#include "support/sort_unique.hpp"

namespace weft::hash {
namespace {

constexpr unsigned seeds_to_try = 16;
constexpr unsigned keys_a_bucket = 4;
/// The filters pass one beat in so many for nothing, which takes about half of the second stage's time.
constexpr double beats_a_false_hit = 128;

/// The literals whose keys have one length.
struct KeyClass {
    unsigned length = 0;
    std::vector<std::uint32_t> members;
    std::vector<std::string> keys;  ///< Each once.
    Buckets buckets;
};

std::vector<KeyClass> key_classes(std::span<const Literal> literals, unsigned lanes) {
    const std::vector<unsigned> lengths = choose_key_lengths(literals, lanes);
    std::vector<KeyClass> classes(lengths.size());
    for (std::uint32_t index = 0; index < literals.size(); ++index) {
        const auto length = std::ranges::upper_bound(lengths, literals[index].text.size()) - 1;
        KeyClass& own = classes[length - lengths.begin()];
        own.length = *length;
        own.members.push_back(index);
        own.keys.push_back(key_of(literals[index], *length));
    }
    std::uint32_t first = 0;
    for (KeyClass& each : classes) {
        sort_unique(each.keys);
        each.buckets = {first, std::bit_ceil(static_cast<std::uint32_t>(each.keys.size() / keys_a_bucket))};
        first += each.buckets.count;
    }
    return classes;
}

unsigned most_keys_in_bucket(std::span<const KeyClass> classes, const BucketHash& hash) {
    unsigned most = 0;
    for (const KeyClass& each : classes) {
        std::vector<unsigned> counts(each.buckets.count);
        for (const std::string& key : each.keys)
            most = std::max(most, ++counts[hash.of(key) % counts.size()]);
    }
    return most;
}

std::uint32_t serving_seed(std::span<const KeyClass> classes, const TableChoices& choices) {
    unsigned least = ~0U;
    for (unsigned tries = 0; tries < seeds_to_try; ++tries) {
        const std::uint32_t seed = choices.seed + tries;
        Random random(seed);
        least = std::min(least, most_keys_in_bucket(classes, BucketHash(random)));
        if (least <= choices.most_keys_in_bucket) return seed;
    }
    throw InputError("hash-collisions",
                     fmt::format("with each of the {} seeds from {} on, {} or more different keys share a "
                                 "bucket, and the limit is {}; try another --hash-seed",
                                 seeds_to_try, choices.seed, least, choices.most_keys_in_bucket));
}

Alphabet alphabet_of(std::span<const Literal> literals) {
    SymbolSet used;
    for (const Literal& literal : literals) used |= SymbolSet::of(literal.text);
    Alphabet alphabet = {.bits = std::min(bits_to_number(used.size() + 1), 8U)};
    unsigned next = 0;
    for (unsigned byte = 0; byte < alphabet.codes.size(); ++byte) {
        const unsigned code = alphabet.bits == 8 ? byte : used.contains(byte) ? ++next : 0;
        alphabet.codes[byte] = static_cast<std::uint8_t>(code);
    }
    return alphabet;
}

/// Writes its words from `address` on, which it advances.
void put_literal(Tables& tables, const Literal& literal, std::size_t& address) {
    const unsigned bits = tables.alphabet.bits;
    for (std::size_t left = literal.text.size(); left > 0; ++address) {
        unsigned spare = chunk_bytes;
        while (spare > 0 && left > 0) {
            const auto byte = static_cast<unsigned char>(literal.text[--left]);
            tables.text.put(address, --spare * bits, tables.alphabet.codes[byte]);
        }
        tables.text.put(address, chunk_bytes * bits,
                        spare | (left == 0 ? 4U : 0U) | (literal.is_caseless ? 8U : 0U));
    }
}

void fill_buckets(Tables& tables, std::span<const Literal> literals, const PackedLists& members) {
    const unsigned text_bits = tables.text.address_bits();
    std::size_t address = 0;
    std::size_t entry = 0;
    for (std::uint32_t bucket = 0; bucket < tables.directory.words(); ++bucket) {
        if (members[bucket].empty()) continue;
        const std::size_t first = address;
        tables.directory.put(bucket, 0, first | (entry << text_bits));
        for (const std::uint32_t index : members[bucket]) {
            put_literal(tables, literals[index], address);
            tables.ids.put(entry++, 0, literals[index].id);
        }
        tables.directory.put(bucket, text_bits + tables.ids.address_bits(), address - first);
    }
}

std::vector<Filter> make_filters(std::span<const KeyClass> classes, unsigned lanes, const Target& target,
                                 Random& random) {
    // A hit costs the same for any length, so the larger filters are allowed more of them.
    double keys = 0;
    for (const KeyClass& each : classes) keys += static_cast<double>(each.keys.size());
    std::vector<Filter> filters;
    for (const KeyClass& each : classes) {
        const double share =
            ((static_cast<double>(each.keys.size()) / keys) + (1 / static_cast<double>(classes.size()))) / 2;
        filters.push_back(
            make_filter("hash", each.keys, share / (beats_a_false_hit * lanes), target, random));
    }
    give_one_latency(filters);
    return filters;
}

}  // namespace

Tables make_tables(std::span<const Literal> literals, const TableChoices& choices, const Target& target) {
    const std::vector<KeyClass> classes = key_classes(literals, choices.lanes);
    const std::uint32_t seed = serving_seed(classes, choices);
    Random random(seed);
    const BucketHash hash(random);

    std::vector<std::uint32_t> bucket_of(literals.size());
    std::vector<std::uint32_t> words_in(classes.back().buckets.first + classes.back().buckets.count);
    std::vector<Buckets> buckets;
    std::size_t words = 0;
    std::size_t longest = 0;
    for (const KeyClass& each : classes) {
        Buckets& own = buckets.emplace_back(each.buckets);
        for (const std::uint32_t index : each.members) {
            const Literal& literal = literals[index];
            bucket_of[index] = own.first + (hash.of(key_of(literal, each.length)) % own.count);
            words_in[bucket_of[index]] += chunks_of(literal.text.size());
            own.most_words = std::max(own.most_words, words_in[bucket_of[index]]);
            words += chunks_of(literal.text.size());
            longest = std::max(longest, literal.text.size());
        }
    }

    const Alphabet alphabet = alphabet_of(literals);
    const auto bits_for = [](std::uint64_t most) { return std::max(bits_to_number(most + 1), 1U); };
    const std::uint32_t last_id = std::ranges::max_element(literals, {}, &Literal::id)->id;
    Rom text("hash_text", words, (chunk_bytes * alphabet.bits) + 4, 1, target);
    Rom ids("hash_ids", literals.size() + 1, bits_for(last_id), 1, target);
    Rom directory("hash_directory", words_in.size(),
                  text.address_bits() + ids.address_bits() + bits_for(std::ranges::max(words_in)), 1, target);
    Tables tables = {seed,
                     make_filters(classes, choices.lanes, target, random),
                     std::move(buckets),
                     hash,
                     alphabet,
                     std::move(directory),
                     std::move(text),
                     std::move(ids),
                     static_cast<unsigned>(longest)};
    fill_buckets(tables, literals, PackedLists::grouped(words_in.size(), [&](const auto& visit) {
                     for (std::uint32_t index = 0; index < bucket_of.size(); ++index)
                         visit(bucket_of[index], index);
                 }));
    return tables;
}

}  // namespace weft::hash
