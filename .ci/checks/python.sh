#!/bin/sh
# The Python example agrees with CPython on its library and on mutations of it. $PYTHON names the
# interpreter, which must be 3.11, 3.12 or 3.13.
set -eu
python=${PYTHON:-python3}
target=${CARGO_TARGET_DIR:-target}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

mypy=$target/mypy-1.15.0
[ -d "$mypy" ] || python3 -m pip install --quiet --target "$mypy" mypy==1.15.0
PYTHONPATH=$mypy python3 -m mypy --strict --cache-dir "$scratch/cache" .ci/python

cargo build --workspace --profile optimised --example python
example=$target/optimised/examples/python
"$python" .ci/python/verdicts.py
"$python" .ci/python/outlines.py "$example"
"$python" .ci/python/mutations.py "$example" 5000
"$python" .ci/python/literals.py >"$scratch/literals"
PYTHON_LITERALS=$scratch/literals cargo test --workspace --example python -- --ignored --nocapture

# A tree as deep as its text is long overflows no stack, whether it is outlined or has an error.
repeat() { yes "$1" | head -n 300000 | tr -d '\n'; }
for link in '+1' '()' '.a' '[0]'; do
    echo "if a: b = f'{c$(repeat "$link")}'," >"$scratch/deep"
    "$example" --outline "$scratch/deep" >/dev/null
    echo "f(a$(repeat "$link"), b c) = 1" >"$scratch/deep"
    status=0
    "$example" "$scratch/deep" 2>/dev/null || status=$?
    [ "$status" = 1 ]
done
