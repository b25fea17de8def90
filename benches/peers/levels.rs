//! The build script of the grammars that have precedence levels. It generates each twice, once
//! with each way to write those levels.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let read = |file| {
        println!("cargo::rerun-if-changed=src/{file}");
        fs::read_to_string(format!("src/{file}"))
    };
    for levels in ["tiers.lalrpop", "bypass.lalrpop"] {
        fs::write(out.join(levels), read("grammar.lalrpop")? + &read(levels)?)?;
    }
    lalrpop::Configuration::new().process_dir(out)
}
