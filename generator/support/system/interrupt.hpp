#pragma once

#include <functional>
#include <list>
#include <mutex>

namespace weft {

/// While this lives, Ctrl-C, SIGTERM, SIGHUP and a closed pipe first run `clean_up`, on another thread, and
/// then end the program as they would have. The latest clean-up runs first. Every `begin` runs before any
/// clean-up, so that those which have to wait do so side by side.
class OnInterrupt {
public:
    explicit OnInterrupt(std::function<void()> clean_up, std::function<void()> begin = {});
    OnInterrupt(const OnInterrupt&) = delete;
    OnInterrupt& operator=(const OnInterrupt&) = delete;
    ~OnInterrupt();

    struct Action {
        std::function<void()> begin;
        std::function<void()> clean_up;
    };

private:
    std::list<Action>::iterator entry_;
};

/// Holds those signals back while the result lives: for a few quick steps that must not be cut in two.
[[nodiscard]] std::unique_lock<std::recursive_mutex> defer_interrupts();

}  // namespace weft
