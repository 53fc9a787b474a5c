//! The job behind `pickdom.explain()`.

use explain::{Better, Explainer, Finding, Question, Report};
use pyo3::prelude::*;
use serde_json::json;

use crate::fault::Fault;
use crate::job::{Desk, Job, Record, SLICE};

/// There is no finding until the instance has been read.
impl Record for Option<Finding> {
    fn json(&mut self, _seconds: f64) -> String {
        let report = self.as_ref().map_or_else(Report::unread, Finding::report);
        let xcsp3 = self.as_ref().and_then(Finding::xcsp3);
        json!({ "text": report.to_string(), "report": report, "xcsp3": xcsp3 }).to_string()
    }
}

#[pyfunction]
pub fn find_conflict(
    instance: &[u8],
    why_not: Vec<String>,
    better_than: Option<i64>,
    why_optimal: bool,
) -> PyResult<Job> {
    let optimum = why_optimal.then_some(Better::ThanOptimum);
    let question = Question {
        why_not,
        better: better_than.map(Better::Than).or(optimum),
    };
    let bytes = instance.to_vec();
    Job::start(None, move |desk| shrink(&bytes, &question, desk))
}

fn shrink(bytes: &[u8], question: &Question, desk: &Desk<Option<Finding>>) -> Result<(), Fault> {
    let instance = desk.read(bytes)?;
    let mut explainer = Explainer::new(&instance, question)?;
    let mut recorded = None;
    loop {
        let flow = desk.update(|finding| {
            if recorded != Some(explainer.revision()) {
                recorded = Some(explainer.revision());
                *finding = Some(explainer.finding());
            }
            None
        });
        if flow.is_break() || explainer.is_finished() {
            return Ok(());
        }
        explainer.run(SLICE)?;
    }
}
