//! What search learns: the analysis of a conflict stage by stage, and the clauses and nogoods that it keeps.

pub(super) mod graph;
mod kept;
mod layout;
mod selection;
mod sentences;
pub(super) mod stages;

use std::rc::Rc;

use notation::Notation;
use replay::{Cursor, Replay, Step};
use solver_core::{Error, Solver};

use self::graph::Implications;
use self::stages::Stage;
use crate::protocol::learning::{Analysis, Frame, Learning, Wanted};

pub fn answer(replay: &Replay, wanted: Wanted) -> Learning {
    let mut learning = Learning {
        wanted,
        analysis: None,
        kept: None,
    };
    match wanted {
        // A search that cannot be replayed has already reported its error.
        Wanted::Analysis { stage, frame } => {
            learning.analysis = analysis(replay, stage, frame).ok().flatten()
        }
        Wanted::Kept { by_uses, first } => {
            learning.kept = Some(kept::list(&replay.moment(), by_uses, first))
        }
    }
    learning
}

/// Of the conflict at the cursor, or of the one that the cursor's node has jumped back from.
fn analysis(replay: &Replay, stage: Option<u32>, frame: Frame) -> Result<Option<Analysis>, Error> {
    let moment = replay.moment();
    Ok(match (moment.steps.first(), moment.steps.last()) {
        (_, Some(Step::Conflict { .. })) => {
            let conflict = Conflict {
                solver: moment.solver,
                at: moment.cursor,
                next: moment.next,
            };
            conflict.analysis(stage.unwrap_or(0), frame)
        }
        (
            next @ Some(Step::Backjump {
                clause: Some(_), ..
            }),
            _,
        ) => {
            let at = Cursor::end_of(moment.cursor.node - 1);
            let solver = replay.solver_at(at)?;
            Conflict {
                solver: &solver,
                at,
                next,
            }
            .analysis(stage.unwrap_or(u32::MAX), frame)
        }
        _ => None,
    })
}

struct Conflict<'a> {
    solver: &'a Solver,
    at: Cursor,
    /// The step that follows it.
    next: Option<&'a Step>,
}

impl Conflict<'_> {
    fn analysis(&self, stage: u32, frame: Frame) -> Option<Analysis> {
        let solver = self.solver;
        let notation = Notation {
            model: solver.instance().model(),
            solver,
        };
        let record = solver.analysis_record(stage as usize)?;
        let stages = Stage::all(&record);
        let number = (stage as usize).min(stages.len() - 1);
        // Without a clause the last stage is a resolution, whose nogood has to be asked for.
        let record = if number < stage as usize && record.uip.is_none() {
            solver.analysis_record(number)?
        } else {
            record
        };
        let graph = Implications::new(notation, &record, stages[number]);
        let jump = match self.next {
            Some(&Step::Backjump { depth, .. }) => Some(depth),
            _ => None,
        };
        let shown_jump = jump.filter(|_| stages[number] == Stage::Backjump);
        Some(Analysis {
            stage: number as u32,
            stages: stages.len() as u32,
            sentence: sentences::sentence(&graph, self.next),
            nogood: sentences::nogood(&graph),
            graph: Rc::new(layout::draw(
                &graph,
                &selection::choose(&graph, frame),
                frame,
                shown_jump,
            )),
            backjump: shown_jump.map(|_| Cursor::start_of(self.at.node + 1)),
        })
    }
}
