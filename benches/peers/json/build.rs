//! Generates each grammar twice: as tables, and as recursive ascent.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["tree", "count"] {
        let path = format!("src/{name}.lalrpop");
        println!("cargo::rerun-if-changed={path}");
        let grammar = fs::read_to_string(path)?;
        let ascent = grammar.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        fs::write(out.join(format!("{name}_tables.lalrpop")), grammar)?;
        fs::write(out.join(format!("{name}_ascent.lalrpop")), ascent)?;
    }
    lalrpop::Configuration::new().process_dir(out)
}
