//! Users' text as Rust comments and strings.

/// Whether rustc takes the character as it is. It refuses a bare carriage return, and marks that
/// change the direction of text.
fn is_plain(character: char) -> bool {
    matches!(character, '\\' | '\'' | '"') || character.escape_debug().len() == 1
}

/// Appends `text` as `//` lines. Those after the first lose the indentation that they share.
pub(super) fn comment(out: &mut String, indent: usize, text: &str) {
    let lines: Vec<_> = text.trim().lines().map(printable).collect();
    let margins = lines
        .iter()
        .skip(1)
        .filter_map(|line| line.find(|c| c != ' '));
    let margin = margins.min().unwrap_or(0);
    for (index, line) in lines.iter().enumerate() {
        let line = if index == 0 {
            line
        } else {
            line.get(margin..).unwrap_or("")
        };
        *out += format!("{:indent$}// {line}", "").trim_end();
        out.push('\n');
    }
}

fn printable(line: &str) -> String {
    let mut shown = String::new();
    for character in line.trim_end().chars() {
        match character {
            '\t' => shown += &" ".repeat(8 - shown.len() % 8),
            _ if is_plain(character) => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}

/// A string literal, raw where it can be.
pub(super) fn raw_string(text: &str) -> String {
    match text.contains('"') {
        _ if !text.chars().all(is_plain) || text.contains("\"#") => format!("{text:?}"),
        true => format!("r#\"{text}\"#"),
        false => format!("r\"{text}\""),
    }
}
