//! `pickdom solve` when nothing reads its output, as under `less`.

use std::io::{self, PipeReader, Read};
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::Duration;

use tempfile::TempDir;

use crate::support::{command, workplace};

/// It has endlessly many solutions, and one of them overfills a pipe.
const WIDE: &str = r#"<instance format="XCSP3" type="CSP">
  <variables><array id="x" size="[20000]"> 100000000 100000001 </array></variables>
  <constraints><sum><list> x[0..99] </list><condition> (ne,0) </condition></sum></constraints></instance>"#;

/// Starts the command with both outputs in one pipe, and returns once it has begun to write.
fn start(folder: &TempDir, flags: &str) -> (Child, PipeReader) {
    let (mut reader, writer) = io::pipe().unwrap();
    let child = command(folder, &format!("solve in/a.xml {flags}"))
        .stderr(writer.try_clone().unwrap())
        .stdout(writer)
        .spawn()
        .unwrap();
    reader.read_exact(&mut [0]).unwrap();
    (child, reader)
}

fn exit_code(mut child: Child) -> Option<i32> {
    for _ in 0..3000 {
        if let Some(status) = child.try_wait().unwrap() {
            return status.code();
        }
        sleep(Duration::from_millis(20));
    }
    child.kill().unwrap();
    panic!("it did not stop: {:?}", child.wait());
}

#[test]
fn a_signal_ends_it() {
    let folder = workplace(&[("a.xml", WIDE)]);
    for (signal, flags) in [
        ("-INT", "--all"),
        ("-TERM", "--all"),
        ("-TERM", "--json"),
        ("-INT", "--trace /dev/stdout"),
    ] {
        let (child, _reader) = start(&folder, flags);
        let kill = Command::new("kill")
            .args([signal, &child.id().to_string()])
            .status();
        assert!(kill.unwrap().success());
        assert_eq!(exit_code(child), Some(1), "{signal} {flags}");
    }
}

#[test]
fn the_time_limit_ends_an_enumeration_but_one_answer_waits_for_its_reader() {
    let folder = workplace(&[("a.xml", WIDE)]);
    let (mut single, mut reader) = start(&folder, "--time-limit 3");
    let (enumeration, _reader) = start(&folder, "--time-limit 3 --all");
    assert_eq!(exit_code(enumeration), Some(1));
    let mut text = String::new();
    reader.read_to_string(&mut text).unwrap();
    assert!(single.wait().unwrap().success());
    assert!(text.contains("</instantiation>\nd FOUND SOLUTIONS 1\n"));
}
