#include "support/system/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <thread>
#include <utility>

#include <semaphore.h>
#include <unistd.h>

namespace weft {
namespace {

struct CleanUps {
    std::recursive_mutex mutex;
    std::list<OnInterrupt::Action> actions;
};

sem_t signal_arrived;
std::atomic<int> arrived_signal;

void note_signal(int number) {
    arrived_signal = number;
    sem_post(&signal_arrived);
    // SIGPIPE comes from this thread's own write, which must not go on to report an error of its own.
    if (number == SIGPIPE) {
        for (;;) pause();
    }
}

void await_signal(CleanUps* clean_ups) {
    while (sem_wait(&signal_arrived) != 0) continue;
    // Never released, so a thread that misses what is removed here gets no further than its destructors.
    clean_ups->mutex.lock();
    for (const auto& action : clean_ups->actions) {
        if (action.begin) action.begin();
    }
    for (const auto& action : clean_ups->actions) action.clean_up();
    std::signal(arrived_signal, SIG_DFL);
    std::raise(arrived_signal);
}

CleanUps& clean_ups() {
    // Never destroyed: the waiting thread outlives main().
    static CleanUps* const instance = [] {
        auto* made = new CleanUps;
        sem_init(&signal_arrived, 0, 0);
        std::thread(await_signal, made).detach();
        for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
            const auto earlier = std::signal(number, note_signal);
            if (earlier != SIG_DFL) std::signal(number, earlier);
        }
        // A limit on file size then fails the write, as a full disk does.
        std::signal(SIGXFSZ, SIG_IGN);
        return made;
    }();
    return *instance;
}

}  // namespace

OnInterrupt::OnInterrupt(std::function<void()> clean_up, std::function<void()> begin) {
    const auto lock = defer_interrupts();
    clean_ups().actions.push_front({std::move(begin), std::move(clean_up)});
    entry_ = clean_ups().actions.begin();
}

OnInterrupt::~OnInterrupt() {
    const auto lock = defer_interrupts();
    clean_ups().actions.erase(entry_);
}

std::unique_lock<std::recursive_mutex> defer_interrupts() {
    return std::unique_lock(clean_ups().mutex);
}

}  // namespace weft
