//! One search, as `package/search.js` drives it. Everything structured crosses as JSON text, errors included.

mod team;

use solver_core::unstable::output::{ErrorReport, Format, TraceLines, Transcript, Values};
use solver_core::{Error, Instance, Options, Progress, Solver};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Search {
    solver: Solver,
    transcript: Transcript,
    trace: Option<TraceLines>,
    progress: Progress,
}

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string")
}

fn report(error: Error) -> String {
    to_json(&ErrorReport::from(&error))
}

fn read_options(json: &str) -> Result<Options, String> {
    let options: Options = serde_json::from_str(json).map_err(|error| {
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        serde_json::json!({ "kind": "usage", "message": format!("bad option: {cause}") })
            .to_string()
    })?;
    options.validate().map_err(report)?;
    Ok(options)
}

#[wasm_bindgen]
impl Search {
    #[wasm_bindgen(constructor)]
    pub fn new(
        bytes: Vec<u8>,
        options: &str,
        json: bool,
        traced: bool,
        reasons: bool,
    ) -> Result<Self, String> {
        let options = read_options(options)?;
        let instance = Instance::read(&bytes).map_err(report)?;
        drop(bytes);
        let solver = Solver::new(&instance, &options).map_err(report)?;
        let transcript = Transcript::new(if json { Format::Json } else { Format::Lines }, &options);
        Ok(Self {
            trace: traced.then(|| TraceLines::new(&solver).with_reasons(reasons)),
            solver,
            transcript,
            progress: Progress::Paused,
        })
    }

    /// Searches for a while. Returns "paused", "solution" or "finished".
    pub fn run(&mut self, budget: u32) -> Result<String, String> {
        let result = match &mut self.trace {
            Some(lines) => self.solver.run_observed(budget.into(), lines),
            None => self.solver.run(budget.into()),
        };
        self.progress = result.map_err(report)?;
        Ok(format!("{:?}", self.progress).to_lowercase())
    }

    /// Takes note of the last `run`, and returns what the command prints for it.
    pub fn record(&mut self, seconds: f64) -> String {
        self.transcript.update(&self.solver, self.progress, seconds)
    }

    pub fn closing(&self, seconds: f64) -> String {
        self.transcript.closing(seconds)
    }

    pub fn events(&mut self) -> String {
        self.trace
            .as_mut()
            .map(TraceLines::take)
            .unwrap_or_default()
    }

    pub fn statistics(&self) -> String {
        to_json(&self.solver.statistics())
    }

    pub fn cost(&self) -> String {
        to_json(&self.transcript.cost())
    }

    pub fn bound(&self) -> String {
        to_json(&self.transcript.bound())
    }

    pub fn solution(&self) -> String {
        to_json(&self.solver.solution().map(|solution| Values {
            model: self.solver.instance().model(),
            solution,
        }))
    }
}
