#pragma once

#include <utility>

#include "sim/matcher.hpp"
#include "sim/matcher/record_window.hpp"

namespace weft {

/// An engine that visits each boundary of a record in turn, once all that its conditions read has arrived.
class SteppingEngine : public MatchEngine {
public:
    explicit SteppingEngine(std::vector<Condition> conditions) : window_(std::move(conditions)) {}

    void feed(std::string_view bytes, std::vector<Match>& found) final {
        window_.append(bytes, boundary_);
        for (; boundary_ + window_.ahead() <= window_.size(); ++boundary_) visit_boundary(found);
    }

    void end_record(std::vector<Match>& found) override {
        for (; boundary_ <= window_.size(); ++boundary_) visit_boundary(found);
        window_.clear();
        boundary_ = 0;
    }

    [[nodiscard]] std::uint64_t delay() const final { return window_.ahead(); }

protected:
    virtual void visit_boundary(std::vector<Match>& found) = 0;

    [[nodiscard]] std::uint64_t boundary() const { return boundary_; }
    /// The byte before a boundary other than 0.
    [[nodiscard]] unsigned char last_byte() const { return window_.at(boundary_ - 1); }
    [[nodiscard]] bool holds_here(ConditionId condition) { return window_.holds(condition, boundary_); }

private:
    RecordWindow window_;
    std::uint64_t boundary_ = 0;
};

}  // namespace weft
