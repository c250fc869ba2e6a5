#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backend/hash/downwards.hpp"
#include "backend/hash/hash_part.hpp"
#include "backend/top/top_plan.hpp"

namespace weft::hash {
namespace {

using namespace fmt::literals;

constexpr std::string_view part_text =
    R"(// Finds {literals} literals: filters look for their keys on every lane, and each hit is then compared with the text.
// For each record it gives its matches, and then a word with `last`. The seed of its hashes is {seed}.
module {top}_hash (
    input  wire clk,
    input  wire rst,
    output wire room,
    input  wire in_valid,
    input  wire in_last,
    input  wire in_gap,
    input  wire [{lanes}-1:0] in_keep,
    input  wire [8*{lanes}-1:0] in_data,
    output wire valid,
    input  wire ready,
    output wire last,
    output wire [31:0] rule,
    output wire [63:0] match_end
);
    wire [8*({lanes}+{earlier})-1:0] window;
    wire [{lanes}*{keys}-1:0] hits, due_hits;
{filters}
    wire due_valid, due_ready, due_last, due_has_hits;
    wire [{ring_bits}-1:0] place, due_place;
    wire [63:0] due_end, hit_end;
    {top}_hash_backlog #(.LANES({lanes}), .KEYS({keys}), .EARLIER({earlier}), .FILTER_CLOCKS({filter_clocks}), .RING_BITS({ring_bits}), .MOST_BEATS({most_beats})) backlog (
        .clk(clk), .rst(rst), .room(room), .in_valid(in_valid), .in_last(in_last), .in_gap(in_gap), .in_keep(in_keep),
        .in_data(in_data), .window(window), .place(place), .hits(hits), .out_valid(due_valid), .out_ready(due_ready),
        .out_last(due_last), .out_has_hits(due_has_hits), .out_hits(due_hits), .out_place(due_place), .out_end(due_end));

    wire asks_key, restarts_key, has_word, restarts_word, reads, passed, found, ends, has_room, may_read, is_match, push;
    wire [{lane_bits}-1:0] lane;
    wire [8:0] reach;
    wire [31:0] chunk;
    wire [{bucket_bits}-1:0] bucket;
    wire [{count_bits}+{entry_bits}+{text_bits}-1:0] listing;
    wire [{text_bits}-1:0] address;
    wire [4*{code_bits}+3:0] word;
    wire [{entry_bits}-1:0] entry;
    wire [{id_bits}-1:0] id, queued_id;
    {top}_hash_checker #(
        .LANES({lanes}), .LANE_BITS({lane_bits}), .KEYS({keys}), .BUCKET_BITS({bucket_bits}), .KEY_BYTES({{{key_bytes}}}),
        .FIRST_BUCKETS({{{first_buckets}}}), .BUCKET_MASKS({{{bucket_masks}}}),
        .MIX(1024'h{mix:08x}),
        .TEXT_BITS({text_bits}), .ENTRY_BITS({entry_bits}), .COUNT_BITS({count_bits}), .DIRECTORY_CLOCKS({directory_clocks}), .DRAIN_CLOCKS({drain})
    ) control (
        .clk(clk), .rst(rst), .in_valid(due_valid), .in_ready(due_ready), .in_last(due_last), .in_has_hits(due_has_hits),
        .in_hits(due_hits), .in_end(due_end), .lane(lane), .match_end(hit_end), .reach(reach),
        .asks(asks_key), .restarts(restarts_key), .chunk(chunk), .bucket(bucket), .listing(listing),
        .may_read(may_read), .reads(reads), .address(address), .passed(passed), .entry(entry), .may_end(has_room), .ends(ends));
    {top}_hash_reader #(.LANES({lanes}), .LANE_BITS({lane_bits}), .RING_BITS({ring_bits})) reader (
        .clk(clk), .in_place(place), .in_bytes(window[8*({earlier}-3)+:8*({lanes}+3)]), .asks(asks_key || has_word),
        .restarts(asks_key ? restarts_key : restarts_word), .place(due_place), .lane(lane), .chunk(chunk));
    {top}_hash_directory directory (.clk(clk), .address(bucket), .data(listing));
    {top}_hash_text text (.clk(clk), .address(address), .data(word));
    {top}_delay_line #(.WIDTH(1), .DEPTH({text_clocks})) beside_text (.clk(clk), .enable(1'b1), .in_data(reads), .out_data(has_word));
    {top}_hash_comparer #(.CODE_BITS({code_bits}),
        .CODES({code_bits_in_all}'h{codes})
    ) comparer (
        .clk(clk), .rst(rst), .valid(has_word), .word(word), .restarts(restarts_word), .chunk(chunk), .reach(reach),
        .passed(passed), .found(found));
{once}
    {top}_hash_ids ids (.clk(clk), .address(entry), .data(id));
    {top}_delay_line #(.WIDTH(1), .DEPTH({id_wait})) beside_ids (.clk(clk), .enable(1'b1), .in_data(is_match), .out_data(push));
    {top}_hash_fifo #(.WIDTH(65 + {id_bits}), .ADDRESS_BITS({queue_bits}), .SLACK({drain})) events (
        .clk(clk), .rst(rst), .room(has_room), .push(push || ends), .in_data({{ends, id, hit_end}}),
        .out_valid(valid), .out_ready(ready), .out_data({{last, queued_id, match_end}}));
    assign rule = {rule};
endmodule
)";

constexpr std::string_view once_text = R"(
    wire is_wiped, is_new, was_found;
    {0}_hash_once #(.ENTRIES({1}), .ENTRY_BITS({2}), .STAMP_BITS({3})) once (
        .clk(clk), .rst(rst), .ready(is_wiped), .found(found), .entry(entry), .ends(ends), .is_new(is_new));
    {0}_delay_line #(.WIDTH(1), .DEPTH({4})) beside_once (.clk(clk), .enable(1'b1), .in_data(found), .out_data(was_found));
    assign {{may_read, is_match}} = {{has_room && is_wiped, was_found && is_new}};
)";

constexpr unsigned once_clocks = 3;

/// Drives `hits`.
std::string hits_by_lane(const HashPart& part, std::string_view top) {
    const std::vector<Filter>& filters = part.tables.filters;
    std::string text = filter_instances(filters, part.lanes, top);
    for (unsigned lane = 0; lane < part.lanes; ++lane) {
        text += fmt::format("    assign hits[{}+:{}] = {{{}}};\n", lane * part.keys(), part.keys(),
                            downwards(filters.size(), [&](auto at) {
                                return fmt::format("hits_{}[{}]", filters[at].key_bytes, lane);
                            }));
    }
    return text;
}

/// The digits of weft_hash_comparer's CODES.
std::string code_planes(const Alphabet& alphabet) {
    std::string digits;
    for (unsigned plane = alphabet.bits; plane-- > 0;) {
        unsigned digit = 0;
        for (std::size_t byte = alphabet.codes.size(); byte-- > 0;) {
            digit = (2 * digit) + ((alphabet.codes[byte] >> plane) & 1U);
            if (byte % 4 == 0) digits += fmt::format("{:x}", digit % 16);
        }
    }
    return digits;
}

std::string hash_part_text(const HashPart& part, std::string_view top) {
    const Tables& tables = part.tables;
    const unsigned bucket_bits = tables.directory.address_bits();
    const unsigned id_bits = tables.ids.width();
    const std::size_t literals = tables.ids.words() - 1;
    const auto by_key = [&](unsigned bits, const auto& value) {
        return downwards(part.keys(), [&](auto at) { return fmt::format("{}'d{}", bits, value(at)); });
    };
    const std::vector<std::uint32_t> mix(tables.bucket_hash.mix.rbegin(), tables.bucket_hash.mix.rend());
    return fmt::format(
        fmt::runtime(part_text), "top"_a = top, "literals"_a = literals, "seed"_a = tables.seed,
        "lanes"_a = part.lanes, "earlier"_a = part.earlier_bytes(), "keys"_a = part.keys(),
        "filters"_a = hits_by_lane(part, top), "ring_bits"_a = part.ring_bits,
        "filter_clocks"_a = part.filter_clocks(), "most_beats"_a = part.most_beats,
        "lane_bits"_a = std::max(bits_to_number(part.lanes), 1U), "bucket_bits"_a = bucket_bits,
        "count_bits"_a = tables.count_bits(), "entry_bits"_a = tables.ids.address_bits(),
        "text_bits"_a = tables.text.address_bits(), "code_bits"_a = tables.alphabet.bits,
        "id_bits"_a = id_bits,
        "key_bytes"_a = by_key(9, [&](auto at) { return tables.filters[at].key_bytes; }),
        "first_buckets"_a = by_key(bucket_bits, [&](auto at) { return tables.buckets[at].first; }),
        "bucket_masks"_a = by_key(bucket_bits, [&](auto at) { return tables.buckets[at].count - 1; }),
        "mix"_a = fmt::join(mix, ""), "directory_clocks"_a = tables.directory.clocks(),
        "drain"_a = part.drain_clocks(), "text_clocks"_a = tables.text.clocks(),
        "code_bits_in_all"_a = 256 * tables.alphabet.bits, "codes"_a = code_planes(tables.alphabet),
        "once"_a = part.first_match ? fmt::format(fmt::runtime(once_text), top, literals,
                                                  tables.ids.address_bits(), part.stamp_bits(), once_clocks)
                                    : "    assign {may_read, is_match} = {has_room, found};\n",
        "id_wait"_a = tables.ids.clocks() - (part.first_match ? once_clocks : 0),
        "queue_bits"_a = event_queue_bits,
        "rule"_a = id_bits == 32 ? "queued_id" : fmt::format("{{{}'d0, queued_id}}", 32 - id_bits));
}

}  // namespace

std::vector<VerilogFile> write_hash_part(const HashPart& part, std::string_view top,
                                         std::string_view header) {
    const Tables& tables = part.tables;
    std::vector<VerilogFile> files = write_filters(tables.filters, part.lanes, top);
    files.push_back(generated_file(template_module(top, "hash"), hash_part_text(part, top)));
    for (const Rom* rom : {&tables.directory, &tables.text, &tables.ids}) files.push_back(rom->write(top));
    for (const char* name : {"hash_backlog", "hash_checker", "hash_comparer", "hash_fifo", "hash_merge",
                             "hash_reader", "queue", "ram", "stage"})
        files.push_back(template_file(top, name));
    if (part.first_match) files.push_back(template_file(top, "hash_once"));
    for (VerilogFile& file : files) file.text.insert(0, header);
    return files;
}

}  // namespace weft::hash
