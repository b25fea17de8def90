//! The statics of a lexer. Large ones are byte strings, which cost the compiler least.

use crate::lexer::graph::{ClassTable, ClassTableId, Keywords};
use crate::lexer::short::{Row, Short};
use crate::lexer::table::Table;
use crate::quoting::number;
use crate::syntax::lexer::ModeId;
use parsewright_grammar::Terminal;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// `__TABLE`, laid out as the run time's `Table` describes.
pub fn table(table: &Table) -> TokenStream {
    let (classes, class_count) = (Literal::byte_string(&table.classes), table.class_count);
    let transitions: Vec<u8> = table
        .transitions
        .iter()
        .flat_map(|state| state.to_le_bytes())
        .collect();
    let transitions = Literal::byte_string(&transitions);
    let codes = (0..table.accepts.len()).map(|state| {
        match (table.questions.get(state), table.accepts[state]) {
            (Some(Some(assertion)), _) => quote!(#assertion),
            (_, Some(accept)) => quote!(#accept),
            (_, None) => quote!(__pw::FAIL),
        }
    });
    let starts = table.starts.iter().map(|&state| number(state.into()));
    quote! {
        static __TABLE: __pw::Table = __pw::Table {
            classes: #classes,
            class_count: #class_count,
            transitions: #transitions,
            codes: &[#(#codes),*],
            starts: &[#(#starts),*],
        };
    }
}

pub fn class_table_name(id: ClassTableId) -> Ident {
    format_ident!("__CLASSES_{}", id.index())
}

/// A table for the run time's `classify`, laid out as that describes.
pub fn class_table(id: ClassTableId, table: &ClassTable) -> TokenStream {
    let entry = |&(first, class): &(u32, u8)| ((first << 8) | u32::from(class)).to_be_bytes();
    let bytes: Vec<u8> = table.iter().flat_map(entry).collect();
    let (name, bytes) = (class_table_name(id), Literal::byte_string(&bytes));
    quote!(static #name: &[u8] = #bytes;)
}

pub fn keywords_name(mode: ModeId) -> Ident {
    format_ident!("__KEYWORDS_{}", mode.index())
}

/// The run time's `Keywords` for one mode.
pub fn keywords(mode: ModeId, keywords: &Keywords) -> TokenStream {
    let (constant, name, multiplier) = (keywords_name(mode), keywords.name, keywords.multiplier);
    let (slots, mut entries) = (Literal::byte_string(&keywords.slots), TokenStream::new());
    for keyword in &keywords.entries {
        let (key, accept) = (keyword.key, keyword.accept);
        entries.extend(quote!((#key, #accept),));
    }
    quote! {
        const #constant: __pw::Keywords = __pw::Keywords { name: #name, multiplier: #multiplier, slots: #slots, entries: &[#entries] };
    }
}

/// `__SHORT`, laid out as the run time's `Short` describes.
pub fn short(short: &Short) -> TokenStream {
    let (mut singles, mut rows, mut cells) = ([0; 256], [0; 256], vec![[0; 256]]);
    for row in &short.rows {
        let single = row.single.filter(|_| row.pairs.is_empty());
        for byte in row.first.bytes() {
            singles[usize::from(byte)] = single.map_or(0, |terminal| terminal.index() as u8);
            rows[usize::from(byte)] = cells.len() as u8;
        }
        cells.push(short_cells(row));
    }
    let [singles, rows, cells] =
        [&singles[..], &rows, cells.as_flattened()].map(Literal::byte_string);
    quote!(static __SHORT: __pw::Short = __pw::Short { singles: #singles, rows: #rows, cells: __pw::chunks(#cells) };)
}

fn short_cells(row: &Row) -> [u8; 256] {
    let cell = |terminal: Option<Terminal>, takes_second: bool| {
        terminal.map_or(0, |terminal| {
            2 * terminal.index() as u8 + u8::from(takes_second)
        })
    };
    let mut cells = [cell(row.single, false); 256];
    for &(second, terminal) in &row.pairs {
        for byte in second.bytes() {
            cells[usize::from(byte)] = cell(terminal, true);
        }
    }
    cells
}
