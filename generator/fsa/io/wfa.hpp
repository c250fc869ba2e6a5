#pragma once

#include <string>

#include "fsa/io/document.hpp"
#include "support/source_text.hpp"

/// `.wfa`, the versioned text that holds every kind of automaton; docs/automaton-files.md has the grammar.
namespace weft::fsa {

/// A packed automaton is unpacked; all else is read back as it was.
[[nodiscard]] std::string write_wfa(const Document& document);

/// Throws InputError, with the line and column, for a file that is damaged, cut off or newer.
[[nodiscard]] Document read_wfa(const SourceText& source, const Budget& budget = {});

}  // namespace weft::fsa
