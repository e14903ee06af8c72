# Sourced by the scripts in this folder. Leaves them in the project's root, with a $scratch folder.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Each script tests what it has installed, never the checkout.
unset PYTHONPATH

# need_tools COMMAND:DEBIAN_PACKAGE...
need_tools() {
    local pair missing=() as_root=()
    for pair in "$@"; do
        command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}"
}

# fresh_environment PYTHON
fresh_environment() {
    "$1" -m venv "$scratch/venv"
    source "$scratch/venv/bin/activate"
}

# install_extras EXTRA...: what the installed parasol's extras need, without compiling it again.
install_extras() {
    python -I - "$@" >"$scratch/extras.txt" <<'PYTHON'
import sys
from importlib.metadata import requires

for line in requires("parasol-cli"):
    requirement, _, extra = line.partition("; extra == ")
    if extra.strip("\"'") in sys.argv[1:]:
        print(requirement)
PYTHON
    pip install --quiet --requirement "$scratch/extras.txt"
}
