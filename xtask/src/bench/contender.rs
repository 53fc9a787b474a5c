//! How each solver is started, and what is read from its output.

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use wait4::Wait4;

use super::Measure;
use crate::python;
use crate::shell::{self, command, output};

const GRACE: Duration = Duration::from_secs(3);
const OUR_FIXED_ORDER: &str =
    "--heuristic lex --restarts none --last-conflict 0 --no-solution-saving --count";
const ACE_FIXED_ORDER: &str =
    "-npc -varh=Lexico -valh=First -r_c=max -srl=max -lc=0 -sos=0 -ng=NO -s=all";

/// The words before and after the file.
pub struct Contender(Vec<OsString>, String);

pub struct Outcome {
    pub status: String,
    pub bound: Option<i64>,
    pub seconds: f64,
    pub megabytes: f64,
    pub was_stopped: bool,
}

fn jar(folder: &str) -> Result<OsString> {
    crate::install::JAVA.require(&["java"], "Racing the peers")?;
    let find =
        "import importlib.util as u; print(u.find_spec('pycsp3').submodule_search_locations[0])";
    let package = output(Command::new(python::with_pycsp3()?).args(["-c", find]))
        .context("PyCSP3 is missing")?;
    let files = Path::new(&package)
        .join("solvers")
        .join(folder)
        .read_dir()?;
    let mut paths = files.filter_map(|entry| Some(entry.ok()?.path()));
    paths
        .find(|path| path.extension().is_some_and(|ending| ending == "jar"))
        .map(Into::into)
        .context("no jar")
}

impl Contender {
    pub fn named(name: &str, measure: Measure) -> Result<Self> {
        let ours = ["", OUR_FIXED_ORDER, "--node-limit 0"][measure as usize];
        let native = vec![
            shell::target_dir().join("release/pickdom").into(),
            "solve".into(),
        ];
        let words = |line: &str| line.split(' ').map(OsString::from).collect::<Vec<_>>();
        Ok(match (name, name.strip_prefix("native-without-")) {
            ("native", _) => Self(native, ours.into()),
            (_, Some(part)) => Self(native, format!("{ours} --without {part}")),
            ("wasm", _) => Self(words("node dist/npm/cli.mjs solve"), ours.into()),
            ("ace", _) => {
                let flags = ["-npc", ACE_FIXED_ORDER, "-npc -search=false"][measure as usize];
                Self(
                    [words("java -Xss64m -jar"), vec![jar("ace")?]].concat(),
                    flags.into(),
                )
            }
            ("choco", _) if measure == Measure::Race => {
                let main = "org.chocosolver.parser.xcsp.ChocoXCSP".into();
                Self(
                    [words("java -Xss64m -cp"), vec![jar("choco")?, main]].concat(),
                    "-f -p 1".into(),
                )
            }
            _ => bail!("'{name}' is no solver for this measure: choose others with --solvers"),
        })
    }

    /// As in the competition: one core where that can be arranged, SIGTERM at the limit, and SIGKILL soon after.
    pub fn solve(&self, file: &Path, measure: Measure, seconds: u64) -> Result<Outcome> {
        let log = shell::target_dir().join("bench.log");
        let mut solver = if which::which("taskset").is_ok() {
            command("taskset -c 0")
        } else {
            command("env")
        };
        solver
            .args(&self.0)
            .arg(file)
            .args(self.1.split_whitespace());
        let start = Instant::now();
        let mut child = solver
            .stdout(File::create(&log)?)
            .stderr(Stdio::null())
            .spawn()
            .context("cannot start a solver")?;
        let ((ended, ending), id) = (mpsc::channel::<()>(), child.id());
        let limit = Duration::from_secs(if measure == Measure::Race {
            seconds
        } else {
            seconds.max(60)
        });
        thread::spawn(move || {
            for (patience, signal) in [(limit, "TERM"), (GRACE, "KILL")] {
                if ending.recv_timeout(patience) == Err(mpsc::RecvTimeoutError::Timeout) {
                    output(&mut command(&format!("kill -{signal} {id}")));
                }
            }
        });
        let usage = child.wait4()?.rusage;
        let elapsed = start.elapsed();
        drop(ended);
        let text = String::from_utf8_lossy(&shell::read(&log)?).into_owned();
        let last = |prefix| {
            text.lines()
                .rev()
                .find_map(|line| line.strip_prefix(prefix))
        };
        Ok(Outcome {
            status: last("s ").unwrap_or("UNKNOWN").trim().into(),
            bound: last("o ").and_then(|line| {
                line.split_whitespace()
                    .next()?
                    .replace(',', "")
                    .parse()
                    .ok()
            }),
            seconds: elapsed.as_secs_f64(),
            megabytes: usage.maxrss as f64 / 1e6,
            was_stopped: elapsed >= limit,
        })
    }
}
