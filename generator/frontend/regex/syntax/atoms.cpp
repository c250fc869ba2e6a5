#include "frontend/regex/syntax/atoms.hpp"

#include <algorithm>

#include "frontend/regex/syntax/classes.hpp"
#include "frontend/regex/syntax/extended_class.hpp"
#include "support/text/lines.hpp"

namespace weft::regex {
namespace {

NodeId class_node(Tree& tree, Characters set, const RegexFlags& flags, std::uint32_t column) {
    if (!flags.utf8) return tree.bytes(set.bytes(), column);
    return tree.add({.kind = Node::Kind::characters, .column = column, .characters = std::move(set)});
}

class AtomReader {
public:
    AtomReader(Tree& tree, Scanner& text, const Modes& modes, std::uint32_t groups)
        : tree_(tree), text_(text), flags_(modes.flags), groups_(groups), column_(text.column()) {}

    Atom read() {
        if (text_.at_one_of("^$\\[")) {
            if (const std::optional<NodeId> node = read_assertion()) return {*node, false};
        }
        if (text_.accept(".")) return {flags_.dot_all ? one_of(~Characters()) : not_newline()};
        if (text_.at("(?[")) return {one_of(read_extended_class(tree_, text_, flags_))};
        if (text_.at("[")) return {one_of(read_bracket_class(tree_, text_, flags_))};
        if (text_.at("\\")) {
            if (std::optional<Characters> set = read_class_escape(text_, flags_))
                return {one_of(*std::move(set))};
            if (const std::optional<NodeId> node = read_group_escape()) return {*node};
            if (const std::optional<NodeId> node = read_sequence_escape()) return {*node};
        }
        return {character_node(tree_, read_character(tree_, text_, flags_), flags_, column_)};
    }

private:
    NodeId one_of(Characters set) { return class_node(tree_, std::move(set), flags_, column_); }
    NodeId not_newline() { return one_of(~Characters{{'\n', '\n'}}); }
    NodeId ahead(bool holds, NodeId body) { return tree_.look(Node::Kind::ahead, !holds, body, column_); }
    NodeId behind(bool holds, NodeId body) { return tree_.look(Node::Kind::behind, !holds, body, column_); }
    NodeId within_line() { return tree_.bytes(~SymbolSet::single('\n')); }
    NodeId end_or_final_newline() { return ahead(false, tree_.choice({within_line(), tree_.gap(2, 2)})); }

    /// To Hyperscan, no line starts after a final newline.
    NodeId line_start() {
        const NodeId after_line = behind(false, within_line());
        if (!flags_.as_hyperscan) return after_line;
        return tree_.sequence(
            {after_line, tree_.choice({ahead(true, tree_.gap(1, 1)), tree_.record_start(column_)})});
    }

    NodeId between(bool word_before, bool word_after) {
        const Characters letters = word_characters(flags_);
        const NodeId word = flags_.ucp ? one_of(letters) : tree_.bytes(letters.bytes());
        return tree_.sequence({behind(word_before, word), ahead(word_after, word)});
    }

    std::optional<NodeId> read_assertion() {
        if (text_.accept("^")) return flags_.multiline ? line_start() : tree_.record_start(column_);
        if (text_.accept("$")) {
            if (flags_.multiline) return ahead(false, within_line());
            return flags_.dollar_at_end_only ? tree_.record_end(column_) : end_or_final_newline();
        }
        if (text_.accept("\\A") || text_.accept("\\G")) return tree_.record_start(column_);
        if (text_.accept("\\z")) return tree_.record_end(column_);
        if (text_.accept("\\Z")) return end_or_final_newline();
        if (text_.accept("\\b")) return tree_.choice({between(false, true), between(true, false)});
        if (text_.accept("\\B")) return tree_.choice({between(true, true), between(false, false)});
        if (text_.accept("[[:<:]]")) return between(false, true);
        if (text_.accept("[[:>:]]")) return between(true, false);
        // \K moves only the start of the match, which Weft does not follow.
        if (text_.accept("\\K")) return tree_.empty();
        return std::nullopt;
    }

    std::optional<NodeId> read_sequence_escape() {
        if (text_.accept("\\C")) return tree_.bytes(SymbolSet::all(), column_);
        if (Scanner next = text_; next.accept("\\") && !at_named_code_point(next) && text_.accept("\\N")) {
            if (next.accept("N{") && !next.at_one_of("0123456789, \t"))
                syntax_error("PCRE has no \\N{name}; write the code point, as in \\N{U+E9}", column_);
            return not_newline();
        }
        if (text_.accept("\\R")) {
            const NodeId line_feed = tree_.literal("\n", false, column_);
            const NodeId after_return = tree_.choice({line_feed, ahead(false, line_feed)});
            return tree_.choice(
                {tree_.sequence({tree_.literal("\r", false, column_), after_return}),
                 flags_.only_crlf_breaks ? line_feed : one_of(vertical_space() - Characters{{'\r', '\r'}})});
        }
        if (text_.accept("\\X")) {
            return tree_.add({.kind = Node::Kind::opaque,
                              .column = column_,
                              .name = "grapheme cluster",
                              .children = {tree_.repeat(one_of(~Characters()), 1, unbounded)}});
        }
        return std::nullopt;
    }

    NodeId use(Node::Kind kind, std::string_view target) {
        return group_use(tree_, {.kind = kind, .caseless = flags_.caseless, .column = column_}, target,
                         groups_);
    }

    std::optional<NodeId> read_group_escape() {
        constexpr Node::Kind reference = Node::Kind::reference;
        if (text_.accept("\\k<")) return use(reference, text_.take_until('>'));
        if (text_.accept("\\k'")) return use(reference, text_.take_until('\''));
        if (text_.accept("\\k{") || text_.accept("\\g{"))
            return use(reference, trimmed(text_.take_until('}')));
        if (text_.accept("\\g<")) return use(Node::Kind::call, text_.take_until('>'));
        if (text_.accept("\\g'")) return use(Node::Kind::call, text_.take_until('\''));
        if (text_.accept("\\g")) {
            const std::size_t sign = text_.at_one_of("+-") ? 1 : 0;
            return use(reference, text_.take(text_.rest().find_first_not_of("0123456789", sign)));
        }
        Scanner digits = text_;
        digits.take(1);
        if (!digits.at_one_of("123456789")) return std::nullopt;
        const bool could_be_octal = !digits.at_one_of("89");
        const std::uint32_t number = digits.take_number(10).value_or(0);
        const bool may_be_text = could_be_octal ? number >= 10 : flags_.as_hyperscan;
        if (may_be_text && number > groups_) return std::nullopt;
        return use(reference, text_.take(digits.column() - column_).substr(1));
    }

    Tree& tree_;
    Scanner& text_;
    const RegexFlags& flags_;
    std::uint32_t groups_;
    std::uint32_t column_;
};

}  // namespace

Atom read_atom(Tree& tree, Scanner& text, const Modes& modes, std::uint32_t groups) {
    return AtomReader(tree, text, modes, groups).read();
}

NodeId character_node(Tree& tree, char32_t character, const RegexFlags& flags, std::uint32_t column) {
    if (!flags.utf8 && !flags.ucp) {
        const SymbolSet symbols = SymbolSet::single(character);
        return tree.bytes(flags.caseless ? symbols.caseless() : symbols, column);
    }
    const Characters set{{character, character}};
    return class_node(tree, flags.caseless ? fold_case(set, flags) : set, flags, column);
}

NodeId group_use(Tree& tree, Node use, std::string_view target, std::uint32_t groups) {
    Scanner text(target, use.column);
    const bool forward = text.accept("+");
    const bool backward = !forward && text.accept("-");
    const std::optional<std::uint32_t> number = text.take_number(10);
    if (!number || !text.done()) {
        check_group_name(target, use.column);
        use.name = target;
        return tree.add(std::move(use));
    }
    const bool whole_pattern = use.kind == Node::Kind::call && !forward && !backward;
    if ((*number == 0 && !whole_pattern) || (backward && *number > groups)) {
        syntax_error("the pattern has no such group", use.column);
    }
    use.number = backward ? groups + 1 - *number : saturated(std::uint64_t{*number} + (forward ? groups : 0));
    return tree.add(std::move(use));
}

void check_group_name(std::string_view name, std::uint32_t column) {
    const auto fits = [](char byte) { return is_alphanumeric(byte) || byte == '_' || (byte & 0x80) != 0; };
    if (name.empty() || is_digit(name[0]) || !std::ranges::all_of(name, fits)) {
        syntax_error("a group's name is letters, digits and underscores, and does not begin with a digit",
                     column);
    }
}

}  // namespace weft::regex
