//! The tables, in Markdown.

use crate::heap::Usage;
use crate::input::Input;
use crate::measure::{speeds, usages};
use crate::probe::Clock;
use crate::suites::Suite;

/// Each contestant's speed on each input, and how many times as fast ours is.
pub fn speed(suite: &Suite, inputs: &[Input], rounds: usize, clock: Clock) {
    let column = |input| {
        let entries: Vec<_> = suite
            .contestants
            .iter()
            .map(|contestant| (contestant, input))
            .collect();
        speeds(&entries, rounds, clock)
    };
    let columns: Vec<_> = inputs.iter().map(column).collect();

    let mut head = vec![format!("{}, MB/s", suite.title)];
    head.extend(
        inputs
            .iter()
            .map(|input| format!("{} ({})", input.name, size(input.bytes()))),
    );
    head.push(
        if inputs.len() > 1 {
            "ratio (geometric mean)"
        } else {
            "ratio"
        }
        .to_owned(),
    );
    head.push("target".to_owned());
    print_head(&head);

    for (index, contestant) in suite.contestants.iter().enumerate() {
        let mut row = vec![contestant.title.to_owned()];
        row.extend(
            columns
                .iter()
                .map(|speeds| match index > 0 && inputs.len() > 1 {
                    true => format!("{:.0} ({:.2}×)", speeds[index], speeds[0] / speeds[index]),
                    false => format!("{:.0}", speeds[index]),
                }),
        );
        let logarithms: f64 = columns
            .iter()
            .map(|speeds| (speeds[0] / speeds[index]).ln())
            .sum();
        let ratio = (logarithms / columns.len() as f64).exp();
        row.push(if index > 0 {
            format!("{ratio:.2}×")
        } else {
            String::new()
        });
        row.push(contestant.target.map_or_else(String::new, |target| {
            format!(
                "{target}×, {}",
                if ratio >= target { "met" } else { "missed" }
            )
        }));
        print_row(&row);
    }
    println!();
}

/// Speed and heap on each input and on its tenfold. Heap is that of the document that needs most.
pub fn scale(suite: &Suite, pairs: &[[Input; 2]], rounds: usize, clock: Clock) {
    print_head(
        &[
            &format!("{}, once → tenfold", suite.title),
            "input",
            "MB/s",
            "peak heap",
            "of it, beyond the result",
        ]
        .map(str::to_owned),
    );
    for pair in pairs {
        let entries: Vec<_> = suite
            .contestants
            .iter()
            .flat_map(|contestant| pair.iter().map(move |input| (contestant, input)))
            .collect();
        for (contestant, speeds) in suite
            .contestants
            .iter()
            .zip(speeds(&entries, rounds, clock).chunks(2))
        {
            let [once, tenfold] = pair.each_ref().map(|input| {
                let worst = |[peak, beyond]: [usize; 2], usage: &Usage| {
                    [peak.max(usage.peak), beyond.max(usage.peak - usage.kept)]
                };
                usages(contestant, input)
                    .iter()
                    .fold([0, 0], worst)
                    .map(size)
            });
            print_row(&[
                contestant.title.to_owned(),
                pair[0].name.clone(),
                format!("{:.0} → {:.0}", speeds[0], speeds[1]),
                format!("{} → {}", once[0], tenfold[0]),
                format!("{} → {}", once[1], tenfold[1]),
            ]);
        }
    }
    println!();
}

fn size(bytes: usize) -> String {
    match bytes {
        0..1_000 => format!("{bytes} B"),
        1_000..100_000 => format!("{:.1} kB", bytes as f64 / 1e3),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}

fn print_head(cells: &[String]) {
    print_row(cells);
    println!("|{}", " --- |".repeat(cells.len()));
}

fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
