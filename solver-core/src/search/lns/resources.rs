//! Turns a schedule into a partial order, so that the tasks outside a neighbourhood keep their order on each
//! resource but may still slide in time (Policella, Cesta, Oddi and Smith 2007; Godard, Laborie and Nuijten 2005).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use crate::engine::{Domains, Literal};
use crate::model::{Expr, Kind, Model, Var};
use crate::propagators::scheduling::{Operand, Precedence, TIME_LIMIT};

/// With more boxes than this, looking at each two takes too long.
const MOST_BOXES: usize = 200;

#[derive(Clone, Copy)]
struct Task {
    origin: Var,
    length: Operand,
    height: Operand,
}

enum Resource {
    /// A machine has tasks of height 1.
    Cumulative(Vec<Task>),
    /// The sides of each box.
    Space(Vec<Vec<Task>>),
}

pub struct Resources {
    /// The origins of all tasks, sorted.
    pub origins: Rc<[Var]>,
    all: Vec<Resource>,
}

/// What the tasks outside a neighbourhood keep.
#[derive(Default)]
pub struct Kept {
    /// Their lengths and heights.
    pub literals: Vec<Literal>,
    pub precedences: Vec<Precedence>,
}

fn value(operand: Operand, values: &[i64]) -> i64 {
    match operand {
        Operand::Constant(value) => value,
        Operand::Variable(var) => values[var.index()],
    }
}

/// `None` unless its terms are plain, and small enough to add up.
fn task(origin: &Expr, length: &Expr, height: &Expr, domains: &Domains) -> Option<Task> {
    let operand = |term: &Expr| {
        let operand = match *term {
            Expr::Const(value) => Operand::Constant(value),
            Expr::Var(var) => Operand::Variable(var),
            _ => return None,
        };
        let (min, max) = operand.bounds(domains);
        (-TIME_LIMIT < min && max < TIME_LIMIT).then_some(operand)
    };
    let Operand::Variable(origin) = operand(origin)? else {
        return None;
    };
    Some(Task {
        origin,
        length: operand(length)?,
        height: operand(height)?,
    })
}

impl Resource {
    fn of(kind: &Kind, domains: &Domains) -> Option<Self> {
        match kind {
            Kind::Cumulative(it) => {
                let terms = it.origins.iter().zip(&it.lengths).zip(&it.heights);
                let tasks = terms
                    .filter_map(|((origin, length), height)| task(origin, length, height, domains));
                Some(Self::Cumulative(tasks.collect()))
            }
            Kind::NoOverlap {
                origins, lengths, ..
            } => {
                let sides = |(origins, lengths): (&Vec<Expr>, &Vec<Expr>)| {
                    let sides = origins.iter().zip(lengths);
                    sides
                        .map(|(origin, length)| task(origin, length, &Expr::Const(1), domains))
                        .collect::<Option<Vec<_>>>()
                };
                let boxes: Vec<_> = origins.iter().zip(lengths).filter_map(sides).collect();
                if boxes.first()?.len() == 1 {
                    Some(Self::Cumulative(boxes.concat()))
                } else {
                    (boxes.len() <= MOST_BOXES).then_some(Self::Space(boxes))
                }
            }
            _ => None,
        }
    }

    fn tasks(&self) -> impl Iterator<Item = &Task> {
        let lists = match self {
            Self::Cumulative(tasks) => std::slice::from_ref(tasks),
            Self::Space(boxes) => boxes,
        };
        lists.iter().flatten()
    }
}

impl Resources {
    pub fn new(model: &Model, domains: &Domains) -> Self {
        let all: Vec<_> = (model.constraints.iter())
            .filter_map(|constraint| Resource::of(&constraint.kind, domains))
            .collect();
        let mut origins: Vec<Var> = all
            .iter()
            .flat_map(Resource::tasks)
            .map(|task| task.origin)
            .collect();
        origins.sort_unstable();
        origins.dedup();
        Self {
            origins: origins.into(),
            all,
        }
    }

    /// What the tasks with these origins keep of a solution.
    pub fn keep(&self, origins: impl Iterator<Item = Var>, values: &[i64]) -> Kept {
        let mut is_kept = vec![false; values.len()];
        for origin in origins {
            is_kept[origin.index()] = true;
        }
        let mut kept = Kept::default();
        let stays = |task: &Task| is_kept[task.origin.index()];
        for resource in &self.all {
            for task in resource.tasks().filter(|task| stays(task)) {
                for operand in [task.length, task.height] {
                    if let Operand::Variable(var) = operand
                        && self.origins.binary_search(&var).is_err()
                    {
                        kept.literals.push(Literal::Equal(var, values[var.index()]));
                    }
                }
            }
            match resource {
                Resource::Cumulative(tasks) => {
                    let runs = |task: &Task| {
                        value(task.length, values) > 0 && value(task.height, values) > 0
                    };
                    let tasks = tasks
                        .iter()
                        .copied()
                        .filter(|task| stays(task) && runs(task));
                    self.chain(tasks.collect(), values, &mut kept.precedences);
                }
                Resource::Space(boxes) => {
                    let boxes: Vec<_> = boxes
                        .iter()
                        .filter(|sides| sides.iter().all(stays))
                        .collect();
                    for (at, a) in boxes.iter().enumerate() {
                        for b in &boxes[..at] {
                            kept.precedences.extend(self.separation(a, b, values));
                        }
                    }
                }
            }
        }
        kept
    }

    fn precedence(&self, before: &Task, after: &Task, values: &[i64]) -> Precedence {
        let position = |task: &Task| self.origins.partition_point(|&var| var < task.origin) as u32;
        Precedence {
            before: position(before),
            offset: value(before.length, values),
            after: position(after),
        }
    }

    /// Each task takes over its share of the resource from the tasks that ended last before it starts. In any
    /// schedule with those precedences, the tasks need no more of the resource than they do in this one.
    fn chain(&self, mut tasks: Vec<Task>, values: &[i64], precedences: &mut Vec<Precedence>) {
        tasks.sort_by_cached_key(|task| values[task.origin.index()]);
        let mut running: BinaryHeap<Reverse<(i64, usize)>> = BinaryHeap::new();
        // Each with what it has left to hand over.
        let mut ended: Vec<(usize, i64)> = Vec::new();
        for (at, task) in tasks.iter().enumerate() {
            let start = values[task.origin.index()];
            while let Some(&Reverse((end, other))) = running.peek()
                && end <= start
            {
                running.pop();
                ended.push((other, value(tasks[other].height, values)));
            }
            let mut needed = value(task.height, values);
            while needed > 0
                && let Some((other, left)) = ended.pop()
            {
                precedences.push(self.precedence(&tasks[other], task, values));
                if left > needed {
                    ended.push((other, left - needed));
                }
                needed -= left;
            }
            running.push(Reverse((start + value(task.length, values), at)));
        }
    }

    /// Of the ways in which two boxes lie apart, the one with most room to spare.
    fn separation(&self, a: &[Task], b: &[Task], values: &[i64]) -> Option<Precedence> {
        let room = |&(before, after): &(&Task, &Task)| {
            values[after.origin.index()]
                - values[before.origin.index()]
                - value(before.length, values)
        };
        let ways = a.iter().zip(b).flat_map(|(a, b)| [(a, b), (b, a)]);
        let (before, after) = ways
            .filter(|way| room(way) >= 0 && value(way.0.length, values) > 0)
            .max_by_key(room)?;
        Some(self.precedence(before, after, values))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::tests::instance;
    use crate::{Options, Solver};

    /// The precedences among the kept ones of four tasks, as (before, offset, after).
    fn order(constraint: &str, kept: &[usize], values: [i64; 4]) -> Vec<(u32, i64, u32)> {
        let problem = instance("<array id='x' size='[4]'>0..20</array>", constraint, "");
        let solver = Solver::new(&problem, &Options::default()).unwrap();
        let resources = Resources::new(problem.model(), solver.engine.domains());
        let kept = resources.keep(kept.iter().map(|&at| Var::new(at)), &values);
        kept.precedences
            .iter()
            .map(|it| (it.before, it.offset, it.after))
            .collect()
    }

    #[test]
    fn a_machine_keeps_one_chain_that_passes_over_the_free_tasks() {
        let machine = "<noOverlap><origins>x[]</origins><lengths>1 2 3 4</lengths></noOverlap>";
        assert_eq!(
            order(machine, &[0, 1, 3], [9, 0, 2, 5]),
            [(1, 2, 3), (3, 4, 0)]
        );
    }

    #[test]
    fn a_tall_task_follows_as_many_as_it_replaces() {
        let resource = "<cumulative><origins>x[]</origins><lengths>2 3 1 1</lengths>\
            <heights>1 1 2 1</heights><condition>(le,2)</condition></cumulative>";
        assert_eq!(
            order(resource, &[0, 1, 2, 3], [0, 0, 3, 4]),
            [(1, 3, 2), (0, 2, 2), (2, 1, 3)]
        );
    }

    #[test]
    fn two_boxes_stay_apart_on_the_side_with_most_room() {
        let boxes = "<noOverlap><origins>(x[0],x[1])(x[2],x[3])</origins><lengths>(2,2)(3,3)</lengths></noOverlap>";
        assert_eq!(order(boxes, &[0, 1, 2, 3], [0, 9, 2, 0]), [(3, 3, 1)]);
    }

    #[test]
    fn too_many_boxes_keep_no_order() {
        for (count, origins) in [(MOST_BOXES, 2 * MOST_BOXES), (MOST_BOXES + 1, 0)] {
            let problem = instance(
                &format!("<array id='x' size='[{count}][2]'>0..99</array>"),
                &format!(
                    "<noOverlap><origins>{}</origins><lengths>{}</lengths></noOverlap>",
                    String::from_iter((0..count).map(|at| format!("(x[{at}][0],x[{at}][1])"))),
                    "(1,1)".repeat(count)
                ),
                "",
            );
            let solver = Solver::new(&problem, &Options::default()).unwrap();
            let resources = Resources::new(problem.model(), solver.engine.domains());
            assert_eq!(resources.origins.len(), origins);
        }
    }
}
