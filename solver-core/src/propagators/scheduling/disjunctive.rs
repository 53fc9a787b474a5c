//! Tasks that run one at a time: overload checking and edge finding (Nuijten 1994), and detectable precedences
//! (Vilím 2004). The quadratic forms are the quicker ones for the sizes at which this is used.

use std::rc::Rc;

use super::Span;
use crate::engine::{Conflict, Context, Domains, Filtered, Propagator, Traits, Wake};
use crate::model::Var;

/// Before any time, and still so after lengths are added.
const NEVER: i64 = i64::MIN / 2;

/// A task at its least length, in time that runs forwards or backwards.
#[derive(Clone, Copy)]
struct Window {
    start: i64,
    end: i64,
    length: i64,
    origin: Var,
    /// The earliest start found so far.
    pushed: i64,
    /// The earliest time at which the chosen tasks from this one on can all be over.
    completion: i64,
}

/// It concerns only the tasks whose length is certain to be positive.
#[derive(Clone)]
pub struct Disjunctive {
    spans: Rc<[Span]>,
    /// By start.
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
            let (length, (earliest, latest)) = (length.min(domains), domains.bounds(origin));
            let (start, end) = if forwards {
                (earliest, latest + length)
            } else {
                (-latest - length, -earliest)
            };
            if length > 0 {
                self.windows.push(Window {
                    start,
                    end,
                    length,
                    origin,
                    pushed: start,
                    completion: NEVER,
                });
            }
        }
        self.windows.sort_unstable_by_key(|window| {
            (window.start, window.end, window.length, window.origin)
        });
    }
}

/// A task that cannot be over by `deadline` along with some that must be, follows them.
fn find_edges(windows: &mut [Window], deadline: i64) -> Filtered {
    let (mut work, mut completion) = (0, NEVER);
    for window in windows.iter_mut().rev() {
        if window.end <= deadline {
            work += window.length;
            completion = completion.max(window.start + work);
        }
        window.completion = completion;
    }
    if completion > deadline {
        return Err(Conflict);
    }
    let mut earlier_completion = NEVER;
    for window in windows
        .iter_mut()
        .take_while(|window| window.start < completion)
    {
        if window.end <= deadline {
            earlier_completion = earlier_completion.max(window.start + work);
            work -= window.length;
        } else if earlier_completion + window.length > deadline {
            window.pushed = window.pushed.max(completion);
        } else if window.start + work + window.length > deadline {
            window.pushed = window.pushed.max(window.completion);
        }
    }
    Ok(())
}

/// A task follows all those that must start before it can end.
fn detect_precedences(windows: &mut [Window], at: usize) {
    let earliest_end = windows[at].start + windows[at].length;
    let mut completion = NEVER;
    for (other, window) in windows
        .iter()
        .enumerate()
        .take_while(|(_, window)| window.start < earliest_end)
    {
        if other != at && window.end - window.length < earliest_end {
            completion = completion.max(window.start) + window.length;
        }
    }
    windows[at].pushed = windows[at].pushed.max(completion);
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
                reach = reach.max(previous.end);
                next.start < reach
            };
            for group in self
                .windows
                .chunk_by_mut(overlaps)
                .filter(|group| group.len() > 1)
            {
                context.spend(group.len() * group.len() / 8);
                for at in 0..group.len() {
                    let deadline = group[at].end;
                    find_edges(group, deadline)?;
                    detect_precedences(group, at);
                }
            }
            for window in self
                .windows
                .iter()
                .filter(|window| window.pushed > window.start)
            {
                if forwards {
                    context.remove_below(window.origin, window.pushed)?;
                } else {
                    context.remove_above(window.origin, -window.pushed - window.length)?;
                }
            }
        }
        Ok(())
    }

    fn traits(&self) -> Traits {
        Traits::COSTLY
    }
}
