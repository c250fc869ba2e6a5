#include "fsa/core/boolean.hpp"

#include "fsa/core/word.hpp"

namespace weft::fsa {
namespace {

Accepts of_whole_word(const Accepts& accepts) {
    Accepts whole;
    for (const std::uint32_t rule : rules_of_word(accepts, 0)) whole.push_back({rule});
    return whole;
}

}  // namespace

Accepts combine(BooleanOperation operation, const Accepts& first, const Accepts& second) {
    const bool plain = operation != BooleanOperation::either;
    Accepts result = plain ? of_whole_word(first) : first;
    const Accepts other = plain ? of_whole_word(second) : second;
    const bool in_first = !result.empty();
    const bool in_second = !other.empty();
    unite(result, other);
    switch (operation) {
        case BooleanOperation::either: return result;
        case BooleanOperation::both: return in_first && in_second ? result : Accepts();
        case BooleanOperation::first_only: return in_second ? Accepts() : result;
        case BooleanOperation::exactly_one: return in_first && in_second ? Accepts() : result;
    }
    return {};
}

Accepts negate(const Accepts& accepts) {
    return rules_of_word(accepts, 0).empty() ? Accepts{Accept{}} : Accepts();
}

}  // namespace weft::fsa
