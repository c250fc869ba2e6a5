#include "backend/hash/hashes.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "backend/hash/key_lengths.hpp"

namespace weft::hash {
namespace {

/// std::shuffle differs between libraries.
std::vector<unsigned> shuffled(std::vector<unsigned> items, Random& random) {
    for (std::size_t left = items.size(); left > 1; --left)
        std::swap(items[left - 1], items[random() % left]);
    return items;
}

std::vector<unsigned> key_taps(unsigned key_bytes) {
    std::vector<unsigned> taps;
    for (unsigned tap = 0; tap < 8 * key_bytes; ++tap) {
        if (((key_mask >> (tap % 8)) & 1U) != 0) taps.push_back(tap);
    }
    return taps;
}

}  // namespace

Digest::Digest(unsigned key_bytes, Random& random) : by_byte_(key_bytes) {
    // Taps are dealt from a deck, so that each bit of the key reaches about as many of the digest's.
    std::vector<unsigned> deck;
    for (unsigned bit = 0; bit < bits; ++bit) {
        std::vector<unsigned>& own = taps_[bit];
        while (own.size() < taps_a_bit) {
            if (deck.empty()) deck = shuffled(key_taps(key_bytes), random);
            if (std::ranges::find(own, deck.back()) == own.end()) own.push_back(deck.back());
            deck.pop_back();
        }
        for (const unsigned tap : own) {
            for (unsigned byte = 0; byte < 256; ++byte)
                by_byte_[tap / 8][byte] ^= std::uint64_t{(byte >> (tap % 8)) & 1U} << bit;
        }
    }
}

std::uint64_t Digest::of(std::string_view key) const {
    std::uint64_t digest = 0;
    for (std::size_t at = 0; at < key.size(); ++at)
        digest ^= by_byte_[at][static_cast<unsigned char>(key[at])];
    return digest;
}

std::vector<unsigned> some_digest_bits(unsigned count, Random& random) {
    std::vector<unsigned> all(Digest::bits);
    std::iota(all.begin(), all.end(), 0);
    all = shuffled(std::move(all), random);
    all.resize(count);
    return all;
}

BucketHash::BucketHash(Random& random) {
    for (std::uint32_t& row : mix) {
        const std::vector<unsigned> taps = shuffled(key_taps(chunk_bytes), random);
        for (unsigned tap = 0; tap < Digest::taps_a_bit; ++tap) row |= 1U << taps[tap];
    }
}

std::uint32_t BucketHash::of(std::string_view key) const {
    constexpr int turn = 7;
    std::uint32_t sum = 0;
    for (std::size_t first = 0; first < key.size(); first += chunk_bytes) {
        std::uint32_t chunk = 0;
        for (std::size_t at = first; at < first + chunk_bytes; ++at)
            chunk = (chunk << 8U) | (at < key.size() ? static_cast<unsigned char>(key[at]) : 0U);
        sum = std::rotl(sum, turn);
        for (unsigned bit = 0; bit < mix.size(); ++bit)
            sum ^= (static_cast<std::uint32_t>(std::popcount(chunk & mix[bit])) & 1U) << bit;
    }
    return sum;
}

}  // namespace weft::hash
