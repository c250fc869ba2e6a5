#pragma once

#include <vector>

#include "backend/streams/toolkit.hpp"

namespace weft {

/// A stretch of a rule that has a fixed length and no branch, gathered before it is built so that it becomes
/// one AND over delayed decoders. A gap in it is then a delay line.
class Sequence {
public:
    Sequence() = default;
    explicit Sequence(Stream start) { require(start); }

    /// `stream` must be true at the position reached so far.
    void require(Stream stream) { streams_.push_back(stream.delayed(-length_)); }
    /// Goes on by `count` bytes of `set`, in the same record.
    void consume(const SymbolSet& set, std::uint32_t count);

    /// True at the sequence's last position.
    [[nodiscard]] Stream build(StreamToolkit& toolkit) const;
    /// Its last few bytes, as a regex would have them.
    [[nodiscard]] std::string text() const;

private:
    struct Span {
        SymbolSet set;
        std::int32_t from = 0;
        std::int32_t to = 0;
    };

    std::vector<Stream> streams_;  ///< Delayed as seen from the sequence's start.
    std::vector<Span> spans_;
    std::int32_t length_ = 0;
};

}  // namespace weft
