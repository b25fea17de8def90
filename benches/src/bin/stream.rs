//! Streams generated JSON lines through a parser that builds each line's tree, and fails if the
//! process ever holds 10 MB.
//!
//! ```sh
//! cargo run --release --no-default-features --bin stream -- [MEGABYTES]
//! ```

use parsewright::{Grammar, grammar, lexer};
use std::io::{self, Read, Write};
use std::process::ExitCode;

const MEMORY_LIMIT: f64 = 10e6;

lexer! {
    #[lexer(stream)]
    enum Token {
        _ = regex(r"[ \t\r]+"),
        Break = "\n",
        Begin = "{", End = "}", Open = "[", Close = "]", Colon = ":", Comma = ",",
        Null = "null", True = "true", False = "false",
        Number(f64) = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
        Text(String) = regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#),
    }
}

#[derive(Grammar)]
enum Value {
    #[rule("null")]
    Null,
    #[rule("true")]
    True,
    #[rule("false")]
    False,
    #[rule(Number)]
    Number(f64),
    #[rule(Text)]
    Text(String),
    #[rule("[" list(Value, ",") "]")]
    Array(Vec<Value>),
    #[rule("{" list((Text ":" Value), ",") "}")]
    Object(Vec<(String, Value)>),
}

impl Value {
    /// The sum of its numbers and of the lengths of its strings.
    fn checksum(&self) -> u64 {
        match self {
            Self::Null | Self::True | Self::False => 0,
            Self::Number(number) => *number as u64,
            Self::Text(text) => text.len() as u64,
            Self::Array(items) => items.iter().map(Self::checksum).sum(),
            Self::Object(members) => members.iter().map(|member| member.1.checksum()).sum(),
        }
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Lines -> u64 { sum:Lines value:Value "\n" => sum + value.checksum(), => 0 }
}

/// Makes up lines until it has given `wanted` bytes.
#[derive(Default)]
struct Generator {
    wanted: u64,
    given: u64,
    lines: u64,
    checksum: u64,
    waiting: io::Cursor<Vec<u8>>,
}

impl Generator {
    fn write_lines(&mut self) -> io::Result<()> {
        let mut text = Vec::new();
        for _ in 0..100 {
            let (id, name) = (self.lines, "é".repeat((self.lines % 40) as usize));
            let score = id.wrapping_mul(2_654_435_761) % 1000;
            write!(text, r#"{{"id": {id}, "name": "{name}", "active": true, "#)?;
            writeln!(
                text,
                r#""scores": [{score}.5, 7e2, null], "address": {{"city": "a\tb"}}}}"#
            )?;
            self.checksum += id + name.len() as u64 + 2 + score + 700 + 6;
            self.lines += 1;
        }
        self.given += text.len() as u64;
        self.waiting = io::Cursor::new(text);
        Ok(())
    }
}

impl Read for Generator {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_drained = self.waiting.position() == self.waiting.get_ref().len() as u64;
        if is_drained && self.given < self.wanted {
            self.write_lines()?;
        }
        self.waiting.read(buffer)
    }
}

/// The most bytes that the process has had resident, and its seconds of CPU time.
fn usage() -> (f64, f64) {
    // SAFETY: `rusage` is plain numbers, and the call only fills them in.
    let usage = unsafe {
        let mut usage = std::mem::zeroed::<libc::rusage>();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    // `ru_maxrss` would also count what the parent held before it started this program.
    let status = std::fs::read_to_string("/proc/self/status").expect("this needs Linux");
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let peak: f64 = peak
        .and_then(|peak| peak.trim().parse().ok())
        .expect("Linux tells the peak");
    (
        peak * 1024.0,
        seconds(usage.ru_utime) + seconds(usage.ru_stime),
    )
}

fn main() -> ExitCode {
    let megabytes = std::env::args()
        .nth(1)
        .map_or(Ok(1000), |text| text.parse::<u64>());
    let Ok(megabytes) = megabytes else {
        eprintln!("usage: stream [MEGABYTES]");
        return ExitCode::FAILURE;
    };
    let mut input = Generator {
        wanted: megabytes * 1_000_000,
        ..Generator::default()
    };
    let checksum = Lines::parser().parse_stream(|buffer| input.read(buffer));
    assert_eq!(checksum, Ok(input.checksum));
    let ((peak, seconds), read) = (usage(), input.given as f64 / 1e6);
    println!(
        "{read:.0} MB in {} lines: at most {:.1} MB resident; {:.0} MB/s of CPU time, with making the lines",
        input.lines,
        peak / 1e6,
        read / seconds
    );
    ExitCode::from(u8::from(peak >= MEMORY_LIMIT))
}
