// Instruction paths, chosen at run time.
//
// dispatch(path, work) compiles `work`, with all that it calls, once for each path and runs the
// one asked for. So one plain loop gives three binaries, and the build needs no -march.
#pragma once

#include <type_traits>

#if defined(__x86_64__)
#include <immintrin.h>
#define GROUPCODES_X86 1
#define GROUPCODES_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define GROUPCODES_AVX512 \
    __attribute__((target("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vl,avx512vpopcntdq")))
#endif

namespace groupcodes {

enum Path : int { PORTABLE = 0, AVX2 = 1, AVX512 = 2 };

// `work` receives one of these, to pick intrinsics by overloading or with `if constexpr`.
template <Path path>
using On = std::integral_constant<Path, path>;

inline int best_path() {
#ifdef GROUPCODES_X86
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return PORTABLE;
    const bool wide = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512vpopcntdq");
    return wide ? AVX512 : AVX2;
#else
    return PORTABLE;
#endif
}

#ifdef GROUPCODES_X86
template <class Work>
GROUPCODES_AVX2 __attribute__((flatten)) auto run_avx2(Work& work) {
    return work(On<AVX2>{});
}

template <class Work>
GROUPCODES_AVX512 __attribute__((flatten)) auto run_avx512(Work& work) {
    return work(On<AVX512>{});
}
#endif

template <class Work>
auto dispatch([[maybe_unused]] int path, Work work) {
#ifdef GROUPCODES_X86
    if (path == AVX512) return run_avx512(work);
    if (path == AVX2) return run_avx2(work);
#endif
    return work(On<PORTABLE>{});
}

}  // namespace groupcodes
