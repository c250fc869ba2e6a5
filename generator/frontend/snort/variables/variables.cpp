#include "frontend/snort/variables/variables.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "support/printable.hpp"
#include "support/text/lines.hpp"

namespace weft::snort {
namespace {

constexpr auto usual_port_lists = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"HTTP_PORTS",
     "80 81 311 383 591 593 901 1220 1414 1741 1830 2301 2381 2809 3037 3128 3702 4343 4848 5250 6988 7000 "
     "7001 7144 7145 7510 7777 7779 8000 8008 8014 8028 8080 8085 8088 8090 8118 8123 8180 8181 8243 8280 "
     "8300 8800 8888 8899 9000 9060 9080 9090 9091 9443 9999 11371 34443 34444 41080 50002 55555"},
    {"FILE_DATA_PORTS", "$HTTP_PORTS $MAIL_PORTS"},
    {"MAIL_PORTS", "110 143"},
    {"FTP_PORTS", "21 2100 3535"},
    {"SSH_PORTS", "22"},
    {"SIP_PORTS", "5060 5061 5600"},
    {"ORACLE_PORTS", "1024:"},
    {"SHELLCODE_PORTS", "!80"},
    {"GTP_PORTS", "2123 2152 3386"},
    {"DNP3_PORTS", "20000"},
    {"MODBUS_PORTS", "502"},
    {"GENEVE_PORTS", "6081"},
    {"VXLAN_PORTS", "4789"},
    {"TEREDO_PORTS", "3544"},
});

}  // namespace

void Variables::define(const std::string& name, Variable variable) {
    const Variable* const earlier = find(name);
    const std::string_view before = earlier != nullptr ? std::string_view(earlier->value) : usual_ports(name);
    if (trimmed(variable.value) == "$" + name && !variable.is_computed) return;
    std::string value;
    for (std::string_view rest = variable.value; !rest.empty();) {
        const bool names_itself =
            rest.starts_with('$') && rest.substr(1, name_length(rest.substr(1))) == name && !before.empty();
        value += names_itself ? fmt::format("[{}]", before) : std::string(1, rest[0]);
        variable.is_computed |= names_itself && earlier != nullptr && earlier->is_computed;
        rest.remove_prefix(names_itself ? 1 + name.size() : 1);
        if (value.size() <= max_variable_bytes) continue;
        throw InputError("bad-variable",
                         fmt::format("{} has more than {} bytes", printable(name, 40), max_variable_bytes),
                         variable.where);
    }
    variable.value = std::move(value);
    values_[name] = std::move(variable);
}

void Variables::assign(std::string_view assignment) {
    std::string_view value = assignment;
    std::string_view name = trimmed(take_field(value, '='));
    if (name.starts_with('$')) name.remove_prefix(1);
    if (name.empty() || name_length(name) != name.size() || trimmed(value).empty()) {
        throw InputError("bad-option",
                         fmt::format("--var takes NAME=VALUE, as in HOME_NET=10.0.0.0/8, not '{}'",
                                     printable(assignment, 60)));
    }
    define(std::string(name), {std::string(value), {"--var"}});
}

void Variables::fall_back_on(const Variables& others) {
    values_.insert(others.values_.begin(), others.values_.end());
}

const Variable* Variables::find(std::string_view name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? nullptr : &found->second;
}

std::size_t name_length(std::string_view text) {
    const auto is_in_name = [](char byte) { return is_alphanumeric(byte) || byte == '_'; };
    return std::ranges::find_if_not(text, is_in_name) - text.begin();
}

std::string_view usual_ports(std::string_view name) {
    for (const auto& [known, ports] : usual_port_lists) {
        if (known == name) return ports;
    }
    return {};
}

}  // namespace weft::snort
