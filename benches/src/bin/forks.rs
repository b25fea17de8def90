//! The cost of forks: by their depth, beside text without one, and on hostile input.
//!
//! ```sh
//! cargo run --release --no-default-features --bin forks
//! ```

#[allow(dead_code)]
#[path = "../heap.rs"]
mod heap;

use parsewright::{ErrorKind, Grammar, grammar, lexer};
use std::hint::black_box;

/// What hostile input may make a parser hold.
const MEMORY_LIMIT: usize = 20_000_000;

lexer! {
    enum Token {
        Open = "(", Close = ")", Less = "<", Greater = ">", Plus = "+", Semicolon = ";",
        #[token(contextual)] Shift = ">>",
        Name = regex("[a-z]+"),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Program { (Expr ";")* }
    #[grammar(left("<", ">", ">>"), left("+"))]
    Expr {
        Expr ("<" | ">" | ">>" | "+") Expr,
        "(" Expr ")",
        #[prefer] Name "<" Type ">" "(" Expr ")",
        Name,
    }
    Type { Name ("<" Type ">")? }

    // Under `yacc_defaults`, the ambiguity is not looked for at compile time.
    #[grammar(tokens = Token, fork, yacc_defaults)]
    Sum { Sum "+" Sum, Name }
}

/// The least CPU time of several runs, in milliseconds.
fn milliseconds<T>(work: impl Fn() -> T) -> f64 {
    let now = || {
        let mut time = libc::timespec {
            tv_sec: 0,
            tv_nsec: 0,
        };
        // SAFETY: `time` is a valid place for the answer.
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
        time.tv_sec as f64 * 1e3 + time.tv_nsec as f64 / 1e6
    };
    let run = |_| {
        let start = now();
        black_box(work());
        now() - start
    };
    (0..15).map(run).fold(f64::INFINITY, f64::min)
}

fn main() {
    heap::keep_pages();
    let parse = |text: &str| {
        milliseconds(|| {
            Program::parser()
                .depth_limit(usize::MAX)
                .parse(text)
                .unwrap()
        })
    };
    println!("| forks in one another | `f<a>(…)`, ms | `f<a<b>>(…)`, ms |\n| --- | --- | --- |");
    for depth in [100, 1000, 10_000] {
        let nested = |call: &str| parse(&format!("{}x{};", call.repeat(depth), ")".repeat(depth)));
        println!(
            "| {depth} | {:.2} | {:.2} |",
            nested("f<a>("),
            nested("f<a<b>>(")
        );
    }

    println!("\n| statement | ns for a token |\n| --- | --- |");
    for statement in ["f+a+(b);", "f<a>(b);"] {
        println!(
            "| `{statement}` | {:.0} |",
            parse(&statement.repeat(10_000)) * 1e6 / 70_000.0
        );
    }

    let hostile = vec!["a"; 1_000_000].join("+");
    let (error, usage) = heap::usage(|| Sum::parse(&hostile).unwrap_err());
    assert!(matches!(error.kind(), ErrorKind::TooManyReadings { .. }) && usage.peak < MEMORY_LIMIT);
    println!(
        "\n`a+a+…` with a million operands meets the budget at operand {}, after {:.1} ms and with {:.1} MB.",
        error.span().start / 2,
        milliseconds(|| Sum::parse(&hostile)),
        usage.peak as f64 / 1e6
    );
}
