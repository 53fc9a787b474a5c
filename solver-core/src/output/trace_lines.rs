//! The events of a search as JSON lines.

use std::fmt::Write;

use crate::engine::{Cause, Chooser, Event, Fact, Observer, RunKind};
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
    has_reasons: bool,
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
            has_reasons: false,
        }
    }

    /// Sets whether removals and conflicts come with their reasons.
    pub fn with_reasons(mut self, has_reasons: bool) -> Self {
        self.has_reasons = has_reasons;
        self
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
        let (text, names) = (&mut self.text, &self.names[..]);
        let name = |var: Var| &names[var.index()];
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
                because,
            } => {
                write!(
                    text,
                    r#"{{"event":"remove","var":{},"count":{count},"low":{low},"high":{high}"#,
                    name(var)
                )?;
                write_cause(text, self.cause)?;
                if self.has_reasons {
                    write_facts(text, names, "because", because)?;
                }
                writeln!(text, "}}")
            }
            Event::Split { fact, chooser } => {
                text.push_str(r#"{"event":"split","#);
                write_fact(text, names, fact)?;
                writeln!(text, r#","by":"{}"}}"#, chooser_name(chooser))
            }
            Event::Backjump {
                depth,
                fact,
                clause,
                literals,
            } => {
                write!(text, r#"{{"event":"backjump","depth":{depth},"#)?;
                write_fact(text, names, fact)?;
                if let Some(number) = clause {
                    write_cause(text, Some(Cause::Clause(number)))?;
                    write_facts(text, names, "literals", literals)?;
                }
                writeln!(text, "}}")
            }
            Event::Assume { fact } => {
                text.push_str(r#"{"event":"assume","#);
                write_fact(text, names, fact)?;
                writeln!(text, "}}")
            }
            Event::Fixpoint => writeln!(text, r#"{{"event":"fixpoint"}}"#),
            Event::Conflict {
                cause,
                credits,
                because,
                ..
            } => {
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
                write_cause(text, Some(cause))?;
                if self.has_reasons {
                    write_facts(text, names, "because", because)?;
                }
                writeln!(text, "}}")
            }
            Event::Solution { cost: Some(cost) } => {
                writeln!(text, r#"{{"event":"solution","cost":{cost}}}"#)
            }
            Event::Solution { cost: None } => writeln!(text, r#"{{"event":"solution"}}"#),
        }
    }
}

fn write_cause(text: &mut String, cause: Option<Cause>) -> std::fmt::Result {
    match cause {
        Some(Cause::Propagator(number)) => write!(text, r#","propagator":{number}"#),
        Some(Cause::Nogood(number)) => write!(text, r#","nogood":{number}"#),
        Some(Cause::Clause(number)) => write!(text, r#","clause":{number}"#),
        None => Ok(()),
    }
}

/// The fields of a fact, without braces.
fn write_fact(text: &mut String, names: &[String], fact: Fact) -> std::fmt::Result {
    write!(text, r#""var":{},"#, names[fact.var().index()])?;
    match fact {
        Fact::Equal(_, value) => write!(text, r#""op":"eq","value":{value}"#),
        Fact::NotEqual(_, value) => write!(text, r#""op":"ne","value":{value}"#),
        Fact::AtMost(_, value) => write!(text, r#""op":"le","value":{value}"#),
        Fact::AtLeast(_, value) => write!(text, r#""op":"ge","value":{value}"#),
        Fact::Outside(_, low, high) => write!(text, r#""op":"outside","low":{low},"high":{high}"#),
    }
}

/// A further field, which holds a list of facts.
fn write_facts(
    text: &mut String,
    names: &[String],
    field: &str,
    facts: &[Fact],
) -> std::fmt::Result {
    write!(text, r#","{field}":["#)?;
    for (at, &fact) in facts.iter().enumerate() {
        text.push_str(if at == 0 { "{" } else { ",{" });
        write_fact(text, names, fact)?;
        text.push('}');
    }
    text.write_char(']')
}

fn kind_name(kind: RunKind) -> &'static str {
    match kind {
        RunKind::Complete => "complete",
        RunKind::Probing => "probing",
        RunKind::Neighbourhood => "neighbourhood",
        RunKind::Bold => "bold",
        RunKind::Given => "given",
        RunKind::Bounding => "bounding",
    }
}

fn chooser_name(chooser: Chooser) -> &'static str {
    match chooser {
        Chooser::Heuristic => "heuristic",
        Chooser::LastConflict => "last-conflict",
        Chooser::Neighbourhood => "neighbourhood",
        Chooser::Probing => "probing",
        Chooser::Relaxation => "relaxation",
        Chooser::ScarceValue => "scarce-value",
        Chooser::Resumption => "resumption",
        Chooser::Division => "division",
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

    fn wants_reasons(&self) -> bool {
        self.has_reasons
    }
}
