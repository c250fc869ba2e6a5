#pragma once

#include <string>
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

}  // namespace weft
