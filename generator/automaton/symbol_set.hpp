#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace weft {

/// A set of byte values; empty by default.
class SymbolSet {
public:
    static constexpr unsigned alphabet_size = 256;

    [[nodiscard]] static SymbolSet all() { return ~SymbolSet(); }
    [[nodiscard]] static SymbolSet single(unsigned byte);
    [[nodiscard]] static SymbolSet range(unsigned first, unsigned last);
    [[nodiscard]] static SymbolSet of(std::string_view bytes);

    void insert(unsigned byte) { words_[byte / 64] |= std::uint64_t{1} << (byte % 64); }
    [[nodiscard]] bool contains(unsigned byte) const {
        return ((words_[byte / 64] >> (byte % 64)) & 1U) != 0;
    }
    [[nodiscard]] bool includes(const SymbolSet& other) const { return (other & ~*this).empty(); }
    [[nodiscard]] bool empty() const { return (words_[0] | words_[1] | words_[2] | words_[3]) == 0; }
    [[nodiscard]] bool full() const { return (~*this).empty(); }
    [[nodiscard]] unsigned size() const;
    /// The member that has `index` smaller ones; `index` is less than size().
    [[nodiscard]] unsigned nth(unsigned index) const;
    /// This set with the other case of each ASCII letter in it.
    [[nodiscard]] SymbolSet caseless() const;
    [[nodiscard]] std::uint64_t hash() const;

    SymbolSet& operator|=(const SymbolSet& other) {
        for (unsigned i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
        return *this;
    }
    SymbolSet& operator&=(const SymbolSet& other) {
        for (unsigned i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
        return *this;
    }
    friend SymbolSet operator|(SymbolSet left, const SymbolSet& right) { return left |= right; }
    friend SymbolSet operator&(SymbolSet left, const SymbolSet& right) { return left &= right; }
    friend SymbolSet operator~(SymbolSet set) {
        for (std::uint64_t& word : set.words_) word = ~word;
        return set;
    }
    friend bool operator==(const SymbolSet& left, const SymbolSet& right) {
        std::uint64_t differences = 0;
        for (unsigned i = 0; i < left.words_.size(); ++i) differences |= left.words_[i] ^ right.words_[i];
        return differences == 0;
    }
    friend auto operator<=>(const SymbolSet&, const SymbolSet&) = default;

private:
    std::array<std::uint64_t, 4> words_{};
};

/// The set as a regex would have it, in printable ASCII: `a`, `\x00`, `[0-9a-f]`, `[^\x0a]`.
[[nodiscard]] std::string to_string(const SymbolSet& set);

}  // namespace weft
