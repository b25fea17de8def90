//! Layout tokens, against a model that works a line at a time.

use parsewright::{ErrorKind, lexer};
use parsewright_support::random::Random;

macro_rules! lines {
    ($name:ident, $($setting:tt)*) => {
        lexer! {
            #[derive(Debug)]
            #[lexer($($setting)*)]
            enum $name {
                _ = regex(r"[ \t\f]+|#[^\r\n]*|\\(\r\n?|\n)"),
                #[token(newline)] Newline = regex(r"\r\n?|\n"),
                #[token(indent)] Indent,
                #[token(dedent)] Dedent,
                #[token(open)] Open = "(",
                #[token(close)] Close = ")",
                Name = regex("[a-z]"),
            }
        }
    };
}

lines!(Direct, code = direct);
lines!(Tabled, code = tables);
lines!(Four, tab_width = 4);

/// A letter for each token, and `!` for an error.
macro_rules! letters {
    ($lexer:ident, $text:expr) => {
        $lexer::lexer($text)
            .map(|item| match item {
                Ok(($lexer::Newline, _)) => ';',
                Ok(($lexer::Indent, _)) => '{',
                Ok(($lexer::Dedent, _)) => '}',
                Ok((_, span)) => char::from($text.as_bytes()[span.start]),
                Err(_) => '!',
            })
            .collect::<String>()
    };
}

/// The letters up to the first error, for lines given as their indentation and their tokens.
fn model(lines: &[(String, String)]) -> String {
    let width = |indentation: &str, tab: usize| {
        let counted = indentation.rsplit('\x0c').next().unwrap();
        counted.chars().fold(0, |width, space| match space {
            '\t' => (width / tab + 1) * tab,
            _ => width + 1,
        })
    };
    let (mut letters, mut open, mut brackets) = (String::new(), vec![(0, 0)], 0usize);
    for (indentation, tokens) in lines.iter().filter(|line| !line.1.is_empty()) {
        let (wide, narrow) = (width(indentation, 8), width(indentation, 1));
        let innermost = *open.last().unwrap();
        if brackets == 0 && wide > innermost.0 {
            open.push((wide, narrow));
            letters.push('{');
            if narrow <= innermost.1 {
                return letters + "!";
            }
        } else if brackets == 0 {
            let Some(level) = open.iter().position(|&level| level == (wide, narrow)) else {
                return letters + "!";
            };
            letters.extend(open.drain(level + 1..).map(|_| '}'));
        }
        letters += tokens;
        for token in tokens.chars() {
            brackets = (brackets + usize::from(token == '(')).saturating_sub((token == ')').into());
        }
        letters.extend((brackets == 0).then_some(';'));
    }
    letters.extend(open[1..].iter().filter(|_| brackets == 0).map(|_| '}'));
    letters
}

#[test]
fn random_lines_agree_with_the_model() {
    let (mut random, mut faulty, mut nested) = (Random::new(1), 0, 0);
    for _ in 0..10_000 {
        let (mut text, mut lines) = (String::new(), Vec::new());
        let line_break = random.pick(&["\n", "\r\n", "\r"]);
        text += random.pick(&["", "", "\u{feff}"]);
        for _ in 0..random.below(8) {
            let spaces = ["  ", "  ", "  ", "  ", "\t", "        ", "\x0c"];
            let indentation: String = (0..random.below(3)).map(|_| random.pick(&spaces)).collect();
            let tokens = random.pick(&["", "", "a", "b", "ab", "(a)", "c", "a(", ")b"]);
            text += &indentation;
            for token in tokens.chars() {
                text.push(token);
                text += &random
                    .pick(&["", "", " ", "\\\n   "])
                    .replace('\n', line_break);
            }
            text += random.pick(&["", "", "# (\\"]);
            text += line_break;
            lines.push((indentation, tokens.to_owned()));
        }
        if random.below(2) == 0 {
            text.truncate(text.strip_suffix(line_break).unwrap_or(&text).len());
        }
        let (found, expected) = (letters!(Direct, &text), model(&lines));
        assert_eq!(found, letters!(Tabled, &text), "{text:?}");
        match (found.split_once('!'), expected.strip_suffix('!')) {
            // The model does not say which block a faulty line joins.
            (Some((found, _)), Some(expected)) => {
                assert_eq!(found.trim_end_matches('}'), expected, "{text:?}");
                faulty += 1;
            }
            _ => assert_eq!(found, expected, "{text:?}"),
        }
        nested += usize::from(expected.contains("}}"));
    }
    assert!(faulty > 500 && nested > 500, "{faulty} {nested}");
}

#[test]
fn a_backslash_at_the_margin_leaves_the_width_to_the_next_line() {
    assert_eq!(letters!(Direct, "a\n\\\n  b\n  \\\n      c"), "a;{b;c;}");
    assert_eq!(letters!(Direct, "a\n  \\\n\nb"), "a;b;");
    assert_eq!(letters!(Direct, "\t\\\n  a\n        b"), "{a;b;}");
}

#[test]
fn a_tab_width_makes_tabs_and_spaces_alike() {
    assert_eq!(
        letters!(Four, "a\n    b\n\tc\n  \td\n\t\te"),
        "a;{b;c;d;{e;}}"
    );
}

#[test]
fn a_faulty_width_is_one_error_and_joins_the_nearest_block() {
    assert_eq!(
        letters!(Direct, "a\n    b\n   c\n   d\n    e\nf"),
        "a;{b;!c;d;e;}f;"
    );
    assert_eq!(letters!(Direct, "a\n    b\n c\n d\nf"), "a;{b;}!c;d;f;");
    assert_eq!(
        letters!(Direct, "a\n        b\n\tc\n\td\nf"),
        "a;{b;!c;d;}f;"
    );

    let error = |text| Direct::lexer(text).find_map(Result::err).unwrap();
    let unmatched = error("a\n    b\n  c");
    assert_eq!(
        (unmatched.kind(), unmatched.span().range()),
        (&ErrorKind::InvalidIndentation, 8..10)
    );
    assert_eq!(
        unmatched.to_string(),
        "line 3, column 1: this line's indentation matches no enclosing block"
    );
    assert!(
        error("a\n        b\n\tc")
            .to_string()
            .contains("mixes tabs and spaces")
    );
}

#[test]
fn lines_need_no_indentation_and_callbacks_run_once() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = u32)]
        enum Plain {
            _ = " " => |_, lexer| *lexer.state() += 1,
            #[token(newline)] Newline = "\n",
            Name = "a",
        }
    }
    let mut spaces = 0;
    let tokens = Plain::lexer_with("\n a \n \n   a", &mut spaces);
    let tokens: Vec<_> = tokens.map(|item| item.unwrap().0).collect();
    assert_eq!(
        tokens,
        [Plain::Name, Plain::Newline, Plain::Name, Plain::Newline]
    );
    assert_eq!(spaces, 6);
}

#[test]
fn a_callback_runs_after_the_layout_tokens_before_it() {
    lexer! {
        #[lexer(state = u32)]
        enum Counted {
            _ = " ",
            #[token(newline)] Newline = regex("\n *"),
            #[token(indent)] Indent,
            #[token(dedent)] Dedent,
            Name = "a" => |_, lexer| *lexer.state() += 1,
        }
    }
    let (mut tokens, mut calls) = (Counted::lexer("a\n a\na"), Vec::new());
    while tokens.next().is_some() {
        calls.push(*tokens.state());
    }
    assert_eq!(calls, [1, 1, 1, 2, 2, 2, 3, 3]);
}
