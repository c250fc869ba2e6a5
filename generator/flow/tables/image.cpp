#include "flow/tables/image.hpp"

#include <limits>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "backend/first_match.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "flow/plan/plan.hpp"
#include "support/checksum.hpp"
#include "support/system/files.hpp"

namespace weft {
namespace image_format {

constexpr std::string_view magic = {"WEFTIMG\0", 8};
constexpr std::uint32_t version = 1;
constexpr std::size_t word_bytes = 4;
/// In the ADDRESS register, a block's number stands above this many bits of a word's.
constexpr unsigned word_address_bits = 11;

void set_word(char* bytes, std::uint64_t word) {
    for (unsigned byte = 0; byte < word_bytes; ++byte) bytes[byte] = static_cast<char>(word >> (8 * byte));
}

void put_words(std::string& bytes, std::span<const std::uint64_t> words) {
    bytes.resize(bytes.size() + (words.size() * word_bytes));
    char* next = bytes.data() + bytes.size() - (words.size() * word_bytes);
    for (const std::uint64_t word : words) set_word(std::exchange(next, next + word_bytes), word);
}

void put_word(std::string& bytes, std::uint64_t word) {
    put_words(bytes, {&word, 1});
}

void put_text(std::string& bytes, std::string_view text) {
    put_word(bytes, text.size());
    bytes += text;
}

/// The words that put_runs adds.
std::size_t words_of_runs(const table::Shape& shape, const Target& target) {
    std::size_t words = 1;
    for (const table::MemoryShape& memory : memory_shapes(shape)) {
        const table::Tiling tiling = tile(memory, target, true);
        words += tiling.blocks() * (2 + (std::size_t{1} << tiling.address_bits));
    }
    return words;
}

/// Their count, and then a run of words for each block.
void put_runs(const PutBytes& put, const table::Tables& tables, const Target& target) {
    constexpr std::size_t piece_bytes = 1U << 18U;
    std::string bytes;
    put_word(bytes, count_blocks(tables.shape, target));
    std::size_t number = 0;
    for (const table::Memory& memory : tables.memories) {
        const table::Tiling tiling = tile(memory.shape(), target, true);
        for (std::size_t index = 0; index < tiling.blocks(); ++index) {
            const table::Block block = cut_block(memory, tiling, index);
            put_word(bytes, number++ << word_address_bits);
            put_word(bytes, block.words.size());
            put_words(bytes, block.words);
            if (bytes.size() < piece_bytes) continue;
            put(bytes);
            bytes.clear();
        }
    }
    put(bytes);
}

std::string section_of(const RuleSources& sources) {
    std::string bytes;
    put_text(bytes, to_json(sources.options));
    put_word(bytes, sources.paths.size());
    for (const std::string& path : sources.paths) put_text(bytes, path);
    put_word(bytes, sources.texts.size());
    for (const auto& [path, source] : sources.texts) {
        for (const std::string* text : {&path, &source.name, &source.text}) put_text(bytes, *text);
    }
    return bytes;
}

struct Reader {
    std::string_view rest;
    const std::string& file;

    [[nodiscard]] InputError damage() const {
        return {"damaged-image", "the image is damaged or cut short", {file}};
    }

    std::string_view bytes(std::size_t count) {
        if (count > rest.size()) throw damage();
        return std::exchange(rest, rest.substr(count)).substr(0, count);
    }
    std::uint64_t word() {
        std::uint64_t value = 0;
        const std::string_view own = bytes(word_bytes);
        for (unsigned byte = 0; byte < word_bytes; ++byte)
            value |= std::uint64_t{static_cast<unsigned char>(own[byte])} << (8 * byte);
        return value;
    }
    std::string text() { return std::string(bytes(word())); }
};

RuleSources read_section(Reader& reader) {
    RuleSources sources{.options = read_options_from_json(reader.text(), reader.file)};
    for (std::uint64_t paths = reader.word(); paths > 0; --paths) sources.paths.push_back(reader.text());
    for (std::uint64_t texts = reader.word(); texts > 0; --texts) {
        SourceText& source = sources.texts[reader.text()];
        source = {reader.text(), reader.text()};
    }
    return sources;
}

}  // namespace image_format

CompiledDesign read_reloadable_design(const std::filesystem::path& directory) {
    CompiledDesign design = read_design_directory(directory);
    if (design.options.tables.reloadable) return design;
    throw InputError("not-reloadable",
                     "this design takes no image; compile it with --engine table --reloadable",
                     {directory.string()});
}

std::size_t write_image(const std::filesystem::path& file, const RuleSet& rules, const RuleSources& sources,
                        const CompiledDesign& design) {
    using namespace image_format;
    const TableSummary& summary = design.tables.value();
    if (const unsigned symbol_bits = design.options.stride * 8 / summary.shape.lanes;
        symbol_bits != rules.lane_bits) {
        throw InputError("does-not-fit",
                         fmt::format("the rules read symbols of {} bits, and the design of {}",
                                     rules.lane_bits, symbol_bits));
    }
    if (rules.frames != design.sources.options.frames)
        throw InputError("does-not-fit", "the design was not compiled with --frames");
    if (rules.frames) refuse_headers_in_reload(rules.rules);
    check_slots_can_hold(rules.rules, design.options.first_match);
    TableOptions as_built = design.options.tables;
    as_built.encoding = summary.shape.format.encoding;
    const table::LoneGroups lone = table::lone_groups(rules, as_built);
    throw_refusals(lone);
    const table::Tables tables = refill_tables(rules, lone.groups, summary.shape, design.options.tables);

    // The version, the size, the identity's two halves and the checksum.
    constexpr std::size_t fixed_words = 5;
    const Target& target = find_target(design.options.target);
    const std::string section = section_of(sources);
    const std::size_t size =
        magic.size() + ((fixed_words + words_of_runs(tables.shape, target)) * word_bytes) + section.size();
    if (size > std::numeric_limits<std::uint32_t>::max())
        throw InputError("does-not-fit", "an image cannot reach 4 GiB");

    std::string head(magic);
    put_word(head, image_format::version);
    put_word(head, size);
    put_word(head, summary.identity());
    put_word(head, summary.identity() >> 32U);
    write_whole_file(file, [&](const PutBytes& put) {
        std::uint32_t sum = 0;
        const auto put_and_sum = [&](std::string_view bytes) {
            sum = checksum(bytes, sum);
            put(bytes);
        };
        put_and_sum(head);
        put_runs(put_and_sum, tables, target);
        put_and_sum(section);
        std::string tail;
        put_word(tail, sum);
        put(tail);
    });
    return size;
}

RuleSources image_sources(const std::string& image, const std::string& file, const CompiledDesign& design) {
    using namespace image_format;
    if (!image.starts_with(magic))
        throw InputError("not-an-image", "'weft image' did not write this", {file});
    Reader reader = {std::string_view(image).substr(magic.size()), file};
    if (const std::uint64_t found = reader.word(); found != image_format::version) {
        throw InputError(
            "newer-image",
            fmt::format("its format is version {}, and this Weft reads {}", found, image_format::version),
            {file});
    }
    Reader whole = {image, file};
    const std::uint32_t expected = checksum(whole.bytes(image.size() - word_bytes));
    if (reader.word() != image.size() || whole.word() != expected) throw reader.damage();

    std::uint64_t identity = reader.word();
    identity |= reader.word() << 32U;
    if (const std::uint64_t own = design.tables.value().identity(); identity != own) {
        throw InputError("other-design",
                         fmt::format("it was made for design {:016x}, and this is {:016x}", identity, own),
                         {file});
    }
    for (std::uint64_t runs = reader.word(); runs > 0; --runs) {
        reader.word();
        reader.bytes(reader.word() * word_bytes);
    }
    RuleSources sources = read_section(reader);
    if (sources.options.frames != design.sources.options.frames)
        throw InputError("other-design", "only one of it and the design was made with --frames", {file});
    return sources;
}

}  // namespace weft
