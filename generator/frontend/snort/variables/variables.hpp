#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "support/error.hpp"

/// The `$HOME_NET` and `$HTTP_PORTS` of rules' headers.
namespace weft::snort {

/// The longest value, with the earlier values that it names written out.
inline constexpr std::size_t max_variable_bytes = 1U << 20U;

struct Variable {
    std::string value;  ///< As in a header. It may name other variables.
    SourceLocation where;
    bool is_computed = false;  ///< Only running the file would tell its value.
};

class Variables {
public:
    /// Replaces an earlier value, which `$name` in this one stands for. Throws InputError if it is too long.
    void define(const std::string& name, Variable variable);
    /// Takes `NAME=VALUE`, as `--var` does. Throws InputError.
    void assign(std::string_view assignment);
    /// Takes those of `others` that are not set here.
    void fall_back_on(const Variables& others);

    /// Null if it is not set.
    [[nodiscard]] const Variable* find(std::string_view name) const;
    [[nodiscard]] bool empty() const { return values_.empty(); }

private:
    std::map<std::string, Variable, std::less<>> values_;
};

/// How many bytes at the start of `text` can be a variable's name.
[[nodiscard]] std::size_t name_length(std::string_view text);

/// The list that Snort's or Suricata's own configuration gives a variable of ports; empty if there is none.
[[nodiscard]] std::string_view usual_ports(std::string_view name);

}  // namespace weft::snort
