#include "sim/matcher/block_engine.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <utility>

#include "automaton/state_kinds.hpp"
#include "sim/matcher/block_input.hpp"
#include "sim/matcher/long_repeat.hpp"

namespace weft {
namespace {

class BlockEngine final : public MatchEngine {
public:
    explicit BlockEngine(BlockProgram program)
        : program_(std::move(program)),
          input_(program_.symbol_sets, program_.conditions),
          work_(program_.steps.size()),
          always_due_((program_.steps.size() + 63) / 64) {
        for (std::uint32_t index = 0; index < program_.steps.size(); ++index) {
            const Step& step = program_.steps[index];
            if (is_inverting(step.kind) || step.start != Start::never) mark(always_due_, index);
        }
        due_next_ = always_due_;
        everywhere_.set_range(0, BitBlock::size);
    }

    void feed(std::string_view bytes, std::vector<Match>& found) override {
        input_.append(bytes);
        while (input_.next_block(false)) run_block(found);
    }

    void end_record(std::vector<Match>& found) override {
        input_.end_record();
        while (input_.next_block(true)) run_block(found);
    }

    void match_records(std::span<const std::string_view> records, std::vector<Match>& found) override {
        for (const std::string_view record : records) {
            input_.append(record);
            input_.end_record();
        }
        while (input_.next_block(true)) run_block(found);
    }

    [[nodiscard]] std::uint64_t delay() const override { return BitBlock::size + input_.ahead(); }

    void allow_only_first_matches() override { gives_only_first_ = true; }

private:
    using Step = BlockProgram::Step;
    using StepSet = std::vector<std::uint64_t>;

    struct Work {
        BitBlock* entered = nullptr;  ///< Gathers what its predecessors send, until its turn.
        std::uint32_t senders = 0;
        bool is_visited = false;
        /// Bit k: an attempt had consumed k bytes at the end of the last block; and the same for this one.
        std::uint64_t carries = 0;
        std::uint64_t carries_out = 0;
        bool runs_on = false;  ///< An unbounded repeat was active at the end of the last block.
        bool runs_out = false;
    };

    static void mark(StepSet& set, std::uint32_t index) {
        set[index / 64] |= std::uint64_t{1} << (index % 64);
    }

    BitBlock* copy_of(const BitBlock& bits) {
        if (spare_.empty()) return &pool_.emplace_back(bits);
        BitBlock* const block = spare_.back();
        spare_.pop_back();
        *block = bits;
        return block;
    }

    void run_block(std::vector<Match>& found) {
        due_.swap(due_next_);
        due_next_ = always_due_;
        for (cursor_ = 0; cursor_ < due_.size();) {
            std::uint64_t& word = due_[cursor_];
            if (word == 0) {
                ++cursor_;
                continue;
            }
            const auto index = static_cast<std::uint32_t>(64 * cursor_ + std::countr_zero(word));
            word &= word - 1;
            visit(index, found);
        }
        for (const std::uint32_t index : visited_) {
            Work& work = work_[index];
            if (work.carries_out != 0 || work.runs_out) mark(due_next_, index);
            work = {.carries = work.carries_out, .runs_on = work.runs_out};
        }
        visited_.clear();
        for (const auto& [index, block] : looped_) spare_.push_back(block);
        looped_.clear();
    }

    void visit(std::uint32_t index, std::vector<Match>& found) {
        const Step& step = program_.steps[index];
        Work& work = work_[index];
        const bool is_first_visit = !std::exchange(work.is_visited, true);
        if (is_first_visit) visited_.push_back(index);
        BitBlock* block = std::exchange(work.entered, nullptr);
        const BitBlock& starts = step.start == Start::anywhere ? everywhere_
                                 : step.start == Start::record ? input_.firsts()
                                                               : nowhere_;
        if (block == nullptr) {
            block = copy_of(starts);
        } else if (is_first_visit && step.start != Start::never) {
            or_into(*block, starts);
        }
        if ((!step.heads_loop || keep_news(index, *block)) && evaluate(index, *block)) {
            for (const std::uint32_t rule : program_.rule_ids(step)) report(rule, *block, found);
            const std::span<const std::uint32_t> successors = program_.successors(step);
            for (const std::uint32_t& to : successors) send(to, block, &to == &successors.back());
        }
        if (block != nullptr) spare_.push_back(block);
    }

    void report(std::uint32_t rule, const BitBlock& ends, std::vector<Match>& found) const {
        const auto add = [&](std::size_t position) {
            found.push_back(input_.match_at(position));
            found.back().rule = rule;
        };
        if (!gives_only_first_) return ends.for_each_set(add);
        for (std::size_t end = ends.next_set(0); end < BitBlock::size;
             end = ends.next_set(input_.firsts().next_set(end + 1)))
            add(end);
    }

    /// Drops the positions where a loop's head has been entered before, which is what ends the loop.
    bool keep_news(std::uint32_t index, BitBlock& block) {
        BitBlock*& known = looped_[index];
        if (known == nullptr) {
            known = copy_of(block);
            return true;
        }
        const bool has_news = and_not_into(block, *known);
        or_into(*known, block);
        return has_news;
    }

    /// The last successor may take the block itself, which leaves `block` null.
    void send(std::uint32_t to, BitBlock*& block, bool is_last) {
        Work& work = work_[to];
        const State::Kind kind = program_.steps[to].kind;
        ++work.senders;
        if (work.entered == nullptr) {
            work.entered = is_last ? std::exchange(block, nullptr) : copy_of(*block);
        } else if (kind == State::Kind::and_gate || kind == State::Kind::nand_gate) {
            and_into(*work.entered, *block);
        } else {
            or_into(*work.entered, *block);
        }
        mark(due_, to);
        cursor_ = std::min<std::size_t>(cursor_, to / 64);
    }

    /// Turns the positions where a step is entered into those where it is active; false if there are none.
    bool evaluate(std::uint32_t index, BitBlock& block) {
        const Step& step = program_.steps[index];
        if (step.kind == State::Kind::guard) return and_into(block, input_.where_holds(step.operand));
        if (step.kind == State::Kind::symbols) {
            const BitBlock* const members = input_.members(step.operand);
            if (step.shifts() <= longest_shifted_repeat) return shift(step, work_[index], block, members);
            LongRepeat& repeat = long_repeats_[index];
            const bool is_active = repeat.advance(block, members != nullptr ? *members : nowhere_,
                                                  step.repeat, input_.block_start());
            if (repeat.is_live()) mark(due_next_, index);
            return is_active;
        }
        if (step.kind != State::Kind::nor_gate && work_[index].senders != step.operand) block = nowhere_;
        if (step.kind != State::Kind::and_gate) invert(block);
        return and_not_into(block, input_.firsts());
    }

    static bool shift(const Step& step, Work& work, BitBlock& block, const BitBlock* members) {
        const std::uint64_t carries = std::exchange(work.carries, 0);
        const bool runs_on = std::exchange(work.runs_on, false);
        work.carries_out |= block.last() ? 1U : 0U;
        if (members == nullptr) return false;
        bool is_active = advance(block, (carries & 1U) != 0, *members);
        if (step.repeat.max == 1) return is_active;

        const bool has_range = step.shifts() > step.repeat.min;
        BitBlock shorter;  // Where attempts of fewer bytes are active.
        if (has_range) shorter = {};
        for (std::uint32_t length = 1; length < step.shifts() && (is_active || carries >> length != 0);
             ++length) {
            if (length >= step.repeat.min) or_into(shorter, block);
            work.carries_out |= std::uint64_t{block.last()} << length;
            is_active = advance(block, (carries >> length & 1U) != 0, *members);
        }
        if (has_range) return or_into(block, shorter);
        if (step.repeat.max != Repeat::unbounded || !(is_active || runs_on)) return is_active;
        is_active = extend_runs(block, runs_on, *members);
        work.runs_out |= block.last();
        return is_active;
    }

    BitBlock nowhere_{};
    BitBlock everywhere_{};
    BlockProgram program_;
    BlockInput input_;
    std::vector<Work> work_;
    std::unordered_map<std::uint32_t, LongRepeat> long_repeats_;
    StepSet always_due_;
    StepSet due_;
    StepSet due_next_;
    std::size_t cursor_ = 0;  ///< No word of `due_` before this one has a bit.
    std::vector<std::uint32_t> visited_;
    std::unordered_map<std::uint32_t, BitBlock*> looped_;
    std::deque<BitBlock> pool_;
    std::vector<BitBlock*> spare_;
    bool gives_only_first_ = false;
};

}  // namespace

std::unique_ptr<MatchEngine> block_engine(BlockProgram program) {
    return std::make_unique<BlockEngine>(std::move(program));
}

}  // namespace weft
