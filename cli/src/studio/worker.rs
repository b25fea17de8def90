//! The child's side of the [pool](super::pool). Each message follows its length, as a big-endian
//! `u64`.

use std::{
    io::{self, Read, Write},
    process,
    sync::mpsc,
    thread,
};

use serde_json::json;

use super::{
    protocol::{Request, failure},
    session::Session,
    views,
};

/// Answers queries until the server goes away.
pub fn run() -> io::Result<()> {
    #[cfg(target_os = "linux")]
    limit_memory();
    let (sender, queries) = mpsc::channel();
    // A thread of its own notices the end of the server even in the middle of a computation.
    thread::spawn(move || {
        while let Ok(query) = receive(&mut io::stdin().lock()) {
            sender.send(query).ok();
        }
        process::exit(0);
    });
    let mut session = Session::default();
    let mut output = io::stdout().lock();
    for query in queries {
        let answer = answer(&mut session, &query);
        output.write_all(&(answer.len() as u64).to_be_bytes())?;
        output.write_all(&answer)?;
        output.flush()?;
    }
    Ok(())
}

/// Past the limit an allocation fails, which aborts the worker. That is to leave no core file.
#[cfg(target_os = "linux")]
fn limit_memory() {
    use rustix::process::{Resource, Rlimit, setrlimit};
    for (resource, most) in [
        (Resource::Data, super::limits::MEMORY_BYTES),
        (Resource::Core, 0),
    ] {
        let (current, maximum) = (Some(most), Some(most));
        // It fails only where a lower limit is in force already.
        setrlimit(resource, Rlimit { current, maximum }).ok();
    }
}

fn receive(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    input.read_exact(&mut length)?;
    let mut query = Vec::new();
    (input.take(u64::from_be_bytes(length))).read_to_end(&mut query)?;
    Ok(query)
}

fn answer(session: &mut Session, query: &[u8]) -> Vec<u8> {
    let request: Request = match serde_json::from_slice(query) {
        Ok(request) => request,
        Err(error) => return failure(&format!("the query cannot be read: {error}")),
    };
    if let Some(work) = request.work {
        session.update(work);
    }
    match views::answer(session, request.query) {
        Ok(answer) => {
            let mut reply = json!({});
            reply["answer"] = answer;
            reply.to_string().into_bytes()
        }
        Err(message) => failure(&message),
    }
}
