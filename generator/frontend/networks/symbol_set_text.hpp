#pragma once

#include <string>
#include <string_view>

#include "automaton/symbol_set.hpp"
#include "support/error.hpp"

/// Symbol sets as ANML and MNRL spell them. docs/formats.md lists the spellings.
namespace weft {

/// Throws InputError, at `where`.
[[nodiscard]] SymbolSet parse_symbol_set(std::string_view text, const SourceLocation& where);

/// A spelling that other tools read too, and that needs no escaping in XML.
[[nodiscard]] std::string symbol_set_text(const SymbolSet& symbols);

}  // namespace weft
