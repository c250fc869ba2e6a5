#include "frontend/snort/offload/rarity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "automaton/header_algebra.hpp"
#include "frontend/snort/headers.hpp"
#include "frontend/snort/offload/stock_phrases.hpp"

namespace weft::snort {
namespace {

using regex::Node;
using regex::NodeId;

constexpr double places_in_payload = 1000;
constexpr double places_in_line = 64;
/// What each stock phrase after the first adds.
constexpr double phrase_bits = 6;

double class_bits(const SymbolSet& symbols) {
    double chance = 0;
    for (unsigned byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
        if (symbols.contains(byte)) chance += byte_chance(byte);
    }
    return -std::log2(std::clamp(chance, 1e-9, 1.0));
}

/// The bytes of a node that lie at nearly fixed distances from its start, and what follows them.
struct Rarity {
    double bits = 0;
    bool has_phrase = false;  ///< Most frames of some kind have it somewhere, so its place is no choice.
    double later = 0;

    void add(const Rarity& next) {
        bits += next.bits;
        has_phrase = has_phrase || next.has_phrase;
        later += next.later;
    }
    [[nodiscard]] double among(double places) const {
        return std::max(0.0, bits - (has_phrase ? phrase_bits : std::log2(places))) + later;
    }
};

class RarityGauge {
public:
    /// Unless the buffer `keeps_lines`, the search takes a run that is within a line for one of any bytes.
    RarityGauge(const regex::Tree& tree, double span, bool keeps_lines)
        : tree_(tree), span_(span), keeps_lines_(keeps_lines) {}

    [[nodiscard]] Rarity of(NodeId id) const {
        const Node& node = tree_[id];
        if (node.kind == Node::Kind::sequence) return of_sequence(node.children);
        if (node.kind == Node::Kind::bytes) return {class_bits(node.symbols)};
        if (node.kind == Node::Kind::choice) return of_choice(node);
        if (node.kind != Node::Kind::repeat) return node.negated ? Rarity() : of(node.children[0]);
        if (node.min == 0) return {};
        // Real data repeats itself, so each further round says less.
        Rarity round = of(node.children[0]);
        round.bits = std::min(round.bits * node.min, round.bits * 3 + std::log2(node.min));
        if (keeps_lines_ && !node.summary.alphabet.contains('\n'))
            round.later += size_rarity({node.min, far});
        return round;
    }

private:
    /// In lower case, if the node is one byte in either case.
    [[nodiscard]] std::optional<char> letter_of(NodeId id) const {
        const Node& node = tree_[id];
        if (node.kind != Node::Kind::bytes || node.symbols.empty()) return std::nullopt;
        const SymbolSet both = SymbolSet::single(node.symbols.nth(0)).caseless();
        if (!both.includes(node.symbols)) return std::nullopt;
        return static_cast<char>(both.nth(both.size() - 1));
    }

    [[nodiscard]] Rarity of_choice(const Node& node) const {
        double chance = 1e-30;
        bool has_phrase = false;
        for (const NodeId child : node.children) {
            const Rarity way = of(child);
            chance += std::exp2(-way.bits - way.later);
            has_phrase = has_phrase || (way.has_phrase && way.bits + way.later <= phrase_bits + 3);
        }
        return {std::max(0.0, -std::log2(chance)), has_phrase};
    }

    [[nodiscard]] Rarity of_sequence(const std::vector<NodeId>& parts) const {
        std::vector<std::pair<Rarity, double>> pieces(1);  // Each with the places where it may begin.
        for (std::size_t i = 0; i < parts.size();) {
            std::string text;
            for (std::size_t j = i; j < parts.size() && text.size() < 64; ++j) {
                const std::optional<char> letter = letter_of(parts[j]);
                if (!letter) break;
                text += *letter;
            }
            const std::size_t phrase = stock_prefix(text);
            const regex::Summary& part = tree_[parts[i]].summary;
            if (phrase > 0) {
                pieces.back().first.add({phrase_bits, true});
            } else if (text.starts_with("\r\n")) {
                ++i;
            } else {
                pieces.back().first.add(of(parts[i]));
            }
            if (part.max_length > part.min_length && class_bits(part.alphabet) < 0.5)
                pieces.emplace_back(Rarity(), std::min(span_, 1.0 + part.max_length - part.min_length));
            i += std::max<std::size_t>(phrase, 1);
        }
        Rarity whole = pieces[0].first;
        for (std::size_t i = 1; i < pieces.size(); ++i)
            whole.later += pieces[i].first.among(pieces[i].second);
        return whole;
    }

    const regex::Tree& tree_;
    double span_;
    bool keeps_lines_;
};

struct CommonService {
    Transport transport;
    std::uint32_t port;
    double share;
};

constexpr auto common_services = std::to_array<CommonService>({
    {Transport::tcp, 443, 0.3},    {Transport::tcp, 80, 0.25},    {Transport::udp, 443, 0.08},
    {Transport::udp, 53, 0.06},    {Transport::tcp, 445, 0.04},   {Transport::tcp, 22, 0.04},
    {Transport::tcp, 25, 0.04},    {Transport::tcp, 50001, 0.03}, {Transport::udp, 50001, 0.03},
    {Transport::tcp, 21, 0.01},    {Transport::tcp, 110, 0.01},   {Transport::tcp, 143, 0.01},
    {Transport::tcp, 993, 0.01},   {Transport::tcp, 139, 0.01},   {Transport::tcp, 8080, 0.01},
    {Transport::tcp, 3389, 0.01},  {Transport::tcp, 3306, 0.005}, {Transport::tcp, 389, 0.005},
    {Transport::tcp, 23, 0.005},   {Transport::tcp, 135, 0.005},  {Transport::udp, 123, 0.005},
    {Transport::udp, 137, 0.005},  {Transport::udp, 161, 0.005},  {Transport::udp, 5353, 0.005},
    {Transport::udp, 1900, 0.005}, {Transport::udp, 5060, 0.005}, {Transport::udp, 67, 0.005},
});

struct CommonShape {
    bool is_to_server;
    std::uint32_t flags;
    std::uint32_t length;
    double share;
};

constexpr auto common_shapes = std::to_array<CommonShape>({
    {true, 0x02, 0, 0.02},
    {false, 0x12, 0, 0.02},
    {true, 0x10, 0, 0.25},
    {false, 0x10, 0, 0.08},
    {true, 0x18, 41, 0.06},
    {true, 0x18, 433, 0.08},
    {true, 0x10, 1448, 0.04},
    {false, 0x18, 41, 0.06},
    {false, 0x18, 433, 0.1},
    {false, 0x10, 1448, 0.29},
});

}  // namespace

double byte_chance(unsigned byte) {
    const auto letter = static_cast<char>(byte);
    if (byte == 0) return 1.0 / 6;
    if (letter == ' ') return 1.0 / 12;
    if (is_small_letter(letter)) return contains("etaoinsr", letter) ? 1.0 / 24 : 1.0 / 56;
    if (is_digit(letter) || contains("\r\n\t/.=\":-,<>;()_&\1\xff", letter)) return 1.0 / 48;
    return is_capital(letter) || byte <= 8 ? 1.0 / 100 : 1.0 / 256;
}

double text_rarity(regex::Tree& tree, NodeId chain, const Buffer& buffer, const Margins& margins) {
    const Place place = buffer.place != nullptr ? *buffer.place : Place();
    const bool is_short = !place.line.empty() || buffer.encoding.layout == Layout::labels;
    double places = is_short ? places_in_line : places_in_payload;
    const RarityGauge gauge(tree, places, buffer.is_payload() || buffer.encoding.layout == Layout::slice);
    const auto narrow = [&](const Room& room, double landmarks) {
        places = std::min(places, landmarks * static_cast<double>(room.most - room.least + 1));
    };
    // Any line may be taken for the start of a body.
    if (buffer.is_payload() || !place.opening.empty())
        narrow(margins.before, buffer.is_payload() || is_short ? 1 : 16);
    if (buffer.is_payload() || !place.closing.empty()) narrow(margins.after, 1);
    double bits = 0;
    for (const NodeId part : buffer.has_lines() ? parts_within_lines(tree, chain) : std::vector{chain})
        bits += gauge.of(part).among(std::max(places, 1.0));
    return bits;
}

double size_rarity(const Room& size) {
    // The share of them that are at least so long.
    const auto longer = [](std::int64_t length) {
        return std::pow(1 + static_cast<double>(length) / places_in_line, -2);
    };
    return -std::log2(std::max(longer(size.least) - longer(size.most + 1), 1e-6));
}

double header_rarity(const HeaderTest& test) {
    constexpr double rarest = 1e-5;
    constexpr std::uint32_t client_port = 49731;
    using enum FrameField;
    FrameFields fields;
    fields[ip_version] = 4;
    fields[ttl] = 61;
    fields[ip_id] = fields[tcp_window] = fields[tcp_sequence] = fields[tcp_acknowledgement] = client_port;
    double share = rarest;
    for (const CommonService& service : common_services) {
        const bool is_tcp = service.transport == Transport::tcp;
        fields[transport] = static_cast<std::uint32_t>(service.transport);
        fields[protocol] = is_tcp ? 6 : 17;
        for (const CommonShape& shape : common_shapes) {
            fields[source_port] = shape.is_to_server ? client_port : service.port;
            fields[destination_port] = shape.is_to_server ? service.port : client_port;
            fields[tcp_flags] = is_tcp ? shape.flags : 0;
            fields[payload_length] = is_tcp || shape.length > 0 ? shape.length : 41;
            if (passes(test, fields)) share += service.share * shape.share;
        }
    }
    return std::max(0.0, -std::log2(share));
}

}  // namespace weft::snort
