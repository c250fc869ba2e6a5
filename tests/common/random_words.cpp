#include "common/random_words.hpp"

#include <fmt/format.h>

#include "frontend/read_rules.hpp"

namespace weft::test {

Words random_words(std::mt19937& random, unsigned count, std::string_view letters) {
    const auto draw = [&](std::size_t length) {
        std::string word;
        while (word.size() < length) word += letters[random() % letters.size()];
        return word;
    };
    const auto escaped = [](std::string_view word) {
        std::string text;
        for (const char letter : word) text += fmt::format("\\x{:02x}", letter);
        return text;
    };
    std::string file;
    std::vector<std::string> records = {"", ""};
    std::string word;
    for (unsigned rule = 0; rule < count; ++rule) {
        word = rule % 9 == 8 ? word.substr(1) : draw(4 + (random() % 4));
        const std::string after = draw(rule % 20 == 1 ? 14 : random() % 3);
        std::string pattern = escaped(word);
        if (rule % 20 == 1) pattern += fmt::format("(?={})", escaped(after));
        if (rule % 10 == 3) pattern += '+';
        if (rule % 10 == 5)
            pattern = fmt::format("{}[^{}]*{}", pattern.substr(0, 8), escaped(draw(1)), pattern.substr(8));
        if (rule % 10 == 6) pattern.insert(pattern.size() - 4, "[" + escaped(draw(2))).push_back(']');
        file += fmt::format("{}:/{}/\n", (7 * rule) + 3, pattern);
        records.back() += word + after;
        if (random() % 4 == 0) records.emplace_back();
    }
    return {read_rule_text({"rules.regex", file}), std::move(records)};
}

}  // namespace weft::test
