#include "common/paths.hpp"

namespace weft::test {

std::filesystem::path source_dir() {
    return WEFT_SOURCE_DIR;
}

std::filesystem::path weft_program() {
    return WEFT_PROGRAM;
}

}  // namespace weft::test
