#!/bin/sh
# The studio's page: lint, types, and its tests in headless Chromium. It needs node, npm and chromium.
set -eu
# The command's tests bring the command.
cargo test --workspace --test command --no-run
target=$(cargo metadata --format-version 1 --no-deps | node -p 'JSON.parse(fs.readFileSync(0)).target_directory')
cd cli/studio
npm ci --ignore-scripts --no-audit --no-fund
npm run lint
npm run types
PARSEWRIGHT="$target/debug/parsewright" npm test
