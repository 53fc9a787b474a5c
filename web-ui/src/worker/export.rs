//! Writes the trace of the recorded search, by running it again from the start.

use replay::{Recording, Runner};
use serde_bytes::ByteBuf;
use solver_core::Error;
use solver_core::unstable::output::TraceLines;

use super::pacer::Pacer;
use crate::protocol::{TraceEnd, Update};

const PART_BYTES: usize = 1 << 20;
/// The page holds the whole file until it is saved.
const MOST_BYTES: usize = 256 << 20;

pub struct TraceExport {
    runner: Runner,
    writer: TraceLines,
    part: String,
    bytes_sent: usize,
    /// The trace ends when it has this many of each.
    nodes: u64,
    solutions: u64,
}

impl TraceExport {
    pub fn new(recording: &Recording) -> Self {
        let (runner, tree) = (recording.checkpoint_before(0).clone(), recording.tree());
        let (nodes, solutions) = (tree.len().into(), tree.solutions().len() as u64);
        Self {
            writer: TraceLines::new(runner.solver()),
            runner,
            part: String::new(),
            bytes_sent: 0,
            nodes,
            solutions,
        }
    }

    /// Works briefly, and returns a part once there is one.
    pub fn work(&mut self, pacer: &mut Pacer) -> Result<Option<Update>, Error> {
        let runner = &mut self.runner;
        pacer.time(|budget| runner.run(budget, self.nodes, &mut self.writer).map(|()| 0))?;
        let has_all_nodes = runner.is_just_before(self.nodes);
        if has_all_nodes && runner.solver().statistics().solutions < self.solutions {
            runner.run(0, self.nodes, &mut self.writer)?;
        }
        self.part += &self.writer.take();
        let end = if has_all_nodes || runner.is_finished() {
            Some(TraceEnd::Whole)
        } else {
            (self.bytes_sent + self.part.len() > MOST_BYTES)
                .then(|| TraceEnd::CutAt(runner.opened() as u32))
        };
        if end.is_none() && self.part.len() < PART_BYTES {
            return Ok(None);
        }
        self.bytes_sent += self.part.len();
        Ok(Some(Update::Trace {
            lines: ByteBuf::from(std::mem::take(&mut self.part)),
            end,
        }))
    }
}
