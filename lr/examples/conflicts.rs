//! Explains the conflicts of a grammar file, and tells how long that took.
//!
//! `cargo run --release -p parsewright-lr --example conflicts -- FILE [ALGORITHM] [--each] [--thorough]`

use std::error::Error;
use std::time::Instant;

use parsewright_grammar::{Grammar, decode};
use parsewright_lr::{Algorithm, Automaton, ExplainOptions, Table, explain_with};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("name a grammar file")?;
    let (mut algorithm, mut options, mut grouped) = (Algorithm::Lalr, ExplainOptions::new(), true);
    for argument in arguments {
        match argument.as_str() {
            "lr0" => algorithm = Algorithm::Lr0,
            "slr" => algorithm = Algorithm::Slr,
            "lalr" => algorithm = Algorithm::Lalr,
            "ielr" => algorithm = Algorithm::Ielr,
            "lr1" => algorithm = Algorithm::Lr1,
            "--each" => grouped = false,
            "--thorough" => options = ExplainOptions::thorough(),
            _ => return Err(format!("unknown argument `{argument}`").into()),
        }
    }
    let grammar: Grammar = decode(&std::fs::read(path)?).parse()?;

    let start = Instant::now();
    let automaton = Automaton::new(&grammar, algorithm)?;
    let table = Table::new(&grammar, &automaton);
    let built = start.elapsed();
    let explanations = explain_with(&grammar, &automaton, &table, &options.grouped(grouped));
    let explained = start.elapsed() - built;

    for explanation in &explanations {
        println!("{}\n", explanation.display(&grammar));
        for advice in explanation.advice() {
            println!("help: {}\n", advice.for_yacc(&grammar));
        }
    }
    println!(
        "{} states in {built:.0?}; {} conflicts, {} examples, {} unifying, in {explained:.0?}",
        table.state_count(),
        table.conflicts().len(),
        explanations.len(),
        explanations.iter().filter(|e| e.is_ambiguity()).count(),
    );
    Ok(())
}
