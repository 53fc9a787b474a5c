//! When each clause and each restart nogood came to be. It takes a few bytes for each run.

/// Clauses that were learned from as many conflicts in a row.
#[derive(Clone, Copy)]
struct Streak {
    first_clause: u64,
    first_conflict: u64,
    length: u64,
}

/// Clauses, nogoods, conflicts and runs all count from 0.
#[derive(Clone, Default)]
pub(super) struct Births {
    streaks: Vec<Streak>,
    /// How many nogoods there were when a run began, and that run.
    restarts: Vec<(u64, u64)>,
}

impl Births {
    pub fn note_clause(&mut self, clause: u64, conflict: u64) {
        if let Some(last) = self.streaks.last_mut()
            && last.first_clause + last.length == clause
            && last.first_conflict + last.length == conflict
        {
            last.length += 1;
            return;
        }
        self.streaks.push(Streak {
            first_clause: clause,
            first_conflict: conflict,
            length: 1,
        });
    }

    pub fn note_nogoods(&mut self, count: u64, run: u64) {
        if self.restarts.last().is_none_or(|&(known, _)| known < count) {
            self.restarts.push((count, run));
        }
    }

    /// `None` if the clause came from elsewhere.
    pub fn conflict_of(&self, clause: u64) -> Option<u64> {
        let begun = self
            .streaks
            .partition_point(|streak| streak.first_clause <= clause);
        let streak = self.streaks[..begun].last()?;
        let offset = clause - streak.first_clause;
        (offset < streak.length).then_some(streak.first_conflict + offset)
    }

    /// The first run that had the nogood.
    pub fn run_of(&self, nogood: u64) -> Option<u64> {
        let at = self.restarts.partition_point(|&(count, _)| count <= nogood);
        Some(self.restarts.get(at)?.1)
    }
}
