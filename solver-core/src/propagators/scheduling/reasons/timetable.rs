//! Tasks whose compulsory parts cover one time, and leave too little room (Schutt, Feydy, Stuckey and Wallace 2011).

use super::Placed;
use crate::engine::{Past, Reason};
use crate::propagators::scheduling::{Capacity, Task};
use crate::propagators::slack::{Share, lessen};

/// The times from `first` to `last`.
#[derive(Clone, Copy)]
struct Stretch {
    first: i64,
    last: i64,
}

struct Resource<'a> {
    tasks: Vec<Placed>,
    capacity: &'a Capacity,
    most: i64,
    past: &'a Past<'a>,
}

pub fn explain_timetable(
    tasks: &[Task],
    capacity: &Capacity,
    past: &Past,
    reason: &mut Reason,
) -> bool {
    reason.spend(tasks.len());
    let tasks = Placed::all(tasks.iter().copied(), true, past);
    let mut resource = Resource {
        tasks,
        capacity,
        most: capacity.past_max(past),
        past,
    };
    if let Some(too_tall) = resource
        .tasks
        .iter()
        .find(|task| task.height > resource.most)
    {
        too_tall.task.span.length.cite_at_least(1, reason);
        too_tall.task.height.cite_at_least(too_tall.height, reason);
        capacity.cite_at_most(too_tall.height - 1, past, reason);
        return true;
    }
    for at in 0..resource.tasks.len() {
        if resource.tasks[at].is_suspect(past) {
            let pushed = resource.tasks.remove(at);
            if resource.explain_push(&pushed, reason) {
                return true;
            }
            resource.tasks.insert(at, pushed);
        }
    }
    let always = Stretch {
        first: i64::MIN,
        last: i64::MAX,
    };
    let Some(&Stretch { first, last }) = resource.crowded(resource.most, always).first() else {
        return false;
    };
    let middle = first + (last - first) / 2;
    resource.cite_covering(
        Stretch {
            first: middle,
            last: middle,
        },
        0,
        reason,
    );
    true
}

impl Resource<'_> {
    /// In order, the steps of the profile that are higher than `room`. Only parts that meet `times` are counted.
    fn crowded(&self, room: i64, times: Stretch) -> Vec<Stretch> {
        let mut changes = Vec::new();
        for task in &self.tasks {
            if task.lst < task.ect()
                && task.height > 0
                && task.lst <= times.last
                && task.ect() > times.first
            {
                changes.extend([(task.lst, task.height), (task.ect(), -task.height)]);
            }
        }
        changes.sort_unstable();
        let (mut load, mut crowded) = (0, Vec::new());
        for pair in changes.windows(2) {
            load += pair[0].1;
            if load > room && pair[0].0 < pair[1].0 {
                crowded.push(Stretch {
                    first: pair[0].0,
                    last: pair[1].0 - 1,
                });
            }
        }
        crowded
    }

    /// Each time at which the others leave the task no room rules out the starts from which it would cover that time.
    fn explain_push(&self, pushed: &Placed, reason: &mut Reason) -> bool {
        let origin = pushed.task.span.origin;
        let reach = Stretch {
            first: pushed.est,
            last: pushed.lct() - 1,
        };
        let crowded = self.crowded(self.most - pushed.height, reach);
        let (mut blocks, mut next) = (Vec::new(), Some(pushed.est));
        while let Some(start) = next {
            let end = start + pushed.length - 1;
            let earlier = &crowded[..crowded.partition_point(|step| step.first <= end)];
            let Some(step) = earlier.last().filter(|step| step.last >= start) else {
                return false;
            };
            let first = step.last.min(end);
            let block = Stretch {
                first,
                last: step.last.min(pushed.lst).max(first),
            };
            blocks.push(block);
            next = self.past.at_least(origin, block.last + 1);
        }
        let mut unblocked_from = i64::MIN;
        for block in blocks {
            self.cite_covering(block, pushed.height, reason);
            reason.outside(origin, unblocked_from, block.first - pushed.length);
            unblocked_from = block.last + 1;
        }
        reason.outside(origin, unblocked_from, i64::MAX);
        pushed.cite_size(reason);
        true
    }

    /// Cites just enough tasks that cover all these times, so that with `extra` they exceed the capacity.
    fn cite_covering(&self, times: Stretch, extra: i64, reason: &mut Reason) {
        let covering = self
            .tasks
            .iter()
            .filter(|task| task.lst <= times.first && times.last < task.ect());
        let mut shares: Vec<_> = covering
            .map(|task| Share::whole(task, task.task.span.origin, task.height))
            .collect();
        let load: i128 = shares.iter().map(|share| share.amount).sum();
        let slack = load + i128::from(extra) - i128::from(self.most) - 1;
        // If the capacity's own bound is in question, the slack is best spent on citing less of that.
        let slack = match self.capacity {
            Capacity::Variable(var, _) if Some(*var) == self.past.suspect() => {
                slack + lessen(&mut shares, 0, self.past)
            }
            _ => lessen(&mut shares, slack, self.past),
        };
        for Share { of: task, .. } in shares {
            task.cite_size(reason);
            task.cite_by(times.first, reason);
            task.cite_from(times.last + 1 - task.length, reason);
        }
        self.capacity
            .cite_at_most(self.most + slack as i64, self.past, reason);
    }
}
