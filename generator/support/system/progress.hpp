#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace weft {

/// Shows on standard error that a long step is alive: as one line that is rewritten on a terminal, and
/// otherwise as a line every ten seconds. Quick steps, and --quiet, show nothing.
class Progress {
public:
    explicit Progress(std::string step);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { clear(); }

    /// Cheap enough to call thousands of times a second.
    void update(std::string_view detail = {});
    /// Takes the line off the terminal.
    void clear();
    /// The same, but only if standard output goes to a terminal too. Call it before printing there.
    void make_room();

private:
    std::string step_;
    bool on_terminal_;
    bool line_is_shown_ = false;
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
    std::chrono::steady_clock::time_point last_shown_ = started_;
};

}  // namespace weft
