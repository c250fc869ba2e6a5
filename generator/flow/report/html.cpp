#include "flow/report/html.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flow/explore/exploration_report.hpp"
#include "flow/report/markup.hpp"
#include "flow/report/plot.hpp"
#include "flow/report/sections.hpp"
#include "support/embedded.hpp"
#include "support/printable.hpp"
#include "support/text/counts.hpp"
#include "support/version.hpp"

namespace weft {
namespace {

/// `tag` may have attributes after its name.
std::string element(std::string_view tag, std::string_view markup) {
    return fmt::format("<{}>{}</{}>", tag, markup, tag.substr(0, tag.find(' ')));
}

std::string text_element(std::string_view tag, std::string_view text) {
    return element(tag, escape_markup(text));
}

std::string table_html(const Table& table, std::string_view kind) {
    const auto cell_tag = [&](std::string name, std::size_t column) {
        return table.columns[column].is_number ? name.append(" class=\"number\"") : name;
    };
    std::string headings;
    for (std::size_t i = 0; i < table.columns.size(); ++i)
        headings += text_element(cell_tag("th", i), table.columns[i].heading);
    std::string rows;
    for (std::vector<std::string> row : table.rows) {
        row.resize(table.columns.size());
        std::string cells;
        for (std::size_t i = 0; i < row.size(); ++i) cells += text_element(cell_tag("td", i), row[i]);
        rows += element("tr", cells) + '\n';
    }
    return element(fmt::format("div class=\"table {}\"", kind),
                   element("table", element("thead", element("tr", headings)) + element("tbody", rows)));
}

std::string html_section(std::string_view title, std::string_view remark, const std::string& markup) {
    return element("section", text_element("h2", title) + text_element("p", remark) + markup) + '\n';
}

/// The device that was named, or else the target's smallest that has room for the design, or else its
/// largest.
const Device& device_to_show(const BuildOptions& options, const Figures& figures) {
    if (!options.device.empty()) return device_of(options);
    return *std::ranges::min_element(devices(), {}, [&](const Device& device) {
        const bool fits = room_in(device, figures) == Room::enough;
        const auto luts = static_cast<double>(device.capacity.luts);
        return std::tuple(device.target != options.target, device.slowness, !fits, fits ? luts : -luts);
    });
}

std::string utilisation_html(const Report& report) {
    const Figures figures = figures_of(report.design, report.measured);
    const Device& device = device_to_show(report.design.options, figures);
    std::string bars;
    for (const Use& use : utilisation(figures, device)) {
        const std::string fill =
            fmt::format(R"(div class="{}" style="width:{:.1f}%")", use.share() > 1 ? "over" : "used",
                        std::min(100 * use.share(), 100.0));
        bars += text_element("span", use.name) + element("div class=\"bar\"", element(fill, "")) +
                text_element("span", fmt::format("{}: {} of {}", use.percent(), with_commas(use.used),
                                                 with_commas(use.available)));
    }
    const std::string_view advice =
        report.design.options.device.empty() ? " --device names another part." : "";
    return html_section("Utilisation", fmt::format("{}.{}", fit_note(figures, device), advice),
                        element("div class=\"bars\"", bars));
}

std::string path_html(const Report& report) {
    std::string markup = table_html(path_table(report), "path");
    for (const Excerpt& excerpt : path_excerpts(report)) {
        markup += text_element("h3", excerpt.title) +
                  element("pre", escape_markup(excerpt.before) + text_element("mark", excerpt.at) +
                                     escape_markup(excerpt.after));
    }
    return html_section("Critical path", path_heading(report) + '.', markup);
}

std::string passed_html(const PassedShare& passed) {
    Table table = {{{"Rule"}, {"Frames"}, {"Share"}, {"Alone"}, {"Name", false}}};
    for (const RuleShare& rule : passed.rules) {
        table.rows.push_back({std::to_string(rule.id), with_commas(rule.frames), passed.percent(rule.frames),
                              with_commas(rule.alone), printable(rule.name, 200)});
    }
    return html_section(
        "Passed on to the host",
        fmt::format("{}. A rule passes a frame alone if nothing else would pass it on.", passed.headline()),
        table_html(table, "list"));
}

std::string host_only_html(const RuleSet& rules) {
    Table table = {{{"Rule"}, {"Name", false}, {"Reason", false}}};
    for (const UnsupportedRule& left : rules.host_only) {
        table.rows.push_back({std::to_string(left.rule.id), printable(left.rule.name, 200),
                              printable(left.reason.message, 200)});
    }
    return html_section(
        "Left to the host",
        fmt::format("The host must run {} of {} on all traffic.", with_commas(rules.host_only.size()),
                    count_of(rules.host_only.size() + rules.rules.size(), "rule")),
        table.rows.empty() ? "" : table_html(table, "list"));
}

}  // namespace

std::string report_html(const Report& report, const Exploration& others, std::string_view rule_flags,
                        const PassedShare* passed) {
    constexpr std::size_t longest_rule = 400;
    std::string notes;
    for (const std::string& note : clock_notes(report)) notes += note + ' ';

    std::string body =
        text_element("h1", "Estimate for " + headline(report)) +
        html_section("Resources and clock", notes, table_html(resource_table(report), "resources")) +
        utilisation_html(report) + (passed != nullptr ? passed_html(*passed) : "") +
        (report.rules.offload ? host_only_html(report.rules) : "") +
        html_section("Costliest rules",
                     "Logic that rules share is divided among them. Click a heading to sort.",
                     table_html(rule_table(report, report.rules.rules.size(), longest_rule), "rules"));
    if (!report.design.estimate.critical_path.empty()) body += path_html(report);
    if (!report.chain_costs.empty())
        body +=
            html_section("Chain bounds", chain_heading() + '.', table_html(chain_table(report), "chains"));
    body += html_section("Trade-off",
                         "Estimates of the same rules with other options. The line is the Pareto front, and "
                         "the ring is this design. The explore command searches further.",
                         trade_off_plot(others, figures_of(report.design)) +
                             table_html(front_table(others, rule_flags), "front"));
    body += text_element("footer", fmt::format("Written by weft {}", version()));

    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Weft: {}</title>
<style>
{}</style>
</head>
<body>
{}
<script>
{}</script>
</body>
</html>
)",
                       escape_markup(headline(report)), embedded_file("generator/flow/assets/report.css"),
                       body, embedded_file("generator/flow/assets/report.js"));
}

}  // namespace weft
