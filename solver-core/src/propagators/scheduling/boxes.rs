//! noOverlap on boxes in k dimensions: each two are apart along some axis.
//!
//! Where two can be apart along one axis only, they are made so. It reasons on pairs, so it misses what only three
//! boxes together rule out. Each changed box costs O(nk).

use std::rc::Rc;

use super::{Operand, Span};
use crate::engine::{
    Conflict, Context, Domains, Filtered, Literal, Past, Propagator, Reason, Traits, Wake,
};
use crate::model::Var;
use crate::propagators::agenda::Agenda;

#[derive(Clone)]
pub struct Boxes {
    /// Box after box.
    spans: Rc<[Span]>,
    dimensions: usize,
    zero_ignored: bool,
    /// The box of each watch.
    owners: Rc<[u32]>,
    agenda: Agenda,
}

fn watches_of(span: &Span) -> impl Iterator<Item = (Var, Wake)> + use<> {
    [(span.origin, Wake::BOUNDS)]
        .into_iter()
        .chain(span.length.watch(Wake::ANY))
}

#[inline]
fn can_precede(domains: &Domains, first: Span, second: Span) -> bool {
    domains.min(first.origin) + first.length.min(domains) <= domains.max(second.origin)
}

fn make_precede(context: &mut Context, first: Span, second: Span) -> Filtered {
    let est = context.min(first.origin);
    let length = first.length.min(context);
    let lct = context.max(second.origin);
    context.remove_below(second.origin, est + length)?;
    context.remove_above(first.origin, lct - length)?;
    first.length.remove_above(context, lct - est)
}

/// Removes the origins at which `span` would overlap `other` wherever that lies.
fn avoid(context: &mut Context, span: Span, other: Span) -> Filtered {
    let (est, lst) = context.bounds(other.origin);
    context.remove_range(
        span.origin,
        lst - span.length.min(context) + 1,
        est + other.length.min(context) - 1,
    )
}

/// The axis along which two boxes have to be apart, unless there is still a choice.
fn only_axis(
    domains: &Domains,
    first: &[Span],
    second: &[Span],
) -> Result<Option<(Span, Span)>, Conflict> {
    let mut only = None;
    for (&a, &b) in first.iter().zip(second) {
        if can_precede(domains, a, b) || can_precede(domains, b, a) {
            if only.is_some() {
                return Ok(None);
            }
            only = Some((a, b));
        }
    }
    only.map(Some).ok_or(Conflict)
}

impl Boxes {
    pub fn new(spans: Vec<Span>, dimensions: usize, zero_ignored: bool) -> Self {
        let owners = spans
            .iter()
            .enumerate()
            .flat_map(|(at, span)| watches_of(span).map(move |_| (at / dimensions) as u32));
        let agenda = Agenda::full(spans.len() / dimensions);
        Self {
            owners: owners.collect(),
            spans: spans.into(),
            dimensions,
            zero_ignored,
            agenda,
        }
    }

    fn may_be_exempt(&self, domains: &Domains, sides: &[Span]) -> bool {
        self.zero_ignored && sides.iter().any(|side| side.length.can_be_zero(domains))
    }

    fn separate_from_others(&self, context: &mut Context, number: usize) -> Filtered {
        let own = &self.spans[number * self.dimensions..][..self.dimensions];
        debug_assert!(own.iter().all(|span| span.is_within_limit(context)));
        if self.may_be_exempt(context, own) {
            return Ok(());
        }
        context.spend(self.spans.len() / 4);
        for (at, other) in self.spans.chunks_exact(self.dimensions).enumerate() {
            let axis = only_axis(context, own, other);
            if matches!(axis, Ok(None)) || at == number || self.may_be_exempt(context, other) {
                continue;
            }
            match axis? {
                Some((a, b)) if !can_precede(context, b, a) => make_precede(context, a, b)?,
                Some((a, b)) if !can_precede(context, a, b) => make_precede(context, b, a)?,
                Some((a, b)) => {
                    avoid(context, a, b)?;
                    avoid(context, b, a)?;
                }
                None => {}
            }
        }
        Ok(())
    }
}

impl Boxes {
    /// If neither box could precede the other along any axis, cites why.
    fn explain_overlap(
        &self,
        own: &[Span],
        other: &[Span],
        past: &Past,
        reason: &mut Reason,
    ) -> bool {
        let orders = own.iter().zip(other).flat_map(|(a, b)| [(a, b), (b, a)]);
        let least = |span: &Span| span.length.past_bounds(past).0;
        if orders
            .clone()
            .any(|(a, b)| past.min(a.origin) + least(a) <= past.max(b.origin))
        {
            return false;
        }
        let lengths = own
            .iter()
            .chain(other)
            .map(|side| side.length)
            .filter(|_| self.zero_ignored);
        if lengths
            .clone()
            .any(|length| matches!(length, Operand::Constant(0)))
        {
            return false;
        }
        let variables = lengths.filter_map(|length| length.watch(Wake::ANY));
        if !reason.all_true(variables.map(|(var, _)| Literal::NotEqual(var, 0))) {
            return false;
        }
        for (a, b) in orders {
            a.length.cite_at_least(least(a), reason);
            reason.exceeds(a.origin, least(a), b.origin);
        }
        true
    }
}

impl Propagator for Boxes {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.spans.iter().flat_map(watches_of).collect()
    }

    fn notice(&mut self, _: &mut Context, position: usize) -> bool {
        self.agenda.push(self.owners[position] as usize);
        true
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        while let Some(number) = self.agenda.pop() {
            self.separate_from_others(context, number)?;
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let boxes = || self.spans.chunks_exact(self.dimensions).enumerate();
        let involves = |span: &Span, var| watches_of(span).any(|watch| watch.0 == var);
        let is_suspected = |sides: &[Span]| {
            past.suspect()
                .is_none_or(|var| sides.iter().any(|side| involves(side, var)))
        };
        for (number, own) in boxes().filter(|(_, own)| is_suspected(own)) {
            reason.spend(self.spans.len() / 4);
            for (_, other) in boxes().filter(|&(at, _)| at != number) {
                if self.explain_overlap(own, other, past, reason) {
                    return true;
                }
            }
        }
        false
    }

    fn traits(&self) -> Traits {
        Traits {
            costly: true,
            ..Traits::INCREMENTAL
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;
    use crate::propagators::scheduling::Operand;

    #[test]
    fn squares_that_overlap_in_height_stand_side_by_side() {
        let after = propagate(["0", "0", "0..5", "0..1"], |origins, _| {
            let sides = origins.map(|origin| Span {
                origin,
                length: Operand::Constant(2),
            });
            Boxes::new(sides.into(), 2, false)
        });
        assert_eq!(after.unwrap(), ["0", "0", "2..5", "0..1"]);
    }
}
