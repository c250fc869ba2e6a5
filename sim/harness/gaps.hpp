#pragma once

#include <cstdint>
#include <deque>
#include <random>
#include <set>
#include <vector>

#include "model.hpp"
#include "protocol.hpp"

namespace weft::harness {

/// Checks a design that flags gaps, on copies of the records that it was sent whole. Weft compares the
/// originals' events with the reference, and never hears of the copies'.
class GappedCopies {
public:
    /// A lane's byte, or this.
    static constexpr int hole = -1;

    void begin_original() {
        bytes_.clear();
        sent_.push_back(false);
    }

    void note_bytes(const std::uint8_t* bytes, unsigned size) {
        if (bytes_.size() <= longest_copy) bytes_.insert(bytes_.end(), bytes, bytes + size);
    }

    [[nodiscard]] bool can_copy() const { return !bytes_.empty() && bytes_.size() <= longest_copy; }

    /// The lanes of a copy of the latest record. Its first hole is narrower than a beat, so it is a gap.
    std::vector<int> begin_copy(unsigned stride, std::mt19937_64& random) {
        sent_.push_back(true);
        const std::size_t first_gap = random() % bytes_.size();
        const std::uint64_t rarity = std::uint64_t{1} << (random() % 8);
        std::vector<int> lanes;
        for (std::size_t at = 0; at < bytes_.size(); ++at) {
            if (at == first_gap || (at > first_gap && random() % rarity == 0))
                lanes.insert(lanes.end(), 1 + random() % (stride - 1), hole);
            lanes.push_back(bytes_[at]);
        }
        return lanes;
    }

    /// Says whether the event is an original's. Throws a Fault if it is a copy's, and wrong.
    bool is_original(const Outputs& offered) {
        const bool is_copy = sent_.front();
        if (is_copy) {
            check_copy(offered);
        } else {
            if (original_has_ended_) events_.clear();
            if (event::get(offered.m_axis_tdata, event::end) <= longest_copy * most_symbols_in_byte)
                events_.insert(unflagged(offered));
            original_has_ended_ = offered.m_axis_tlast;
        }
        if (offered.m_axis_tlast) sent_.pop_front();
        return !is_copy;
    }

private:
    static constexpr std::size_t longest_copy = 2048;
    static constexpr std::size_t most_symbols_in_byte = 8;

    /// A gap also hides the rest of a frame from the parser.
    static event::Bytes unflagged(const Outputs& offered) {
        event::Bytes bytes = offered.m_axis_tdata;
        const std::uint64_t flags = offered.m_axis_tlast ? event::gap_flag | event::opaque_flag : 0;
        event::set(bytes, event::score, event::get(bytes, event::score) & ~flags);
        return bytes;
    }

    void check_copy(const Outputs& offered) const {
        if (offered.m_axis_tlast && (event::get(offered.m_axis_tdata, event::score) & event::gap_flag) == 0)
            throw Fault::gap_not_flagged;
        if (!events_.contains(unflagged(offered)))
            throw offered.m_axis_tlast ? Fault::gap_changes_length : Fault::gap_adds_match;
    }

    std::vector<std::uint8_t> bytes_;
    std::deque<bool> sent_;          ///< For each record in the design, whether it is a copy.
    std::set<event::Bytes> events_;  ///< Of the latest original.
    bool original_has_ended_ = true;
};

}  // namespace weft::harness
