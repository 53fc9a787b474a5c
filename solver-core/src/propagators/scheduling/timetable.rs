//! Cumulative by timetabling: no task may start or end where it would overload the parts that others must cover.
//!
//! The profile is not trailed. Each call compares the open tasks with what the profile holds of them, whichever
//! way they have changed, and filters only those that changed or that lie where the profile has grown.

use std::rc::Rc;

use super::profile::{Part, Profile};
use super::{Capacity, Task};
use crate::engine::{Conflict, Context, Domains, Filtered, Propagator, Trailed, Traits, Wake};
use crate::model::Var;

const NOWHERE: (i64, i64) = (i64::MAX, i64::MIN);
/// Where one task's length is another's origin, each round can move a bound by just 1. After this many rounds the
/// call ends, so that search can pause; the engine calls again, as a variable that is watched twice has changed.
const MOST_ROUNDS: usize = 256;

/// The bounds of a task.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Shape {
    earliest: i64,
    latest: i64,
    length: i64,
    longest: i64,
    height: i64,
    tallest: i64,
}

impl Shape {
    #[inline]
    fn of(task: &Task, domains: &Domains) -> Self {
        let (earliest, latest) = domains.bounds(task.span.origin);
        let ((length, longest), (height, tallest)) = (
            task.span.length.bounds(domains),
            task.height.bounds(domains),
        );
        Self {
            earliest,
            latest,
            length,
            longest,
            height,
            tallest,
        }
    }

    /// What the task covers wherever it starts.
    #[inline]
    fn part(&self) -> Option<Part> {
        let part = Part {
            start: self.latest,
            end: self.earliest + self.length,
            height: self.height,
        };
        (part.start < part.end && part.height > 0).then_some(part)
    }

    fn is_settled(&self) -> bool {
        self.longest <= 0
            || (self.earliest, self.length, self.height)
                == (self.latest, self.longest, self.tallest)
    }
}

#[derive(Clone, Copy)]
struct Entry {
    task: u32,
    /// Unless this is set, a task of this shape has nothing to lose to the profile outside `Timetable::grown`.
    is_due: bool,
    /// The shape whose part the profile holds.
    shape: Shape,
}

#[derive(Clone)]
pub struct Timetable {
    tasks: Rc<[Task]>,
    capacity: Capacity,
    /// Those after the first `open` are settled.
    entries: Vec<Entry>,
    open: Trailed<usize>,
    profile: Profile,
    /// The stretch of time in which the load has grown, and the capacity, since tasks were last marked as due.
    grown: (i64, i64),
    last_capacity: i64,
    has_distinct_variables: bool,
}

impl Timetable {
    pub fn new(tasks: Rc<[Task]>, capacity: Capacity, domains: &mut Domains) -> Self {
        debug_assert!(
            tasks
                .iter()
                .all(|task| task.span.is_within_limit(domains) && task.height.min(domains) >= 0)
        );
        let mut vars: Vec<Var> = Capacity::Constant(0)
            .watches_with(&tasks)
            .iter()
            .map(|&(var, _)| var)
            .collect();
        vars.extend(if let Capacity::Variable(var, _) = capacity {
            Some(var)
        } else {
            None
        });
        vars.retain(|&var| !domains.is_fixed(var));
        vars.sort_unstable();
        Self {
            has_distinct_variables: vars.windows(2).all(|pair| pair[0] != pair[1]),
            entries: (0..tasks.len() as u32)
                .map(|task| Entry {
                    task,
                    is_due: true,
                    shape: Shape::default(),
                })
                .collect(),
            open: domains.trailed(tasks.len()),
            tasks,
            capacity,
            profile: Profile::new(),
            grown: NOWHERE,
            last_capacity: i64::MAX,
        }
    }

    /// Brings the profile up to date, and returns the greatest load that is certain; `i64::MIN` if no task need run.
    fn update_profile(&mut self, context: &mut Context) -> i64 {
        let (mut open, mut peak) = (context.get(self.open), i64::MIN);
        context.spend(open / 2 + self.profile.steps.len() / 16);
        for at in (0..open).rev() {
            let entry = &mut self.entries[at];
            let shape = Shape::of(&self.tasks[entry.task as usize], context);
            if shape != entry.shape {
                let (old, new) = (entry.shape.part(), shape.part());
                if old != new {
                    new.into_iter()
                        .for_each(|part| self.profile.change(part, 1));
                    old.into_iter()
                        .for_each(|part| self.profile.change(part, -1));
                    self.grown = new.iter().fold(self.grown, |(from, to), part| {
                        (from.min(part.start), to.max(part.end))
                    });
                }
                (entry.shape, entry.is_due) = (shape, true);
            }
            if shape.length > 0 {
                peak = peak.max(shape.height);
            }
            if shape.is_settled() {
                open -= 1;
                self.entries.swap(at, open);
            }
        }
        context.set(self.open, open);
        match self.profile.peak() {
            0 => peak,
            load => peak.max(load),
        }
    }

    /// The load that the other tasks put on a step.
    #[inline]
    fn others(&self, at: usize, own: Option<Part>) -> i64 {
        let step = self.profile.steps[at];
        step.load
            - own
                .filter(|own| own.start <= step.time && step.time < own.end)
                .map_or(0, |own| own.height)
    }

    /// Moves the bounds of the origin to starts at which the others never weigh more than `room`.
    fn push_origin(
        &self,
        context: &mut Context,
        origin: Var,
        shape: &Shape,
        room: i64,
    ) -> Filtered {
        let (steps, own) = (&self.profile.steps, shape.part());
        let (mut start, first) = (shape.earliest, self.profile.find(shape.earliest));
        let mut at = first;
        while at + 1 < steps.len() && steps[at].time < start + shape.length {
            if self.others(at, own) > room && steps[at + 1].time > start {
                start = context
                    .at_least(origin, steps[at + 1].time)
                    .unwrap_or(shape.latest + 1);
                if start > shape.latest {
                    break;
                }
            }
            at += 1;
        }
        context.spend(1 + (at - first) / 8);
        context.remove_below(origin, start)?;
        let mut start = shape.latest;
        for at in (1..=self.profile.find(start + shape.length - 1)).rev() {
            if self.others(at, own) > room && steps[at].time < start + shape.length {
                start = context
                    .at_most(origin, steps[at].time - shape.length)
                    .ok_or(Conflict)?;
            }
            if steps[at].time <= start {
                break;
            }
        }
        context.remove_above(origin, start)
    }

    /// The loads of the others from the step that holds at `time` on, each with the time at which it begins.
    fn loads_from(&self, time: i64, own: Option<Part>) -> impl Iterator<Item = (i64, i64)> {
        let steps = self.profile.find(time)..self.profile.steps.len();
        steps.map(move |at| (self.profile.steps[at].time.max(time), self.others(at, own)))
    }

    fn filter_task(
        &self,
        context: &mut Context,
        task: &Task,
        shape: &Shape,
        capacity: i64,
        peak: i64,
    ) -> Filtered {
        let (span, room, own) = (task.span, capacity - shape.height, shape.part());
        if room < 0 {
            return span.length.remove_above(context, 0);
        }
        if shape.length > 0 && peak > room {
            self.push_origin(context, span.origin, shape, room)?;
        }
        let (earliest, latest) = context.bounds(span.origin);
        if shape.longest > shape.length && peak > room {
            let mut loads = self
                .loads_from(latest, own)
                .take_while(|&(time, _)| time < earliest + shape.longest);
            if let Some((time, _)) = loads.find(|&(_, load)| load > room) {
                span.length.remove_above(context, time - earliest)?;
            }
        }
        if shape.tallest > shape.height && shape.length > 0 {
            let loads = self
                .loads_from(latest, own)
                .take_while(|&(time, _)| time < earliest + shape.length);
            task.height.remove_above(
                context,
                capacity - loads.fold(0, |most, (_, load)| most.max(load)),
            )?;
        }
        Ok(())
    }

    /// Returns whether some task has come to cover more.
    fn filter_due_tasks(
        &mut self,
        context: &mut Context,
        capacity: i64,
        peak: i64,
    ) -> Result<bool, Conflict> {
        let (open, (from, to)) = (
            context.get(self.open),
            std::mem::replace(&mut self.grown, NOWHERE),
        );
        let has_shrunk = capacity < std::mem::replace(&mut self.last_capacity, capacity);
        for Entry { is_due, shape, .. } in &mut self.entries[..open] {
            let meets = |start: i64| start < to && start + shape.longest > from;
            *is_due |= has_shrunk || meets(shape.earliest) || meets(shape.latest);
        }
        let mut covers_more = false;
        for at in 0..open {
            let Entry {
                task,
                is_due: true,
                shape,
            } = self.entries[at]
            else {
                continue;
            };
            self.filter_task(context, &self.tasks[task as usize], &shape, capacity, peak)?;
            let filtered = Shape::of(&self.tasks[task as usize], context);
            // A variable with several roles may have moved for other reasons than this task's.
            let is_own_doing = filtered == shape || self.has_distinct_variables;
            if is_own_doing && filtered.part() == shape.part() {
                self.entries[at] = Entry {
                    task,
                    is_due: false,
                    shape: filtered,
                };
            } else {
                covers_more = true;
            }
        }
        Ok(covers_more)
    }
}

impl Propagator for Timetable {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.capacity.watches_with(&self.tasks)
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let mut rounds = 0;
        loop {
            let peak = self.update_profile(context);
            if let (&Capacity::Variable(var, offset), 0..) = (&self.capacity, peak) {
                context.remove_below(var, peak - offset)?;
            }
            let capacity = self.capacity.max(context);
            if peak > capacity {
                return Err(Conflict);
            }
            if !self.filter_due_tasks(context, capacity, peak)? {
                return Ok(());
            }
            rounds += 1;
            if rounds >= MOST_ROUNDS && !self.has_distinct_variables {
                return Ok(());
            }
        }
    }

    fn traits(&self) -> Traits {
        Traits {
            costly: true,
            ..Traits::IDEMPOTENT
        }
    }
}
