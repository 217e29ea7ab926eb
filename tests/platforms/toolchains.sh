# shellcheck shell=sh disable=SC2034,SC2154 # variables pass to and from tests/platforms/test-one
# Each function gets the tools for one platform. It sets $target for Rust, the compilers $cc and $cxx,
# $binutils as the prefix of ar, ld and objcopy, and $runner as the command that runs a program.

# Usage: use_qemu ARCHITECTURE QEMU_NAME
use_qemu() {
    target=$1-unknown-linux-gnu binutils=$1-linux-gnu-
    cc=${binutils}gcc cxx=${binutils}g++
    packaging/need "$cxx:g++-$1-linux-gnu" "qemu-$2:qemu-user"
    # Without the path, the emulated loader would ask this machine's cache where libraries are.
    runner="qemu-$2 -L /usr/$1-linux-gnu -E LD_LIBRARY_PATH=/usr/$1-linux-gnu/lib"
    # qemu-user ignores limits on the address space, and advice on huge pages.
    skipped="linux_out_of_memory.c;linux_size_limits.c;linux_huge_pages.c"
}

# Debian has neither an unwinder nor a C++ library for musl. Zig brings both.
use_musl() {
    target=x86_64-unknown-linux-musl
    version=0.15.2
    zig=$cache/zig-$version
    cc=$zig/cc cxx=$zig/c++
    packaging/need /lib/ld-musl-x86_64.so.1:musl
    if [ ! -d "$zig/ziglang" ]; then
        packaging/need pip3:python3-pip
        pip3 install -q --target "$zig" "ziglang==$version"
    fi
    for compiler in cc c++; do
        printf '#!/bin/sh\nexec "%s" %s -target x86_64-linux-musl "$@"\n' "$zig/ziglang/zig" "$compiler" |
            install /dev/stdin "$zig/$compiler"
    done
    # GCC and Clang link the unwinder into every program, and Zig only into those of C++.
    export LDFLAGS=-lunwind
    export ZIG_GLOBAL_CACHE_DIR="$zig/cache" ZIG_LOCAL_CACHE_DIR="$zig/cache"
}

use_wine() {
    target=x86_64-pc-windows-gnu binutils=x86_64-w64-mingw32-
    cc=${binutils}gcc-posix cxx=${binutils}g++-posix runner=wine
    packaging/need "$cxx:g++-mingw-w64-x86-64-posix" wine /usr/lib/wine/wine64:wine64
    # The overrides keep Wine from fetching .NET and a browser, and from waiting in its debugger.
    export WINEPREFIX="$cache/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe='
    WINEPATH=$(dirname "$("$cxx" -print-file-name=libstdc++-6.dll)")
    WINEPATH="$WINEPATH;$(dirname "$("$cxx" -print-file-name=libwinpthread-1.dll)")"
    export WINEPATH="$WINEPATH;$CARGO_TARGET_DIR/$target/release"
}
