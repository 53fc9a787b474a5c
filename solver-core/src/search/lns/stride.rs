//! How much better a solution a run asks for. Otherwise a cost far from its best would creep down by 1 a run.

#[derive(Clone)]
pub struct Stride {
    /// The least improvement to ask for.
    pub length: i64,
    /// Whether the last run improved the solution.
    pub is_improving: bool,
}

impl Stride {
    pub fn new() -> Self {
        Self {
            length: 1,
            is_improving: true,
        }
    }

    /// It doubles after two improvements in a row, and otherwise halves.
    pub fn review(&mut self, improved: bool) {
        self.length = if improved && self.is_improving {
            self.length.saturating_mul(2)
        } else {
            (self.length / 2).max(1)
        };
        self.is_improving = improved;
    }
}
