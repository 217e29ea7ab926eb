# shellcheck shell=sh
# What the tests of installed copies share. They start in the checkout and are run by make, which
# sets CARGO, TARGET_DIR and WARNINGS. Sourcing this moves to a scratch folder outside the checkout.
set -eu

checkout=$PWD
repository=$TARGET_DIR/packaging/setpm.git
git_url=file://$repository
git_prefix=$TARGET_DIR/packaging/from-git
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A git hook sets these, and they would turn git on the checkout.
unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
# The builds in here are a user's own, not part of the make that runs the test.
unset MAKEFLAGS MAKELEVEL MFLAGS

fail() {
    echo "$0: $1" >&2
    exit 1
}

# For a test of how the library is built, rather than of what it does.
skip_optimising() {
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=0
}

# Usage: expect WHAT WANTED GOT
expect() {
    [ "$2" = "$3" ] || fail "$(printf '%s: wanted\n%s\nbut got\n%s' "$1" "$2" "$3")"
}

# Usage: block PAGE LANGUAGE [N]
# Prints the Nth block of code in that language on a page of docs/.
block() {
    awk -v fence="\`\`\`$2" -v wanted="${3:-1}" '
        inside && /^```/ { exit }
        inside { print }
        $0 == fence && ++seen == wanted { inside = 1 }
        END { exit !inside }' "$checkout/docs/$1" >"$scratch/block" || fail "docs/$1 lacks a block of $2"
    sed "s|SETPM_GIT_URL|$git_url|" "$scratch/block"
}

# Usage: prints_as_on PAGE COMMAND...
prints_as_on() {
    page=$1
    shift
    output=$("$@")
    expect "the output of the example in docs/$page" "$(block "$page" text)" "$output"
}

# Usage: follow PAGE [N]
# Runs the Nth block of shell commands on a page.
follow() {
    block "$1" sh "${2:-1}" >"$scratch/commands"
    sh -eu "$scratch/commands"
}

# Usage: in_copy SETPM PREFIX FUNCTION
# Calls the function in an empty folder. PREFIX is the copy and SETPM holds its bindings, as in the docs.
in_copy() {
    export SETPM="$1" PREFIX="$2"
    block library/install.md sh 2 >"$scratch/search-paths"
    # shellcheck disable=SC1091 # written just above
    . "$scratch/search-paths"
    cd "$(mktemp -d "$scratch/work.XXXXXX")"
    "$3"
}

# Usage: with_each_copy FUNCTION
with_each_copy() {
    echo "$0: with the copy from the archive"
    mkdir "$scratch/archive"
    tar -xzf "$TARGET_DIR"/dist/setpm-*.tar.gz -C "$scratch/archive" --strip-components=1
    (in_copy "$scratch/archive" "$scratch/archive" "$1")

    echo "$0: with the copy from git"
    git clone -q "$git_url" "$scratch/git"
    (in_copy "$scratch/git" "$git_prefix" "$1")
}
