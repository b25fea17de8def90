//! No file makes a reader, or what is built on it, panic or hang.
#![cfg(feature = "lab")]

mod common;

use fastrand::Rng;
use parsewright_automata::{COptions, Lexer, Limits, Options, Pattern, Stage};
use parsewright_support::compat::floor_char_boundary;

const FILES: [&str; 4] = [
    include_str!("files/grmtools.l"),
    include_str!("files/features.l"),
    include_str!("files/doubtful.l"),
    include_str!("files/features.lex"),
];

const PIECES: &str = "%% %{ %} { } ( ) [ ] < > \" ' \\ / /* */ // | ^ $ * + ? , ; : = # ## - \n \r \t \0 é \u{FFFD} \u{FEFF} \u{2003} \
    <<EOF>> <*> (?x: (?# {-} {2,3} {0} [: :] \\x %top{ %x return if else do case BEGIN yyless(0); yytext[0] \n#define \n#if \n#else\n \n#endif\n throw exit(1); *? <+ {NAME} let";

fn mutated(rng: &mut Rng, file: &str) -> String {
    let pieces: Vec<_> = PIECES.split(' ').chain([" "]).collect();
    let mut text = file.to_owned();
    for _ in 0..rng.usize(1..6) {
        let mut stretch = |most: usize| {
            let start = floor_char_boundary(&text, rng.usize(..=text.len()));
            start..floor_char_boundary(&text, start + rng.usize(..=most))
        };
        let (place, other) = (stretch(4), stretch(40));
        match rng.u8(..12) {
            0 => text.truncate(place.end),
            1 | 2 => text.replace_range(other, ""),
            3 | 4 => text.insert_str(place.start, &text.clone()[other]),
            _ => text.replace_range(place, &common::text(rng, &pieces, 3)),
        }
    }
    text
}

/// Reads a file, and uses all that comes of it. Says whether it was read.
fn exercise(file: &str, input: &str) -> bool {
    let placed = |diagnostic: &parsewright_automata::Diagnostic| {
        assert!(file.get(diagnostic.span()).is_some() && diagnostic.line() > 0)
    };
    let Ok(lexer) = Lexer::with_limits(file, Limits::new().dfa_states(5000)).inspect_err(placed)
    else {
        return false;
    };
    lexer.warnings().iter().for_each(placed);
    let mut position = 0;
    for item in lexer.scan(input).with_skipped() {
        let span = item.map_or_else(|error| error.span(), |token| token.span);
        assert_eq!(
            span.start,
            std::mem::replace(&mut position, span.end),
            "text was lost"
        );
    }
    true
}

fn render(lexer: &Lexer) {
    for regex in lexer.rules().iter().filter_map(|rule| rule.regex()) {
        Pattern::regex(&regex, Options::new().bytes(true)).unwrap();
    }
    for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
        let diagram = lexer.diagram(stage).unwrap();
        assert_eq!(
            diagram.csv().to_string().lines().count(),
            diagram.states().len() + 1
        );
    }
    assert!(lexer.to_c(&COptions::new()).is_ascii());
    let mut sampler = lexer.sampler(0);
    for kind in lexer.kinds().iter().take(8) {
        let text = sampler.token(&kind.name);
        assert!(
            text.is_none_or(|text| lexer.scan(&text).next().unwrap().unwrap().name == kind.name)
        );
    }
}

fn fuzz(files: &[&str], rounds: u64) {
    let (mut read, mut rendered) = (0, 0);
    for seed in common::seeds(rounds) {
        let rng = &mut Rng::with_seed(seed);
        let original = common::pick(rng, files);
        // The Unicode class would take most of the time.
        let file = mutated(rng, &original.replace(r"\p{L}", "[a-zé]"));
        let outcome = std::panic::catch_unwind(|| {
            let is_read = exercise(&file, &original[..floor_char_boundary(original, 600)]);
            if is_read && seed % 8 == 0 {
                render(&Lexer::read(&file).unwrap());
            }
            is_read
        });
        let is_read = outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{file}"));
        read += usize::from(is_read);
        rendered += usize::from(is_read && seed % 8 == 0);
    }
    let all = common::seeds(rounds).count();
    assert!(
        read > all / 4 && rendered > all / 40,
        "of {all} files, {read} were read and {rendered} rendered"
    );
}

#[test]
fn mutated_files() {
    fuzz(&FILES, 800);
}

#[test]
#[ignore = "needs the real lex files"]
fn mutated_real_files() {
    let corpus = common::corpus();
    fuzz(
        &corpus
            .iter()
            .map(|(_, text, _)| text.as_str())
            .collect::<Vec<_>>(),
        150,
    );
}

#[test]
fn what_is_too_deep_or_too_large_is_refused() {
    let doubling = |line: fn(usize) -> String| (1..60).map(line).collect::<String>();
    let many = 20_000;
    for (file, cause) in [
        (
            format!("%%\n{}a{} ;", "(".repeat(many), ")".repeat(many)),
            "groups nest",
        ),
        (format!("%%\na{} ;", "*".repeat(many)), "repeats"),
        (
            format!("%option posix\n%%\n{} ;", "a{1}b+".repeat(many)),
            "repeats",
        ),
        (format!("%%\n{}", "<*>{\n".repeat(many)), "scopes nest"),
        (format!("%%\n{}", "a ;\n".repeat(many)), "rules"),
        (
            (0..200)
                .map(|n| format!("D{n} {{D{}}}\n", n + 1))
                .collect::<String>()
                + "%%\n{D0} ;",
            "definitions nest",
        ),
        (
            format!(
                "D0 a\n{}%%\n{{D59}} ;",
                doubling(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1))
            ),
            "too large",
        ),
        (
            format!(
                "d0 = a\n{}",
                doubling(|n| format!("d{n} = {{d{0}}}{{d{0}}}\n", n - 1))
            ),
            "longer than",
        ),
        ("%%\n((a{1000}){1000}){1000} ;".to_owned(), "NFA states"),
        (" ".repeat(5 << 20), "larger than"),
    ] {
        let error = Lexer::with_limits(&file, Limits::new().nfa_states(50_000)).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn what_is_deep_within_the_limits_is_read() {
    let many = 20_000;
    let macros: String = (1..31)
        .map(|n| format!("#define M{n}(x) M{0}(x x) M{0}(x)\n", n - 1))
        .collect();
    for file in [
        format!("%%\n{}a{} ;", "(b|c".repeat(100), ")****".repeat(100)),
        format!("%%\na {}{}", "{".repeat(many), "}".repeat(many)),
        format!("%%\na {} return A;", "if (x) ".repeat(many)),
        format!("%%\na {} return A;", "if (x) y; else ".repeat(many)),
        format!("%%\na return {}A{};", "f((".repeat(many), "))".repeat(many)),
        format!("%{{\n{macros}%}}\n%%\na M30(1);"),
        format!("%{{\n{}\n%}}\n%%", "# ".repeat(many)),
    ] {
        assert!(exercise(&file, "abc"));
    }
}
