// Tests of a frame's fields: their algebra, their gates, and the frames that are made to pass them.
#include <algorithm>

#include <gtest/gtest.h>

#include "automaton/header_algebra.hpp"
#include "backend/top/frames/check_network.hpp"
#include "samples.hpp"
#include "sim/stimulus/frames.hpp"

namespace weft::frames_test {

using enum FrameField;

TEST(HeaderTests, HaveOneFormHoweverTheyAreSpelled) {
    const HeaderTest web = field_in(source_port, {{8000, 8080}, {80, 80}, {8081, 70'000}, {9, 8}});
    EXPECT_EQ(to_string(web), "source_port 80,8000-65535");
    EXPECT_EQ(any_of({field_in(source_port, {{8000, 65535}}), field_is(source_port, 80)}), web);
    EXPECT_EQ(to_string(all_of(
                  {negated(web), all_of({field_is(tcp_flags, 2, 0x12), field_in(source_port, {{0, 99}})})})),
              "source_port 0-79,81-99 and tcp_flags&0x12 2");
    EXPECT_TRUE(any_of({web, negated(web), field_is(ttl, 1)}).always_passes());
    EXPECT_TRUE(all_of({web, negated(web), field_is(ttl, 1)}).never_passes());
}

TEST(HeaderTests, ObeyBooleanLogic) {
    Random random(1);
    const std::vector<FrameFields> samples = fields_of(random_frames(random, 30));
    for (unsigned round = 0; round < 500; ++round) {
        const HeaderTest one = random_header(random, samples, round % 3);
        const HeaderTest other = random_header(random, samples, round % 2);
        const HeaderTest both = all_of({one, other});
        const HeaderTest either = any_of({one, other});
        const HeaderTest opposite = negated(one);
        ASSERT_EQ(both, all_of({other, one, one}));
        ASSERT_EQ(negated(opposite), one);
        for (const FrameFields& fields : samples) {
            ASSERT_EQ(passes(both, fields), passes(one, fields) && passes(other, fields)) << to_string(both);
            ASSERT_EQ(passes(either, fields), passes(one, fields) || passes(other, fields))
                << to_string(either);
            ASSERT_NE(passes(opposite, fields), passes(one, fields)) << to_string(one);
        }
    }
}

TEST(HeaderTests, CompareAddressesAsNumbersOfOneVersion) {
    Random random(2);
    const auto address = [&] {
        Ipv6Address bytes;
        for (auto word = bytes.begin(); word != bytes.end(); word += 4)
            std::fill_n(word, 4, std::array<std::uint8_t, 3>{0, 7, 255}[random() % 3]);
        return bytes;
    };
    for (unsigned round = 0; round < 3000; ++round) {
        const Ipv6Address low = address(), high = address(), value = address();
        FrameFields fields;
        fields[ip_version] = 6;
        for (std::size_t word = 0; word < 4; ++word)
            fields[field_after(destination_v6_0, word)] = value[4 * word] * 0x01010101U;
        const HeaderTest test = ipv6_in(AddressSide::destination, low, high);
        ASSERT_EQ(passes(test, fields), low <= value && value <= high) << to_string(test);
        ASSERT_FALSE(passes(test, {}));
        ASSERT_FALSE(passes(ipv4_in(AddressSide::source, {0, 9}), fields));
    }
}

std::vector<bool> outcomes_of(const CheckNetwork& network, const FrameFields& fields) {
    std::vector<bool> values;
    const auto value = [&](CheckSignal signal) { return values.at(signal.gate) != signal.is_inverted; };
    for (const CheckGate& gate : network.gates) {
        unsigned row = 0;
        for (std::size_t bit = 0; bit < gate.bits.size(); ++bit)
            row |= (fields[gate.field] >> gate.bits[bit] & 1U) << bit;
        values.push_back(gate.bits.empty() ? std::ranges::all_of(gate.inputs, value)
                                           : (gate.table >> row & 1U) != 0);
    }
    std::vector<bool> outcomes(network.passes.size());
    std::transform(network.passes.begin(), network.passes.end(), outcomes.begin(), value);
    return outcomes;
}

TEST(CheckNetwork, DecidesAsTheTestsDo) {
    for (const unsigned lut_inputs : {4, 6}) {
        Random random(lut_inputs);
        const std::vector<FrameFields> samples = fields_of(random_frames(random, 60));
        std::vector<HeaderTest> tests = {any_of({}), field_is(tcp_flags, 1, 2)};
        for (unsigned round = 0; round < 400; ++round)
            tests.push_back(random_header(random, samples, round % 3));
        const CheckNetwork network = check_network(tests, lut_inputs);
        for (const CheckGate& gate : network.gates)
            ASSERT_LE(gate.inputs.size() + gate.bits.size(), lut_inputs);
        for (const FrameFields& fields : samples) {
            const std::vector<bool> outcomes = outcomes_of(network, fields);
            for (std::size_t test = 0; test < tests.size(); ++test)
                ASSERT_EQ(outcomes[test], passes(tests[test], fields)) << to_string(tests[test]);
        }
    }
}

TEST(CheckNetwork, TakesLittleMoreThanAGateForAnAddress) {
    Random random(3);
    std::vector<HeaderTest> lists;
    for (unsigned list = 0; list < 100; ++list) {
        std::vector<ValueRange> addresses(50);
        for (ValueRange& range : addresses) range.low = range.high = static_cast<std::uint32_t>(random());
        lists.push_back(field_in(source_v4, addresses));
    }
    const std::size_t gates = check_network(lists, 6).gates.size();
    EXPECT_LT(gates, 2 * 5000U);
    lists.push_back(negated(lists.front()));
    EXPECT_EQ(check_network(lists, 6).gates.size(), gates);
}

TEST(MadeFrames, PassAnyTestThatSomeFrameDoes) {
    Random random(4);
    std::vector<FrameFields> samples = fields_of(random_frames(random, 40));
    std::erase_if(samples, [](const FrameFields& fields) { return fields[transport] == 0; });
    unsigned possible = 0, made = 0;
    for (unsigned round = 0; round < 300; ++round) {
        const HeaderTest test = all_of({random_header(random, samples, 2), field_in(transport, {{1, 4}})});
        if (std::ranges::none_of(samples, [&](const FrameFields& fields) { return passes(test, fields); }))
            continue;
        ++possible;
        const std::optional<FrameFields> fields = fields_passing(test, 0, random);
        if (!fields) continue;
        ++made;
        ASSERT_TRUE(passes(test, *fields)) << to_string(test);
        const std::string payload((*fields)[payload_length], 'a');
        ASSERT_EQ(parse_frame(make_frame(*fields, payload, random)).fields, *fields) << to_string(test);
    }
    EXPECT_GT(possible, 150U);
    EXPECT_GE(made, possible * 98 / 100);
}

}  // namespace weft::frames_test
