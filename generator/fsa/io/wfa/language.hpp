#pragma once

#include <string>

#include "fsa/io/wfa/fields.hpp"
#include "fsa/zip/graph.hpp"

/// The lines of a `.wfa` file of the kinds `language` and `zipped`, between its first and `end`.
namespace weft::fsa {

[[nodiscard]] std::string language_lines(const ZipGraph& graph);

[[nodiscard]] Nfa read_language(FieldReader& fields);
[[nodiscard]] ZDfa read_zipped(FieldReader& fields, const Budget& budget);

}  // namespace weft::fsa
