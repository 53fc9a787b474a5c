//! `--threads`, as `package/team.js` drives it. Each thread has a copy of the wasm, so each reads the file.

use std::sync::Arc;

use solver_core::unstable::output::{Format, Transcript};
use solver_core::unstable::team::{News, Scoreboard, Seat};
use solver_core::{Instance, Progress, Solver};
use wasm_bindgen::prelude::*;

use crate::{read_options, report, to_json};

fn decode(news: &str) -> News {
    News::decode(news).expect("every thread runs this program")
}

/// The answer, on the main thread.
#[wasm_bindgen]
pub struct Team {
    board: Scoreboard,
    transcript: Transcript,
    #[wasm_bindgen(readonly, js_name = canShare)]
    pub can_share: bool,
}

#[wasm_bindgen]
impl Team {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], options: &str, json: bool) -> Result<Self, String> {
        let options = read_options(options)?;
        let instance = Instance::read(bytes).map_err(report)?;
        let format = if json { Format::Json } else { Format::Lines };
        Ok(Self {
            board: Scoreboard::new(&instance),
            transcript: Transcript::new(format, &options),
            can_share: Solver::can_share(&instance, &options),
        })
    }

    /// Takes note of a worker's report, and returns what the command prints for it.
    pub fn record(
        &mut self,
        worker: usize,
        statistics: &str,
        news: Option<String>,
        seconds: f64,
    ) -> String {
        let counts = serde_json::from_str(statistics).expect("every thread runs this program");
        self.board.note_counts(worker, counts);
        let progress = if news.is_some_and(|news| self.board.note_news(&decode(&news))) {
            Progress::Solution
        } else if self.board.is_settled() {
            Progress::Finished
        } else {
            Progress::Paused
        };
        self.transcript.update_team(&self.board, progress, seconds)
    }

    #[wasm_bindgen(js_name = isSettled)]
    pub fn is_settled(&self) -> bool {
        self.board.is_settled()
    }

    #[wasm_bindgen(js_name = hasSolution)]
    pub fn has_solution(&self) -> bool {
        self.board.solution().is_some()
    }

    pub fn closing(&self, seconds: f64) -> String {
        self.transcript.closing(seconds)
    }
}

/// One worker, on a thread of its own.
#[wasm_bindgen]
pub struct Member {
    solver: Solver,
}

#[wasm_bindgen]
impl Member {
    /// The first worker takes its seat later, since its size decides how many there are.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: Vec<u8>, options: &str, number: u32, count: u32) -> Result<Self, String> {
        let options = read_options(options)?;
        let instance = Instance::read(&bytes).map_err(report)?;
        drop(bytes);
        let solver = match number {
            0 => Solver::new(&instance, &options),
            _ => Solver::worker(&instance, &options, Seat { number, count }),
        };
        Ok(Self {
            solver: solver.map_err(report)?,
        })
    }

    pub fn join(&mut self, number: u32, count: u32) {
        self.solver.join(Seat { number, count });
    }

    /// Searches for a while. Returns whether it has finished.
    pub fn run(&mut self, budget: u32) -> Result<bool, String> {
        Ok(self.solver.run(budget.into()).map_err(report)? == Progress::Finished)
    }

    pub fn hear(&mut self, news: &str) {
        self.solver.receive(Arc::new(decode(news)));
    }

    pub fn news(&mut self) -> Option<String> {
        self.solver.take_news().map(|news| news.encode())
    }

    pub fn statistics(&self) -> String {
        to_json(&self.solver.statistics())
    }
}
