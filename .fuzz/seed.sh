#!/usr/bin/env bash
# Fills .fuzz/corpus with the project's own small parts, graphs, catalogs and tables, for the fuzzers to start from.
# Usage: .fuzz/seed.sh [FEATCAT]
set -euo pipefail
featcat=${1:-featcat}
root=$(dirname "$0")/..
corpus=$root/.fuzz/corpus
mkdir -p "$corpus"/{step,graph,catalog,table}

for part in "$root"/tests/parts/*.step*; do
    gzip -dcf "$part" >"$corpus/step/$(basename "$part" .gz)"
done
find "$corpus/step" -size +48k -delete
for format in binary json; do
    "$featcat" graph "$root/tests/parts/boss.step" --format "$format" -o "$corpus/graph/boss.$format"
done
# Small seeds keep the fuzzer quick.
cp "$root"/examples/*.csv "$root"/examples/shop/*.csv "$corpus/table"
cp "$root"/tests/diagnostics/*.feat "$root"/examples/shop/shop.feat "$corpus/catalog"
for file in "$root"/catalog/*.feat; do
    seed=$corpus/catalog/$(basename "$file" .feat)
    grep -v -e '^import' -e '^ *//' "$file" >"$seed.feat"
    "$featcat" convert "$seed.feat" >"$seed.ron" || true
done
