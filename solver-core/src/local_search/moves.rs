//! The moves that might mend a violated node.

use std::ops::Range;

use super::graph::{Choice, Graph, Node, Rule};
use super::state::State;
use crate::model::ValueSet;
use crate::random::Random;

/// Up to this many values of a variable, or partners for a swap, are all tried. Of more, some are drawn.
const ALL_TRIED: u64 = 32;
const DRAWN: usize = 10;
/// A move reorders members that lie this far apart at most.
const LONGEST_STRETCH: usize = 50;

/// Some moves. Each gives new values to a few nodes.
#[derive(Clone, Default)]
pub struct Moves {
    changes: Vec<(Node, i64)>,
    /// Where each move stands among the changes.
    spans: Vec<Range<usize>>,
}

impl Moves {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    pub fn clear(&mut self) {
        self.changes.clear();
        self.spans.clear();
    }

    pub fn changes(&self, at: usize) -> &[(Node, i64)] {
        &self.changes[self.spans[at].clone()]
    }

    pub fn shuffle(&mut self, random: &mut Random) {
        random.shuffle(&mut self.spans);
    }

    fn push(&mut self, changes: impl IntoIterator<Item = (Node, i64)>) {
        let start = self.changes.len();
        self.changes.extend(changes);
        self.spans.push(start..self.changes.len());
    }
}

/// A choice that a violated node follows from.
pub struct Culprit {
    pub choice: u32,
    /// The change of its value that would mend the node, or 0 if that is not known.
    wanted: i64,
}

/// Walks at random from a violated node to a choice, through inputs that can change it in the right direction.
pub fn culprit(
    graph: &Graph,
    state: &mut State,
    violated: Node,
    random: &mut Random,
) -> Option<Culprit> {
    let (mut node, mut wanted) = (violated, state.shortfall(violated));
    loop {
        let inputs = &graph.node(node).inputs;
        state.spend(4);
        (node, wanted) = match &graph.node(node).rule {
            Rule::Constant(_) => return None,
            &Rule::Chosen(choice) => return Some(Culprit { choice, wanted }),
            Rule::Sum(coeffs) => {
                let at = find(inputs.len(), state, random, |state, at| {
                    let reach = graph.node(inputs[at]).reach;
                    match wanted.signum() * coeffs[at].signum() {
                        1 => state.value(inputs[at]) < reach.high,
                        -1 => state.value(inputs[at]) > reach.low,
                        _ => reach.low < reach.high,
                    }
                })?;
                let steps = wanted.unsigned_abs().div_ceil(coeffs[at].unsigned_abs());
                let sign = wanted.signum() * coeffs[at].signum();
                (inputs[at], sign * steps.min(1 << 62) as i64)
            }
            &Rule::Load { tally, value } => {
                let items = &graph.tallies[tally as usize].items;
                let must_leave = wanted < 0 || (wanted == 0 && random.below(2) == 0);
                let at = find(items.len(), state, random, |state, at| {
                    let reach = graph.node(items[at]).reach;
                    reach.low < reach.high && (state.value(items[at]) == value) == must_leave
                })?;
                (items[at], value.saturating_sub(state.value(items[at])))
            }
            Rule::Entry => {
                let position = state.value(inputs[0]).clamp(0, inputs.len() as i64 - 2);
                let entry = inputs[1 + position as usize];
                if matches!(graph.node(entry).rule, Rule::Constant(_)) || random.below(2) == 0 {
                    (inputs[0], 0)
                } else {
                    (entry, wanted)
                }
            }
            _ if inputs.is_empty() => return None,
            _ => (inputs[random.index(inputs.len())], 0),
        };
    }
}

/// The first suitable position from a random one, going round.
fn find(
    count: usize,
    state: &mut State,
    random: &mut Random,
    suits: impl Fn(&State, usize) -> bool,
) -> Option<usize> {
    let start = random.index(count.max(1));
    let passed = (start..count)
        .chain(0..start)
        .position(|at| suits(state, at));
    state.spend(passed.unwrap_or(count) / 2);
    Some((start + passed?) % count)
}

/// Adds the culprit's moves to the list.
pub fn propose(
    graph: &Graph,
    state: &State,
    culprit: &Culprit,
    random: &mut Random,
    moves: &mut Moves,
) {
    let Choice {
        node,
        domain,
        group,
        ..
    } = &graph.choices[culprit.choice as usize];
    let (now, group) = (
        state.value(*node),
        group.map(|group| &graph.groups[group as usize]),
    );
    let mut assign = |value: i64| {
        if value != now {
            moves.push([(*node, value)]);
        }
    };
    let is_permuted = group.is_some_and(|group| group.is_permutation);
    if !is_permuted && domain.len() <= ALL_TRIED {
        domain.values().for_each(assign);
    } else {
        assign(nearest(domain, now.saturating_add(culprit.wanted)));
        for _ in 0..if is_permuted { 0 } else { DRAWN } {
            assign(near_or_far(domain, now, random));
        }
    }
    let Some(group) = group else { return };
    let tries_all = is_permuted && group.members.len() as u64 <= ALL_TRIED;
    for at in 0..if tries_all {
        group.members.len()
    } else {
        DRAWN
    } {
        let at = if tries_all {
            at
        } else {
            random.index(group.members.len())
        };
        let partner = &graph.choices[group.members[at] as usize];
        let theirs = state.value(partner.node);
        if theirs != now && domain.contains(theirs) && partner.domain.contains(now) {
            moves.push([(*node, theirs), (partner.node, now)]);
        }
    }
}

/// Adds a move that takes the choice's group as a sequence: a stretch from the choice on is reversed, or rotated so
/// that one end goes to the other. Those are the 2-opt and insertion moves of routing and sequencing.
pub fn propose_reordering(
    graph: &Graph,
    state: &mut State,
    choice: u32,
    random: &mut Random,
    moves: &mut Moves,
) {
    let group = graph.choices[choice as usize].group;
    let Some(group) = group.map(|group| &graph.groups[group as usize]) else {
        return;
    };
    if !group.are_distinct {
        return;
    }
    let members = &group.members;
    let Some(own) = members.iter().position(|&member| member == choice) else {
        return;
    };
    let (first, last) = (
        own.saturating_sub(LONGEST_STRETCH),
        (own + LONGEST_STRETCH).min(members.len() - 1),
    );
    let other = first + random.index(last - first + 1);
    let stretch = &members[own.min(other)..=own.max(other)];
    let length = stretch.len();
    state.spend(members.len() / 8 + 2 * length);
    let way = random.index(3);
    let source = |at: usize| match way {
        0 => length - 1 - at,
        1 => (at + 1) % length,
        _ => (at + length - 1) % length,
    };
    let target = |at: usize| &graph.choices[stretch[at] as usize];
    let value = |at: usize| state.value(target(source(at)).node);
    if length > 1 && (0..length).all(|at| target(at).domain.contains(value(at))) {
        moves.push((0..length).map(|at| (target(at).node, value(at))));
    }
}

/// The first value from this one on, or else the last.
pub fn nearest(domain: &ValueSet, value: i64) -> i64 {
    let ranges = domain.ranges();
    match ranges.get(ranges.partition_point(|&(_, high)| high < value)) {
        Some(&(low, _)) => value.max(low),
        None => ranges[ranges.len() - 1].1,
    }
}

pub fn any_value(domain: &ValueSet, random: &mut Random) -> i64 {
    let (low, high) = domain.bounds().expect("a domain has a value");
    nearest(domain, low + random.below(high.abs_diff(low) + 1) as i64)
}

/// Any value, or one at a distance of which every magnitude is as likely.
fn near_or_far(domain: &ValueSet, now: i64, random: &mut Random) -> i64 {
    if random.below(2) == 0 {
        return any_value(domain, random);
    }
    let magnitude = random.below(domain.len().ilog2().into());
    let distance = 1 + random.below(1 << magnitude) as i64;
    let sign = if random.below(2) == 0 { 1 } else { -1 };
    nearest(domain, now.saturating_add(sign * distance))
}
