//! Runs contestants over inputs.

use crate::heap::Usage;
use crate::input::Input;
use crate::probe::{Clock, Probe};
use crate::random::Random;
use crate::suites::Contestant;
use std::hint::black_box;
use std::time::Duration;

/// Checks that every contestant accepts every document, with the same result.
pub fn check(contestants: &[Contestant], input: &Input) -> Result<(), String> {
    for document in &input.documents {
        let mut first = None;
        for contestant in contestants {
            let digest = outcome(contestant, &document.text).map_err(|error| {
                format!("{} rejects {}: {error}", contestant.title, document.name)
            })?;
            if *first.get_or_insert(digest) != digest {
                return Err(format!(
                    "{} and {} disagree on {}",
                    contestants[0].title, contestant.title, document.name
                ));
            }
        }
    }
    Ok(())
}

/// Checks that no contestant accepts any document: none may win by checking less.
pub fn check_invalid(contestants: &[Contestant], input: &Input) -> Result<(), String> {
    for document in &input.documents {
        let accepts = |contestant: &&Contestant| outcome(contestant, &document.text).is_ok();
        if let Some(contestant) = contestants.iter().find(accepts) {
            return Err(format!("{} accepts {}", contestant.title, document.name));
        }
    }
    Ok(())
}

fn outcome(contestant: &Contestant, text: &str) -> Result<u64, String> {
    let mut outcome = Err("no result".to_owned());
    (contestant.run)(text, Probe::Result(&mut outcome));
    outcome
}

/// The median speed of each entry in MB/s. A round runs each once, in a new order.
///
/// A shared machine has slow spells. So each round's times are first scaled to the pace of the median round.
pub fn speeds(entries: &[(&Contestant, &Input)], rounds: usize, clock: Clock) -> Vec<f64> {
    let mut random = Random(1);
    let mut order: Vec<usize> = (0..entries.len()).collect();
    let mut times = vec![Vec::with_capacity(rounds); entries.len()];
    for _ in 0..rounds {
        random.shuffle(&mut order);
        for &index in &order {
            let (contestant, input) = entries[index];
            let mut total = Duration::ZERO;
            for document in &input.documents {
                (contestant.run)(black_box(&document.text), Probe::Time(clock, &mut total));
            }
            times[index].push(total.as_secs_f64());
        }
    }
    let pace = |round: usize| {
        let logarithms: f64 = times.iter().map(|times| times[round].ln()).sum();
        (logarithms / entries.len() as f64).exp()
    };
    let usual_pace = median((0..rounds).map(pace).collect());
    let speed = |(times, (_, input)): (&Vec<f64>, &(_, &Input))| {
        let shares = (0..rounds).map(|round| times[round] / pace(round));
        input.bytes() as f64 / 1e6 / (usual_pace * median(shares.collect()))
    };
    times.iter().zip(entries).map(speed).collect()
}

fn median(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(f64::total_cmp);
    numbers[numbers.len() / 2]
}

/// The heap usage on each document.
pub fn usages(contestant: &Contestant, input: &Input) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); input.documents.len()];
    for (document, usage) in input.documents.iter().zip(&mut usages) {
        (contestant.run)(&document.text, Probe::Memory(usage));
    }
    usages
}
