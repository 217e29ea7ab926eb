# shellcheck shell=sh
# What the scripts of `make test-platforms` share. They start in the checkout.
set -eu

cache=${XDG_CACHE_HOME:-$HOME/.cache}/setpm/platforms
mkdir -p "$cache"

fail() {
    echo "$0: $1" >&2
    exit 1
}
