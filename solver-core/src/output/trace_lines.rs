//! The events of a search as JSON lines.

use std::fmt::Write;

use crate::engine::{Cause, Chooser, Event, Observer, RunKind};
use crate::model::Var;
use crate::search::Solver;

const VERSION: u32 = 1;
/// The lines of an unfinished propagation are held back until there are this many bytes of them.
const MOST_HELD: usize = 16 << 20;

pub struct TraceLines {
    /// As JSON strings.
    names: Vec<String>,
    text: String,
    /// Where the last finished propagation ends in `text`.
    settled: usize,
    cause: Option<Cause>,
}

impl TraceLines {
    /// Begins with the `start` line, so the solver must not have run yet.
    pub fn new(solver: &Solver) -> Self {
        let vars = || (0..solver.variable_count()).map(Var::new);
        let names: Vec<String> = vars()
            .map(|var| serde_json::Value::from(solver.name(var)).to_string())
            .collect();
        let sizes: Vec<String> = vars()
            .zip(&names)
            .map(|(var, name)| format!(r#"{{"var":{name},"size":{}}}"#, solver.domain_size(var)))
            .collect();
        let text = format!(
            "{{\"event\":\"start\",\"version\":{VERSION},\"variables\":[{}]}}\n",
            sizes.join(",")
        );
        Self {
            names,
            settled: text.len(),
            text,
            cause: None,
        }
    }

    /// The lines since the last call, up to the end of the last finished propagation.
    pub fn take(&mut self) -> String {
        let end = if self.text.len() - self.settled > MOST_HELD {
            self.text.len()
        } else {
            self.settled
        };
        self.settled = 0;
        let rest = self.text.split_off(end);
        std::mem::replace(&mut self.text, rest)
    }

    fn write(&mut self, event: Event<'_>) -> std::fmt::Result {
        let (text, name) = (&mut self.text, |var: Var| &self.names[var.index()]);
        match event {
            Event::Run {
                number,
                heuristic,
                kind,
            } => {
                let event = if number == 0 { "run" } else { "restart" };
                writeln!(
                    text,
                    r#"{{"event":"{event}","run":{number},"heuristic":"{heuristic}","kind":"{}"}}"#,
                    kind_name(kind)
                )
            }
            Event::Decision {
                var,
                value,
                positive,
                chooser,
            } => {
                let (var, op, by) = (
                    name(var),
                    if positive { "eq" } else { "ne" },
                    chooser_name(chooser),
                );
                writeln!(
                    text,
                    r#"{{"event":"decision","var":{var},"op":"{op}","value":{value},"by":"{by}"}}"#
                )
            }
            Event::Pick {
                var,
                postponed: false,
            } => writeln!(text, r#"{{"event":"pick","var":{}}}"#, name(var)),
            Event::Pick { var, .. } => writeln!(
                text,
                r#"{{"event":"pick","var":{},"postponed":true}}"#,
                name(var)
            ),
            Event::Filter { cause } => {
                self.cause = Some(cause);
                Ok(())
            }
            Event::Remove {
                var,
                low,
                high,
                count,
                ..
            } => {
                write!(
                    text,
                    r#"{{"event":"remove","var":{},"count":{count},"low":{low},"high":{high}"#,
                    name(var)
                )?;
                close_with_cause(text, self.cause)
            }
            Event::Split { .. } | Event::Backjump { .. } | Event::Assume { .. } => Ok(()),
            Event::Fixpoint => writeln!(text, r#"{{"event":"fixpoint"}}"#),
            Event::Conflict { cause, credits, .. } => {
                text.push_str(r#"{"event":"conflict","credits":["#);
                for (at, credit) in credits.iter().enumerate() {
                    let comma = if at == 0 { "" } else { "," };
                    write!(
                        text,
                        r#"{comma}{{"var":{},"delta":{},"increment":{:?}}}"#,
                        name(credit.var),
                        credit.delta,
                        credit.increment
                    )?;
                }
                text.push(']');
                close_with_cause(text, Some(cause))
            }
            Event::Solution { cost: Some(cost) } => {
                writeln!(text, r#"{{"event":"solution","cost":{cost}}}"#)
            }
            Event::Solution { cost: None } => writeln!(text, r#"{{"event":"solution"}}"#),
        }
    }
}

fn close_with_cause(text: &mut String, cause: Option<Cause>) -> std::fmt::Result {
    match cause {
        Some(Cause::Propagator(number)) => writeln!(text, r#","propagator":{number}}}"#),
        Some(Cause::Nogood(number)) => writeln!(text, r#","nogood":{number}}}"#),
        _ => writeln!(text, "}}"),
    }
}

fn kind_name(kind: RunKind) -> &'static str {
    match kind {
        RunKind::Complete => "complete",
        RunKind::Probing => "probing",
        RunKind::Neighbourhood => "neighbourhood",
        RunKind::Bold => "bold",
    }
}

fn chooser_name(chooser: Chooser) -> &'static str {
    match chooser {
        Chooser::Heuristic => "heuristic",
        Chooser::LastConflict => "last-conflict",
        Chooser::Neighbourhood => "neighbourhood",
        Chooser::Probing => "probing",
        Chooser::User => "user",
        Chooser::Refutation => "refutation",
    }
}

impl Observer for TraceLines {
    fn observe(&mut self, event: Event<'_>) {
        self.write(event).expect("a string takes any text");
        if matches!(
            event,
            Event::Fixpoint | Event::Conflict { .. } | Event::Solution { .. }
        ) {
            self.settled = self.text.len();
        }
    }
}
