#include "backend/table/compile/rows.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "fsa/core/numbering.hpp"
#include "fsa/zip/master.hpp"
#include "fsa/zip/unzip.hpp"

namespace weft::table {
namespace {

constexpr std::uint32_t unnumbered = ~0U;
/// The groups have been held to their own budget.
constexpr fsa::Budget unlimited = {unnumbered};

/// For a turn that no group takes.
Group empty_group() {
    return {{}, fsa::as_zdfa({.classes = {fsa::Label::all(8)}, .next = {0}, .output = {0}, .outputs = {{}}})};
}

std::uint32_t commonest(std::vector<std::uint32_t> values) {
    std::ranges::sort(values);
    std::span<const std::uint32_t> longest;
    for (auto run = values.begin(); run != values.end();) {
        const auto end = std::upper_bound(run, values.end(), *run);
        if (end - run > std::ssize(longest)) longest = {run, end};
        run = end;
    }
    return longest.front();
}

/// The columns, those first that most often lead elsewhere than the rest of their row. The quiet ones then
/// have their high digits in common, and the rows for those digits repeat.
std::vector<std::size_t> busiest_first(const fsa::Dfa& dfa) {
    std::vector<std::size_t> exceptions(dfa.classes.size());
    for (StateId state = 0; state < dfa.size(); ++state) {
        const std::span<const StateId> row = dfa.row(state);
        const StateId usual = commonest({row.begin(), row.end()});
        for (std::size_t column = 0; column < row.size(); ++column)
            exceptions[column] += row[column] != usual ? 1 : 0;
    }
    std::vector<std::size_t> order(exceptions.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t column) { return exceptions[column]; });
    return order;
}

/// The group as its unit sees it: symbols are the numbers of classes, `symbols` of them, and rules are slots.
fsa::ZDfa over_classes(const Group& group, const Format& format, unsigned symbols, Rows& rows) {
    const fsa::ZDfa source = format.encoding == Encoding::zip
                                 ? group.automaton
                                 : fsa::as_zdfa(fsa::to_dfa(group.automaton, unlimited));
    std::vector<std::size_t> order = busiest_first(source.table);
    std::array<std::uint8_t, 256>& classes = rows.classes.emplace_back();
    for (std::size_t number = 0; number < order.size(); ++number) {
        for (const fsa::Symbol byte : fsa::members(source.table.classes[order[number]]))
            classes[byte] = static_cast<std::uint8_t>(number);
    }
    order.resize(symbols, std::size_t{order.back()});

    fsa::ZDfa coded{.table = {.output = source.table.output, .outputs = source.table.outputs},
                    .pointers = source.pointers};
    coded.table.signature.alphabet = fsa::Label::of(SymbolSet::range(0, symbols - 1));
    for (unsigned symbol = 0; symbol < symbols; ++symbol)
        coded.table.classes.push_back(fsa::Label::single(symbol, 8));
    for (StateId state = 0; state < source.table.size(); ++state) {
        for (const std::size_t column : order) coded.push_cell(source.step({0, state}, column));
    }
    for (fsa::Accepts& accepts : coded.table.outputs) {
        for (fsa::Accept& accept : accepts) {
            accept.rule =
                static_cast<std::uint32_t>(std::ranges::find(group.rules, accept.rule) - group.rules.begin());
            rows.needs.lookahead = std::max(rows.needs.lookahead, accept.delay / 8);
        }
        std::ranges::sort(accepts);
    }
    return coded;
}

/// What each row stands for: a start for each turn, the states that accept, and the others.
std::vector<fsa::Position> number_states(const fsa::ZDfa& master, std::vector<std::uint32_t>& row_of,
                                         Rows& rows) {
    std::vector<fsa::Position> positions;
    const auto add = [&](fsa::Position position) {
        if (position.skip == 0) row_of[position.state] = static_cast<std::uint32_t>(positions.size());
        positions.push_back(position);
    };
    for (const fsa::Pointer& pointer : master.pointers) add(pointer.start);
    rows.accepts.resize(positions.size());
    for (StateId state = 0; state < row_of.size(); ++state) {
        if (master.table.accepts(state).empty()) continue;
        add({0, state});
        rows.accepts.push_back(master.table.accepts(state));
    }
    for (StateId state = 0; state < row_of.size(); ++state) {
        if (row_of[state] == unnumbered) add({0, state});
    }
    return positions;
}

/// Stretching: a state's row takes the highest digit, and leads to rows for the rest. Equal ones are shared.
void fill_cells(const fsa::ZDfa& master, const Format& format, unsigned symbols, Rows& rows) {
    std::vector<std::uint32_t> row_of(master.table.size(), unnumbered);
    const std::vector<fsa::Position> positions = number_states(master, row_of, rows);
    const std::size_t radix = std::size_t{1} << rows.needs.digit_bits;
    std::vector<std::uint32_t> columns;
    for (unsigned symbol = 0; symbol < 1U << (rows.needs.digit_bits * format.digits); ++symbol)
        columns.push_back(fsa::column_of(master.table.classes, std::min(symbol, symbols - 1)).value_or(0));

    fsa::Numbering inner_rows;
    for (const fsa::Position position : positions) {
        std::vector<std::uint32_t> targets;
        targets.reserve(columns.size());
        for (const std::uint32_t column : columns)
            targets.push_back(row_of[master.step(position, column).state]);
        for (std::size_t size = targets.size(); size > radix; size /= radix) {
            for (std::size_t i = 0; i < size / radix; ++i)
                targets[i] = static_cast<std::uint32_t>(positions.size()) +
                             inner_rows.number({&targets[i * radix], radix});
        }
        for (std::size_t digit = 0; digit < radix; ++digit) {
            rows.cells.push_back({master.step(position, columns[digit]).skip, targets[digit]});
            rows.needs.longest_skip = std::max(rows.needs.longest_skip, rows.cells.back().skip);
        }
    }
    for (std::uint32_t row = 0; row < inner_rows.size(); ++row) {
        for (const std::uint32_t target : inner_rows[row]) rows.cells.push_back({0, target});
    }
    rows.needs.rows = static_cast<unsigned>(rows.cells.size() / radix);
}

/// Numbers the rows breadth first from the marked ones, so that a row's children are neighbours.
void make_succinct(Rows& rows) {
    const std::size_t radix = std::size_t{1} << rows.needs.digit_bits;
    std::vector<std::uint32_t> order(rows.accepts.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<std::uint32_t> number = order;
    number.resize(rows.needs.rows, unnumbered);
    const auto discover = [&](std::uint32_t row) {
        if (number[row] != unnumbered) return false;
        number[row] = static_cast<std::uint32_t>(order.size());
        order.push_back(row);
        return true;
    };

    std::map<std::vector<std::uint32_t>, std::uint32_t> runs;
    while (rows.succinct.size() < order.size()) {
        std::vector<std::uint32_t> targets(radix);
        for (std::size_t digit = 0; digit < radix; ++digit)
            targets[digit] = rows.cells[(order[rows.succinct.size()] * radix) + digit].state;
        const std::uint32_t fallback = commonest(targets);
        discover(fallback);
        SuccinctRow row{.fallback = number[fallback],
                        .first_child = static_cast<std::uint32_t>(order.size())};
        std::vector<std::uint32_t> run;
        for (std::size_t digit = 0; digit < radix; ++digit) {
            if (targets[digit] == fallback) continue;
            const bool is_child = discover(targets[digit]);
            (is_child ? row.tree_bits : row.boxed_bits) |= 1U << digit;
            if (!is_child) run.push_back(number[targets[digit]]);
        }
        if (row.tree_bits == 0) row.first_child = 0;
        const auto [known, added] = runs.try_emplace(run, run.empty() ? 0 : rows.boxed.size());
        if (added) rows.boxed.insert(rows.boxed.end(), run.begin(), run.end());
        row.first_boxed = known->second;
        rows.succinct.push_back(row);
    }
    rows.cells = {};
    // The ranker adds ranks to both kinds of number, which must be wider than they are.
    rows.needs.rows = static_cast<unsigned>(std::max(rows.succinct.size(), 2 * radix));
    rows.needs.boxed = static_cast<unsigned>(std::max(rows.boxed.size(), 2 * radix));
}

}  // namespace

Rows make_rows(std::span<const Group> groups, const Format& format, unsigned digit_bits) {
    Rows rows{.needs = {.groups = static_cast<unsigned>(groups.size()), .digit_bits = digit_bits}};
    unsigned symbols = 0;
    for (const Group& group : groups) {
        symbols = std::max(symbols, static_cast<unsigned>(group.automaton.table.classes.size()));
        rows.needs.slots = std::max(rows.needs.slots, static_cast<unsigned>(group.rules.size()));
    }
    fsa::ZDfa master = over_classes(groups.front(), format, symbols, rows);
    for (std::size_t turn = 1; turn < format.turns(); ++turn) {
        const Group group = turn < groups.size() ? groups[turn] : empty_group();
        master = fsa::merge(std::move(master), over_classes(group, format, symbols, rows), unlimited);
    }

    fill_cells(master, format, symbols, rows);
    if (format.encoding == Encoding::succinct) make_succinct(rows);
    rows.needs.rows = std::max(rows.needs.rows, 2U);
    rows.needs.marked_rows = static_cast<unsigned>(rows.accepts.size());
    return rows;
}

}  // namespace weft::table
