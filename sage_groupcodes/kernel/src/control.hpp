// The two counters through which Python watches and stops a running loop (see jobs.py).
#pragma once

#include <cstdint>

namespace groupcodes {

class Control {
   public:
    explicit Control(int64_t* cells) : cells_(cells) {}

    // A loop asks this at least every few milliseconds, and then returns anything at all.
    bool stopped() const { return __atomic_load_n(cells_, __ATOMIC_RELAXED) != 0; }
    void advance(int64_t work) const { __atomic_fetch_add(cells_ + 1, work, __ATOMIC_RELAXED); }

   private:
    int64_t* cells_;
};

}  // namespace groupcodes
