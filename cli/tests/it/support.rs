//! Instances, and running the command in a folder of its own.

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

pub const OPTIMUM_3: &str = r#"<instance format="XCSP3" type="COP">
  <variables><array id="x" size="[3]"> 0..4 </array></variables>
  <constraints><allDifferent> x[] </allDifferent></constraints>
  <objectives><minimize type="sum"> x[] </minimize></objectives></instance>"#;

/// Unsatisfiable, and written so that without presolve the proof takes a factorial number of nodes.
pub fn pigeons(count: usize) -> String {
    let pairs =
        (0..count).flat_map(|a| (0..a).map(move |b| format!("<args> p[{a}] p[{b}] </args>")));
    format!(
        r#"<instance format="XCSP3" type="CSP">
        <variables><array id="p" size="[{count}]"> 2..{count} </array></variables>
        <constraints><group><intension> ne(mul(%0,%0),mul(%1,%1)) </intension>{}</group></constraints></instance>"#,
        pairs.collect::<String>()
    )
}

/// A folder with the files under `in/`.
pub fn workplace(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("in")).unwrap();
    files
        .iter()
        .for_each(|(name, text)| fs::write(folder.path().join("in").join(name), text).unwrap());
    folder
}

pub fn command(folder: &TempDir, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pickdom"));
    command.current_dir(folder).args(arguments.split(' '));
    command
}

pub fn run(folder: &TempDir, arguments: &str, code: i32) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command(folder, arguments).output().unwrap();
    let (stdout, stderr) = (
        String::from_utf8(stdout).unwrap(),
        String::from_utf8(stderr).unwrap(),
    );
    assert_eq!(status.code(), Some(code), "{stderr}");
    if code == 0 { stdout } else { stderr }
}

pub fn example(name: &str) -> String {
    fs::read_to_string(format!(
        "{}/../www/examples/{name}.xml",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}
