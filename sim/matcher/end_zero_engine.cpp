#include "sim/matcher/end_zero_engine.hpp"

#include <utility>

#include "sim/matcher/record_window.hpp"

namespace weft {
namespace {

struct EndZeroTest {
    ConditionId condition;
    Match match;
};

/// Reads only as many of a record's first bytes as the conditions do.
class EndZeroEngine final : public MatchEngine {
public:
    EndZeroEngine(std::vector<Condition> conditions, std::vector<EndZeroTest> tests)
        : window_(std::move(conditions)), tests_(std::move(tests)) {}

    void feed(std::string_view bytes, std::vector<Match>& found) override {
        if (has_decided_) return;
        window_.append(bytes.substr(0, window_.ahead() - window_.size()), 0);
        if (window_.size() == window_.ahead()) decide(found);
    }

    void end_record(std::vector<Match>& found) override {
        if (!has_decided_) decide(found);
        window_.clear();
        has_decided_ = false;
    }

    [[nodiscard]] std::uint64_t delay() const override { return window_.ahead(); }

private:
    void decide(std::vector<Match>& found) {
        has_decided_ = true;
        for (const EndZeroTest& test : tests_) {
            if (window_.holds(test.condition, 0)) found.push_back(test.match);
        }
    }

    RecordWindow window_;
    std::vector<EndZeroTest> tests_;
    bool has_decided_ = false;
};

}  // namespace

void add_end_zero_engine(std::vector<std::unique_ptr<MatchEngine>>& engines, const std::vector<Rule>& rules) {
    Automaton all;
    std::vector<EndZeroTest> tests;
    for (const Rule& rule : rules) {
        if (rule.end_zero)
            tests.push_back({add_conditions(all, *rule.end_zero), {0, 0, rule.id, rule.end_zero->score}});
    }
    if (!tests.empty())
        engines.push_back(std::make_unique<EndZeroEngine>(std::move(all.conditions), std::move(tests)));
}

}  // namespace weft
