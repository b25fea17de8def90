//! Times our parser and Bison's on the same tokens. Neither has actions, and no lexer runs.
//!
//! ```sh
//! GRAMMAR=$PWD/FILE.y cargo run --release -- TOKENS [SEPARATOR]
//! ```
//!
//! Each line of `TOKENS` is one input, as names of terminals. The lines that both parsers refuse are left
//! out. With the name of a `SEPARATOR`, all the others are also timed as one long input.

#[path = "../../src/random.rs"]
mod random;

use random::Random;
use std::collections::HashMap;
use std::error::Error;
use std::ffi::{c_int, c_ushort};
use std::hint::black_box;
use std::time::Instant;

include!(concat!(env!("OUT_DIR"), "/parser.rs"));

const ROUNDS: usize = 31;

unsafe extern "C" {
    fn yyparse(next: *mut *const c_ushort) -> c_int;
}

/// One input, in both forms.
struct Input {
    tokens: Vec<Token>,
    /// Bison's numbers, and then a 0 for the end.
    numbers: Vec<c_ushort>,
}

impl Input {
    fn new(names: &str, known: &HashMap<&str, (Token, u16)>) -> Result<Self, String> {
        let look_up = |name| known.get(name).copied().ok_or(format!("no token {name}"));
        let pairs = names.split_whitespace().map(look_up);
        let (tokens, mut numbers): (Vec<_>, Vec<_>) = pairs.collect::<Result<_, _>>()?;
        numbers.push(0);
        Ok(Self { tokens, numbers })
    }

    #[inline(never)]
    fn measured_by_us(&self) -> bool {
        let tokens = self.tokens.iter().copied();
        Start::parser().parse_tokens(tokens).is_ok()
    }

    #[inline(never)]
    fn measured_by_bison(&self) -> bool {
        // SAFETY: the parser reads no further than the 0 at the end.
        unsafe { yyparse(&mut self.numbers.as_ptr()) == 0 }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let text = std::fs::read_to_string(arguments.next().ok_or("usage: TOKENS [SEPARATOR]")?)?;
    let known = TOKENS.iter().map(|&(name, a, b)| (name, (a, b))).collect();

    let (mut lines, mut inputs) = (Vec::new(), Vec::new());
    for line in text.lines() {
        let input = Input::new(line, &known)?;
        match (input.measured_by_us(), input.measured_by_bison()) {
            (true, true) => {
                lines.push(line);
                inputs.push(input);
            }
            (false, false) => {}
            _ => return Err(format!("the parsers disagree on {line}").into()),
        }
    }
    if inputs.is_empty() {
        return Err("both refuse every line".into());
    }
    let all = text.lines().count();
    println!(
        "Both accept {} of {all} lines, and refuse the others.\n",
        inputs.len()
    );
    println!("| ns for a token | tokens | Parsewright | Bison | ratio |");
    println!("| --- | --- | --- | --- | --- |");
    contest("a line at a time", &inputs)?;
    if let Some(separator) = arguments.next() {
        let joined = Input::new(&lines.join(&format!(" {separator} ")), &known)?;
        contest("as one input", &[joined])?;
    }
    Ok(())
}

fn contest(title: &str, inputs: &[Input]) -> Result<(), String> {
    let parsers = [Input::measured_by_us, Input::measured_by_bison];
    let (mut random, mut order, mut times) = (Random(1), [0, 1], [Vec::new(), Vec::new()]);
    for _ in 0..ROUNDS {
        random.shuffle(&mut order);
        for index in order {
            let start = Instant::now();
            if !black_box(inputs).iter().all(parsers[index]) {
                return Err(format!("{title}: refused"));
            }
            times[index].push(start.elapsed());
        }
    }
    let tokens: usize = inputs.iter().map(|input| input.tokens.len()).sum();
    let [ours, bison] = times.map(|mut times| {
        times.sort();
        times[ROUNDS / 2].as_secs_f64() * 1e9 / tokens as f64
    });
    println!(
        "| {title} | {tokens} | {ours:.1} | {bison:.1} | {:.2}× |",
        bison / ours
    );
    Ok(())
}
