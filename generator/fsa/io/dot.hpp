#pragma once

#include <string>

#include "fsa/io/document.hpp"

namespace weft::fsa {

struct Drawing {
    std::string dot;  ///< In Graphviz's language.
    std::size_t states = 0;
};

[[nodiscard]] Drawing draw(const Document& document);

/// Runs Graphviz. Throws ToolError if it is missing or fails.
[[nodiscard]] std::string render_svg(const Drawing& drawing);

}  // namespace weft::fsa
