#pragma once

#include <string>

#include "fsa/core/signature.hpp"
#include "fsa/io/wfa/fields.hpp"

/// The lines and fields that several kinds of `.wfa` file share, and the header of a `.wsa` file too.
namespace weft::fsa {

[[nodiscard]] std::string rule_line(const Rule& rule);
/// Reads what follows the word `rule`. The rule is placed at this line.
[[nodiscard]] Rule read_rule(FieldReader& fields);

[[nodiscard]] std::string signature_lines(const Signature& signature);
/// Reads the line `symbols`, which must be the next.
[[nodiscard]] Signature read_symbols_line(FieldReader& fields);
/// Reads what follows the word `rule` into a signature.
void read_listed_rule(FieldReader& fields, Signature& signature);

/// " rule 7 delay 8 pad 8 at-end", without what is the default.
[[nodiscard]] std::string accept_fields(const Accept& accept);
[[nodiscard]] Accept read_accept(FieldReader& fields, const Signature& signature);

}  // namespace weft::fsa
