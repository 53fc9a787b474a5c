//! Reads a model as a project.

use super::project::{Activity, Demand, Direction, Project};
use crate::engine::Domains;
use crate::model::{
    Aggregate, Comparison, Condition, Expr, Extremum, Goal, Kind, Model, Objective, Operator, Var,
};
use crate::presolve::{Row, scan};

/// Times, lengths and heights are smaller than this, so that no sum of them overflows.
const NUMBER_LIMIT: i64 = 1 << 32;

fn small(number: i64) -> Option<i64> {
    (-NUMBER_LIMIT < number && number < NUMBER_LIMIT).then_some(number)
}

fn constant(term: &Expr, domains: &Domains) -> Option<i64> {
    match *term {
        Expr::Const(value) => small(value),
        Expr::Var(var) => small(domains.value(var)?),
        Expr::Call(..) => None,
    }
}

/// The terms of which the greatest is to be least.
fn makespan_terms(objective: &Objective) -> Option<&[Expr]> {
    match (&objective.aggregate, &objective.terms[..]) {
        _ if objective.goal == Goal::Maximize => None,
        (Aggregate::Maximum, terms) => Some(terms),
        (Aggregate::Sum, [Expr::Call(Operator::Max, terms)]) => Some(terms),
        (Aggregate::Sum, terms @ [_]) => Some(terms),
        _ => None,
    }
}

/// The terms and the variable, if the constraint makes that variable their greatest or no less.
fn maximum(kind: &Kind) -> Option<(&[Expr], Var)> {
    match kind {
        Kind::Extremum {
            which: Extremum::Maximum,
            list,
            index: None,
            condition: Some(Condition::Compare(Comparison::Eq | Comparison::Le, Expr::Var(last))),
        } => Some((list, *last)),
        Kind::Intension(Expr::Call(Operator::Eq, sides)) => match &sides[..] {
            [Expr::Var(last), Expr::Call(Operator::Max, terms)]
            | [Expr::Call(Operator::Max, terms), Expr::Var(last)] => Some((terms, *last)),
            _ => None,
        },
        _ => None,
    }
}

/// A start plus a constant.
fn shifted_start(term: &Expr) -> Option<(usize, i64)> {
    match term {
        Expr::Var(var) => Some((var.index(), 0)),
        Expr::Call(Operator::Add, operands) => match operands[..] {
            [Expr::Var(var), Expr::Const(offset)] | [Expr::Const(offset), Expr::Var(var)] => {
                Some((var.index(), small(offset)?))
            }
            _ => None,
        },
        _ => None,
    }
}

impl Project {
    /// At the root. `None` unless the model has a resource and a makespan, and its open variables are all times.
    /// Constraints of other kinds are passed over.
    pub fn read(model: &Model, domains: &Domains) -> Option<Self> {
        let terms = makespan_terms(model.objective.as_ref()?)?;
        let is_resource =
            |kind: &Kind| matches!(kind, Kind::Cumulative(_) | Kind::NoOverlap { .. });
        if !model.constraints.iter().any(|it| is_resource(&it.kind)) {
            return None;
        }
        let mut project = Self::of_variables(model, domains)?;
        for term in terms {
            let (activity, offset) = shifted_start(term)?;
            let known = &mut project.activities[activity].cost_offset;
            *known = (*known).max(Some(offset));
        }
        for constraint in &model.constraints {
            project.read_resource(&constraint.kind, domains)?;
        }
        for constraint in &model.constraints {
            project.read_ends(&constraint.kind, domains)?;
        }
        for row in scan(model, domains).rows {
            project.read_difference(&row)?;
        }
        project.backward.releases = project.tails(0)?;
        let mut open = domains.variables().take(model.variables.len());
        open.all(|var| domains.is_fixed(var) || project.is_time(var.index()))
            .then_some(project)
    }

    fn of_variables(model: &Model, domains: &Domains) -> Option<Self> {
        let (mut activities, mut releases) = (Vec::new(), Vec::new());
        for var in domains.variables().take(model.variables.len()) {
            releases.push(small(domains.min(var))?);
            activities.push(Activity {
                latest_start: domains.max(var),
                ..Activity::default()
            });
        }
        Some(Self {
            capacities: Vec::new(),
            forward: Direction::new(releases),
            backward: Direction::new(vec![0; activities.len()]),
            activities,
        })
    }

    fn is_task(&self, at: usize) -> bool {
        !self.activities[at].demands.is_empty()
    }

    fn is_time(&self, at: usize) -> bool {
        let links = self.forward.predecessor_counts[at] + self.backward.predecessor_counts[at];
        links > 0 || self.is_task(at) || self.activities[at].cost_offset.is_some()
    }

    /// `None` if it is a resource, but not a plain one.
    fn read_resource(&mut self, kind: &Kind, domains: &Domains) -> Option<()> {
        let number = |term: &Expr| constant(term, domains);
        match kind {
            Kind::Cumulative(it) => {
                self.capacities.push(match &it.condition {
                    Condition::Compare(Comparison::Le, limit) => number(limit)?,
                    Condition::Compare(Comparison::Lt, limit) => number(limit)? - 1,
                    _ => return None,
                });
                for (at, origin) in it.origins.iter().enumerate() {
                    self.add_task(origin, number(&it.lengths[at])?, number(&it.heights[at])?)?;
                }
            }
            Kind::NoOverlap {
                origins, lengths, ..
            } => {
                self.capacities.push(1);
                for (origins, lengths) in origins.iter().zip(lengths) {
                    let ([origin], [length]) = (&origins[..], &lengths[..]) else {
                        return None;
                    };
                    self.add_task(origin, number(length)?, 1)?;
                }
            }
            _ => {}
        }
        Some(())
    }

    /// On the latest resource. An activity must have the same length on each, and fit on each.
    fn add_task(&mut self, origin: &Expr, length: i64, height: i64) -> Option<()> {
        if length == 0 || height == 0 {
            return Some(());
        }
        let resource = self.capacities.len() - 1;
        let activity = &mut self.activities[origin.as_variable()?.index()];
        let fits = length > 0 && (1..=self.capacities[resource]).contains(&height);
        let last = activity.demands.last();
        if !fits || last.is_some_and(|it| it.resource == resource || activity.length != length) {
            return None;
        }
        activity.length = length;
        activity.demands.push(Demand { resource, height });
        Some(())
    }

    /// A variable for the end of a task, or of the last of several, only has to follow them: it is placed as early as
    /// it can be.
    fn read_ends(&mut self, kind: &Kind, domains: &Domains) -> Option<()> {
        if let Kind::Cumulative(it) = kind {
            for (at, end) in it.ends.iter().flatten().enumerate() {
                let (start, end) = (it.origins[at].as_variable()?, end.as_variable()?);
                let length = constant(&it.lengths[at], domains)?;
                self.link(start.index(), end.index(), length);
            }
        } else if let Some((terms, last)) = maximum(kind) {
            for term in terms {
                let (activity, offset) = shifted_start(term)?;
                self.link(activity, last.index(), offset);
            }
        }
        Some(())
    }

    /// The row is to keep its first variable less its second within limits.
    fn read_difference(&mut self, row: &Row) -> Option<()> {
        let [first, second] = [0, 1].map(|at| row.terms[at].var.index());
        if !row.is_plain() || row.terms[1].coeff != -1 {
            return None;
        }
        let (mut low, mut high) = (row.low, row.high);
        if row.is_equation() {
            // As with an end, it is enough that the one which is no task, or else the later one, follows the other.
            match [first, second].map(|at| self.is_task(at)) {
                [true, true] => return None,
                [true, false] => low = None,
                [false, false] if low < Some(0) => low = None,
                [false, _] => high = None,
            }
        }
        if let Some(low) = low {
            self.link(second, first, small(low)?);
        }
        if let Some(high) = high {
            self.link(first, second, -small(high)?);
        }
        Some(())
    }

    fn link(&mut self, before: usize, after: usize, lag: i64) {
        let between_ends = lag + self.activities[after].length - self.activities[before].length;
        self.forward.link(before, after, lag);
        self.backward.link(after, before, between_ends);
    }
}
