#!/usr/bin/env bash
# Fills .fuzz/corpus with the project's own small parts, their graphs and the catalog, for the fuzzers to start from.
# Usage: .fuzz/seed.sh [FEATCAT]
set -euo pipefail
featcat=${1:-featcat}
root=$(dirname "$0")/..
corpus=$root/.fuzz/corpus
mkdir -p "$corpus"/{step,graph,catalog}

for part in "$root"/tests/parts/*.step*; do
    gzip -dcf "$part" >"$corpus/step/$(basename "$part" .gz)"
done
find "$corpus/step" -size +48k -delete
for format in binary json; do
    "$featcat" graph "$root/tests/parts/boss.step" --format "$format" -o "$corpus/graph/boss.$format"
done
# Small seeds keep the fuzzer quick.
cp "$root"/tests/diagnostics/*.feat "$corpus/catalog"
for file in "$root"/catalog/*.feat; do
    seed=$corpus/catalog/$(basename "$file" .feat)
    grep -v -e '^import' -e '^ *//' "$file" >"$seed.feat"
    "$featcat" convert "$seed.feat" >"$seed.ron" || true
done
