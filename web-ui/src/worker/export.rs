//! Writes the trace of the recorded search, by running it again from the start.

use serde_bytes::ByteBuf;
use solver_core::Error;
use solver_core::internal::trace::{Recording, Runner};

use super::pacer::Pacer;
use crate::protocol::{TraceEnd, Update};

const PART_BYTES: usize = 1 << 20;
/// The page holds the whole file until it is saved.
const MOST_BYTES: usize = 256 << 20;

pub struct TraceExport {
    runner: Runner,
    lines: Vec<u8>,
    nodes: u64,
    bytes_sent: usize,
}

impl TraceExport {
    pub fn new(recording: &Recording) -> Self {
        let runner = recording.checkpoint_before(0).clone();
        Self { runner, lines: Vec::new(), nodes: recording.tree().len().into(), bytes_sent: 0 }
    }

    /// Works briefly, and returns a part once there is one.
    pub fn work(&mut self, pacer: &mut Pacer) -> Result<Option<Update>, Error> {
        pacer.time(|budget| self.runner.run(budget, self.nodes, &mut ()).map(|()| budget))?;
        let is_whole =
            self.runner.is_finished() || self.runner.opened() > self.nodes || self.runner.is_just_before(self.nodes);
        let is_too_long = self.bytes_sent + self.lines.len() > MOST_BYTES;
        let end = if is_whole {
            Some(TraceEnd::Whole)
        } else {
            is_too_long.then(|| TraceEnd::CutAt(self.runner.opened() as u32))
        };
        if end.is_none() && self.lines.len() < PART_BYTES {
            return Ok(None);
        }
        self.bytes_sent += self.lines.len();
        Ok(Some(Update::Trace { lines: ByteBuf::from(std::mem::take(&mut self.lines)), end }))
    }
}
