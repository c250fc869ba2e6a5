#include "sim/stimulus/tape.hpp"

namespace weft {

const SymbolSet& Tape::at(std::int64_t position) const {
    const auto found = allowed_.find(position);
    return found == allowed_.end() ? alphabet_ : found->second;
}

bool Tape::restrict(std::int64_t position, const SymbolSet& symbols) {
    changes_.emplace_back(position, at(position));
    const SymbolSet left = at(position) & symbols;
    allowed_[position] = left;
    return !left.empty() || position < begin_ || position >= end_;
}

bool Tape::require(std::int64_t position, const SymbolSet& symbols) {
    while (position < begin_) {
        if (at(--begin_).empty()) return false;
    }
    while (position >= end_) {
        if (at(end_++).empty()) return false;
    }
    return restrict(position, symbols);
}

void Tape::go_back(const Mark& mark) {
    for (; changes_.size() > mark.changes; changes_.pop_back())
        allowed_[changes_.back().first] = changes_.back().second;
    begin_ = mark.begin;
    end_ = mark.end;
}

std::string Tape::fill(std::mt19937_64& random) const {
    constexpr unsigned most_spare = 8;
    std::int64_t begin = begin_;
    std::int64_t end = end_;
    for (auto spare = random() % most_spare; spare > 0 && !at(begin - 1).empty(); --spare) --begin;
    for (auto spare = random() % most_spare; spare > 0 && !at(end).empty(); --spare) ++end;

    // A long run of random bytes would hit whatever resets a counter, so some records keep to one byte a
    // class.
    const bool monotonous = random() % 4 == 0;
    std::uint64_t choice = random();
    std::string record;
    for (std::int64_t position = begin; position < end; ++position) {
        if (!monotonous) choice = random();
        record += static_cast<char>(at(position).nth(static_cast<unsigned>(choice % at(position).size())));
    }
    return record;
}

}  // namespace weft
