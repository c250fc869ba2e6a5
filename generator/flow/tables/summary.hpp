#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "backend/table/tables.hpp"
#include "flow/build_options.hpp"

/// What reports and the manifest say of a design's tables.
namespace weft {

struct TableSummary {
    table::Shape shape;
    std::size_t rules = 0;                  ///< That are in tables.
    std::vector<std::size_t> group_states;  ///< Of each group's DFA.
    std::string origin;                     ///< A digest of the options and rules that it was compiled with.

    [[nodiscard]] std::uint64_t bits() const;
    /// What the same DFAs would take with a state's number for each state and byte.
    [[nodiscard]] std::uint64_t plain_bits() const;
    /// A digest of the shape and the origin, which an image must carry.
    [[nodiscard]] std::uint64_t identity() const;
};

[[nodiscard]] TableSummary summarize(const table::Tables& tables, const RuleSet& rules,
                                     const BuildOptions& options);

/// A few sentences for people.
[[nodiscard]] std::vector<std::string> table_notes(const TableSummary& summary);

/// A JSON object with the summary and the options.
[[nodiscard]] std::string tables_json(const TableSummary& summary, const TableOptions& options);

/// Undoes tables_json. Throws InputError, naming `file`, or nlohmann's exceptions for what it cannot have
/// written.
[[nodiscard]] TableSummary tables_from_json(std::string_view json, const std::string& file,
                                            TableOptions& options);

}  // namespace weft
