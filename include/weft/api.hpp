#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// Weft as a library: read rules and scan with them; build, estimate, write and simulate their hardware.
/// An option means what the flag of the same name does. docs/library.md has examples.
namespace weft::api {

/// As "major.minor.patch".
[[nodiscard]] std::string_view version();

struct Problem {
    std::string code;  ///< Stable, such as "unknown-device".
    std::string message;
    std::string file;          ///< Empty if it is in none.
    std::uint32_t line = 0;    ///< From 1; 0 if unknown.
    std::uint32_t column = 0;  ///< Likewise, in bytes.
};

/// All that is thrown, besides std::bad_alloc. what() is the message as the program would print it.
struct Error : std::runtime_error {
    Error(const std::string& text, std::vector<Problem> all)
        : runtime_error(text), problems(std::move(all)) {}

    /// At least one. Its code is "tool" if an outside tool is missing or failed, and "system" if the system
    /// refused a call, as it does when a disk is full.
    std::vector<Problem> problems;
};

struct Match {
    std::uint64_t record = 0;  ///< From 0.
    std::uint64_t end = 0;     ///< How many of the record's bytes are consumed.
    std::uint32_t rule = 0;    ///< Its id.
    std::int32_t score = 0;
    std::optional<std::uint64_t> start{};  ///< With `starts`: the bytes before the leftmost such match.

    friend bool operator==(const Match&, const Match&) = default;
};

/// Strings of bytes, each of which is matched by itself.
using Records = std::vector<std::string>;

/// All of an input file, in memory. `format` is as `--input-format`; by default the file tells. FASTA and
/// FASTQ are put in upper case unless `keep_case`, so a rule in lower case then matches nothing.
[[nodiscard]] Records read_records(const std::string& path, const std::string& format = "",
                                   bool keep_case = false);

/// The whole frames of a capture, in memory, for rules that were read with `frames`.
[[nodiscard]] Records read_frames(const std::string& path);

struct ReadOptions {
    std::string format{};  ///< By default the content tells.
    bool skip_unsupported = false;
    bool prefilter = false;
    bool utf8 = false;
    bool plain_buffers = false;
    bool ignore_case = false;
    bool dna = false;
    bool both_strands = false;
    std::optional<int> edit{};
    std::optional<int> hamming{};
    std::optional<std::string> matrix{};
    std::optional<int> gap{};
    std::optional<int> threshold{};
    std::optional<double> p_value{};
    bool allow_empty = false;
    bool frames = false;   ///< Records are then Ethernet frames, such as read_frames() gives.
    bool offload = false;  ///< Implies `frames`, `plain_buffers`, and `first_match` in scans and designs.
    std::vector<std::string> variables{};       ///< As `--var`: each is NAME=VALUE.
    std::vector<std::string> variable_files{};  ///< As `--vars`.
};

struct Rule {
    std::uint32_t id = 0;
    std::string name;  ///< Empty if the file gives none.
    std::string text;
    bool is_exact = true;  ///< If not, software must confirm its matches.
};

struct ScanOptions {
    bool first_match = false;
    bool starts = false;  ///< A Scanner then keeps the record, if a rule's matches can be of any length.
};

/// Never changes. Copies share their contents, and threads may share them too.
class Rules {
public:
    [[nodiscard]] static Rules read(const std::vector<std::string>& paths, const ReadOptions& options = {});
    /// From what a file would hold. Problems name the file "rules".
    [[nodiscard]] static Rules parse(std::string_view text, const ReadOptions& options = {});

    [[nodiscard]] std::vector<Rule> list() const;
    /// Why each rule that `skip_unsupported` left out could not be built.
    [[nodiscard]] std::vector<Problem> skipped() const;
    [[nodiscard]] std::vector<Problem> warnings() const;
    /// Those that `offload` left out, which the host must run on all traffic.
    [[nodiscard]] std::vector<Rule> host_only() const;

    /// Sorted by record, end and rule. Each call makes a Scanner; keep one to scan again and again.
    [[nodiscard]] std::vector<Match> scan(const Records& records, const ScanOptions& options = {}) const;

private:
    friend class Scanner;
    friend class Design;
    struct State;
    explicit Rules(State state);
    std::shared_ptr<const State> state_;
};

/// Matches in software, in memory that does not grow with the input. For one thread at a time.
class Scanner {
public:
    explicit Scanner(const Rules& rules, const ScanOptions& options = {});
    Scanner(Scanner&&) noexcept;
    Scanner& operator=(Scanner&&) noexcept;
    ~Scanner();

    /// Takes the current record's next bytes. Matches come in order, at the latest when the record ends.
    [[nodiscard]] std::vector<Match> feed(std::string_view bytes, bool ends_record);

private:
    struct State;
    std::unique_ptr<State> state_;
};

struct BuildOptions {
    unsigned stride = 1;
    std::string target{};  ///< By default the device's, or the program's default.
    std::string device{};
    std::string device_file{};
    std::string top = "weft_matcher";
    std::string engine = "logic";
    bool reloadable = false;
    bool sparse_input = false;
    std::optional<unsigned> max_lut_levels{};
    bool unroll_loops = false;
    bool first_match = false;
    std::optional<unsigned> tile_luts{};
    std::string shell = "none";
    std::string drop = "none";
    std::optional<unsigned> steer{};
    unsigned rule_ids = 2;
    std::optional<std::uint32_t> hash_seed{};
    std::optional<unsigned> confirm_stride{};
};

struct Cost {
    std::uint64_t luts = 0;
    std::uint64_t ffs = 0;
    std::uint64_t bram18 = 0;
    std::uint64_t uram = 0;
    unsigned lut_levels = 0;
    double fmax_mhz = 0;
};

struct Estimate {
    Cost core;
    Cost top;  ///< The whole design, with the core.
    double gbps = 0;
    std::optional<bool> fits;     ///< Empty if no device was named.
    double worst_gbps = 0;        ///< While a loop in a narrow part is live; `gbps` if there is none.
    std::optional<Cost> shell{};  ///< What a shell adds around the top.
};

struct SimulateOptions {
    std::uint64_t seed = 1;
    unsigned stalls = 10;
    unsigned back_pressure = 10;
    std::string waveform{};
    bool starts = false;
};

struct Simulation {
    bool agrees = false;         ///< With the reference matcher, and with the stream protocol.
    std::vector<Match> matches;  ///< The hardware's, sorted.
    std::uint64_t clocks = 0;
    std::string summary;  ///< For people; it tells the first differences.
};

/// Hardware for a set of rules. It is shared as Rules are.
class Design {
public:
    [[nodiscard]] static Design build(const Rules& rules, const BuildOptions& options = {});

    /// Those that were built: with `skip_unsupported`, tables may leave out more.
    [[nodiscard]] Rules rules() const;
    [[nodiscard]] Estimate estimate() const;
    /// All that synthesis needs, by file name.
    [[nodiscard]] std::map<std::string, std::string> verilog() const;
    /// Writes what `weft compile` does: all of it, or nothing.
    void write(const std::string& directory) const;
    /// Runs the Verilog in Verilator.
    [[nodiscard]] Simulation simulate(const Records& records, const SimulateOptions& options = {}) const;

private:
    struct State;
    explicit Design(State state);
    std::shared_ptr<const State> state_;
};

}  // namespace weft::api
