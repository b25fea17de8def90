//! Rules pasted from the source of a LaTeX document, such as `E &\to E + T \mid \epsilon \\`.
//!
//! Each piece of markup gives way to what it prints, padded to the same number of bytes, so that
//! every offset into the result is one into the file.

use std::borrow::Cow;

use super::arrows::ARROWS;
use super::scanner::MAX_SEARCH_LENGTH;
use crate::file::Diagnostic;
use crate::file::lexical::is_among;

const ARROW_COMMANDS: &str = "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto Coloneqq coloneqq textrightarrow";

/// Commands, each with what it prints.
const SYMBOLS: &str = "mid=| vert=| textbar=| alt=| epsilon=ε varepsilon=ε eps=ε lambda=λ prime=' \
    langle=⟨ rangle=⟩ textless=< textgreater=> lbrace={ rbrace=} lbrack=[ rbrack=] ast=* star=* times=× \
    cdot=· div=÷ le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ lt=< gt=> land=∧ wedge=∧ lor=∨ vee=∨ neg=¬ lnot=¬ \
    cup=∪ cap=∩ uparrow=↑ dots=… ldots=… cdots=… emptyset=∅ colon=: alpha=α beta=β gamma=γ delta=δ \
    quad= qquad= left= right= big= Big= bigm= nonumber= notag= item= noindent= hline= newline= bf= it= tt= rm=";

/// Commands that print their argument in some font.
const FONTS: &str = "text textbf textit texttt textrm textsf textsc emph mathbf mathit mathtt mathrm \
    mathsf mbox underline operatorname boldsymbol";

/// Commands whose arguments print nothing of a rule.
const SILENT: &str = "begin end label tag hspace vspace";

/// The name of the command that `text` begins with.
fn command(text: &str) -> Option<&str> {
    let after = text.strip_prefix('\\')?;
    let length = after.bytes().take_while(u8::is_ascii_alphabetic).count();
    (length > 0).then(|| &after[..length])
}

fn symbol(name: &str) -> Option<&'static str> {
    let mut symbols = SYMBOLS.split(' ');
    symbols.find_map(|entry| entry.strip_prefix(name)?.strip_prefix('='))
}

/// Whether `name`, after a backslash, is LaTeX that a file in another notation may have by mistake.
pub(super) fn is_command(name: &str) -> bool {
    name.len() > 2 && (symbol(name).is_some() || is_among(FONTS, name)) && name != "lambda"
}

/// Whether markup comes before the first plain arrow, where no other notation can have it.
fn is_latex(text: &str) -> bool {
    for line in text.lines() {
        let line = line
            .split(['#', '%', '/', '*', '"'])
            .next()
            .unwrap_or_default();
        let arrow = ARROWS.iter().filter_map(|arrow| line.find(arrow)).min();
        let head = &line[..arrow.or(line.find('=')).unwrap_or(line.len())];
        let mut commands = head
            .match_indices('\\')
            .filter_map(|(at, _)| command(&head[at..]));
        if commands.any(|name| is_among(ARROW_COMMANDS, name) || matches!(name, "begin" | "langle"))
            || arrow.is_some() && head.contains('&')
        {
            return true;
        } else if arrow.is_some() || line.contains('=') && !line.contains('\\') {
            break;
        }
    }
    false
}

/// `text` without its markup, if it is LaTeX.
pub(in crate::file) fn unmarked(text: &str) -> Result<Cow<'_, str>, Diagnostic> {
    if !is_latex(text) {
        return Ok(text.into());
    }
    let mut plain = String::with_capacity(text.len());
    // How many of the open braces only group, and so print nothing.
    let mut groups = 0;
    while let Some(first) = text[plain.len()..].chars().next() {
        let start = plain.len();
        let rest = &text[start..];
        let line = || rest.find('\n').unwrap_or(rest.len());
        let (length, printed): (usize, Cow<'_, str>) = match (command(rest), rest.as_bytes()) {
            (Some(name), _) => expand(name, rest).ok_or_else(|| {
                let message = format!(
                    "`\\{name}` is no LaTeX command that can be read; write the symbol itself"
                );
                Diagnostic::new(start..start + 1 + name.len(), message)
            })?,
            (_, [b'\\', b'\\', ..]) => (2, "\n".into()),
            (
                _,
                [
                    b'\\',
                    b',' | b';' | b':' | b'!' | b' ' | b'(' | b')' | b'[' | b']',
                    ..,
                ],
            ) => (2, "".into()),
            (
                _,
                [
                    b'\\',
                    b'{' | b'}' | b'$' | b'&' | b'#' | b'%' | b'_' | b'|',
                    ..,
                ],
            ) => (2, rest[1..2].into()),
            (_, [b'%', b'a'..=b'z', ..]) if plain.is_empty() || plain.ends_with('\n') => {
                (line(), rest[..line()].into())
            }
            (_, [b'%', ..]) => (line(), "".into()),
            (_, [b'$' | b'&' | b'~', ..]) => (1, "".into()),
            (_, [b'{', ..]) => {
                groups += 1;
                (1, "".into())
            }
            (_, [b'}', ..]) if groups > 0 => {
                groups -= 1;
                (1, "".into())
            }
            _ => script(rest).unwrap_or((first.len_utf8(), rest[..first.len_utf8()].into())),
        };
        // Only what stays where it was can be more than ASCII in the file, and so have places
        // where a span must not end.
        let markup = &rest[..length];
        let printed = match markup.find(&*printed) {
            Some(at) if !markup.is_ascii() => format!("{:at$}{printed}", "").into(),
            None if !markup.is_ascii() => markup.into(),
            _ => printed,
        };
        plain += &printed;
        plain.extend(std::iter::repeat_n(' ', length - printed.len()));
    }
    Ok(plain.into())
}

/// The inside of the braces that `text` begins with.
fn argument(text: &str) -> Option<&str> {
    let after = text.strip_prefix('{')?;
    let mut near = after.char_indices().take(MAX_SEARCH_LENGTH);
    let (end, _) = near.find(|&(at, found)| found == '}' && !after[..at].ends_with('\\'))?;
    Some(&after[..end])
}

/// The length of the command that `text` begins with, and what it prints.
fn expand<'a>(name: &str, text: &'a str) -> Option<(usize, Cow<'a, str>)> {
    let mut length = 1 + name.len();
    if is_among(ARROW_COMMANDS, name) {
        return Some((length, "→".into()));
    } else if is_among(SILENT, name) {
        while let Some(inside) = argument(&text[length..]) {
            length += inside.len() + 2;
        }
        return Some((length, "".into()));
    } else if !is_among(FONTS, name) {
        return Some((length, symbol(name)?.into()));
    }
    Some(match argument(&text[length..]) {
        // A bar in the font of terminals is one.
        Some("|") => (length + 3, "'|'".into()),
        Some(inside)
            if inside.is_ascii() && !inside.replace("\\_", "").contains(['\\', '{', '$']) =>
        {
            (length + inside.len() + 2, inside.replace("\\_", "_").into())
        }
        _ => (length, "".into()),
    })
}

/// What a prime, an index or an escaped underscore prints, with the rest of its word.
fn script(text: &str) -> Option<(usize, Cow<'_, str>)> {
    let forms = [
        ("^{\\prime\\prime}", "''"),
        ("^{\\prime}", "'"),
        ("^\\prime", "'"),
        ("^{'}", "'"),
    ];
    if let Some((form, primes)) = forms.into_iter().find(|(form, _)| text.starts_with(form)) {
        return Some((form.len(), primes.into()));
    }
    if let Some(index) = text.strip_prefix('_').and_then(argument) {
        return Some((index.len() + 3, format!("_{index}").into()));
    }
    let mut length = 0;
    while let Some(next) = text[length..].bytes().next() {
        length += match next {
            _ if next.is_ascii_alphanumeric() => 1,
            _ if length > 0 && text[length..].starts_with("\\_") => 2,
            _ => break,
        };
    }
    (length > 0).then(|| (length, text[..length].replace('\\', "").into()))
}
