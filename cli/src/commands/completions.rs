//! `parsewright completions`.

use clap_complete::Shell;

use crate::console::{Console, Failure};
use crate::format::Format;
use crate::json::object;

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell that is to read it
    shell: Shell,
    /// The form of the result
    #[arg(long, short, default_value = "text", value_parser = Format::with(&[]))]
    format: Format,
}

impl Arguments {
    pub fn run(self, console: &mut Console, mut command: clap::Command) -> Result<(), Failure> {
        // The generator panics on a failed write, so it is not given the real output.
        let (mut script, name) = (Vec::new(), command.get_name().to_owned());
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        let script = String::from_utf8_lossy(&script);
        match self.format {
            Format::Json => {
                console.print_json(&object! { language: self.shell.to_string(), source: script })
            }
            _ => console.print(script),
        }
    }
}
