#include "frontend/snort/chains.hpp"

#include <algorithm>
#include <utility>

#include "automaton/header_algebra.hpp"
#include "frontend/regex/rewrite/resolve.hpp"
#include "frontend/snort/as_sent.hpp"
#include "frontend/snort/offload/rarity.hpp"
#include "frontend/snort/places.hpp"
#include "frontend/snort/probes.hpp"
#include "frontend/snort/subject_edges.hpp"
#include "frontend/snort/subject_start.hpp"

namespace weft::snort {
namespace {

using regex::Node;
using regex::NodeId;

/// A content that may begin further back than this is searched for on its own.
constexpr std::int64_t furthest_back = 64;
/// So is a probe that looks further ahead than this, if its chain goes on.
constexpr std::uint32_t furthest_ahead = 32;

// In these two cases Suricata 7 finds more than its manual says.
constexpr std::string_view if_window_within =
    "no window ends before its buffer begins: Suricata then searches all of it";
constexpr std::string_view if_anchor_holds =
    "an anchored pcre is tried once: Suricata goes on if what follows it fails";

class ChainMaker {
public:
    ChainMaker(regex::Tree& tree, Rule& rule, bool is_gauged)
        : tree_(tree), rule_(rule), is_gauged_(is_gauged) {}

    Chains make(const std::vector<Step>& steps) && {
        for (const Step& step : steps) {
            if (const auto* const probe = std::get_if<Probe>(&step.what)) {
                if (!add_probe(*probe, step) || !probe->is_exact) note(probe->check);
                continue;
            }
            column_ = step.column;
            if (!step.relative) begin_chain(true);
            if (step.buffer.encoding != buffer_.encoding && !parts_.empty()) begin_chain(false);
            buffer_ = step.buffer;
            if (!step.buffer.is_payload()) note("buffer " + step.buffer.name);
            if (!step.buffer.is_payload() && step.buffer.place == nullptr && parts_.empty())
                from_start_ = false;
            if (!step.buffer.is_searched()) {
                chains_.skips_buffer = chains_.skips_buffer || !std::holds_alternative<Move>(step.what);
                begin_chain(false);
            } else {
                if (step.relative && !std::holds_alternative<Move>(step.what) && !cursor_is_exact_) {
                    note("relative position");
                }
                if (std::exchange(follows_anchored_pcre_, false) && step.relative) assume(if_anchor_holds);
                if (const auto* const move = std::get_if<Move>(&step.what)) add(*move);
                if (const auto* const content = std::get_if<Content>(&step.what)) add(*content);
                if (const auto* const pcre = std::get_if<Pcre>(&step.what)) add(*pcre);
            }
        }
        begin_chain(false);
        return std::move(chains_);
    }

private:
    void note(std::string_view check) { add_once(rule_.host_checks, check); }
    void assume(std::string_view assumption) { add_once(rule_.assumptions, assumption); }

    /// The parts are what the buffer holds, and the chains what the payload then does.
    void add_chains(const std::vector<NodeId>& parts, const Buffer& buffer, const Margins& margins) {
        const NodeId chain = tree_.sequence(parts);
        if (tree_[chain].summary.min_length == 0) {
            note("pcre that can match the empty string");
            return;
        }
        if (is_gauged_) chains_.rarity += text_rarity(tree_, chain, buffer, margins);
        for (const NodeId sent : as_sent(tree_, chain, buffer)) {
            if (tree_[sent].summary.min_length == 0) continue;
            chains_.roots.push_back(in_place(tree_, sent, buffer, margins));
            for (const std::string_view assumption : assumptions_of(buffer)) assume(assumption);
        }
    }

    /// False if the host must check it too.
    bool add_probe(const Probe& probe, const Step& step) {
        const Buffer& buffer = step.buffer;
        const Room* const room = std::get_if<Room>(&probe.what);
        const bool is_first = !step.relative || parts_.empty();
        if (!buffer.is_searched() || (step.relative && cursor_.least != cursor_.most)) return false;
        if (step.relative && (parts_.empty() ? !from_start_ : buffer.name != buffer_.name)) return false;
        const std::int64_t cursor = step.relative ? cursor_.least : 0;
        if (room != nullptr && (is_first || !buffer.is_payload()))
            return cursor == 0 && add_room(*room, buffer, is_first);
        if (!buffer.is_payload() && (!buffer.is_verbatim() || (is_first && buffer.place == nullptr)))
            return false;
        const std::optional<NodeId> node = probe_node(tree_, probe, cursor, is_first);
        if (!node) return false;
        if (!is_first) {
            probes_.emplace_back(*node, probe.check);
        } else if (buffer.is_payload()) {
            add_chains({tree_.record_start(), *node}, buffer, {.before = {0, 0}});
        } else {
            add_chains({*node}, buffer, {.before = {0, 0}});
        }
        return buffer.is_payload() && (!step.relative || cursor_is_exact_);
    }

    bool add_room(const Room& room, const Buffer& buffer, bool is_size) {
        if (buffer.is_payload()) {
            chains_.sizes =
                all_of({std::move(chains_.sizes),
                        field_in(FrameField::payload_length, {{count_of(room.least), count_of(room.most)}})});
        } else if (!is_size) {
            margins_.after = room;
        } else if (const std::optional<NodeId> node = of_size(tree_, buffer, room)) {
            chains_.roots.push_back(*node);
            if (is_gauged_) chains_.rarity += size_rarity(room);
            for (const std::string_view assumption : assumptions_of(buffer)) assume(assumption);
        }
        return buffer.is_payload();
    }

    /// Puts in the probes that wait at the end of the parts. The last of a chain can take its bytes. Others
    /// look ahead, or if that is too far go with a copy of the parts, which may then match at another place.
    void settle_probes(bool chain_ends) {
        const auto reach = [&](const auto& probe) { return tree_[probe.first].summary.max_length; };
        std::ranges::stable_sort(probes_, {}, reach);
        const std::vector<NodeId> before = parts_;
        for (const auto& probe : probes_) {
            if (chain_ends && &probe == &probes_.back()) {
                parts_.push_back(probe.first);
                margins_.after = {};
            } else if (reach(probe) <= std::min(furthest_ahead, tree_.options().limits.max_look_around)) {
                parts_.push_back(tree_.look(Node::Kind::ahead, false, probe.first, column_));
            } else {
                const double rarity = chains_.rarity;
                add_chains({tree_.sequence(before), probe.first}, buffer_, {margins_.before});
                chains_.rarity = rarity;
                note(probe.second);
            }
        }
        probes_.clear();
    }

    /// Comes before each further part.
    void go_on() {
        if (!probes_.empty()) settle_probes(false);
        margins_.after = {};
    }

    /// Ends the chain so far. The next one goes from the payload's start, or from anywhere.
    void begin_chain(bool from_start) {
        if (!probes_.empty()) settle_probes(true);
        if (!parts_.empty()) add_chains(parts_, buffer_, margins_);
        parts_.clear();
        margins_ = {};
        measured_parts_ = 0;
        measured_length_ = 0;
        from_start_ = cursor_is_exact_ = from_start;
        cursor_ = {0, 0};
    }

    /// The fewest bytes that the chain so far matches.
    std::int64_t shortest_so_far() {
        while (measured_parts_ < parts_.size())
            measured_length_ += tree_[parts_[measured_parts_++]].summary.min_length;
        return measured_length_;
    }

    void give_up_position() {
        note("relative position");
        begin_chain(false);
    }

    /// Adds the bytes that lie between the chain so far and its next part.
    void skip(std::int64_t least, std::int64_t most) {
        go_on();
        if (parts_.empty()) {
            if (!from_start_ || (least <= 0 && most >= far / 2)) return;
            margins_.before = {std::max<std::int64_t>(least, 0), std::max<std::int64_t>(most, 0)};
            if (!buffer_.is_payload()) return;
            parts_.push_back(tree_.record_start(column_));
        }
        parts_.push_back(most < 0 ? tree_.bytes({}) : tree_.gap(count_of(least), count_of(most), column_));
    }

    void add(const Move& move) {
        if (move.least == -far) {
            begin_chain(false);
        } else {
            cursor_ = {cursor_.least + move.least, std::min(cursor_.most + move.most, far)};
            cursor_is_exact_ = cursor_is_exact_ && move.least == move.most;
        }
    }

    void add(const Content& content) {
        const std::int64_t length = std::ssize(content.bytes);
        const std::int64_t least = cursor_.least + content.skip;
        std::int64_t most = cursor_.most + content.skip + content.window - length;
        if (!content.window_slides && shortest_so_far() + least + content.window < 0)
            assume(if_window_within);
        if (parts_.empty() && least < 0 && content.window_slides) most -= least;
        const std::int64_t reach =
            std::min<std::int64_t>(furthest_back, tree_.options().limits.max_look_around);
        const bool may_overlap = buffer_.is_payload() && least >= -reach;
        if (least < 0 && !parts_.empty() && !may_overlap) give_up_position();
        if (least < 0 && !parts_.empty()) {
            add_overlapping(content, least, most);
        } else {
            skip(least, most);
            parts_.push_back(text(content, 0, length));
            cursor_ = {0, 0};
            cursor_is_exact_ = true;
        }
        if (content.at_end) margins_.after = {0, 0};
        if (content.at_end && buffer_.is_payload()) {
            if (cursor_.least < 0) note("endswith");
            parts_.push_back(tree_.record_end(column_));
        }
    }

    NodeId text(const Content& content, std::int64_t from, std::int64_t to) {
        return tree_.literal(std::string_view(content.bytes).substr(from, to - from), content.caseless,
                             column_);
    }

    /// The content may begin among bytes that the chain has passed, which it then looks back at.
    void add_overlapping(const Content& content, std::int64_t least, std::int64_t most) {
        go_on();
        NodeId found = overlapping(content, least, most);
        const std::int64_t slide = -least - shortest_so_far();
        if (content.window_slides && slide > 0) {
            note("window that begins before the payload");
            const NodeId near_start =
                tree_.look(Node::Kind::behind, true, tree_.gap(count_of(-least), count_of(-least)), column_);
            most += slide;
            found = tree_.choice({found, tree_.sequence({near_start, overlapping(content, least, most)})});
        }
        parts_.push_back(found);
        const std::int64_t length = std::ssize(content.bytes);
        cursor_ = {std::min<std::int64_t>(least + length, 0), std::min<std::int64_t>(most + length, 0)};
        cursor_is_exact_ = cursor_.least == cursor_.most;
    }

    NodeId overlapping(const Content& content, std::int64_t least, std::int64_t most) {
        const std::int64_t length = std::ssize(content.bytes);
        const auto behind = [&](NodeId body) { return tree_.look(Node::Kind::behind, false, body, column_); };
        std::vector<NodeId> places;
        if (least + length <= 0) {
            const NodeId since = tree_.gap(count_of(-most - length), count_of(-least - length), column_);
            places.push_back(behind(tree_.sequence({text(content, 0, length), since})));
        }
        for (std::int64_t start = std::max(least, 1 - length); start < 0 && start <= most; ++start) {
            places.push_back(
                tree_.sequence({behind(text(content, 0, -start)), text(content, -start, length)}));
        }
        if (most >= 0)
            places.push_back(
                tree_.sequence({tree_.gap(0, count_of(most), column_), text(content, 0, length)}));
        return tree_.choice(places);
    }

    void add(const Pcre& pcre) {
        try {
            add_pattern(pcre);
            follows_anchored_pcre_ = pcre.anchored;
        } catch (const regex::Refusal& refusal) {
            if (refusal.remark().code != "unsupported-construct") throw;
            note("pcre with a construct that Weft lacks: " + pcre.pattern);
            begin_chain(false);
        }
    }

    void add_pattern(const Pcre& pcre) {
        const regex::Pattern pattern = regex::parse(tree_, pcre.pattern, pcre.flags, column_);
        const bool has_whole_payload =
            parts_.empty() && from_start_ && cursor_.least == 0 && cursor_.most == 0;
        if (cursor_.least < 0) give_up_position();
        NodeId body = buffer_.is_payload() ? regex::resolve(tree_, pattern)
                                           : regex::resolve_without_assertions(tree_, pattern);
        const auto reaches = [&](Node::Kind side) {
            return buffer_.place != nullptr &&
                   reaches_edge(tree_, pattern.root, side, !buffer_.place->line.empty());
        };
        if (const std::optional<NodeId> end =
                reaches(Node::Kind::ahead) ? std::nullopt : buffer_end(tree_, buffer_))
            body = resolve_with_end(tree_, pattern, *end);
        bool anchored = pcre.anchored || reaches(Node::Kind::behind);
        if (!has_whole_payload && looks_before_subject(tree_, body, 0)) {
            const NodeId at_cursor = at_subject_start(tree_, body);
            if (looks_before_subject(tree_, at_cursor, 0) || looks_before_subject(tree_, body, 1)) {
                note("assertions of a relative pcre");
                body = regex::resolve_without_assertions(tree_, pattern);
            } else {
                const NodeId later = tree_.sequence({tree_.gap(1, regex::unbounded, column_), body});
                body = anchored ? at_cursor : tree_.choice({at_cursor, later});
                anchored = true;
            }
        }
        skip(cursor_.least, anchored ? cursor_.most : far);
        parts_.push_back(body);
        if (reaches(Node::Kind::ahead)) margins_.after = {0, 0};
        cursor_ = {0, 0};
        // The IDS goes on from the end that backtracking prefers, and the automaton from every end.
        cursor_is_exact_ = tree_[body].summary.min_length == tree_[body].summary.max_length;
    }

    regex::Tree& tree_;
    Rule& rule_;
    bool is_gauged_;
    Chains chains_;
    std::vector<NodeId> parts_;
    Margins margins_;  ///< Around `parts_`.
    std::vector<std::pair<NodeId, std::string>>
        probes_;  ///< That begin where `parts_` end, with their checks.
    std::size_t measured_parts_ = 0;
    std::int64_t measured_length_ = 0;
    bool from_start_ = true;
    Move cursor_{0, 0};  ///< From the end of `parts_`.
    bool cursor_is_exact_ = true;
    bool follows_anchored_pcre_ = false;
    Buffer buffer_;  ///< That `parts_` are in.
    std::uint32_t column_ = 0;
};

}  // namespace

Chains make_chains(regex::Tree& tree, const std::vector<Step>& steps, Rule& rule, bool is_gauged) {
    return ChainMaker(tree, rule, is_gauged).make(steps);
}

void add_once(std::vector<std::string>& list, std::string_view text) {
    if (std::ranges::find(list, text) == list.end()) list.emplace_back(text);
}

}  // namespace weft::snort
