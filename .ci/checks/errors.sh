#!/bin/sh
# The optional integrations of the error type.
set -eu
cargo test -p parsewright --features miette,serde --test errors formats
