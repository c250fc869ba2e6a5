#include "frontend/snort/probes.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <span>
#include <utility>

#include "frontend/snort/frame/comparisons.hpp"
#include "frontend/snort/values.hpp"

namespace weft::snort {
namespace {

using regex::Node;
using regex::NodeId;

/// A negated content of several bytes takes four states for each place that its window allows.
constexpr std::int64_t most_banned_places = 256;
/// The most bytes that a probe looks back at.
constexpr std::int64_t furthest_look_back = 64;

using Bytes = std::vector<SymbolSet>;

/// The ways in which a number of `size` bytes, ANDed with `mask`, can stand to `value`. The most significant
/// byte comes first.
class NumberWays {
public:
    NumberWays(unsigned size, std::uint64_t mask, std::uint64_t value)
        : size_(size), mask_(mask), value_(value) {}

    /// `holds` for every byte.
    [[nodiscard]] std::vector<Bytes> all(const auto& holds) const {
        Bytes bytes;
        for (unsigned i = 0; i < size_; ++i) bytes.push_back(where(i, holds));
        return {bytes};
    }

    /// `holds` for one byte, and if `is_ordered` those before it are equal.
    [[nodiscard]] std::vector<Bytes> one(const auto& holds, bool is_ordered) const {
        std::vector<Bytes> ways;
        for (unsigned i = 0; i < size_; ++i) {
            Bytes& bytes = ways.emplace_back(size_, SymbolSet::all());
            for (unsigned before = 0; before < i && is_ordered; ++before)
                bytes[before] = where(before, std::equal_to());
            bytes[i] = where(i, holds);
        }
        return ways;
    }

private:
    [[nodiscard]] SymbolSet where(unsigned index, const auto& holds) const {
        const unsigned shift = 8 * (size_ - 1 - index);
        SymbolSet symbols;
        for (std::uint64_t byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
            if (holds(byte & mask_ >> shift, value_ >> shift & 0xFFU))
                symbols.insert(static_cast<unsigned>(byte));
        }
        return symbols;
    }

    unsigned size_;
    std::uint64_t mask_;
    std::uint64_t value_;
};

std::optional<std::vector<Bytes>> ways_to_hold(const NumberWays& number, std::string sign) {
    std::erase(sign, ' ');
    if (is_listed(sign, "! != ^")) return number.one(std::not_equal_to(), false);
    if (is_listed(sign, "= !^")) return number.all(std::equal_to());
    if (sign == "&") return number.one([](auto byte, auto bits) { return (byte & bits) != 0; }, false);
    if (sign == "!&") return number.all([](auto byte, auto bits) { return (byte & bits) == 0; });
    const bool is_less = is_listed(sign, "< <= !> !>=");
    if (!is_less && !is_listed(sign, "> >= !< !<=")) return std::nullopt;
    std::vector<Bytes> ways = is_less ? number.one(std::less(), true) : number.one(std::greater(), true);
    if (sign.starts_with('!') != sign.ends_with('=')) ways.push_back(number.all(std::equal_to())[0]);
    return ways;
}

std::optional<Step> read_byte_test(std::span<const std::string_view> arguments) {
    constexpr std::size_t needed = 4;
    if (arguments.size() < needed) return std::nullopt;
    Step step;
    bool is_little = false;
    std::optional<std::uint64_t> mask = UINT64_MAX;
    for (const std::string_view word : arguments.subspan(needed)) {
        constexpr std::string_view bitmask = "bitmask";
        if (word.starts_with(bitmask))
            mask = plain_number(word.substr(bitmask.size()));
        else if (!is_listed(word, "relative big little"))
            return std::nullopt;
        step.relative = step.relative || word == "relative";
        is_little = is_little || word == "little";
    }
    const std::uint64_t size = plain_number(arguments[0]).value_or(0);
    const std::optional<std::uint64_t> value = plain_number(arguments[2]);
    const std::optional<std::int64_t> offset = whole_number(arguments[3]);
    if (size == 0 || size > 8 || !value || !offset || mask.value_or(0) == 0 ||
        (*offset < 0 && !step.relative))
        return std::nullopt;
    // The masked number is shifted down to the mask's lowest bit before it is compared.
    const int shift = std::countr_zero(*mask);
    if (static_cast<std::uint64_t>(std::bit_width(*value)) + shift > 8 * size) return std::nullopt;
    std::optional<std::vector<Bytes>> ways =
        ways_to_hold({static_cast<unsigned>(size), *mask, *value << shift}, std::string(arguments[1]));
    if (!ways) return std::nullopt;
    for (Bytes& way : *ways) {
        if (is_little) std::ranges::reverse(way);
    }
    step.what = Probe{ByteTest{*offset, *std::move(ways)}};
    return step;
}

/// `isdataat:5,relative` asks for five more bytes in Suricata, and for six in Snort.
std::optional<Step> read_isdataat(std::span<const std::string_view> arguments, Ids ids) {
    if (arguments.empty() || arguments.size() > 2 || (arguments.size() == 2 && arguments[1] != "relative"))
        return std::nullopt;
    const bool negated = arguments[0].starts_with('!');
    const std::optional<std::int64_t> place = whole_number(arguments[0].substr(negated ? 1 : 0));
    if (!place || *place < 0) return std::nullopt;
    const bool relative = arguments.size() == 2;
    const bool counts_as_suricata = relative && (ids == Ids::suricata || (ids == Ids::unknown && !negated));
    const std::int64_t needed = *place + (counts_as_suricata ? 0 : 1);
    if (needed == 0) return std::nullopt;
    // Suricata does not look at an empty payload.
    const std::int64_t fewest = ids == Ids::suricata && !relative ? 1 : 0;
    const bool is_exact = ids != Ids::unknown || (!relative && !negated);
    return Step{.what = Probe{negated ? Room{fewest, needed - 1} : Room{needed, far}, is_exact},
                .relative = relative};
}

std::optional<Step> read_size(std::span<const std::string_view> arguments, Ids ids) {
    if (arguments.empty() || arguments.size() > 2) return std::nullopt;
    if (arguments.size() == 2 && !is_listed(arguments[1], "relative norm raw")) return std::nullopt;
    const std::optional<Comparison> size =
        read_comparison(arguments[0], ids == Ids::unknown ? std::nullopt : std::optional(true));
    if (!size) return std::nullopt;
    Room room = {size->range.low, size->range.high == UINT32_MAX ? far : size->range.high};
    if (size->negated && room.least > 0 && room.is_bounded()) return std::nullopt;
    if (size->negated) room = room.is_bounded() ? Room{room.most + 1, far} : Room{0, room.least - 1};
    if (room.most < room.least) return std::nullopt;
    return Step{.what = Probe{room, size->is_exact}, .relative = arguments.back() == "relative"};
}

class ProbeMaker {
public:
    ProbeMaker(regex::Tree& tree, std::int64_t cursor, bool is_first)
        : tree_(tree), cursor_(cursor), is_first_(is_first) {}

    std::optional<NodeId> operator()(const Room& room) {
        if (cursor_ < 0) return std::nullopt;
        if (!room.is_bounded()) return any_bytes(cursor_ + room.least, cursor_ + room.least);
        return tree_.sequence({any_bytes(cursor_ + room.least, cursor_ + room.most), tree_.record_end()});
    }

    std::optional<NodeId> operator()(const ByteTest& test) {
        std::vector<NodeId> ways;
        for (const Bytes& way : test.ways) {
            if (std::ranges::any_of(way, &SymbolSet::empty)) continue;
            std::vector<NodeId> bytes;
            bytes.reserve(way.size());
            for (const SymbolSet& symbols : way) bytes.push_back(tree_.bytes(symbols));
            ways.push_back(tree_.sequence(bytes));
        }
        const std::int64_t start = cursor_ + test.offset;
        const std::int64_t end = start + std::ssize(test.ways[0]);
        if (ways.empty()) return tree_.bytes({});
        if (start < (is_first_ ? 0 : -furthest_look_back)) return std::nullopt;
        if (start >= 0) return tree_.sequence({any_bytes(start, start), tree_.choice(ways)});
        const NodeId passed = tree_.sequence({tree_.choice(ways), any_bytes(-end, -end)});
        return tree_.sequence({any_bytes(end, end), tree_.look(Node::Kind::behind, false, passed)});
    }

    /// No match of the content ends at a place where one in its window would, up to the payload's end.
    std::optional<NodeId> operator()(const Content& content) {
        const std::int64_t length = std::ssize(content.bytes);
        const std::int64_t lead = cursor_ + content.skip + length - 1;
        const bool is_bounded = content.window != far;
        const std::int64_t places = content.window - length + 1;
        if (cursor_ + content.skip < 0 || length > furthest_look_back || content.at_end ||
            (length > 1 && is_bounded && places > most_banned_places)) {
            return std::nullopt;
        }
        const NodeId text = tree_.literal(content.bytes, content.caseless);
        const NodeId clean =
            length == 1 ? tree_.bytes(~tree_[text].symbols)
                        : tree_.sequence({any_bytes(1, 1), tree_.look(Node::Kind::behind, true, text)});
        const auto to_end = [&](NodeId body, std::int64_t least, std::int64_t most) {
            if (most < least) return tree_.never();
            return tree_.sequence({tree_.repeat(body, count_of(least), count_of(most)), tree_.record_end()});
        };
        // No IDS searches an empty payload.
        const std::int64_t fewest = is_first_ ? 1 : 0;
        std::vector<NodeId> rests = {to_end(clean, lead > 0 ? 0 : fewest, places - 1)};
        if (is_bounded) rests.push_back(tree_.repeat(clean, count_of(places), count_of(places)));
        return tree_.choice({to_end(any_bytes(1, 1), fewest, lead - 1),
                             tree_.sequence({any_bytes(lead, lead), tree_.choice(rests)})});
    }

private:
    NodeId any_bytes(std::int64_t least, std::int64_t most) {
        return tree_.gap(count_of(least), count_of(most));
    }

    regex::Tree& tree_;
    std::int64_t cursor_;
    bool is_first_;
};

}  // namespace

std::optional<Step> read_probe(const Option& option, Ids ids) {
    const std::string value = lower_case(option.value);
    const std::vector<std::string_view> arguments = arguments_of(value);
    if (option.name == "byte_test") return read_byte_test(arguments);
    if (option.name == "isdataat") return read_isdataat(arguments, ids);
    return is_listed(option.name, "bsize bufferlen urilen") ? read_size(arguments, ids) : std::nullopt;
}

std::optional<NodeId> probe_node(regex::Tree& tree, const Probe& probe, std::int64_t cursor, bool is_first) {
    return std::visit(ProbeMaker(tree, cursor, is_first), probe.what);
}

}  // namespace weft::snort
