//! The relaxation at one node of the search, in short steps: solve, add violated rows, infer, and choose a branch.

use std::rc::Rc;

use super::branching::{Branching, Rule};
use super::cuts::{Cutter, Trial, rounding_cuts};
use super::rows::Rows;
use super::simplex::{Simplex, Status};
use super::{Inequality, Meaning, OPERATIONS_PER_WORK, Program};
use crate::engine::{Domains, Literal};
use crate::model::Var;

/// A step pivots for this many operations, which is about a millisecond.
const STEP: usize = 500_000;
/// Below the root, the pivots and the rounds of added rows that a node may take.
const MOST_PIVOTS: u64 = 2000;
const MOST_ROUNDS: u32 = 6;
/// The same at the root, where a solve that is broken off goes on in the next run.
const MOST_ROOT_ROUNDS: u32 = 400;
/// How far past the limit the simplex takes the cost, so that the exact sum passes it too.
const MARGIN: f64 = 0.05;

/// A program with no more columns than this is not worth shrinking.
const SMALL_PROGRAM: usize = 40;

/// How much is wanted of a node.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Whether the domains hold for good. The bound is then wanted in any case, and cuts may rest on them.
    pub is_root: bool,
    /// Whether the root is to try rounding cuts.
    pub tries_cuts: bool,
    pub rule: Rule,
    /// The greatest cost that is wanted.
    pub limit: i64,
    /// If the node comes straight from a branching, the depth at which that was chosen.
    pub parent_depth: Option<usize>,
}

pub enum Verdict {
    Working,
    /// This fails, or removes a value.
    Prunes(Inequality),
    /// There is nothing more to infer. If a column is fractional, [`Relaxation::decide`] has a branch.
    Done,
    /// The program is too hard to go on with.
    Hopeless,
}

/// The latest optimum at the root.
#[derive(Clone)]
pub struct Root {
    pub point: Rc<[f64]>,
    pub reduced_costs: Rc<[f64]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Solving,
    Branching,
}

#[derive(Clone)]
pub struct Relaxation {
    program: Rc<Program>,
    /// For each variable, its column or the first of those for its values.
    columns_of: Rc<[Option<u32>]>,
    simplex: Simplex,
    rows: Rows,
    cutter: Cutter,
    trial: Option<Box<Trial>>,
    branching: Branching,
    /// The bounds that the simplex has.
    bounds: Vec<(i64, i64)>,
    /// The last optimum, and whether it is that of the present node.
    point: Vec<f64>,
    has_point: bool,
    stage: Stage,
    effort: Effort,
    cutoff: f64,
    rounds: u32,
    last_pivot: u64,
    fixed_at_root: usize,
    pub root: Option<Root>,
    /// No solution within the root's domains costs less than this.
    pub floor: i64,
}

impl Relaxation {
    pub fn new(program: Program, variable_count: usize) -> Self {
        let mut columns_of = vec![None; variable_count];
        for (at, column) in program.columns.iter().enumerate().rev() {
            match column.meaning {
                Meaning::Takes(var, _) => columns_of[var.index()] = Some(at as u32),
                Meaning::Value(var) => _ = columns_of[var.index()].get_or_insert(at as u32),
                Meaning::Private => {}
            }
        }
        let mut simplex = Simplex::new(&program.columns);
        Self {
            columns_of: columns_of.into(),
            rows: Rows::new(program.rows.clone(), &mut simplex),
            cutter: Cutter::new(&program, &mut simplex.operations),
            simplex,
            trial: None,
            branching: Branching::new(program.columns.len()),
            bounds: program.columns.iter().map(|it| (it.low, it.high)).collect(),
            point: vec![0.0; program.columns.len()],
            has_point: false,
            stage: Stage::Solving,
            effort: Effort {
                is_root: true,
                tries_cuts: false,
                rule: Rule::Dive,
                limit: i64::MAX,
                parent_depth: None,
            },
            cutoff: f64::INFINITY,
            rounds: 0,
            last_pivot: 0,
            fixed_at_root: 0,
            root: None,
            floor: i64::MIN,
            program: Rc::new(program),
        }
    }

    pub fn program(&self) -> &Rc<Program> {
        &self.program
    }

    /// The cost that the simplex has reached. While the root is being solved, it rises towards the bound.
    pub fn estimate(&self) -> f64 {
        self.simplex.objective() + self.program.offset as f64
    }

    /// Whether so many columns have been fixed at the root that a new program would be much smaller.
    pub fn is_mostly_fixed(&self) -> bool {
        2 * self.fixed_at_root > self.bounds.len().max(SMALL_PROGRAM)
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        1 + std::mem::take(&mut self.simplex.operations) / OPERATIONS_PER_WORK
    }

    /// Turns to a node, whose domains are at a fixpoint.
    pub fn start(&mut self, effort: Effort, domains: &Domains) {
        for (at, column) in self.program.columns.iter().enumerate() {
            let bounds = match column.meaning {
                Meaning::Value(var) => domains.bounds(var),
                Meaning::Takes(var, value) if domains.contains(var, value) => {
                    (domains.is_fixed(var).into(), 1)
                }
                Meaning::Takes(..) => (0, 0),
                Meaning::Private => continue,
            };
            if std::mem::replace(&mut self.bounds[at], bounds) != bounds {
                self.simplex.set_bounds(at, bounds.0, bounds.1);
            }
        }
        self.simplex.operations += 6 * self.bounds.len();
        if effort.is_root {
            self.fixed_at_root = self.bounds.iter().filter(|it| it.0 == it.1).count();
        }
        // A trial that was broken off cannot be taken back, since the bounds have moved.
        self.trial = None;
        self.effort = effort;
        self.cutoff = self.limit() + self.simplex.greatest_perturbation() + MARGIN;
        self.forget_node();
        self.stage = Stage::Solving;
        self.rounds = 0;
        self.last_pivot = if effort.is_root {
            u64::MAX
        } else {
            self.simplex.pivots + MOST_PIVOTS
        };
    }

    /// The last optimum is not to guide any more decisions.
    pub fn forget_node(&mut self) {
        self.has_point = false;
        self.branching.forget_choice();
    }

    /// The limit on the sum of the columns' costs.
    fn limit(&self) -> f64 {
        self.effort.limit as f64 - self.program.offset as f64
    }

    pub fn advance(&mut self, domains: &Domains) -> Verdict {
        if self.stage == Stage::Branching {
            return self.probe();
        }
        let status = self.simplex.solve(self.cutoff, STEP, self.last_pivot);
        match status {
            Status::TooHard => Verdict::Hopeless,
            Status::Paused if self.simplex.pivots < self.last_pivot => Verdict::Working,
            Status::Optimal => self.use_optimum(domains),
            Status::Paused | Status::CutOff | Status::Infeasible => {
                if status != Status::Paused {
                    self.note_cost(self.cutoff);
                }
                self.infer(status != Status::Infeasible, domains)
            }
        }
    }

    fn note_cost(&mut self, cost: f64) {
        if let Some(depth) = self.effort.parent_depth.take() {
            self.branching.note_child(depth, &self.bounds, cost);
        }
    }

    fn use_optimum(&mut self, domains: &Domains) -> Verdict {
        let (mut cost, mut widest) = (0.0, 0.0_f64);
        for (at, column) in self.program.columns.iter().enumerate() {
            self.point[at] = self.simplex.value(at);
            cost += column.cost as f64 * self.point[at];
            let (low, high) = self.bounds[at];
            if low < high && column.meaning != Meaning::Private {
                widest = widest.max(self.simplex.reduced_cost(at).abs() * (high - low) as f64);
            }
        }
        self.simplex.operations += 6 * self.point.len();
        self.rows.note_solution(&self.simplex);
        let is_within_limit = cost <= self.limit() + MARGIN;
        if is_within_limit && self.add_rows() {
            return Verdict::Working;
        }
        self.note_cost(self.simplex.objective());
        self.has_point = true;
        if self.effort.is_root {
            let columns = 0..self.point.len();
            self.root = Some(Root {
                point: self.point[..].into(),
                reduced_costs: columns.map(|at| self.simplex.reduced_cost(at)).collect(),
            });
        }
        if (self.effort.is_root || cost + widest > self.limit())
            && let Verdict::Prunes(inequality) = self.infer(true, domains)
        {
            return Verdict::Prunes(inequality);
        }
        self.turn_to_branching()
    }

    /// Returns whether the rows of the simplex have changed.
    fn add_rows(&mut self) -> bool {
        self.rounds += 1;
        let is_root = self.effort.is_root;
        if self.rounds
            > if is_root {
                MOST_ROOT_ROUNDS
            } else {
                MOST_ROUNDS
            }
        {
            return false;
        }
        let (rows, simplex, point) = (&mut self.rows, &mut self.simplex, &self.point);
        if rows.add_violated(point, simplex) {
            return true;
        }
        let cuts = self.cutter.unlisted(&self.program, point, simplex);
        if rows.add_cuts(cuts, false, simplex) {
            return true;
        }
        if !is_root {
            return rows.drop_idle(simplex);
        }
        let cuts = self.cutter.cliques(&self.program, point, simplex);
        rows.add_cuts(cuts, true, simplex) || self.try_rounding()
    }

    /// Returns whether the rows of the simplex have changed.
    fn try_rounding(&mut self) -> bool {
        let limit = self.limit();
        let (rows, simplex) = (&mut self.rows, &mut self.simplex);
        if std::mem::take(&mut self.effort.tries_cuts) {
            self.trial = Some(Box::new(Trial::new(simplex, rows)));
        }
        let Some(mut trial) = self.trial.take() else {
            return false;
        };
        if trial.earns_round(simplex, limit) {
            let columns = &self.program.columns;
            let cuts = rounding_cuts(columns, rows, &self.bounds, &self.point, simplex);
            if rows.add_cuts(cuts, true, simplex) {
                self.trial = Some(trial);
                return true;
            }
        }
        trial.end(simplex, rows, limit)
    }

    /// Adds up the rows by the duals if `has_cost`, and else by the ray.
    fn infer(&mut self, has_cost: bool, domains: &Domains) -> Verdict {
        let multipliers = if has_cost {
            self.simplex.duals()
        } else {
            self.simplex.ray()
        };
        let rows = self.rows.weighted(&multipliers);
        let entries: usize = rows.iter().map(|(row, _)| 4 + row.entries.len()).sum();
        self.simplex.operations += 2 * entries + 12 * self.point.len() + 3 * multipliers.len();
        let Some(inequality) = Inequality::derive(&self.program, &rows, has_cost) else {
            return Verdict::Done;
        };
        if self.effort.is_root
            && let Some(cost) = inequality.least_cost(domains)
        {
            self.floor = self.floor.max(cost);
        }
        if inequality.prunes(domains, self.effort.limit) {
            Verdict::Prunes(inequality)
        } else {
            Verdict::Done
        }
    }

    pub fn is_refuted_by(&self, inequality: &Inequality, domains: &Domains) -> bool {
        inequality.fails(domains, self.effort.limit)
    }

    /// Goes on without the inference that there was.
    pub fn turn_to_branching(&mut self) -> Verdict {
        if !self.has_point {
            return Verdict::Done;
        }
        self.stage = Stage::Branching;
        self.simplex.operations += 4 * self.point.len();
        let (columns, cost) = (&self.program.columns, self.simplex.objective());
        self.branching
            .list_candidates(columns, &self.bounds, &self.point, cost, self.effort.rule);
        self.probe()
    }

    fn probe(&mut self) -> Verdict {
        if self
            .branching
            .probe(&mut self.simplex, &self.bounds, self.cutoff)
        {
            Verdict::Working
        } else {
            Verdict::Done
        }
    }

    /// Whether the node has an optimum in which nothing is left to branch on.
    pub fn is_settled(&self) -> bool {
        self.has_point && !self.branching.has_choice()
    }

    /// The branch to take first from this node, which is at `depth`. It is an assignment if the variable has two values.
    pub fn decide(&mut self, depth: usize, domains: &Domains) -> Option<Literal> {
        let branch = self.branching.take_choice(depth)?;
        let below = branch.value.floor() as i64;
        Some(match self.program.columns[branch.column].meaning {
            Meaning::Takes(var, value) => Literal::Equal(var, value),
            Meaning::Value(var) => match (domains.size(var), branch.is_up_first) {
                (2, true) => Literal::Equal(var, domains.max(var)),
                (2, false) => Literal::Equal(var, domains.min(var)),
                (_, true) => Literal::AtLeast(var, below + 1),
                (_, false) => Literal::AtMost(var, below),
            },
            Meaning::Private => unreachable!("a private column is no candidate"),
        })
    }

    /// The value that the last optimum comes closest to giving the variable. It need not be in the domain.
    pub fn value(&self, var: Var) -> Option<i64> {
        let first = self.columns_of[var.index()].filter(|_| self.has_point)? as usize;
        let mut best = (0.0, self.point[first].round() as i64);
        for (column, &share) in self.program.columns.iter().zip(&self.point).skip(first) {
            match column.meaning {
                Meaning::Takes(own, value) if own == var && share > best.0 => best = (share, value),
                Meaning::Takes(own, _) if own == var => {}
                _ => break,
            }
        }
        Some(best.1)
    }

    /// About how many bytes a clone takes.
    pub fn memory_estimate(&self) -> usize {
        16 * self.simplex.size() + 56 * self.point.len() + self.rows.memory_estimate()
    }
}
