//! The ways in which tasks fail to fit on a resource: at a time, in a window, or in an order.

use std::cmp::Reverse;

use notation::counted;
use solver_core::unstable::model::ValueSet;
use tiny_sort::stable::{sort, sort_by_key};

use super::term::{Term, bounds};
use super::words::{agreeing, names, number};
use crate::protocol::inside::{Amount, Level, Stretch};

/// The engine weighs no more tasks than this against a window, and each takes quadratic time.
const MOST_WEIGHED_TASKS: usize = 200;

/// A task at its least length and height.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    /// Its position in the constraint.
    pub at: usize,
    pub origin: &'a Term,
    pub est: i64,
    pub lst: i64,
    pub length: i64,
    pub height: i64,
}

impl Placed<'_> {
    pub fn ect(&self) -> i64 {
        self.est + self.length
    }

    pub fn lct(&self) -> i64 {
        self.lst + self.length
    }

    pub fn compulsory(&self) -> Option<Stretch> {
        (self.lst < self.ect()).then(|| Stretch {
            from: self.lst,
            to: self.ect(),
        })
    }

    fn covers(&self, times: Stretch) -> bool {
        self.height > 0 && self.lst <= times.from && times.to <= self.ect()
    }

    /// With time running backwards.
    fn mirrored(self) -> Self {
        Self {
            est: -self.lct(),
            lst: -self.ect(),
            ..self
        }
    }
}

/// The steps of the profile, wherever it is not 0.
pub fn profile(tasks: &[Placed]) -> Vec<Level> {
    let mut changes = Vec::new();
    for task in tasks {
        if let Some(part) = task.compulsory() {
            changes.extend([(part.from, task.height), (part.to, -task.height)]);
        }
    }
    sort(&mut changes);
    let (mut load, mut levels) = (0, Vec::new());
    for pair in changes.windows(2) {
        let (from, to) = (pair[0].0, pair[1].0);
        load += pair[0].1;
        if load > 0 && from < to {
            let times = Stretch { from, to };
            levels.push(Level { times, load });
        }
    }
    levels
}

#[derive(Default)]
pub struct Clash {
    /// The positions of the tasks that take part.
    pub tasks: Vec<usize>,
    pub critical: Vec<Stretch>,
    pub crowded: Vec<Level>,
    pub energy: Option<Amount>,
    pub clause: String,
}

pub struct Resource<'a> {
    /// Each takes some time.
    pub tasks: Vec<Placed<'a>>,
    pub capacity: i64,
    pub is_machine: bool,
    /// The positions of two tasks, of which an order variable says that the first ends before the second starts.
    pub order: Option<(usize, usize)>,
    /// Whether the clause follows "x cannot be …", and so tells what would happen otherwise.
    pub is_supposing: bool,
}

fn named(tasks: &[Placed]) -> String {
    let mut tasks = tasks.to_vec();
    sort_by_key(&mut tasks, |task| task.at);
    names(tasks.iter().map(|task| task.origin))
}

fn positions<'a>(tasks: impl IntoIterator<Item = &'a Placed<'a>>) -> Vec<usize> {
    tasks.into_iter().map(|task| task.at).collect()
}

fn between(times: Stretch) -> String {
    format!("from {} to {}", number(times.from), number(times.to))
}

impl<'a> Resource<'a> {
    /// The arguments, the simplest first.
    pub fn clash(&self) -> Option<Clash> {
        // A task that loses its latest starts is pushed backwards.
        let loses_latest =
            |task: &Placed| task.origin.is_suspect() && task.lst == bounds(&task.origin.now).1;
        let forwards = !self.tasks.iter().any(loses_latest);
        self.wrong_order()
            .or_else(|| self.too_tall())
            .or_else(|| self.no_room())
            .or_else(|| self.peak())
            .or_else(|| self.overload())
            .or_else(|| self.queue(forwards))
            .or_else(|| self.queue(!forwards))
    }

    fn mood(&self, supposing: &'static str, plain: &'static str) -> &'static str {
        if self.is_supposing { supposing } else { plain }
    }

    fn units(&self) -> String {
        counted(self.capacity.max(0) as u64, "unit")
    }

    /// The task whose start is the suspect, and the others.
    fn pushed(&self) -> Option<(Placed<'a>, Vec<Placed<'a>>)> {
        let (pushed, others): (Vec<Placed>, _) =
            self.tasks.iter().partition(|task| task.origin.is_suspect());
        (pushed.len() == 1).then(|| (pushed[0], others))
    }

    fn wrong_order(&self) -> Option<Clash> {
        let (first, second) = self.order?;
        let task = |at| self.tasks.iter().find(|task| task.at == at);
        let (first, second) = (task(first)?, task(second)?);
        if first.ect() <= second.lst {
            return None;
        }
        let (a, b) = (&first.origin.label, &second.origin.label);
        let (end, start) = (number(first.ect()), number(second.lst));
        let clause = if second.origin.is_suspect() {
            format!("`{a}` comes before it, and cannot end before {end}")
        } else if first.origin.is_suspect() {
            format!("it comes before `{b}`, which must start by {start}")
        } else {
            let comes = self.mood("would come", "comes");
            format!(
                "`{a}` {comes} before `{b}`, but cannot end before {end}, and `{b}` must start by {start}"
            )
        };
        let (from, to) = if first.origin.is_suspect() {
            (second.lst, second.lct())
        } else if second.origin.is_suspect() {
            (first.est, first.ect())
        } else {
            (second.lst, first.ect())
        };
        Some(Clash {
            tasks: vec![first.at, second.at],
            critical: vec![Stretch { from, to }],
            clause,
            ..Clash::default()
        })
    }

    fn too_tall(&self) -> Option<Clash> {
        let task = self.tasks.iter().find(|it| it.height > self.capacity)?;
        let clause = format!(
            "`{}` {} {}, against a limit of {}",
            task.origin.label,
            self.mood("would need", "needs"),
            task.height,
            number(self.capacity)
        );
        Some(Clash {
            tasks: vec![task.at],
            clause,
            ..Clash::default()
        })
    }

    /// From each of its starts, the pushed task would run at a time when the others leave it too little.
    fn no_room(&self) -> Option<Clash> {
        let (pushed, mut others) = self.pushed()?;
        let mut levels = profile(&others);
        levels.retain(|level| level.load + pushed.height > self.capacity);
        let (mut starts, mut crowded) = (pushed.origin.suspected.clone(), Vec::new());
        while !starts.is_empty() {
            let start = bounds(&starts).0;
            let reached = levels.partition_point(|it| it.times.from < start + pushed.length);
            let level = *levels[..reached].last().filter(|it| it.times.to > start)?;
            crowded.push(level);
            starts = starts.intersection(&ValueSet::range(level.times.to, i64::MAX));
        }
        others.retain(|task| crowded.iter().any(|level| task.covers(level.times)));
        let who = named(&others);
        let clause = match crowded[..] {
            [level] if self.is_machine => {
                format!(
                    "it would overlap {who}, which must run {}",
                    between(level.times)
                )
            }
            [level] => format!(
                "it would run at some time {}, when {who} must use {} of the {}, and it needs {}",
                between(level.times),
                level.load,
                self.units(),
                pushed.height
            ),
            _ => format!(
                "it would run at a time when the compulsory {} of {who} {} it no room",
                agreeing(others.len(), "part", "parts"),
                agreeing(others.len(), "leaves", "leave"),
            ),
        };
        Some(Clash {
            tasks: positions(others.iter().chain([&pushed])),
            critical: crowded.iter().map(|level| level.times).collect(),
            crowded,
            energy: None,
            clause,
        })
    }

    /// The compulsory parts alone pass the capacity.
    fn peak(&self) -> Option<Clash> {
        let mut levels = profile(&self.tasks).into_iter();
        let Level { times, load } = levels.find(|level| level.load > self.capacity)?;
        let mut tasks = self.tasks.clone();
        tasks.retain(|task| task.covers(times));
        let must = self.mood("would have to", "must");
        let mut clause = format!("{} {must} run together {}", named(&tasks), between(times));
        if !self.is_machine {
            clause += &format!(", and use {load} against a limit of {}", self.capacity);
        }
        Some(Clash {
            tasks: positions(&tasks),
            critical: vec![times],
            clause,
            ..Clash::default()
        })
    }

    /// A window holds more energy than fits in it.
    fn overload(&self) -> Option<Clash> {
        if self.tasks.len() > MOST_WEIGHED_TASKS {
            return None;
        }
        let mut all = self.tasks.clone();
        all.retain(|task| task.height > 0);
        sort_by_key(&mut all, |task| Reverse(task.est));
        let overloads = all.iter().filter_map(|last| {
            let (mut inside, mut energy) = (Vec::new(), 0);
            for &task in all.iter().filter(|task| task.lct() <= last.lct()) {
                inside.push(task);
                energy += i128::from(task.length) * i128::from(task.height);
                let (from, to) = (task.est, last.lct());
                let room = i128::from(self.capacity) * i128::from(to - from);
                if energy > room {
                    return Some((inside, Stretch { from, to }, energy, room));
                }
            }
            None
        });
        let (inside, window, energy, room) = overloads.min_by_key(|(inside, ..)| inside.len())?;
        let (who, when) = (named(&inside), between(window));
        let must = self.mood("would have to", "must");
        let clause = if self.is_machine {
            format!("{who} {must} run in the window {when}, but take {energy} together")
        } else {
            format!(
                "{who} {must} run in the window {when}, but need an area of {energy} where there is {room}"
            )
        };
        Some(Clash {
            tasks: positions(&inside),
            energy: Some(Amount {
                text: number(energy),
                length: energy as f64 / (window.to - window.from) as f64,
            }),
            critical: vec![window],
            clause,
            ..Clash::default()
        })
    }

    /// The others that can run neither with the pushed task nor with each other.
    fn rivals(&self, pushed: &Placed, mut others: Vec<Placed<'a>>) -> Vec<Placed<'a>> {
        sort_by_key(&mut others, |task| Reverse(task.height));
        let (mut lowest, mut rivals) = (pushed.height, Vec::new());
        for task in others {
            if task.height + lowest > self.capacity {
                lowest = lowest.min(task.height);
                rivals.push(task);
            }
        }
        rivals
    }

    /// Detectable precedences and edge finding. The pushed task cannot end before some time, so it follows every
    /// rival that must start before then, and those take too long. Backwards, it precedes them.
    fn queue(&self, forwards: bool) -> Option<Clash> {
        let (pushed, others) = self.pushed()?;
        let turn = |task: Placed<'a>| if forwards { task } else { task.mirrored() };
        let mut rivals = Vec::from_iter(self.rivals(&pushed, others).into_iter().map(turn));
        if rivals.len() > MOST_WEIGHED_TASKS {
            return None;
        }
        sort_by_key(&mut rivals, |task| Reverse(task.est));
        let pushed = turn(pushed);
        let real = |from: i64, to: i64| match forwards {
            true => Stretch { from, to },
            false => Stretch {
                from: -to,
                to: -from,
            },
        };
        let outcome = |done: i64| match forwards {
            true => format!("cannot be done before {}", number(done)),
            false => format!("must begin by {}", number(-done)),
        };
        if let Some((before, done)) = predecessors(&pushed, pushed.ect(), &rivals) {
            let (who, outcome) = (named(&before), outcome(done));
            let clause = match forwards {
                true => format!(
                    "{who} would start before it ends, and so would come first, but {outcome}"
                ),
                false => format!(
                    "{who} would end after it starts, and so would come later, but {outcome}"
                ),
            };
            return Some(Clash {
                critical: vec![real(before.last()?.est, done)],
                tasks: positions(before.iter().chain([&pushed])),
                clause,
                ..Clash::default()
            });
        }
        let mut deadlines = Vec::from_iter(rivals.iter().map(Placed::lct));
        deadlines.sort_unstable();
        for deadline in deadlines {
            let Some((inside, from)) = filling(&pushed, deadline, &rivals) else {
                continue;
            };
            let Some((before, done)) = predecessors(&pushed, deadline + 1, &rivals) else {
                continue;
            };
            let window = real(from, deadline);
            let clause = format!(
                "it does not fit with {} in the window {}, so it would come {} {}, which {}",
                named(&inside),
                between(window),
                if forwards { "after" } else { "before" },
                named(&before),
                outcome(done)
            );
            return Some(Clash {
                tasks: positions(inside.iter().chain(&before).chain([&pushed])),
                critical: vec![window],
                clause,
                ..Clash::default()
            });
        }
        None
    }
}

/// Given that `pushed` ends at `end` or later: rivals that then precede it and leave it no start, with the earliest
/// time at which they are done. `rivals` has the latest est first.
fn predecessors<'a>(
    pushed: &Placed,
    end: i64,
    rivals: &[Placed<'a>],
) -> Option<(Vec<Placed<'a>>, i64)> {
    let (mut before, mut work) = (Vec::new(), 0);
    for &task in rivals.iter().filter(|task| task.lst < end) {
        before.push(task);
        work += task.length;
        if task.est + work > pushed.lst {
            return Some((before, task.est + work));
        }
    }
    None
}

/// Rivals with which `pushed` cannot end by the deadline, and the start of their window.
fn filling<'a>(
    pushed: &Placed,
    deadline: i64,
    rivals: &[Placed<'a>],
) -> Option<(Vec<Placed<'a>>, i64)> {
    let (mut inside, mut work) = (Vec::new(), pushed.length);
    for &task in rivals.iter().filter(|task| task.lct() <= deadline) {
        inside.push(task);
        work += task.length;
        let from = task.est.min(pushed.est);
        if from + work > deadline {
            return Some((inside, from));
        }
    }
    None
}
