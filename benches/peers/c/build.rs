//! Generates the scanners in C, and compiles them at the profile's level.

use std::{env, path::PathBuf, process::Command};

fn main() {
    let out = PathBuf::from(env::var("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut build = cc::Build::new();
    println!("cargo::rerun-if-changed=src/tally.h");
    for (tool, option, source) in [
        ("flex", "-Cf", "src/scanner.l"),
        ("re2c", "-b", "src/scanner.re"),
    ] {
        println!("cargo::rerun-if-changed={source}");
        let file = out.join(format!("{tool}.c"));
        let status = Command::new(tool)
            .args([option, "-o"])
            .arg(&file)
            .arg(source)
            .status();
        let status = status.unwrap_or_else(|error| panic!("the feature `c` needs {tool}: {error}"));
        assert!(status.success(), "{tool} failed on {source}");
        build.file(file);
    }
    build.include("src").warnings(false).compile("scanners");
}
