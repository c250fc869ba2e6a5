#include "common/random_regex.hpp"

#include <algorithm>
#include <cctype>

#include "frontend/regex/add_rule.hpp"

namespace weft::test {
namespace {

/// Each draw is a statement of its own, so that a seed gives the same text under every compiler.
class RegexWriter {
public:
    RegexWriter(std::mt19937& random, const RegexShape& shape) : random_(random), shape_(shape) {}

    std::string pattern() && {
        put({"", "", "", "(?i)", "(?s)", "(?m)", "(?sm)"});
        alternatives(1 + below(2 * shape_.size), true);
        return std::move(text_);
    }

private:
    unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
    bool one_in(unsigned odds) { return below(odds) == 0; }
    void put(std::initializer_list<const char*> options) { text_ += options.begin()[below(options.size())]; }
    void letter() { text_ += shape_.letters[below(shape_.letters.size())]; }

    void character() {
        if (one_in(7)) {
            put({".", ".", "\\w", "\\W", "\\s", "\\S", "\\n", " "});
        } else if (one_in(4)) {
            put({"[", "[", "[^"});
            letter();
            if (one_in(2)) letter();
            text_ += ']';
        } else {
            letter();
        }
    }

    void quantifier(unsigned largest, bool may_loop) {
        const unsigned min = below(largest + 1);
        const unsigned max = std::max(1U, min + below(largest - min + 1));
        switch (below(may_loop ? 7 : 3)) {
            case 0: text_ += '?'; break;
            case 1: text_ += '{' + std::to_string(max) + '}'; break;
            case 2: text_ += '{' + std::to_string(min) + ',' + std::to_string(max) + '}'; break;
            case 3: text_ += '{' + std::to_string(min) + ",}"; break;
            default: put({"*", "+"});
        }
        if (one_in(5)) {
            text_ += '?';
        } else if (shape_.backtracking && one_in(3)) {
            text_ += '+';
        }
    }

    void look_around(unsigned size) {
        if (one_in(2)) {
            put({"(?=", "(?!"});
            alternatives(size, shape_.irregular);
        } else {
            put({"(?<=", "(?<!"});
            for (unsigned i = 0; i < size; ++i) {
                if (i > 0 && one_in(3)) text_ += '|';
                if (one_in(6)) look_around(1);
                character();
            }
        }
        text_ += ')';
    }

    void group(unsigned size, bool may_loop) {
        if (shape_.backtracking && one_in(2)) {
            text_ += "(?>";
        } else if (one_in(4)) {
            put({"(?:", "(?i:", "(?-i:", "(?s:"});
        } else {
            text_ += '(';
            ++groups_;
        }
        alternatives(size, may_loop);
        if (one_in(10)) text_ += '|';
        text_ += ')';
        if (one_in(2)) quantifier(3, may_loop && shape_.group_loops);
    }

    void group_use() {
        const std::string number = std::to_string(1 + below(groups_));
        if (one_in(8)) {
            text_ += "(?(" + number + ")";
            character();
            text_ += '|';
            character();
            text_ += ')';
        } else {
            text_ += one_in(6) ? "(?" + number + ")" : "\\" + number;
        }
    }

    void sequence(unsigned size, bool may_loop) {
        while (size > 0) {
            if (shape_.anchors && one_in(10)) put({"^", "^", "\\b", "\\b", "\\B", "$", "\\A"});
            unsigned used = 1;
            if (one_in(4)) {
                used += below(size);
                group(used, may_loop);
            } else if (shape_.look_around && one_in(8)) {
                used += below(std::min(size, 3U));
                look_around(used);
            } else if (shape_.irregular && groups_ > 0 && one_in(2)) {
                group_use();
            } else {
                character();
                if (one_in(3)) quantifier(shape_.largest_count, may_loop);
            }
            size -= used;
        }
        if (shape_.anchors && one_in(10)) put({"$", "$", "\\b", "\\B", "\\z", "\\Z"});
    }

    void alternatives(unsigned size, bool may_loop) {
        while (size > 1 && one_in(3)) {
            const unsigned used = 1 + below(size - 1);
            sequence(used, may_loop);
            text_ += '|';
            size -= used;
        }
        sequence(size, may_loop);
    }

    std::mt19937& random_;
    const RegexShape& shape_;
    std::string text_;
    unsigned groups_ = 0;
};

}  // namespace

std::string random_regex(std::mt19937& random, const RegexShape& shape) {
    return RegexWriter(random, shape).pattern();
}

RuleSet random_regex_rules(std::mt19937& random, unsigned count, const RegexShape& shape) {
    RuleSet set;
    while (set.rules.size() < count) {
        const std::string pattern = random_regex(random, shape);
        const auto id = static_cast<std::uint32_t>(set.rules.size() + 1);
        RuleSet one;
        add_regex_rule(one, {.id = id, .text = pattern, .where = {"random", id, 1}}, pattern);
        if (!one.automaton.states.empty()) append(set, std::move(one));
    }
    return set;
}

std::vector<std::string> random_regex_records(std::mt19937& random, unsigned count, unsigned longest,
                                              const RegexShape& shape) {
    std::vector<std::string> records(count);
    for (std::string& record : records) {
        const std::size_t length = random() % (longest + 1);
        while (record.size() < length) {
            char byte = shape.letters[random() % shape.letters.size()];
            const std::size_t kind = random() % 16;
            if (kind == 0) byte = static_cast<char>(std::toupper(byte));
            if (kind == 1 || kind == 2) byte = kind == 1 ? ' ' : '\n';
            record.append(random() % 6 == 0 ? 1 + random() % (shape.largest_count + 2) : 1, byte);
        }
        record.resize(length);
    }
    return records;
}

}  // namespace weft::test
