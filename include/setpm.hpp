// setpm for C++17: set parameterized matching. SPDX-License-Identifier: MIT OR Apache-2.0
//
// setpm.h states the model and each function's guarantees. Here, owners are move-only and free
// themselves, results are standard containers, and a failure throws setpm::error, or
// std::bad_alloc if memory ran out. Threads may share whatever they use as const.

#ifndef SETPM_HPP
#define SETPM_HPP

#include "setpm/clones.hpp"
#include "setpm/families.hpp"
#include "setpm/forgotten.hpp"
#include "setpm/near.hpp"
#include "setpm/patterns.hpp"
#include "setpm/renaming.hpp"
#include "setpm/search.hpp"
#include "setpm/similar.hpp"

// GCC 7, and macOS before 10.15, have all of C++17 that the rest needs, but not this.
#if __has_include(<filesystem>) && \
    !(defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__) && __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__ < 101500)
#include "setpm/index.hpp"
#include "setpm/index_writer.hpp"
#endif

#endif  // SETPM_HPP
