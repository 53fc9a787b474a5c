//! Reasons as observers get them.

use tiny_sort::stable::sort_by_key;

use super::{Declared, Premises};
use crate::engine::{Fact, Literal};

/// The premises without repeats or weaker bounds, by variable. Bounds that leave one value become an equality.
pub fn facts(mut premises: Premises, declared: &Declared) -> Vec<Fact> {
    let literals = &mut premises.literals;
    sort_by_key(literals, |premise| (premise.literal.var(), premise.literal));
    literals.dedup_by_key(|premise| premise.literal);
    let mut facts = Vec::new();
    for own in literals.chunk_by(|a, b| a.literal.var() == b.literal.var()) {
        let var = own[0].literal.var();
        let (least, most) = declared.bounds(var);
        let (mut min, mut max) = (least, most);
        for premise in own {
            match premise.literal {
                Literal::AtLeast(_, bound) => min = min.max(bound),
                Literal::AtMost(_, bound) => max = max.min(bound),
                Literal::Equal(..) | Literal::NotEqual(..) => {}
            }
        }
        if min == max {
            facts.push(Fact::Equal(var, min));
            continue;
        }
        if min > least {
            facts.push(Fact::AtLeast(var, min));
        }
        if max < most {
            facts.push(Fact::AtMost(var, max));
        }
        for premise in own {
            if let Literal::NotEqual(_, value) = premise.literal
                && (min..=max).contains(&value)
            {
                facts.push(Fact::NotEqual(var, value));
            }
        }
    }
    facts.extend(
        premises
            .gaps
            .iter()
            .map(|gap| Fact::Outside(gap.var, gap.low, gap.high)),
    );
    facts
}
