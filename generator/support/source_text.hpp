#pragma once

#include <string>

namespace weft {

/// A user's text file, made clean: decompressed, in UTF-8 if it was UTF-16, with no byte-order mark,
/// and with "\n" ending its lines. Any other bytes are as the file has them.
struct SourceText {
    std::string name;  ///< As the user wrote it, for messages.
    std::string text;
};

}  // namespace weft
