//! Runs Parsewright and its peers on the same inputs, and prints their speeds. See `README.md`.

mod heap;
mod input;
mod measure;
mod probe;
mod random;
mod report;
mod suites;

use probe::Clock;
use std::path::PathBuf;
use std::process::ExitCode;
use suites::Suite;
// The outline of the Python example looks for its tree here.
#[cfg(feature = "python")]
use suites::python::syntax;

const USAGE: &str = "\
usage: benches SUITE [OPTION]... [PATH]...

  --rounds N   take the median of N rounds (31)
  --cpu-time   time by the thread's CPU clock, for a busy machine
  --cold-heap  let freed memory go back to the system, so that runs pay for page faults
  --scale      show speed and peak heap, on the input and on ten times the input
  --check      only check that the results agree
  --invalid    only check that every contestant rejects every file
  --only KEY   run one contestant alone, unchecked against the others, for a profiler

suites, and the keys of their contestants:";

struct Options {
    rounds: usize,
    clock: Clock,
    cold_heap: bool,
    mode: Mode,
    paths: Vec<PathBuf>,
}

enum Mode {
    Speed,
    Scale,
    Check,
    Invalid,
    Only(String),
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let (name, suites) = (arguments.next(), suites::all());
    let suite = suites
        .iter()
        .find(|suite| Some(suite.name) == name.as_deref());
    let (Some(suite), Some(options)) = (suite, options(arguments)) else {
        eprintln!("{USAGE}");
        for suite in &suites {
            let keys: Vec<_> = suite
                .contestants
                .iter()
                .map(|contestant| contestant.key)
                .collect();
            eprintln!("  {:12} {}", suite.name, keys.join(", "));
        }
        return ExitCode::from(2);
    };
    match run(suite, &options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn options(mut arguments: impl Iterator<Item = String>) -> Option<Options> {
    let mut options = Options {
        rounds: 31,
        clock: Clock::Wall,
        cold_heap: false,
        mode: Mode::Speed,
        paths: Vec::new(),
    };
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--rounds" => {
                options.rounds = arguments
                    .next()?
                    .parse()
                    .ok()
                    .filter(|&rounds| rounds > 0)?
            }
            "--cpu-time" => options.clock = Clock::Cpu,
            "--cold-heap" => options.cold_heap = true,
            "--scale" => options.mode = Mode::Scale,
            "--check" => options.mode = Mode::Check,
            "--invalid" => options.mode = Mode::Invalid,
            "--only" => options.mode = Mode::Only(arguments.next()?),
            option if option.starts_with('-') => return None,
            path => options.paths.push(path.into()),
        }
    }
    Some(options)
}

fn run(suite: &Suite, options: &Options) -> Result<(), String> {
    let &Options { rounds, clock, .. } = options;
    if !options.cold_heap {
        heap::keep_pages();
    }
    let inputs = (suite.inputs)(&options.paths)?;
    let check = |input| measure::check(&suite.contestants, input);
    match &options.mode {
        Mode::Speed => {
            inputs.iter().try_for_each(check)?;
            report::speed(suite, &inputs, rounds, clock);
        }
        Mode::Check => {
            inputs.iter().try_for_each(check)?;
            let bytes: usize = inputs.iter().map(input::Input::bytes).sum();
            println!(
                "{}: {} contestants agree on {bytes} bytes",
                suite.name,
                suite.contestants.len()
            );
        }
        Mode::Invalid => {
            for input in &inputs {
                measure::check_invalid(&suite.contestants, input)?;
            }
            let files: usize = inputs.iter().map(|input| input.documents.len()).sum();
            println!("{}: all reject {files} files", suite.name);
        }
        Mode::Scale => {
            let pairs: Vec<_> = inputs
                .iter()
                .map(|input| [input.map(str::to_owned), input.map(suite.tenfold)])
                .collect();
            pairs.iter().flatten().try_for_each(check)?;
            report::scale(suite, &pairs, rounds, clock);
        }
        Mode::Only(key) => {
            let contestant = suite
                .contestants
                .iter()
                .find(|contestant| contestant.key == key);
            let contestant =
                contestant.ok_or_else(|| format!("{} has no contestant {key}", suite.name))?;
            for input in &inputs {
                let speed = measure::speeds(&[(contestant, input)], rounds, clock)[0];
                println!(
                    "{key} on {}: {rounds} × {} bytes, {speed:.1} MB/s",
                    input.name,
                    input.bytes()
                );
            }
        }
    }
    Ok(())
}
