#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/source_text.hpp"

/// Readers of position frequency matrices. Failures are InputError.
namespace weft {

inline constexpr std::string_view dna_letters = "ACGT";

struct Motif {
    std::string name;
    std::uint32_t line = 0;
    std::string letters =
        std::string(dna_letters);             ///< In upper case, with T for U. DNA's are in this order.
    std::vector<double> background;           ///< By letter; empty if the file gives none.
    std::vector<std::vector<double>> counts;  ///< By position, then by letter. No position is empty.
};

/// JASPAR's `jaspar` and `pfm` forms: an optional `>name` line, then a row for each of A, C, G and T.
[[nodiscard]] std::vector<Motif> read_jaspar(const SourceText& source);

/// The letter-probability matrices of MEME's minimal format, or of its text output.
[[nodiscard]] std::vector<Motif> read_meme(const SourceText& source);

/// The `P0` tables of TRANSFAC entries.
[[nodiscard]] std::vector<Motif> read_transfac(const SourceText& source);

/// Each is given a file's first lines that are neither blank nor comments.
[[nodiscard]] bool looks_like_jaspar(std::span<const std::string_view> lines);
[[nodiscard]] bool looks_like_meme(std::span<const std::string_view> lines);
[[nodiscard]] bool looks_like_transfac(std::span<const std::string_view> lines);

}  // namespace weft
