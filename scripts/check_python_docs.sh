#!/usr/bin/env bash
# Runs the Python example of docs/graph.md, which needs NetworkX, with the featcat at $1 (default: the debug build).
set -euo pipefail
binary=$(realpath "${1:-target/debug/featcat}")
cd "$(dirname "$0")/.."
example=$(sed -n '/^```python$/,/^```$/{/^```/!p}' docs/graph.md)
[[ $example == *assert* ]]
PATH="$(dirname "$binary"):$PATH" "${PYTHON:-python3}" -c "$example"
