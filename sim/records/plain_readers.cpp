#include <utility>

#include "sim/records/readers.hpp"

namespace weft {

RecordReader raw_records(ByteSource source, std::uint64_t record_bytes) {
    const std::uint64_t size = record_bytes == 0 ? UINT64_MAX : record_bytes;
    return [source = std::move(source), size, left = size,
            in_record = record_bytes == 0]() mutable -> std::optional<RecordPiece> {
        const std::string_view bytes = source.take(left);
        if (bytes.empty() && !in_record) return std::nullopt;
        left -= bytes.size();
        in_record = !bytes.empty() && left > 0;
        if (!in_record) left = size;
        return RecordPiece{bytes, !in_record};
    };
}

RecordReader line_records(ByteSource source) {
    return [source = std::move(source), in_line = false]() mutable -> std::optional<RecordPiece> {
        const std::string_view at_hand = source.peek(2);
        if (at_hand.empty() && !in_line) return std::nullopt;
        std::string_view bytes = at_hand.substr(0, at_hand.find('\n'));
        const bool has_newline = bytes.size() < at_hand.size();
        // A CR at the end of a chunk waits to see whether an LF follows.
        const bool drops_cr = bytes.ends_with('\r') && at_hand.size() > 1;
        const std::size_t line_size = bytes.size();
        if (drops_cr) bytes.remove_suffix(1);
        source.skip(has_newline ? line_size + 1 : bytes.size());
        in_line = !has_newline && !at_hand.empty();
        return RecordPiece{bytes, !in_line};
    };
}

}  // namespace weft
