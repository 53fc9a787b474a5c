//! Which fractional column to branch on. A pseudo-cost is what a unit of rounding has added to the cost so far. Until
//! a column has some, a few pivots on a copy of the simplex try its branches out.

use tiny_sort::stable::sort_by;

use super::simplex::{Simplex, Status};
use super::{Column, Meaning};

/// A value closer than this to an integer is whole.
const WHOLE: f64 = 1e-5;
/// A column is tried out until each of its branches has been seen this often.
const RELIABLE: u32 = 1;
/// The columns that one node tries out, and the pivots and operations for each branch.
const MOST_PROBES: usize = 8;
const PROBE_PIVOTS: u64 = 25;
const PROBE_OPERATIONS: usize = 2_000_000;
/// Rounding up goes first from this fraction on, since it tends to settle more.
const UP_FROM: f64 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Round up the column that is closest to that.
    Dive,
    /// The greatest product of the two branches' estimated costs.
    Estimate {
        probes: bool,
        /// Whether a variable of more than two values may be split.
        splits: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Branch {
    pub column: usize,
    pub value: f64,
    pub is_up_first: bool,
    /// The cost at the node.
    cost: f64,
    merit: f64,
}

impl Branch {
    /// How far the value moves down, and up.
    fn distances(&self) -> [f64; 2] {
        let fraction = self.value - self.value.floor();
        [fraction, 1.0 - fraction]
    }
}

#[derive(Clone, Copy, Default)]
struct Mean {
    total: f32,
    count: u32,
}

impl Mean {
    /// Old figures fade, which also keeps the total within its precision.
    fn add(&mut self, amount: f64) {
        if self.count == 1000 {
            (self.total, self.count) = (self.total / 2.0, 500);
        }
        self.total += amount as f32;
        self.count += 1;
    }

    fn value(self) -> Option<f64> {
        (self.count > 0).then(|| f64::from(self.total) / f64::from(self.count))
    }
}

fn merit([down, up]: [f64; 2]) -> f64 {
    down.max(1e-4) * up.max(1e-4)
}

#[derive(Clone)]
pub struct Branching {
    /// Down and up: for each column, and over all.
    pseudo_costs: Vec<[Mean; 2]>,
    overall: [Mean; 2],
    /// The candidates still to be tried out, the best last.
    untried: Vec<Branch>,
    choice: Option<Branch>,
    /// The branch that was taken at each depth, if it was chosen here.
    taken: Vec<Option<Branch>>,
}

impl Branching {
    pub fn new(width: usize) -> Self {
        Self {
            pseudo_costs: vec![Default::default(); width],
            overall: Default::default(),
            untried: Vec::new(),
            choice: None,
            taken: Vec::new(),
        }
    }

    pub fn forget_choice(&mut self) {
        self.choice = None;
        self.untried.clear();
    }

    pub fn has_choice(&self) -> bool {
        self.choice.is_some()
    }

    pub fn take_choice(&mut self, depth: usize) -> Option<Branch> {
        self.taken.resize(depth, None);
        self.taken.push(self.choice);
        self.choice
    }

    /// A child of the branching at `depth` has these bounds, and has come to this cost.
    pub fn note_child(&mut self, depth: usize, bounds: &[(i64, i64)], cost: f64) {
        if let Some(&Some(branch)) = self.taken.get(depth) {
            let is_up = bounds[branch.column].0 as f64 > branch.value;
            self.note_rise(branch, usize::from(is_up), cost - branch.cost);
        }
    }

    fn note_rise(&mut self, branch: Branch, side: usize, rise: f64) {
        let unit = rise.clamp(0.0, 1e15) / branch.distances()[side].max(0.01);
        self.pseudo_costs[branch.column][side].add(unit);
        self.overall[side].add(unit);
    }

    fn estimate(&self, branch: Branch) -> f64 {
        merit([0, 1].map(|side| {
            let own = self.pseudo_costs[branch.column][side].value();
            own.or(self.overall[side].value()).unwrap_or(1.0) * branch.distances()[side]
        }))
    }

    fn consider(&mut self, branch: Branch) {
        if self.choice.is_none_or(|best| branch.merit > best.merit) {
            self.choice = Some(branch);
        }
    }

    /// Columns of two values go before any wider one.
    pub fn list_candidates(
        &mut self,
        columns: &[Column],
        bounds: &[(i64, i64)],
        point: &[f64],
        cost: f64,
        rule: Rule,
    ) {
        let (mut binary, mut wide) = (Vec::new(), Vec::new());
        for (at, &value) in point.iter().enumerate() {
            let (column, (low, high)) = (&columns[at], bounds[at]);
            if value < low as f64 + WHOLE || value > high as f64 - WHOLE {
                continue;
            }
            let fraction = value - value.floor();
            if column.is_result
                || column.meaning == Meaning::Private
                || !(WHOLE..1.0 - WHOLE).contains(&fraction)
            {
                continue;
            }
            let list = if high - low == 1 {
                &mut binary
            } else {
                &mut wide
            };
            list.push(Branch {
                column: at,
                value,
                is_up_first: rule == Rule::Dive || fraction >= UP_FROM,
                cost,
                merit: fraction,
            });
        }
        let Rule::Estimate { probes, splits } = rule else {
            return binary.into_iter().for_each(|branch| self.consider(branch));
        };
        let candidates = if binary.is_empty() && splits {
            wide
        } else {
            binary
        };
        let probes = probes && candidates.len() > 1;
        for mut branch in candidates {
            branch.merit = self.estimate(branch);
            let [down, up] = self.pseudo_costs[branch.column];
            if probes && down.count.min(up.count) < RELIABLE {
                self.untried.push(branch);
            } else {
                self.consider(branch);
            }
        }
        sort_by(&mut self.untried, |a, b| a.merit.total_cmp(&b.merit));
        self.untried
            .drain(..self.untried.len().saturating_sub(MOST_PROBES));
    }

    /// Tries out one more candidate. Returns whether any is left.
    pub fn probe(&mut self, simplex: &mut Simplex, bounds: &[(i64, i64)], cutoff: f64) -> bool {
        let Some(mut branch) = self.untried.pop() else {
            return false;
        };
        let ((low, high), below) = (bounds[branch.column], branch.value.floor() as i64);
        let mut rises = [0.0; 2];
        for (side, (low, high)) in [(low, below), (below + 1, high)].into_iter().enumerate() {
            let mut trial = simplex.clone();
            trial.operations = simplex.size();
            trial.set_bounds(branch.column, low, high);
            let cost = match trial.solve(cutoff, PROBE_OPERATIONS, trial.pivots + PROBE_PIVOTS) {
                Status::Infeasible | Status::CutOff => cutoff,
                _ => trial.objective(),
            };
            simplex.operations += trial.operations;
            rises[side] = cost - branch.cost;
            self.note_rise(branch, side, rises[side]);
        }
        branch.merit = merit(rises);
        self.consider(branch);
        !self.untried.is_empty()
    }
}
