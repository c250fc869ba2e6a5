#include "frontend/snort/frame/endpoints.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include <arpa/inet.h>
#include <fmt/format.h>

#include "frontend/snort/statements.hpp"
#include "support/printable.hpp"

namespace weft::snort {
namespace {

constexpr unsigned deepest_list = 64;
constexpr std::size_t most_list_parts = 200'000;
constexpr std::string_view list_separators = " \t\r\n,";

struct Address {
    Ipv6Address bytes{};
    unsigned size = 0;  ///< 4 or 16.

    [[nodiscard]] std::uint32_t word() const {
        return std::uint32_t{bytes[0]} << 24U | bytes[1] << 16U | bytes[2] << 8U | bytes[3];
    }
};

std::optional<Address> address_in(std::string_view text) {
    const bool is_v6 = contains(text, ':');
    Address address = {.size = is_v6 ? 16U : 4U};
    if (inet_pton(is_v6 ? AF_INET6 : AF_INET, std::string(text).c_str(), address.bytes.data()) != 1)
        return std::nullopt;
    return address;
}

/// As `24` or `255.255.255.0`.
std::optional<unsigned> prefix_bits(std::string_view text) {
    if (!contains(text, '.')) return parse_integer<unsigned>(text);
    const std::optional<Address> mask = address_in(text);
    if (!mask || std::countl_one(mask->word()) != std::popcount(mask->word())) return std::nullopt;
    return static_cast<unsigned>(std::popcount(mask->word()));
}

std::optional<HeaderTest> address_test(std::string_view text, AddressSide side) {
    const std::size_t sign = text.find_first_of("/-");
    std::optional<Address> low = address_in(text.substr(0, sign));
    const bool is_range = sign != std::string_view::npos && text[sign] == '-';
    std::optional<Address> high = is_range ? address_in(text.substr(sign + 1)) : low;
    if (!low || !high || low->size != high->size || low->bytes > high->bytes) return std::nullopt;
    if (sign != std::string_view::npos && !is_range) {
        const std::optional<unsigned> bits = prefix_bits(text.substr(sign + 1));
        if (!bits || *bits > 8 * low->size) return std::nullopt;
        for (unsigned bit = *bits; bit < 8 * low->size; ++bit) {
            low->bytes[bit / 8] &= static_cast<std::uint8_t>(~(0x80U >> bit % 8));
            high->bytes[bit / 8] |= static_cast<std::uint8_t>(0x80U >> bit % 8);
        }
    }
    return low->size == 4 ? ipv4_in(side, {low->word(), high->word()})
                          : ipv6_in(side, low->bytes, high->bytes);
}

std::optional<HeaderTest> port_test(std::string_view text, AddressSide side) {
    const std::size_t colon = text.find(':');
    const std::string_view from = text.substr(0, colon);
    const std::string_view to = colon == std::string_view::npos ? from : text.substr(colon + 1);
    const std::optional<std::uint16_t> low = parse_integer<std::uint16_t>(from.empty() ? "0" : from);
    const std::optional<std::uint16_t> high = parse_integer<std::uint16_t>(to.empty() ? "65535" : to);
    if (!low || !high || *low > *high || text == ":") return std::nullopt;
    return field_in(side == AddressSide::source ? FrameField::source_port : FrameField::destination_port,
                    {{*low, *high}});
}

std::size_t parts_of(const std::vector<HeaderTest>& tests) {
    std::size_t parts = 0;
    for (const HeaderTest& test : tests) parts += 1 + test.ranges.size() + parts_of(test.operands);
    return parts;
}

}  // namespace

/// A list holds what one of its plain items does, or all if it has none, less what its negated items do.
/// `is_negated` says that an odd number of negations stand above, so that a doubt is settled by holding less.
class EndpointReader::ListParser {
public:
    ListParser(EndpointReader& reader, std::string_view text, EndpointKind kind, AddressSide side,
               std::uint32_t column)
        : reader_(reader), text_(text), kind_(kind), side_(side), column_(column) {}

    Endpoints read() && {
        HeaderTest test = collapsed(whole_list(false, 0));
        return {std::move(test), widening_};
    }

private:
    Items whole_list(bool is_negated, unsigned depth) {
        Items items;
        read_items(items, is_negated, depth);
        if (at_ < text_.size()) fail("this ']' closes no list");
        check_not_empty(items);
        items.widening = widening_;
        return items;
    }

    [[noreturn]] void fail(const std::string& message) const {
        bad_option(message, column_ + static_cast<std::uint32_t>(at_));
    }

    bool accept(char byte) {
        at_ = std::min(text_.find_first_not_of(list_separators, at_), text_.size());
        if (!text_.substr(at_).starts_with(byte)) return false;
        ++at_;
        return true;
    }

    void check_not_empty(const Items& items) const {
        if (items.plain.empty() && items.left_out.empty()) fail("this list is empty");
    }

    HeaderTest collapsed(Items items) {
        check_not_empty(items);
        if (items.has_negating_variable && items.plain.size() > 1) widening_ = "union with a negation";
        return all_of({items.plain.empty() ? HeaderTest() : any_of(std::move(items.plain)),
                       negated(any_of(std::move(items.left_out)))});
    }

    void read_items(Items& items, bool is_negated, unsigned depth) {
        while (text_.find_first_not_of(list_separators, at_) < text_.size()) {
            if (accept(']')) {
                --at_;
                return;
            }
            read_item(items, is_negated, depth);
        }
        at_ = text_.size();
    }

    void read_item(Items& items, bool is_negated, unsigned depth) {
        if (depth > deepest_list) fail("lists or variables nest too deep here; does a variable name itself?");
        if (accept('!')) {
            Items inner;
            read_item(inner, !is_negated, depth + 1);
            items.left_out.push_back(collapsed(std::move(inner)));
        } else if (accept('[')) {
            read_items(items, is_negated, depth + 1);
            if (!accept(']')) fail("no ']' closes this list");
        } else if (accept('$')) {
            add_variable(items, read_variable(is_negated, depth + 1), is_negated);
        } else {
            items.plain.push_back(read_word(is_negated));
        }
    }

    HeaderTest read_word(bool is_negated) {
        const std::string_view word = text_.substr(at_, text_.find_first_of(" \t\r\n,[]", at_) - at_);
        const bool is_port = kind_ == EndpointKind::port;
        std::optional<HeaderTest> test = is_port ? port_test(word, side_) : address_test(word, side_);
        if (lower_case(word) == "any") test = is_negated ? any_of({}) : HeaderTest();
        if (!test) {
            fail(fmt::format("'{}' is not {}", printable(word, 60),
                             is_port ? "a port, or a range such as 1024:2047"
                                     : "an address, or a net such as 10.0.0.0/8"));
        }
        // That says nothing of which to leave out, so none is.
        if (test->never_passes()) widening_ = "negation of any";
        at_ += word.size();
        return *std::move(test);
    }

    /// An IDS writes a variable's items out in the list, so that its negations take from the other items too.
    /// Whoever writes `[$EXTERNAL_NET,10.0.0.1]` means a union, and so the wider reading is taken.
    void add_variable(Items& items, const Items& value, bool is_negated) {
        if (!value.widening.empty()) widening_ = value.widening;
        if (!is_negated && !value.left_out.empty()) {
            items.plain.push_back(collapsed(value));
            items.has_negating_variable = true;
            return;
        }
        items.has_negating_variable = items.has_negating_variable || value.has_negating_variable;
        items.plain.insert(items.plain.end(), value.plain.begin(), value.plain.end());
        items.left_out.insert(items.left_out.end(), value.left_out.begin(), value.left_out.end());
    }

    const Items& read_variable(bool is_negated, unsigned depth) {
        const bool has_parentheses = accept('(');
        const std::string name(text_.substr(at_, name_length(text_.substr(at_))));
        at_ += name.size();
        if (name.empty() || (has_parentheses && !accept(')'))) fail("expected a variable's name after '$'");
        const Use use = {name, kind_, side_, is_negated};
        if (!reader_.known_.contains(use)) reader_.known_[use] = value_of(name, is_negated, depth);
        const Items& value = reader_.known_[use];
        variable_parts_ += parts_of(value.plain) + parts_of(value.left_out);
        if (variable_parts_ > most_list_parts)
            fail(fmt::format("written out, this list has more than {} parts", most_list_parts));
        return value;
    }

    Items value_of(const std::string& name, bool is_negated, unsigned depth) {
        const Variable* const variable = reader_.variables_.find(name);
        if (variable == nullptr) {
            const std::string_view usual = kind_ == EndpointKind::port ? usual_ports(name) : "any";
            if (usual.empty()) reader_.unknown_ports_.insert(name);
            return ListParser(reader_, usual.empty() ? "any" : usual, kind_, side_, 0)
                .whole_list(is_negated, depth);
        }
        const auto fault = [&](std::string_view why) {
            return InputError("bad-variable", fmt::format("in {}: {}", printable(name, 40), why),
                              variable->where);
        };
        if (variable->is_computed) throw fault("Weft does not run Lua; give the value with --var");
        try {
            return ListParser(reader_, variable->value, kind_, side_, 0).whole_list(is_negated, depth);
        } catch (const regex::Refusal& refusal) {
            throw fault(refusal.what());
        }
    }

    EndpointReader& reader_;
    std::string_view text_;
    EndpointKind kind_;
    AddressSide side_;
    std::uint32_t column_;
    std::size_t at_ = 0;
    std::size_t variable_parts_ = 0;
    std::string_view widening_;
};

Endpoints EndpointReader::read(std::string_view text, EndpointKind kind, AddressSide side,
                               std::uint32_t column) {
    return ListParser(*this, text, kind, side, column).read();
}

}  // namespace weft::snort
