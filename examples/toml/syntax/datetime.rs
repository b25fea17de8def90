//! Dates and times, as in RFC 3339 but with optional seconds.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

/// TOML's four kinds of date and time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Datetime {
    /// With the minutes by which it is ahead of UTC.
    Offset(Date, Time, i16),
    Local(Date, Time),
    Date(Date),
    Time(Time),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    /// 60 is a leap second.
    pub second: u8,
    /// Finer digits are cut off.
    pub nanosecond: u32,
}

impl Datetime {
    /// Reads a text that the token's pattern has matched, so only its numbers can be wrong.
    pub(super) fn read(text: &str) -> Result<Self, String> {
        if &text[2..3] == ":" {
            return Time::read(text).map(Self::Time);
        }
        let date = Date::read(text)?;
        let Some(rest) = text.get("2000-01-01T".len()..) else {
            return Ok(Self::Date(date));
        };
        Ok(match rest.find(['Z', 'z', '+', '-']) {
            Some(at) => Self::Offset(date, Time::read(&rest[..at])?, offset(&rest[at..])?),
            None => Self::Local(date, Time::read(rest)?),
        })
    }
}

impl Date {
    fn read(text: &str) -> Result<Self, String> {
        let year: u16 = text[..4].parse().expect("four digits");
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let month = field("month", &text[5..7], 1..=12)?;
        let days = match month {
            2 => 28 + u8::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        let day = field("day", &text[8..10], 1..=days)?;
        Ok(Self { year, month, day })
    }
}

impl Time {
    fn read(text: &str) -> Result<Self, String> {
        let fraction = text.get("00:00:00.".len()..).unwrap_or("");
        let digits = fraction.bytes().chain([b'0'; 9]).take(9);
        Ok(Self {
            hour: field("hour", &text[..2], 0..=23)?,
            minute: field("minute", &text[3..5], 0..=59)?,
            second: field("second", text.get(6..8).unwrap_or("00"), 0..=60)?,
            nanosecond: digits.fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0')),
        })
    }
}

/// `Z` or `+01:30`, in minutes.
fn offset(text: &str) -> Result<i16, String> {
    if text.eq_ignore_ascii_case("Z") {
        return Ok(0);
    }
    let hours = field("offset's hours", &text[1..3], 0..=23)?;
    let minutes = field("offset's minutes", &text[4..], 0..=59)?;
    let sign = if text.starts_with('-') { -1 } else { 1 };
    Ok(sign * (60 * i16::from(hours) + i16::from(minutes)))
}

fn field(name: &str, digits: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    let (first, last) = (range.start(), range.end());
    let number = digits.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("the {name} must be from {first:02} to {last}"))
}

impl Display for Datetime {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Offset(date, time, 0) => write!(f, "{date}T{time}Z"),
            Self::Offset(date, time, offset) => {
                let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs());
                let (hours, minutes) = (minutes / 60, minutes % 60);
                write!(f, "{date}T{time}{sign}{hours:02}:{minutes:02}")
            }
            Self::Local(date, time) => write!(f, "{date}T{time}"),
            Self::Date(date) => date.fmt(f),
            Self::Time(time) => time.fmt(f),
        }
    }
}

impl Display for Date {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl Display for Time {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            nanos => f.write_str(format!(".{nanos:09}").trim_end_matches('0')),
        }
    }
}
