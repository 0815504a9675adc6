#!/usr/bin/env bash
# Installs the product and uses it: on the oldest Python that pyproject.toml allows, with the lowest
# versions that it allows, and on the newest Python of this machine. Pythons come from PATH or pyenv.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python_of() {
    for python in "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3."$1".*/bin/python "python3.$1"; do
        if "$python" -c '' 2>/dev/null; then echo "$python"; return; fi
    done
    return 1
}

use() {
    "$1" -m venv "$work/$2"
    "$work/$2/bin/pip" install -q "$work/source" "${@:3}"
    "$work/$2/bin/python" tests/installed.py
}

# A build leaves files beside its source.
mkdir "$work/source"
cp -r compiler templates grammars pyproject.toml README.md LICENSE "$work/source"
minor=$(sed -n 's/^requires-python = ">=3\.\([0-9]*\)"/\1/p' pyproject.toml)
oldest=$(python_of "$minor") || { echo "Python 3.$minor is needed: install it, as with pyenv" >&2; exit 1; }
newest=$oldest
for later in $(seq "$minor" 30); do newest=$(python_of "$later" || echo "$newest"); done
lowest=$(sed -n '/^dependencies/,/^]/s/^ *"\(.*\)>=\(.*\)",/\1==\2/p' pyproject.toml)
# shellcheck disable=SC2086
use "$oldest" oldest $lowest
use "$newest" newest
