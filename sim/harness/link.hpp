#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <vector>

#include <unistd.h>

#include "protocol.hpp"

namespace weft::harness {

/// Thrown when Weft no longer listens or speaks.
struct LinkClosed {};

/// The simulator's end of the socket.
class Link {
public:
    struct Chunk {
        unsigned size = 0;
        bool ends_record = false;
    };

    Settings read_settings() {
        Settings settings;
        if (!read(&settings, sizeof settings)) throw LinkClosed{};
        return settings;
    }

    std::vector<std::uint8_t> read_image(std::size_t size) {
        std::vector<std::uint8_t> image(size);
        if (!read(image.data(), size)) throw LinkClosed{};
        return image;
    }

    /// Waits until it knows whether another record follows. Is called between records.
    bool next_record() { return read(&piece_, sizeof piece_); }

    /// The next `most` bytes of the record, or as many as it has left.
    Chunk read_bytes(std::uint8_t* bytes, unsigned most) {
        for (unsigned size = 0;;) {
            if (piece_.size == 0 && piece_.ends_record != 0) return {size, true};
            if (piece_.size != 0 && size == most) return {size, false};
            const unsigned count = std::min(most - size, piece_.size);
            const bool is_read = count == 0 ? read(&piece_, sizeof piece_) : read(bytes + size, count);
            if (!is_read) throw LinkClosed{};
            piece_.size -= count;
            size += count;
        }
    }

    bool report_if_heard(const Report& report) {
        std::fwrite(&report, sizeof report, 1, out_);
        return report.kind == ReportKind::event || std::fflush(out_) == 0;
    }

    void report(const Report& report) {
        if (!report_if_heard(report)) throw LinkClosed{};
    }

private:
    bool read(void* bytes, std::size_t size) { return std::fread(bytes, size, 1, in_) == 1; }

    std::FILE* in_ = fdopen(channel, "rb");
    std::FILE* out_ = fdopen(dup(channel), "wb");
    Piece piece_;
};

}  // namespace weft::harness
