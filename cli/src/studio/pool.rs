//! The worker processes.
//!
//! A thread cannot be stopped from outside, and a process can. So each query runs in a child, which
//! is killed when its time is up or nobody waits for it. One that answers is kept, with its tables.

use std::{
    collections::BTreeMap,
    io,
    path::PathBuf,
    process::Stdio,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicU64, Ordering},
    },
    time::Duration,
};

use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    process::{Child, ChildStdin, ChildStdout, Command},
    sync::Semaphore,
    time::timeout,
};

use super::limits;

pub struct Pool {
    program: PathBuf,
    time_limit: Duration,
    permits: Semaphore,
    /// By age. The oldest is always taken, so a page keeps meeting the one that has its tables.
    idle: Mutex<BTreeMap<u64, Worker>>,
    started: AtomicU64,
}

struct Worker {
    _killed_on_drop: Child,
    questions: ChildStdin,
    answers: ChildStdout,
}

impl Pool {
    pub fn new(time_limit: Duration) -> io::Result<Self> {
        Ok(Self {
            program: std::env::current_exe()?,
            time_limit,
            permits: Semaphore::new(limits::WORKERS),
            idle: Mutex::default(),
            started: AtomicU64::new(0),
        })
    }

    /// The answer to a query, or a sentence on why there is none.
    pub async fn ask(&self, query: &[u8]) -> Result<Vec<u8>, String> {
        match timeout(self.time_limit, self.exchange(query)).await {
            Ok(Ok(answer)) => Ok(answer),
            Ok(Err(error)) if error.kind() == io::ErrorKind::UnexpectedEof => Err(format!(
                "the computation ended without a result; it may need more than {} GB of memory",
                limits::MEMORY_BYTES >> 30
            )),
            Ok(Err(error)) => Err(format!("the computation failed: {error}")),
            Err(_) => Err(format!(
                "this takes more than {} s, so it was stopped; `--time-limit` allows more",
                self.time_limit.as_secs()
            )),
        }
    }

    async fn exchange(&self, query: &[u8]) -> io::Result<Vec<u8>> {
        let _permit = self.permits.acquire().await.map_err(io::Error::other)?;
        let waiting = self.idle().pop_first();
        let (age, mut worker) = match waiting {
            Some(waiting) => waiting,
            None => (self.started.fetch_add(1, Ordering::Relaxed), self.start()?),
        };
        worker.questions.write_u64(query.len() as u64).await?;
        worker.questions.write_all(query).await?;
        worker.questions.flush().await?;
        let length = worker.answers.read_u64().await?;
        if length > limits::ANSWER_BYTES as u64 {
            return Err(io::Error::other("the result is too large to show"));
        }
        let mut answer = vec![0; length as usize];
        worker.answers.read_exact(&mut answer).await?;
        self.idle().insert(age, worker);
        Ok(answer)
    }

    fn start(&self) -> io::Result<Worker> {
        let mut child = Command::new(&self.program)
            .args(["studio", "--worker"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .kill_on_drop(true)
            .spawn()?;
        Ok(Worker {
            questions: child.stdin.take().expect("it was piped"),
            answers: child.stdout.take().expect("it was piped"),
            _killed_on_drop: child,
        })
    }

    fn idle(&self) -> MutexGuard<'_, BTreeMap<u64, Worker>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
