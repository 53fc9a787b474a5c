//! Reads XCSP3 files and reports the time and size of each: `cargo run --release --example load -- FILE...`

use std::process::ExitCode;
use std::time::Instant;

use solver_core::Instance;

fn main() -> std::io::Result<ExitCode> {
    let mut code = ExitCode::SUCCESS;
    for path in std::env::args().skip(1) {
        let bytes = std::fs::read(&path)?;
        let start = Instant::now();
        match Instance::read(&bytes) {
            Ok(instance) => {
                let (variables, constraints) =
                    (instance.variable_count(), instance.constraint_count());
                println!(
                    "{:.3} s, {variables} variables, {constraints} constraints: {path}",
                    start.elapsed().as_secs_f64()
                );
            }
            Err(error) => {
                eprintln!("{path}: {error}");
                code = ExitCode::FAILURE;
            }
        }
    }
    Ok(code)
}
