//! `parsewright studio`: a page on which to edit a grammar and watch it parse.
//!
//! The [`server`] hands each query to a [`worker`] process from the [`pool`]. There a [`session`]
//! holds the library's results, and the [`views`] turn them into JSON.

mod assets;
mod limits;
mod pool;
mod protocol;
mod run;
mod server;
mod session;
mod start;
mod views;
mod worker;

use std::{
    io::{self, Write},
    net::{Ipv4Addr, TcpListener},
    ops::RangeInclusive,
    path::PathBuf,
    time::Duration,
};

use crate::{
    console::{Console, Failure},
    format::Format,
    load::Notation,
    message::{Level, Message},
};

/// A browser stores work by port, so the port must be the same from run to run where it can.
const PORTS: RangeInclusive<u16> = 7470..=7489;

#[derive(clap::Args)]
pub struct Arguments {
    /// A yacc, BNF or EBNF file to open
    grammar: Option<PathBuf>,
    /// How the grammar is written, which the page says in a line `%notation`
    #[arg(long, requires = "grammar")]
    notation: Option<Notation>,
    /// A lex file or a plain lexer file to open
    #[arg(long, value_name = "FILE")]
    lexer: Option<PathBuf>,
    /// An input to open
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The port on 127.0.0.1, or 0 for any [default: the first free one from 7470]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Print the address without opening a browser
    #[arg(long)]
    no_open: bool,
    /// How long one computation may take
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    time_limit: u32,
    /// How to print the address
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
    #[arg(long, hide = true)]
    worker: bool,
}

impl Arguments {
    /// Serves until the process is interrupted.
    pub fn run(self, console: &mut Console) -> Result<(), Failure> {
        if self.worker {
            return Ok(worker::run()?);
        }
        let start = start::describe(&self, console)?;
        let listener = listen(self.port)?;
        let served = self.serve(listener, start, console);
        Ok(served.map_err(|error| Message::error(format!("the studio cannot run: {error}")))?)
    }

    fn serve(&self, listener: TcpListener, start: String, console: &mut Console) -> io::Result<()> {
        let port = listener.local_addr()?.port();
        let server = server::Server {
            port,
            start: start.into(),
            pool: pool::Pool::new(Duration::from_secs(self.time_limit.into()))?,
        };
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;

        let address = format!("http://127.0.0.1:{port}/");
        let line = match self.format {
            Format::Json => serde_json::json!({ "address": address }).to_string(),
            _ => address.clone(),
        };
        // A closed pipe is no reason to stop serving.
        writeln!(io::stdout(), "{line}").ok();
        let usual = *PORTS.start();
        if self.port.is_none() && port != usual {
            let text =
                format!("port {usual} is in use; the browser stores work for each port apart");
            console.tell(&Message::warning(text));
        }
        if !self.no_open && open::that_detached(&address).is_err() {
            console.tell(&Message::warning(
                "no browser could be started; open the address in one",
            ));
        }
        if console.is_watched() {
            console.tell(&Message::new(Level::Note, "Ctrl+C stops the studio"));
        }
        match runtime.block_on(server.serve(listener))? {}
    }
}

fn listen(port: Option<u16>) -> Result<TcpListener, Message> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let (first, last) = PORTS.into_inner();
    let listener = match port {
        Some(port) => bind(port).map_err(|error| format!("cannot listen on port {port}: {error}")),
        None => (PORTS.into_iter().find_map(|port| bind(port).ok()))
            .ok_or_else(|| format!("no port from {first} to {last} is free")),
    };
    listener.map_err(|text| Message::error(text).help("`--port` chooses another"))
}
