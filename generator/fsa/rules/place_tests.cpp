#include "fsa/rules/place_tests.hpp"

#include <algorithm>
#include <limits>

namespace weft::fsa {
namespace {

constexpr unsigned bits_per_place = 9;
constexpr std::uint32_t constant_tests = 2;

bool is_constant(Test test) {
    return number_of(test) < constant_tests;
}

}  // namespace

Test PlaceTests::byte_in(const SymbolSet& symbols) {
    std::array<Test, SymbolSet::alphabet_size> level{};
    for (unsigned byte = 0; byte < level.size(); ++byte)
        level[byte] = symbols.contains(byte) ? Test::holds : Test::fails;
    for (std::size_t count = level.size() / 2; count > 0; count /= 2) {
        for (std::size_t i = 0; i < count; ++i) level[i] = make({0, level[2 * i], level[(2 * i) + 1]});
    }
    return make({0, Test::fails, level.front()});
}

Test PlaceTests::later(Test test, unsigned places) {
    return places == 0 ? test : make({(places * bits_per_place) - 1, test, test});
}

Test PlaceTests::after_byte(Test test, unsigned byte) {
    return after_place(test, SymbolSet::alphabet_size + byte);
}

bool PlaceTests::holds_at_end(Test test) const {
    while (!is_constant(test)) test = node_of(test).zero;
    return test == Test::holds;
}

std::uint64_t PlaceTests::steps() const {
    return (std::uint64_t{nodes_.size()} + questions_.size()) * Budget::steps_per_state;
}

PlaceTests::Node PlaceTests::node_of(Test test) const {
    if (is_constant(test)) return {std::numeric_limits<std::uint32_t>::max(), test, test};
    const Numbering::Key key = nodes_[number_of(test) - constant_tests];
    return {key[0], Test{key[1]}, Test{key[2]}};
}

Test PlaceTests::make(Node node) {
    if (node.zero == node.one) {
        if (is_constant(node.zero)) return node.zero;
        const Node next = node_of(node.zero);
        node = {node.lead + 1 + next.lead, next.zero, next.one};
    }
    return Test{constant_tests + nodes_.number({node.lead, number_of(node.zero), number_of(node.one)})};
}

Test PlaceTests::after_place(Test test, unsigned place) {
    for (unsigned bits = bits_per_place; bits > 0 && !is_constant(test);) {
        const Node node = node_of(test);
        if (node.lead >= bits) return make({node.lead - bits, node.zero, node.one});
        bits -= node.lead + 1;
        test = ((place >> bits) & 1U) != 0 ? node.one : node.zero;
    }
    return test;
}

Test PlaceTests::choose(std::array<Test, 3> tests) {
    const auto [condition, then, otherwise] = tests;
    if (condition == Test::holds || then == otherwise) return then;
    if (condition == Test::fails) return otherwise;
    if ((then == Test::holds || then == condition) && (otherwise == Test::fails || otherwise == condition))
        return condition;
    if (!budget_.allows(0, steps())) return Test::fails;
    const std::uint32_t question =
        questions_.number({number_of(condition), number_of(then), number_of(otherwise)});
    if (question < answers_.size()) return answers_[question];
    answers_.emplace_back();

    const std::uint32_t first = std::min({lead(condition), lead(then), lead(otherwise)});
    std::array<Test, 3> zeros = tests;
    std::array<Test, 3> ones = tests;
    for (std::size_t i = 0; i < tests.size(); ++i) {
        if (is_constant(tests[i])) continue;
        const Node node = node_of(tests[i]);
        zeros[i] = node.lead == first ? node.zero : make({node.lead - first - 1, node.zero, node.one});
        ones[i] = node.lead == first ? node.one : zeros[i];
    }
    const Test answer = make({first, choose(zeros), choose(ones)});
    return answers_[question] = answer;
}

}  // namespace weft::fsa
