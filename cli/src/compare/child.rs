//! One run in a process of its own: both ends.
//!
//! The child reads its job as a line of standard input and writes its record to standard output. It ends when its
//! input closes, so no run outlives a `compare` that is killed.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{self, Command, ExitCode, ExitStatus, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use solver_core::Instance;
use study::{Job, Outcome, Record, Run, digest};

/// How long past its limit a run may take to notice, before its record is written for it.
const GRACE: Duration = Duration::from_millis(200);

/// Fails only if the run could not be tried, or was interrupted: then it is still to do.
pub fn supervise(path: &Path, job: &Job) -> Result<Record> {
    let start = || {
        let mut command = Command::new(own_program()?);
        command
            .args(["compare-run", "--"])
            .arg(path)
            .env("RUST_BACKTRACE", "0");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
    };
    let mut child = start().context("cannot start a run")?;
    let mut lifeline = child.stdin.take().context("a run has no input")?;
    // A child that has already died is dealt with below.
    lifeline
        .write_all(Record::new(job.clone()).to_line().as_bytes())
        .ok();
    let output = child.wait_with_output().context("cannot wait for a run")?;
    if let Ok(record) = Record::from_line(String::from_utf8_lossy(&output.stdout).trim()) {
        return Ok(record);
    }
    if was_interrupted(output.status) {
        bail!("a run was interrupted; the same command will resume");
    }
    // Whoever is killing the whole campaign gets to this process before it blames the run.
    thread::sleep(Duration::from_millis(300));
    let said = String::from_utf8_lossy(&output.stderr);
    let said: Vec<_> = said
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("note:"))
        .take(3)
        .collect();
    let cause = format!("the run ended with {} {}", output.status, said.join(" "));
    Ok(Record::failed(
        job.clone(),
        Outcome::Crashed,
        cause.trim_end(),
    ))
}

/// On Linux this stays the same program even if the file is rebuilt during a campaign.
fn own_program() -> io::Result<std::path::PathBuf> {
    let (program, running) = (std::env::current_exe()?, Path::new("/proc/self/exe"));
    Ok(if running.exists() {
        running.to_owned()
    } else {
        program
    })
}

#[cfg(unix)]
fn was_interrupted(status: ExitStatus) -> bool {
    const HANG_UP_INTERRUPT_TERMINATE: [i32; 3] = [1, 2, 15];
    std::os::unix::process::ExitStatusExt::signal(&status)
        .is_some_and(|it| HANG_UP_INTERRUPT_TERMINATE.contains(&it))
}

#[cfg(not(unix))]
fn was_interrupted(status: ExitStatus) -> bool {
    const CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    status.code() == Some(CONTROL_C_EXIT)
}

/// The child's side.
pub fn carry_out_job(path: &Path) -> Result<ExitCode> {
    let mut line = String::new();
    io::stdin().read_line(&mut line)?;
    let blank = Record::from_line(&line).map_err(anyhow::Error::msg)?;
    thread::spawn(|| {
        io::stdin().read_to_end(&mut Vec::new()).ok();
        process::exit(1);
    });
    let (job, started) = (blank.job.clone(), Instant::now());
    let latest = Arc::new(Mutex::new(blank));
    if let Some(limit) = job.time_limit {
        let latest = latest.clone();
        // Reading a file, or one filter call, cannot be asked to stop.
        thread::spawn(move || {
            thread::sleep(Duration::from_secs_f64(limit) + GRACE);
            finish(&latest, |record| record.seconds = limit);
        });
    }
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read the file: {error}"));
    let unchanged = |bytes: Vec<u8>| {
        (digest(&bytes) == job.digest)
            .then_some(bytes)
            .ok_or("the file changed during the campaign".to_owned())
    };
    let instance = match bytes.and_then(unchanged) {
        Ok(bytes) => Instance::read(&bytes),
        Err(cause) => finish(&latest, |record| {
            *record = Record::failed(job, Outcome::BadFile, cause)
        }),
    };
    let mut run = Run::new(job, instance.as_ref());
    loop {
        run.advance(None, &|| started.elapsed().as_secs_f64());
        {
            let mut latest = latest.lock().expect("nothing panics under this lock");
            let mut bounds = std::mem::take(&mut latest.bounds);
            bounds.append(&mut run.record.bounds);
            *latest = run.record.clone();
            latest.bounds = bounds;
        }
        if run.is_over() {
            finish(&latest, |_| ());
        }
    }
}

/// Writes the record and ends the process, under the lock, so that only one thread does.
fn finish(record: &Mutex<Record>, amend: impl FnOnce(&mut Record)) -> ! {
    let mut record = record.lock().expect("nothing panics under this lock");
    amend(&mut record);
    process::exit(
        io::stdout()
            .write_all(record.to_line().as_bytes())
            .is_err()
            .into(),
    )
}
