//! The values that some filter calls removed, in words.

use std::collections::BTreeMap;

use notation::{Notation, and_list, counted};
use replay::{Exclusion, Removed};
use solver_core::unstable::model::ValueSet;

use super::MOST_NAMED;

/// Past this many variables, nobody looks whether all lost the same values.
const MOST_COMPARED: usize = 30;
const MOST_VALUES: usize = 5;

/// What each variable lost, in the order of their first losses.
pub fn by_variable<'a>(removals: impl IntoIterator<Item = &'a Removed>) -> Vec<Exclusion> {
    let (mut order, mut ranges) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for removed in removals {
        let own = ranges.entry(removed.var).or_default();
        if own.is_empty() {
            order.push(removed.var);
        }
        own.push((removed.low, removed.high));
    }
    let exclusion = |var| Exclusion {
        var,
        values: ValueSet::from_ranges(ranges[&var].iter().copied()),
    };
    order.into_iter().map(exclusion).collect()
}

pub fn total(lost: &[Exclusion]) -> u64 {
    lost.iter()
        .fold(0, |sum, loss| sum.saturating_add(loss.values.len()))
}

/// "removed 4 and 7 from x". The auxiliary of a test is said to be settled.
pub fn words(notation: Notation, lost: &[Exclusion]) -> String {
    let (tests, others): (Vec<_>, Vec<_>) = lost
        .iter()
        .cloned()
        .partition(|loss| notation.is_test(loss.var));
    let settled = and_list(&tests, 2, |loss| {
        let left = ValueSet::range(0, 1).without(&loss.values);
        format!("`{}`", notation.restriction(loss.var, &left))
    });
    match (others.is_empty(), tests.is_empty()) {
        (true, _) => format!("settled {settled}"),
        (false, true) => format!("removed {}", values_from(notation, &others)),
        (false, false) => format!(
            "removed {}, and settled {settled}",
            values_from(notation, &others)
        ),
    }
}

/// "4 and 7 from x".
fn values_from(notation: Notation, lost: &[Exclusion]) -> String {
    let values_of = |loss: &Exclusion| match notation.values(Some(loss.var), &loss.values) {
        names if names.len() <= MOST_VALUES => and_list(&names, MOST_VALUES, String::clone),
        _ => counted(loss.values.len(), "value"),
    };
    let nouns = |most| and_list(lost, most, |loss| notation.noun(loss.var));
    let values: Vec<_> = lost.iter().take(MOST_COMPARED).map(values_of).collect();
    if values.len() == lost.len() && values.windows(2).all(|pair| pair[0] == pair[1]) {
        let each = if lost.len() > 1 && values[0].ends_with(" values") {
            "each of "
        } else {
            ""
        };
        return format!("{} from {each}{}", values[0], nouns(MOST_NAMED + 1));
    }
    if lost.len() > MOST_NAMED {
        return format!(
            "{} from {}",
            counted(total(lost), "value"),
            nouns(MOST_NAMED)
        );
    }
    let parts = lost
        .iter()
        .zip(values)
        .map(|(loss, values)| format!("{values} from {}", notation.noun(loss.var)));
    parts.collect::<Vec<_>>().join(", and ")
}
