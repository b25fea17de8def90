//! A file's bytes as text: UTF-8, unless a comment on its first two lines declares a `coding`.

use encoding_rs::Encoding;
use parsewright::{Error, Span};
use std::borrow::Cow;

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let fault = |at: usize, message: &str| Error::custom(Span::new(at, at + 1), message);
    if bytes.contains(&0) {
        let at = bytes.iter().take_while(|&&byte| byte != 0).count();
        return Err(fault(
            at,
            "a source file cannot hold a null byte, nor be in UTF-16",
        ));
    }
    // ASCII is the same in all the encodings that Python allows here.
    let name = coding(bytes).filter(|_| !bytes.is_ascii());
    let name = name.map(|name| name.to_ascii_lowercase().replace('_', "-"));
    match name.as_deref() {
        None | Some("utf-8" | "utf8" | "utf-8-sig" | "utf-8-unix" | "utf-8-dos") => {
            match str::from_utf8(bytes) {
                Ok(text) => Ok(text.into()),
                Err(error) => Err(fault(
                    error.valid_up_to(),
                    "this is not UTF-8, and no other `coding` is declared",
                )),
            }
        }
        Some(name) if bytes.starts_with("\u{feff}".as_bytes()) => Err(fault(
            0,
            &format!("the byte-order mark says UTF-8, but `coding` says {name}"),
        )),
        // For encoding_rs, as for browsers, these names mean Windows-1252.
        Some("latin-1" | "latin1" | "iso-8859-1" | "iso8859-1") => {
            Ok(encoding_rs::mem::decode_latin1(bytes))
        }
        Some("ascii" | "us-ascii") => Err(fault(
            Encoding::ascii_valid_up_to(bytes),
            "this is not ASCII",
        )),
        Some(name) => Encoding::for_label(name.as_bytes())
            .and_then(|encoding| {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            })
            .ok_or_else(|| {
                fault(
                    Encoding::ascii_valid_up_to(bytes),
                    &format!("the file cannot be read as {name}"),
                )
            }),
    }
}

/// The `latin-1` of `# -*- coding: latin-1 -*-`.
fn coding(bytes: &[u8]) -> Option<String> {
    for line in bytes.split(|&byte| byte == b'\n').take(2) {
        let line = String::from_utf8_lossy(line);
        let line = line.trim_start_matches('\u{feff}').trim_ascii_start();
        if !line.is_empty() && !line.starts_with('#') {
            return None;
        }
        if let Some((_, rest)) = line.split_once("coding:").or(line.split_once("coding=")) {
            let in_name = |next: &char| next.is_ascii_alphanumeric() || "-_.".contains(*next);
            let name: String = rest
                .trim_ascii_start()
                .chars()
                .take_while(in_name)
                .collect();
            return (!name.is_empty()).then_some(name);
        }
    }
    None
}
