//! Runs as shell commands, one a line, that can be carried out anywhere and in any order.

use std::io::{self, BufWriter, Write};
use std::path::{self, Path};

use solver_core::unstable::options::{Role, SETTINGS};

use super::campaign::Planned;

/// Paths are absolute, so the commands work from any folder of any machine that shares the file system.
pub fn print(runs: &[Planned], out: &Path) -> io::Result<()> {
    let (program, out) = (
        path_word(&std::env::current_exe()?),
        path_word(&path::absolute(out)?),
    );
    let mut lines = BufWriter::new(io::stdout().lock());
    let written = runs.iter().try_for_each(|Planned { path, job }| {
        let options = &job.options;
        let mut words = vec![format!(
            "{program} compare {} --heuristics {}",
            path_word(&path::absolute(path)?),
            options.heuristic
        )];
        for setting in SETTINGS {
            if setting.role != Role::Heuristic {
                words.extend(setting.arguments(options));
            }
        }
        words.extend(job.time_limit.map(|limit| format!("--time-limit {limit}")));
        writeln!(lines, "{} --out {out} --alone", words.join(" "))
    });
    match written.and_then(|()| lines.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// One word of a POSIX shell, on one line.
pub fn path_word(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"/._-".contains(byte);
    match path.to_str() {
        Some(text) if !text.is_empty() && bytes.iter().all(is_plain) => text.to_owned(),
        Some(text) if !text.contains(char::is_control) => {
            format!("'{}'", text.replace('\'', r"'\''"))
        }
        // Quotes cannot keep a newline off the next line, and not every sh has $'...'.
        _ => {
            let escape = |byte: &u8| {
                if is_plain(byte) {
                    char::from(*byte).into()
                } else {
                    format!("\\{byte:03o}")
                }
            };
            format!(
                "\"$(printf '{}')\"",
                bytes.iter().map(escape).collect::<String>()
            )
        }
    }
}
