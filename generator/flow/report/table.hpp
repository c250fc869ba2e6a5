#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace weft {

/// Rows of plain text, which the terminal's report and the page both show.
struct Table {
    struct Column {
        std::string heading;
        bool is_number = true;
    };
    std::vector<Column> columns;
    std::vector<std::vector<std::string>> rows;  ///< A row may leave out its last cells.
};

/// Indented, with the numbers flush right.
[[nodiscard]] std::string table_text(const Table& table);

/// "1,234,567".
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// "1 rule", "2,000 rules".
[[nodiscard]] std::string count_of(std::uint64_t number, std::string_view noun);

}  // namespace weft
