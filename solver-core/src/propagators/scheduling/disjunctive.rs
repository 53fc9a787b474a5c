//! noOverlap in one dimension: tasks run one at a time.
//!
//! It narrows the bounds of origins by overload checking and edge finding (Nuijten 1994), and by detectable
//! precedences (Vilím 2004). This is weaker than bounds consistency, which is NP-hard. A call costs O(n²): at the
//! sizes for which it is used, that is quicker than the O(n log n) forms.

use std::rc::Rc;

use super::Span;
use super::reasons::explain_machine;
use crate::engine::{Conflict, Context, Domains, Filtered, Past, Propagator, Reason, Traits, Wake};
use crate::model::Var;

/// Before any time, and still so after lengths are added.
const NEVER: i64 = i64::MIN / 2;

/// A task at its least length, in time that runs forwards or backwards.
#[derive(Clone, Copy)]
struct Window {
    est: i64,
    lct: i64,
    length: i64,
    origin: Var,
    /// The earliest start found so far.
    new_est: i64,
    /// In edge finding: the ect of the set of tasks, from this one on, whose lct is within the deadline.
    completion: i64,
}

/// It concerns only the tasks whose length is certain to be positive.
#[derive(Clone)]
pub struct Disjunctive {
    spans: Rc<[Span]>,
    /// By est.
    windows: Vec<Window>,
}

impl Disjunctive {
    pub fn new(spans: Rc<[Span]>) -> Self {
        Self {
            spans,
            windows: Vec::new(),
        }
    }

    fn read(&mut self, domains: &Domains, forwards: bool) {
        self.windows.clear();
        for &Span { origin, length } in self.spans.iter() {
            let length = length.min(domains);
            let (earliest, latest) = domains.bounds(origin);
            let (est, lct) = if forwards {
                (earliest, latest + length)
            } else {
                (-latest - length, -earliest)
            };
            if length > 0 {
                self.windows.push(Window {
                    est,
                    lct,
                    length,
                    origin,
                    new_est: est,
                    completion: NEVER,
                });
            }
        }
        self.windows
            .sort_unstable_by_key(|window| (window.est, window.lct, window.length, window.origin));
    }
}

/// Edge finding for the set of tasks with lct <= `deadline`. If another task and some of those cannot all
/// complete by the deadline, that task comes after them.
fn find_edges(windows: &mut [Window], deadline: i64) -> Filtered {
    let (mut work, mut completion) = (0, NEVER);
    for window in windows.iter_mut().rev() {
        if window.lct <= deadline {
            work += window.length;
            completion = completion.max(window.est + work);
        }
        window.completion = completion;
    }
    if completion > deadline {
        return Err(Conflict);
    }
    let mut earlier_completion = NEVER;
    for window in windows
        .iter_mut()
        .take_while(|window| window.est < completion)
    {
        if window.lct <= deadline {
            earlier_completion = earlier_completion.max(window.est + work);
            work -= window.length;
        } else if earlier_completion + window.length > deadline {
            window.new_est = window.new_est.max(completion);
        } else if window.est + work + window.length > deadline {
            window.new_est = window.new_est.max(window.completion);
        }
    }
    Ok(())
}

/// Detectable precedences: a task comes after every task whose lst is before its own ect.
fn detect_precedences(windows: &mut [Window], at: usize) {
    let ect = windows[at].est + windows[at].length;
    let mut completion = NEVER;
    for (other, window) in windows
        .iter()
        .enumerate()
        .take_while(|(_, window)| window.est < ect)
    {
        if other != at && window.lct - window.length < ect {
            completion = completion.max(window.est) + window.length;
        }
    }
    windows[at].new_est = windows[at].new_est.max(completion);
}

impl Propagator for Disjunctive {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.spans.iter().flat_map(|span| span.watches()).collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        debug_assert!(self.spans.iter().all(|span| span.is_within_limit(context)));
        for forwards in [true, false] {
            self.read(context, forwards);
            // Groups of windows that do not overlap have no bearing on each other.
            let mut reach = NEVER;
            let overlaps = |previous: &Window, next: &Window| {
                reach = reach.max(previous.lct);
                next.est < reach
            };
            for group in self
                .windows
                .chunk_by_mut(overlaps)
                .filter(|group| group.len() > 1)
            {
                context.spend(group.len() * group.len() / 8);
                for at in 0..group.len() {
                    let deadline = group[at].lct;
                    find_edges(group, deadline)?;
                    detect_precedences(group, at);
                }
            }
            for window in self
                .windows
                .iter()
                .filter(|window| window.new_est > window.est)
            {
                if forwards {
                    context.remove_below(window.origin, window.new_est)?;
                } else {
                    context.remove_above(window.origin, -window.new_est - window.length)?;
                }
            }
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        explain_machine(&self.spans, past, reason)
    }

    fn traits(&self) -> Traits {
        Traits::COSTLY
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;
    use crate::propagators::scheduling::Operand;

    #[test]
    fn a_task_that_cannot_fit_among_two_others_follows_both() {
        let after = propagate(["0..3", "0..3", "0..9"], |origins, _| {
            Disjunctive::new(
                origins
                    .map(|origin| Span {
                        origin,
                        length: Operand::Constant(2),
                    })
                    .into(),
            )
        });
        assert_eq!(after.unwrap(), ["0..3", "0..3", "4..9"]);
    }
}
