#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/core.h>

#include "frontend/networks/anml.hpp"
#include "frontend/networks/mnrl.hpp"
#include "fsa/io/dot.hpp"
#include "fsa/io/files.hpp"
#include "fsa/io/wfa.hpp"
#include "fsa/io/wsa.hpp"
#include "fsa/succinct/pack.hpp"
#include "support/system/files.hpp"
#include "support/text/lines.hpp"

namespace weft::fsa {
namespace {

constexpr std::array<std::string_view, 7> output_extensions = {".wfa", ".att", ".anml", ".mnrl",
                                                               ".dot", ".svg", ".wsa"};

std::string svg_of(const Document& document, const FileOptions& options) {
    const Drawing drawing = draw(document);
    if (drawing.states > options.max_drawn_states) {
        throw InputError("too-large-to-draw",
                         fmt::format("{} states are more than the {} that are drawn; --max-drawn-states "
                                     "raises the limit, and a .dot file has none",
                                     drawing.states, options.max_drawn_states));
    }
    return render_svg(drawing);
}

std::string content_for(const std::string& extension, Document document, const FileOptions& options) {
    const Budget budget = options.budget();
    if (extension == ".anml") return write_anml(as_rules(std::move(document), budget), budget.max_states);
    if (extension == ".mnrl") return write_mnrl(as_rules(std::move(document), budget), budget.max_states);
    if (extension == ".dot") return draw(document).dot;
    if (extension == ".svg") return svg_of(document, options);
    if (extension == ".wsa") {
        if (const auto* packed = std::get_if<Packed>(&document)) return write_wsa(*packed);
        return write_wsa(pack(as_nfa(std::move(document), budget), std::nullopt, budget));
    }
    return write_wfa(document);
}

}  // namespace

std::string extension_of(const std::string& path) {
    return lower_case(std::filesystem::path(path).extension().string());
}

void check_output_name(const std::string& path) {
    if (std::ranges::count(output_extensions, extension_of(path)) > 0) return;
    std::string known;
    for (const std::string_view extension : output_extensions) known += fmt::format(" {}", extension);
    throw InputError("bad-output-name", "the extension gives the format, and must be one of" + known, {path});
}

void write_document(const std::string& path, Document document, const FileOptions& options) {
    check_output_name(path);
    write_whole_file(path, content_for(extension_of(path), std::move(document), options));
}

}  // namespace weft::fsa
