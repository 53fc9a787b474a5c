//! From a model to the [`Program`] of its linear relaxation.
//!
//! This reads the model and the root's domains, and not the network. So it can wait until search first wants the
//! relaxation, and go a few constraints at a time. Whatever has no linear form, or is too large, is left out, which
//! only weakens the program.

mod automata;
mod cases;
mod constraints;
mod finish;
mod gates;
mod predicates;
mod tables;
mod terms;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::CostFunction;
use crate::engine::{Auxiliary, Domains};
use crate::model::{Aggregate, Comparison, Condition, Expr, Kind, Model, ValueSet, Var};
use crate::relaxation::{Column, Form, LARGEST_VALUE, Meaning, Program, Row};

/// The size of the largest program, which takes some tens of megabytes.
const MOST_COLUMNS: usize = 100_000;
const MOST_ENTRIES: usize = 800_000;
/// The work of one step, and of all.
const STEP: usize = 50_000;
const MOST_WORK: usize = 20_000_000;

/// What a program is made from.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub model: &'a Model,
    pub auxiliaries: &'a [Auxiliary],
    pub cost: Option<&'a CostFunction>,
    /// At a fixpoint of the root.
    pub domains: &'a Domains,
}

/// A variable that is a function of another, and so needs no column.
#[derive(Clone)]
struct Function {
    base: Var,
    /// Each value of the base with its image, in order.
    images: Rc<[(i64, i64)]>,
}

/// A program in the making.
#[derive(Clone, Default)]
pub struct Draft {
    program: Program,
    /// The constraints gone through: once for functions, and once for rows.
    scanned: usize,
    linearised: usize,
    /// The constraints that have become functions.
    used_up: FxHashSet<usize>,
    functions: FxHashMap<Var, Function>,
    bases: FxHashSet<Var>,
    images: FxHashSet<Rc<[(i64, i64)]>>,
    /// For each variable, how many constraints other than sums it is in, up to 255.
    uses: Vec<u8>,
    value_columns: FxHashMap<Var, u32>,
    /// The first and the last of the columns for a variable's values.
    encodings: FxHashMap<Var, (u32, u32)>,
    /// The columns of subexpressions, and the auxiliaries that stand for some.
    subexpressions: FxHashMap<Expr, u32>,
    named: FxHashMap<Expr, Var>,
    results: FxHashSet<Var>,
    has_omissions: bool,
    entries: usize,
    work: usize,
}

/// Whether a relaxation could be of any use. Without an objective, it can only refute by counting.
pub fn is_worth_relaxing(model: &Model) -> bool {
    let counts = |kind: &Kind| {
        matches!(
            kind,
            Kind::Sum { .. }
                | Kind::Count { .. }
                | Kind::Cardinality { .. }
                | Kind::BinPacking { .. }
                | Kind::Knapsack(_)
                | Kind::Flow(_)
        )
    };
    model.objective.is_some() || model.constraints.iter().any(|it| counts(&it.kind))
}

impl Draft {
    /// Does some more, and returns the work that it took.
    pub fn advance(&mut self, sources: Sources) -> usize {
        let (start, constraints) = (self.work, &sources.model.constraints);
        let mut writer = Writer::new(self, sources);
        while writer.draft.work < start + STEP && !writer.draft.is_ready(sources.model) {
            writer.draft.work += 4;
            if let Some(constraint) = constraints.get(writer.draft.scanned) {
                writer.count_uses(&constraint.kind);
                if writer.find_function(&constraint.kind).is_some() {
                    writer.draft.used_up.insert(writer.draft.scanned);
                }
                writer.draft.scanned += 1;
                continue;
            }
            let at = writer.draft.linearised;
            if !writer.draft.used_up.contains(&at)
                && writer.constraint(&constraints[at].kind).is_none()
            {
                writer.draft.has_omissions = true;
            }
            writer.draft.linearised += 1;
        }
        self.work - start
    }

    /// Whether it is time for [`Draft::finish`].
    pub fn is_ready(&self, model: &Model) -> bool {
        self.linearised == model.constraints.len() || self.is_full()
    }

    fn is_full(&self) -> bool {
        self.entries > MOST_ENTRIES || self.work > MOST_WORK
    }
}

/// Adds to a draft. A method gives `None` where it has to leave something out; what it added before that is valid.
struct Writer<'a> {
    draft: &'a mut Draft,
    sources: Sources<'a>,
    domains: &'a Domains,
    /// How deep in an expression it is.
    depth: u32,
}

impl<'a> Writer<'a> {
    fn new(draft: &'a mut Draft, sources: Sources<'a>) -> Self {
        Self {
            draft,
            sources,
            domains: sources.domains,
            depth: 0,
        }
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.draft.work += work;
        (!self.draft.is_full()).then_some(())
    }

    fn count_uses(&mut self, kind: &Kind) {
        let Draft { uses, work, .. } = self.draft;
        uses.resize(self.sources.model.variables.len(), 0);
        if !matches!(kind, Kind::Sum { .. }) {
            kind.for_each_var(&mut |var| {
                uses[var.index()] = uses[var.index()].saturating_add(1);
                *work += 1;
            });
        }
    }

    fn has_room_for(&self, columns: usize) -> bool {
        self.draft.program.columns.len() + columns <= MOST_COLUMNS
    }

    fn column(&mut self, meaning: Meaning, low: i64, high: i64) -> Option<u32> {
        if !self.has_room_for(1) || low < -LARGEST_VALUE || high > LARGEST_VALUE {
            return None;
        }
        self.draft.work += 2;
        self.draft.program.columns.push(Column {
            meaning,
            low,
            high,
            cost: 0,
            is_result: false,
        });
        Some(self.draft.program.columns.len() as u32 - 1)
    }

    fn private(&mut self, low: i64, high: i64) -> Option<Form> {
        self.column(Meaning::Private, low, high).map(Form::column)
    }

    fn range(&mut self, form: &Form) -> Option<(i64, i64)> {
        self.spend(4 + form.terms.len())?;
        form.range(&self.draft.program.columns)
    }

    fn between(&mut self, form: &Form, low: i64, high: i64) -> Option<()> {
        self.spend(10 + 2 * form.terms.len())?;
        if let Some(row) = Row::new(form, low, high, &self.draft.program.columns) {
            self.draft.entries += 4 + row.entries.len();
            self.draft.program.rows.push(row);
        }
        Some(())
    }

    fn not_positive(&mut self, form: &Form) -> Option<()> {
        self.between(form, i64::MIN, 0)
    }

    /// The cost, in the columns.
    fn objective(&mut self, cost: &CostFunction) -> Option<Form> {
        let mut parts = Vec::new();
        for &(term, offset) in cost.terms.iter() {
            parts.push(self.variable(term.var)?.times(term.coeff)?.shifted(offset));
        }
        if !cost.is_sum {
            return self.greatest(&parts, None);
        }
        if let [(only, _)] = cost.terms[..] {
            self.draft.results.insert(only.var);
            let objective = self.sources.model.objective.as_ref()?;
            if objective.aggregate == Aggregate::NValues && !self.domains.is_fixed(only.var) {
                let condition = Condition::Compare(Comparison::Eq, Expr::Var(only.var));
                self.n_values(&objective.terms, &ValueSet::default(), &condition);
            }
        }
        Some(parts.iter().fold(Form::default(), Form::plus))
    }
}
