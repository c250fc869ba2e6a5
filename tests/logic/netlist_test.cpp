#include <map>
#include <random>

#include <gtest/gtest.h>

#include "backend/streams/timer.hpp"
#include "netlist/function.hpp"
#include "support/components.hpp"
#include "support/numbering.hpp"

namespace weft {
namespace {

TruthTable random_table(std::mt19937_64& random, unsigned inputs) {
    const std::uint64_t bits = random();
    return truth::tabulate(inputs, [&](unsigned row) { return ((bits >> row) & 1U) != 0; });
}

Function<Netlist> random_function(std::mt19937_64& random, unsigned nodes) {
    const auto inputs = static_cast<unsigned>(random() % 5);
    Function<Netlist> function{random_table(random, inputs)};
    for (unsigned i = 0; i < inputs; ++i) {
        function.inputs.push_back(Wire{static_cast<CellId>(random() % nodes)}
                                      .delayed(static_cast<int>(random() % 2))
                                      .inverted_if(random() % 2 == 0));
    }
    return function;
}

template <typename Value>
bool evaluate(const Function<Netlist>& function, int delay, Value value) {
    unsigned row = 0;
    for (unsigned i = 0; i < function.inputs.size(); ++i) {
        const Wire wire = function.inputs[i];
        row |= (!wire.is_constant() && value(wire.node, wire.delay + delay)) != wire.inverted ? 1U << i : 0;
    }
    return ((function.table >> row) & 1U) != 0;
}

TEST(Function, KeepsItsValueWhenSimplifiedOrInlined) {
    std::mt19937_64 random(1);
    for (int trial = 0; trial < 3000; ++trial) {
        const Function<Netlist> inner = random_function(random, 3);
        const Function<Netlist> outer = random_function(random, 4);
        const std::uint64_t history = random();
        const auto leaf = [&](CellId node, int delay) {
            return ((history >> ((4 * node) + delay)) & 1U) != 0;
        };
        const auto value = [&](CellId node, int delay) {
            return node == 3 ? evaluate(inner, delay, leaf) : leaf(node, delay);
        };

        const Function<Netlist> simple = simplified(outer);
        ASSERT_EQ(evaluate(simple, 0, value), evaluate(outer, 0, value));
        for (unsigned i = 0; i < simple.inputs.size(); ++i) ASSERT_TRUE(truth::depends_on(simple.table, i));
        // Two nodes at three delays always fit.
        ASSERT_EQ(evaluate(inlined(outer, 3, inner, 6).value(), 0, leaf), evaluate(outer, 0, value));
    }
}

TEST(StrongComponents, AreTheMutuallyReachableNodesWithSourcesLast) {
    std::mt19937 random(2);
    constexpr std::uint32_t nodes = 12;
    for (int trial = 0; trial < 300; ++trial) {
        std::vector<std::vector<std::uint32_t>> edges(nodes);
        std::vector<std::uint32_t> reach(nodes);
        for (std::uint32_t node = 0; node < nodes; ++node) reach[node] = 1U << node;
        for (int edge = 0; edge < 16; ++edge)
            edges[random() % nodes].push_back(static_cast<std::uint32_t>(random() % nodes));
        for (std::uint32_t step = 0; step < nodes * nodes; ++step) {
            for (const std::uint32_t to : edges[step % nodes]) reach[step % nodes] |= reach[to];
        }
        const PackedLists components = strong_components(PackedLists(edges));
        ASSERT_EQ(components.items().size(), nodes);
        std::vector<std::size_t> place(nodes);
        for (std::size_t index = 0; index < components.size(); ++index) {
            for (const std::uint32_t node : components[index]) place[node] = index;
        }
        for (std::uint32_t from = 0; from < nodes; ++from) {
            const std::vector<bool> onward = reached(PackedLists(edges), {from});
            const std::vector<bool> back = reached(PackedLists(edges).reversed(), {from});
            for (std::uint32_t to = 0; to < nodes; ++to) {
                ASSERT_EQ(place[from] == place[to], reach[from] == reach[to]);
                ASSERT_EQ(onward[to], (reach[from] >> to & 1U) != 0);
                ASSERT_EQ(back[to], (reach[to] >> from & 1U) != 0);
            }
            for (const std::uint32_t to : edges[from]) ASSERT_LE(place[to], place[from]);
        }
    }
}

TEST(StrongComponents, TakeAChainOfAnyLength) {
    PackedLists chain;
    for (std::uint32_t node = 1; node <= 300'000; ++node) {
        chain.open();
        chain.push(node % 300'000);
    }
    EXPECT_EQ(strong_components(chain).size(), 1U);
}

TEST(Numbering, AgreesWithAMapWhenHashesCollide) {
    std::mt19937 random(3);
    Numbering numbering;
    std::vector<std::uint64_t> keys;
    std::map<std::uint64_t, std::size_t> expected;
    for (int trial = 0; trial < 3000; ++trial) {
        const std::uint64_t key = random() % 1000;
        const auto [number, is_new] =
            numbering.number(mix(0, key / 3), [&](std::uint32_t other) { return keys[other] == key; });
        if (is_new) keys.push_back(key);
        ASSERT_EQ(number, expected.try_emplace(key, expected.size()).first->second);
    }
}

TEST(Timer, IsAtMostTwoBitsWiderThanABinaryCounter) {
    for (const std::uint32_t beats : {2U, 3U, 4U, 255U, 256U, 1000U, 4096U, 65535U}) {
        EXPECT_LE(timer_instance(beats, find_target("xc7")).parameters[0].second, std::bit_width(beats) + 2)
            << beats;
    }
}

}  // namespace
}  // namespace weft
