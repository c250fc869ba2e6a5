#pragma once

#include <map>

#include "automaton/automaton.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Streams that look back over a range of positions. Each is made once, and is right however attempts
/// overlap.
class Runs {
public:
    explicit Runs(StreamGraph& graph) : graph_(graph) {}

    /// `stream` is true at all of the last `length` positions.
    [[nodiscard]] Stream run(Stream stream, std::uint32_t length);

    /// `start` was true at most `reach` positions ago, and `stream` at every position since.
    /// `reach` may be Repeat::unbounded.
    [[nodiscard]] Stream carried(Stream start, Stream stream, std::uint32_t reach);

    static constexpr std::uint32_t furthest_mark = 3;
    /// The same for a start that is `value & mark`, where `mark` and `stream` are never true together, and a
    /// reach of at most furthest_mark. It takes one LUT6; the rest does not depend on `value`, and is shared.
    [[nodiscard]] Stream at_mark(Stream value, Stream mark, Stream stream, std::uint32_t reach);

    /// Whether run() counts a run of this length rather than remembering all of it.
    [[nodiscard]] bool is_counted(std::uint32_t length) const;

private:
    Stream tapped_run(Stream stream, std::uint32_t length);
    Stream counted_run(Stream stream, std::uint32_t length);
    Stream loop(Stream start, Stream stream);

    StreamGraph& graph_;
    std::map<std::pair<Stream, std::uint32_t>, Stream> runs_;
    std::map<std::pair<Stream, Stream>, Stream> loops_;
    std::map<Stream, Stream> latest_breaks_;
};

}  // namespace weft
