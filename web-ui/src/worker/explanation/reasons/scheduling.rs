//! Arguments about tasks: too many must run at one time, or too much must be done within a window.

use solver_core::unstable::model::{Comparison, Condition, Expr, Operator};
use tiny_sort::stable::{sort, sort_by_key};

use super::arithmetic::{plus, total};
use super::world::World;
use crate::worker::explanation::claims::{Claim, Sentence, Side, number, say, term_names};

/// Windows are sought among this many tasks at most.
const MOST_TASKS: usize = 60;

/// With its least length and height.
struct Task<'a> {
    terms: [&'a Expr; 3],
    est: i64,
    lst: i64,
    length: i64,
    height: i64,
}

impl Task<'_> {
    /// The least time that it spends between two times, wherever it starts.
    fn time_within(&self, from: i64, to: i64) -> i64 {
        self.length
            .min(to - from)
            .min(self.est + self.length - from)
            .min(to - self.lst)
            .max(0)
    }

    /// Its height times the time that it spends there.
    fn energy_term(&self, from: i64, to: i64) -> Expr {
        let [origin, length, height] = self.terms;
        let begins = Expr::call(Operator::Max, [origin.clone(), Expr::Const(from)]);
        let ends = Expr::call(Operator::Min, [plus(origin, length), Expr::Const(to)]);
        let time = Expr::call(
            Operator::Max,
            [Expr::call(Operator::Sub, [ends, begins]), Expr::Const(0)],
        );
        Expr::call(Operator::Mul, [height.clone(), time])
    }
}

/// `None` if a height may be negative, or the numbers are too large to multiply.
fn tasks<'a>(world: &World, all: impl Iterator<Item = [&'a Expr; 3]>) -> Option<Vec<Task<'a>>> {
    let small = |value: i128| i32::try_from(value).ok().map(i64::from);
    let mut tasks = Vec::new();
    for terms in all {
        let [origin, length, height] = terms.map(|term| world.range(term));
        let height = small(height.low).filter(|&height| height >= 0)?;
        let (est, lst, length) = (small(origin.low)?, small(origin.high)?, small(length.low)?);
        if length > 0 && height > 0 {
            tasks.push(Task {
                terms,
                est,
                lst,
                length,
                height,
            });
        }
    }
    sort_by_key(&mut tasks, |task| {
        !task.terms.iter().any(|term| world.concerns(term))
    });
    Some(tasks)
}

/// The tasks that must use the resource between two times, and how much, if that is more than the capacity gives.
fn excess(tasks: &[Task], from: i64, to: i64, capacity: i128) -> Option<(Vec<Expr>, Expr, i128)> {
    let inside = || tasks.iter().filter(|task| task.time_within(from, to) > 0);
    let energy: i128 = inside()
        .map(|task| i128::from(task.height) * i128::from(task.time_within(from, to)))
        .sum();
    (energy > capacity.max(0).saturating_mul((to - from).into())).then(|| {
        let mut origins: Vec<_> = inside().map(|task| task.terms[0].clone()).collect();
        sort(&mut origins);
        (
            origins,
            total(inside().map(|task| task.energy_term(from, to))),
            energy,
        )
    })
}

/// Without a capacity, the tasks share one machine.
fn overload(world: &World, tasks: &[Task], capacity: Option<i128>) -> Option<Sentence> {
    let most = capacity.unwrap_or(1);
    let reach = |quantity, name: String, bound| Claim::Reach {
        quantity,
        name: Some(name),
        side: Side::AtLeast,
        bound,
    };
    let fixed_parts = tasks
        .iter()
        .filter(|task| task.lst < task.est + task.length);
    for time in fixed_parts.take(4 * MOST_TASKS).map(|task| task.lst) {
        if let Some((origins, load, least)) = excess(tasks, time, time + 1, most) {
            let (names, time) = (term_names(world.notation, &origins), number(time.into()));
            let running = match origins.len() {
                1 => format!("the task that starts at {names} runs at time {time}: "),
                2 => format!("the tasks that start at {names} both run at time {time}: "),
                _ => format!("the tasks that start at {names} all run at time {time}: "),
            };
            let load = reach(load, "the load then".into(), least);
            return Some(say![
                world.lead(&running),
                load,
                format!(", and there is room for {}", number(most))
            ]);
        }
    }
    let tasks = &tasks[..tasks.len().min(MOST_TASKS)];
    let starts = tasks.iter().map(|task| task.est);
    let ends = || tasks.iter().map(|task| task.lst + task.length);
    let mut windows: Vec<_> = starts
        .flat_map(|from| {
            ends()
                .filter(move |&to| from < to)
                .map(move |to| (from, to))
        })
        .collect();
    sort_by_key(&mut windows, |&(from, to)| to - from);
    windows.into_iter().find_map(|(from, to)| {
        let (origins, energy, least) = excess(tasks, from, to, most)?;
        let window = format!(
            "between times {} and {} ",
            number(from.into()),
            number(to.into())
        );
        let what = if capacity.is_some() {
            "energy (height × time)"
        } else {
            "running time"
        };
        let name = format!(
            "the {what} of the tasks that start at {}",
            term_names(world.notation, &origins)
        );
        let room = number(most.saturating_mul((to - from).into()));
        Some(say![
            world.lead(&window),
            reach(energy, name, least),
            format!(", and there is room for {room}")
        ])
    })
}

pub fn cumulative(
    world: &World,
    [origins, lengths, heights]: [&[Expr]; 3],
    condition: &Condition,
) -> Option<Sentence> {
    let Condition::Compare(comparison @ (Comparison::Le | Comparison::Lt), limit) = condition
    else {
        return None;
    };
    let capacity = world.range(limit).high - i128::from(*comparison == Comparison::Lt);
    let all = (0..origins.len()).map(|at| [&origins[at], &lengths[at], &heights[at]]);
    overload(world, &tasks(world, all)?, Some(capacity))
}

pub fn no_overlap(world: &World, origins: &[Vec<Expr>], lengths: &[Vec<Expr>]) -> Option<Sentence> {
    if origins.first()?.len() == 1 {
        let one = Expr::Const(1);
        let all = origins
            .iter()
            .zip(lengths)
            .map(|(origin, length)| [&origin[0], &length[0], &one]);
        return overload(world, &tasks(world, all)?, None);
    }
    let is_solid = |&at: &usize| lengths[at].iter().all(|length| world.range(length).low > 0);
    let is_concerned = |&at: &usize| {
        origins[at]
            .iter()
            .chain(&lengths[at])
            .any(|term| world.concerns(term))
    };
    let may_precede = |first: usize, second: usize| {
        (0..origins[first].len()).any(|side| {
            world
                .range(&plus(&origins[first][side], &lengths[first][side]))
                .low
                <= world.range(&origins[second][side]).high
        })
    };
    let solid: Vec<usize> = (0..origins.len()).filter(is_solid).collect();
    solid
        .iter()
        .copied()
        .filter(is_concerned)
        .take(MOST_TASKS)
        .find_map(|first| {
            let second = *solid.iter().find(|&&other| {
                other != first && !may_precede(first, other) && !may_precede(other, first)
            })?;
            let [first, second] = [first, second].map(|at| {
                let corner: Vec<_> = origins[at]
                    .iter()
                    .map(|term| world.notation.expression(term))
                    .collect();
                corner.join(", ")
            });
            Some(say![
                world.lead("the boxes at "),
                format!("`({first})` and `({second})` overlap in every dimension")
            ])
        })
}
