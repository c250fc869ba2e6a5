// The readers of what Weft itself stores. Most inputs get their lengths and checksums mended first, or no
// mutation would get past them.

#include <filesystem>

#include "flow/output/manifest.hpp"
#include "flow/tables/image.hpp"
#include "fsa/io/wsa.hpp"
#include "support/checksum.hpp"
#include "targets.hpp"

namespace weft::fuzz {
namespace {

bool is_to_be_mended(const std::string& input) {
    constexpr std::size_t longest_header = 32;
    return input.size() >= longest_header && input.size() % 16 != 1;
}

void put_number(std::string& bytes, std::size_t offset, std::size_t width, std::uint64_t value) {
    for (std::size_t byte = 0; byte < width; ++byte)
        bytes[offset + byte] = static_cast<char>(value >> (8 * byte));
}

}  // namespace

void wsa_file(const std::string& input) {
    std::string file = input;
    if (is_to_be_mended(input)) {
        put_number(file, 16, 8, file.size() - 32);
        put_number(file, 24, 8, checksum(file.substr(32)));
    }
    const fsa::Packed packed = fsa::read_wsa(file, "input");
    (void)fsa::unpack(packed);
    (void)fsa::accepts(packed, fsa::word_of_bytes("abab"));
    check_document(packed, input);
}

void manifest_file(const std::string& input) {
    const std::filesystem::path path = write_file("manifest.json", input);
    for (const auto& [file, digest] : read_manifest(path.parent_path()).digests) {
        const std::filesystem::path inner = std::filesystem::path(file).lexically_normal();
        require(!inner.empty() && inner.is_relative() && *inner.begin() != "..",
                "a manifest's files are in its folder");
    }
}

void image_file(const std::string& input) {
    static const CompiledDesign design = {.tables = TableSummary()};
    static const std::uint64_t identity = design.tables->identity();
    std::string image = input;
    if (is_to_be_mended(input)) {
        put_number(image, 12, 4, image.size());
        put_number(image, 16, 8, identity);
        put_number(image, image.size() - 4, 4, checksum(image.substr(0, image.size() - 4)));
    }
    (void)image_sources(image, "input", design);
}

}  // namespace weft::fuzz
