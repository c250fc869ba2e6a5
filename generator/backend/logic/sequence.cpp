#include "backend/logic/sequence.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "backend/streams/class_text.hpp"

namespace weft {
namespace {

/// Longer runs are seldom shared, and need registers of their own.
constexpr std::int32_t longest_joint_run = 12;

/// Runs of a class such as `.` recur in many rules, so even short ones pay for their LUT.
bool is_filler(const SymbolSet& set) {
    return set.size() >= SymbolSet::alphabet_size - 2;
}

/// Replaces the terms from `first` on by one for each strand, unless they are too few to fill a LUT in each.
void gather_strands(StreamGraph& graph, std::vector<Stream>& terms, std::size_t first) {
    const std::size_t count = graph.fabric.strands;
    if (count == 1 || terms.size() - first < (graph.fabric.target.lut_inputs - 1) * count) return;
    std::vector<std::vector<Stream>> strands(count);
    for (const Stream term : std::span(terms).subspan(first))
        strands[static_cast<std::size_t>(std::abs(term.delay)) % count].push_back(term);
    terms.resize(first);
    Label label = graph.labels[graph.current_label];
    label.role = strand_role;
    for (const std::vector<Stream>& strand : strands)
        terms.push_back(graph.labelled(label, [&] { return graph.all_of(strand); }));
}

}  // namespace

void Sequence::consume(const SymbolSet& set, std::uint32_t count) {
    if (count == 0) return;
    if (spans_.empty() || spans_.back().set != set) spans_.push_back({set, length_});
    length_ += static_cast<std::int32_t>(count);
    spans_.back().to = length_;
}

Stream Sequence::build(StreamToolkit& toolkit) const {
    std::vector<Stream> terms;
    for (const Stream stream : streams_) terms.push_back(stream.delayed(length_));

    std::vector<bool> covered(spans_.size());
    for (std::size_t i = 0; i < spans_.size(); ++i) {
        if (covered[i]) continue;
        const SymbolSet& set = spans_[i].set;
        std::int32_t to = spans_[i].to;
        // One run serves all the gaps that have only members of their class between them.
        for (std::size_t j = i + 1; is_filler(set) && j < spans_.size() && set.includes(spans_[j].set); ++j) {
            if (spans_[j].to - spans_[i].from > longest_joint_run) break;
            if (spans_[j].set != set) continue;
            covered[j] = true;
            to = spans_[j].to;
        }
        const Stream byte = toolkit.decoders.continues(set).delayed(length_ - to);
        const auto count = static_cast<std::uint32_t>(to - spans_[i].from);
        if (is_filler(set) || count >= toolkit.graph.fabric.target.lut_inputs) {
            terms.push_back(toolkit.runs.run(byte, count));
        } else {
            for (std::int32_t back = 0; back < to - spans_[i].from; ++back)
                terms.push_back(byte.delayed(back));
        }
    }
    gather_strands(toolkit.graph, terms, streams_.size());
    return toolkit.graph.all_of(std::move(terms));
}

std::string Sequence::text() const {
    constexpr std::size_t enough = 32;
    const auto ignores_case = [](const Span& span) { return span.set == span.set.caseless(); };
    const auto is_letter = [](const SymbolSet& set) {
        return set.size() == 2 && set == SymbolSet::single(set.nth(1)).caseless();
    };
    const bool folds =
        std::ranges::all_of(spans_, ignores_case) && std::ranges::any_of(spans_, is_letter, &Span::set);
    const std::string flag = folds ? "(?i)" : "";
    std::string text;
    for (auto span = spans_.rbegin(); span != spans_.rend(); ++span) {
        if (text.size() > enough) return flag + text.insert(0, "...");
        const std::int32_t count = span->to - span->from;
        const SymbolSet set = folds && is_letter(span->set) ? SymbolSet::single(span->set.nth(1)) : span->set;
        text.insert(0, class_text(set) + (count > 1 ? fmt::format("{{{}}}", count) : ""));
    }
    return flag + text;
}

}  // namespace weft
