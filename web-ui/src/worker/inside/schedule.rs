//! cumulative, and noOverlap in one dimension: windows, compulsory parts and the profile.

use solver_core::unstable::model::{Comparison, Condition, Expr, Operator, ValueSet};

use super::Drawn;
use super::clashes::{Clash, Placed, Resource, profile};
use super::linear::Linear;
use super::sight::Sight;
use super::term::{Term, bounds};
use super::words::{Cuts, foremost, number};
use crate::protocol::inside::{Figure, Schedule, Stretch, Task};

const MOST_TASKS: usize = 8;
const MOST_LEVELS: usize = 400;
/// A horizon that is this many times longer than the argument's times is cut.
const MOST_DILUTION: i64 = 8;

/// Whether the sum of any number of such values fits 64 bits, and each is exact as a coordinate.
pub fn is_moderate(term: &Term) -> bool {
    let (least, most) = bounds(&term.declared);
    least > -(1 << 38) && most < 1 << 38
}

struct Tasks<'a> {
    sight: &'a Sight<'a>,
    origins: Vec<Term>,
    lengths: Vec<Term>,
    /// On a machine there are none.
    heights: Vec<Term>,
    /// `None` for a machine.
    limit: Option<Term>,
    /// 1 if the load must stay below the limit.
    margin: i64,
}

pub fn no_overlap(sight: &Sight, origins: &[Vec<Expr>], lengths: &[Vec<Expr>]) -> Option<Drawn> {
    let tasks = Tasks {
        sight,
        origins: sight.terms(&origins.concat())?,
        lengths: sight.terms(&lengths.concat())?,
        heights: Vec::new(),
        limit: None,
        margin: 0,
    };
    tasks.draw()
}

pub fn cumulative(
    sight: &Sight,
    [origins, lengths, heights]: [&[Expr]; 3],
    condition: &Condition,
) -> Option<Drawn> {
    let Condition::Compare(comparison @ (Comparison::Le | Comparison::Lt), limit) = condition
    else {
        return None;
    };
    let tasks = Tasks {
        sight,
        origins: sight.terms(origins)?,
        lengths: sight.terms(lengths)?,
        heights: sight.terms(heights)?,
        limit: Some(sight.term(limit)?),
        margin: i64::from(*comparison == Comparison::Lt),
    };
    let can_give = |height: &Term| bounds(&height.declared).0 < 0;
    if tasks.heights.iter().any(can_give) {
        return None;
    }
    tasks.draw()
}

/// The term as an expression in the model's variables.
fn expression(sight: &Sight, term: &Term) -> Expr {
    let Some(var) = term.var else {
        return Expr::Const(bounds(&term.declared).0);
    };
    let base = sight.meaning(var).unwrap_or(Expr::Var(var));
    Expr::call(Operator::Add, [base, Expr::Const(term.offset)])
}

impl Tasks<'_> {
    fn resource(&self, values_of: fn(&Term) -> &ValueSet) -> Resource<'_> {
        let least = |term: &Term| bounds(values_of(term)).0;
        let place = |(at, origin)| {
            let (est, lst) = bounds(values_of(origin));
            Placed {
                at,
                origin,
                est,
                lst,
                length: least(&self.lengths[at]),
                height: self.heights.get(at).map_or(1, least),
            }
        };
        let tasks = self.origins.iter().enumerate().map(place);
        let most = |limit: &Term| bounds(values_of(limit)).1 - self.margin;
        Resource {
            tasks: tasks.filter(|task| task.length > 0).collect(),
            capacity: self.limit.as_ref().map_or(1, most),
            is_machine: self.limit.is_none(),
            order: None,
            is_supposing: self.sight.suspect().is_some(),
        }
    }

    /// The order of two tasks, if the reason or the supposition fixes a variable that stands for one.
    fn order(&self, resource: &Resource) -> Option<(usize, usize)> {
        let is_in_scope = |task: &&Placed| {
            let var = task.origin.var;
            var.is_some_and(|var| self.sight.scope.contains(&var))
        };
        for var in self.sight.involved() {
            let Some(Expr::Call(Operator::Le, sides)) = self.sight.meaning(var) else {
                continue;
            };
            let (truth, most) = bounds(self.sight.variable(var).reasoned());
            let pair = Vec::from_iter(resource.tasks.iter().filter(is_in_scope).take(3));
            let [a, b] = pair[..] else { return None };
            if truth != most || a.height + b.height <= resource.capacity {
                continue;
            }
            let gap = Linear::of([(1, &sides[0]), (-1, &sides[1])])?;
            for (first, second) in [(a.at, b.at), (b.at, a.at)] {
                let terms = [
                    &self.origins[first],
                    &self.lengths[first],
                    &self.origins[second],
                ];
                let [start, length, next] = terms.map(|term| expression(self.sight, term));
                if Linear::of([(1, &start), (1, &length), (-1, &next)])? == gap {
                    return Some(if truth == 1 {
                        (first, second)
                    } else {
                        (second, first)
                    });
                }
            }
        }
        None
    }

    /// The reason says which tasks clash. Its bounds are as loose as they can be, so the times are then taken from
    /// the windows that are drawn.
    fn clash(&self) -> Option<Clash> {
        let mut reasoned = self.resource(Term::reasoned);
        reasoned.order = self.order(&reasoned);
        let loose = reasoned.clash()?;
        let mut drawn = self.resource(Term::supposed);
        drawn.order = reasoned.order;
        drawn.tasks.retain(|task| loose.tasks.contains(&task.at));
        drawn.clash().or(Some(loose))
    }

    fn draw(&self) -> Option<Drawn> {
        let sizes = self.lengths.iter().chain(&self.heights).chain(&self.limit);
        if !self.origins.iter().chain(sizes).all(is_moderate) {
            return None;
        }
        let now = self.resource(|term| &term.now);
        let mut levels = profile(&now.tasks);
        let clash = if self.sight.is_explaining() {
            self.clash()?
        } else {
            let clause = match levels.iter().map(|level| level.load).max() {
                None => "No task has a compulsory part yet".to_owned(),
                Some(_) if now.is_machine => {
                    "A solid bar is a compulsory part: the task runs then, wherever it starts"
                        .to_owned()
                }
                Some(peak) => format!(
                    "The compulsory parts use at most {peak}, against a limit of {}",
                    number(now.capacity)
                ),
            };
            Clash {
                clause,
                ..Clash::default()
            }
        };
        let mut tasks = Vec::new();
        for task in &now.tasks {
            tasks.push(Task {
                name: task.origin.name(clash.tasks.contains(&task.at)),
                window: Stretch {
                    from: task.est,
                    to: task.lct(),
                },
                length: task.length,
                height: task.height,
                compulsory: task.compulsory(),
                refused: task.origin.suspected.bounds(),
            });
        }
        let rank = |task: &Task| (task.name.tone, task.compulsory.is_some());
        let shown = foremost(tasks.len(), MOST_TASKS, |at| rank(&tasks[at]));
        let tasks = tasks
            .into_iter()
            .enumerate()
            .filter(|(at, _)| shown.contains(at));
        let tasks = Vec::from_iter(tasks.map(|(_, task)| task));

        let mut notes = Cuts::default()
            .of("tasks", tasks.len(), self.origins.len() as u64)
            .notes();
        let whole = hull(tasks.iter().map(|task| task.window))?;
        let mut horizon = part_that_matters(whole, &tasks, &clash);
        levels.retain(|level| level.times.to > horizon.from && level.times.from < horizon.to);
        if let Some(first_left_out) = levels.get(MOST_LEVELS) {
            horizon.to = first_left_out.times.from;
            levels.truncate(MOST_LEVELS);
        }
        if horizon != whole {
            notes.push("The time axis is cut.".into());
        }
        if self
            .lengths
            .iter()
            .chain(&self.heights)
            .any(|size| size.now.len() > 1)
        {
            notes.push("Each task has its least size.".into());
        }
        let figure = Schedule {
            horizon,
            tasks,
            capacity: self.limit.as_ref().map(|_| now.capacity),
            profile: levels,
            critical: clash.critical,
            crowded: clash.crowded,
            energy: clash.energy,
        };
        Some(Drawn {
            figure: Figure::Schedule(figure),
            clause: clash.clause,
            notes,
        })
    }
}

fn hull(stretches: impl Iterator<Item = Stretch>) -> Option<Stretch> {
    stretches.reduce(|a, b| Stretch {
        from: a.from.min(b.from),
        to: a.to.max(b.to),
    })
}

fn part_that_matters(whole: Stretch, tasks: &[Task], clash: &Clash) -> Stretch {
    let refused = tasks.iter().filter_map(|task| {
        let (from, last) = task.refused?;
        let to = last + 1 + task.length;
        Some(Stretch { from, to })
    });
    match hull(refused.chain(clash.critical.iter().copied())) {
        Some(Stretch { from, to }) if (to - from) * MOST_DILUTION < whole.to - whole.from => {
            Stretch {
                from: whole.from.max(from - (to - from)),
                to: whole.to.min(to + (to - from)),
            }
        }
        _ => whole,
    }
}
