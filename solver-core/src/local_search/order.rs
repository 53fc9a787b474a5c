//! The constraints that keep some items sorted, and so may only be there to break a symmetry.

use rustc_hash::FxHashMap;

use super::formula;
use crate::model::{Comparison, Expr, Kind, Model, Terms, columns};

fn first_places(values: impl Iterator<Item = i64>) -> FxHashMap<i64, usize> {
    let mut places = FxHashMap::default();
    for (place, value) in values.enumerate() {
        places.entry(value).or_insert(place);
    }
    places
}

/// The items that a constraint keeps sorted.
pub enum Order {
    /// Each item has a list of terms, and the lists are compared lexicographically.
    Lists {
        lists: Vec<Terms>,
        is_descending: bool,
    },
    /// The items are values, sorted by where they first stand in the list.
    Values { list: Terms, values: Vec<i64> },
}

impl Order {
    /// Empty, unless the constraint is of a kind that may break a symmetry.
    pub fn of(model: &Model, kind: &Kind) -> Vec<Self> {
        let lists = |lists, comparison: &Comparison| Self::Lists {
            lists,
            is_descending: matches!(comparison, Comparison::Ge | Comparison::Gt),
        };
        match kind {
            Kind::Ordered {
                list,
                lengths: None,
                comparison,
            } => {
                let singles = list.iter().map(|term| vec![term.clone()]);
                vec![lists(singles.collect(), comparison)]
            }
            Kind::Lex {
                lists: rows,
                comparison,
                matrix,
            } => {
                let mut orders = vec![lists(rows.clone(), comparison)];
                if *matrix {
                    orders.push(lists(columns(rows), comparison));
                }
                orders
            }
            Kind::Precedence { list, values, .. } => {
                let declared = || {
                    let domain = model.domain(list.last()?.as_variable()?);
                    (domain.len() <= list.len() as u64).then(|| domain.values().collect())
                };
                let list = list.clone();
                let values = values.clone().or_else(declared);
                Vec::from_iter(values.map(|values| Self::Values { list, values }))
            }
            _ => Vec::new(),
        }
    }

    /// A key for each item. The constraint wants them to rise.
    pub fn keys(&self, assignment: &[i64]) -> Vec<Vec<i64>> {
        let value = |term: &Expr| formula::value(term, assignment);
        let mut keys = Vec::new();
        match self {
            Self::Lists {
                lists,
                is_descending,
            } => {
                let key = |term| match is_descending {
                    true => value(term).saturating_neg(),
                    false => value(term),
                };
                for list in lists {
                    keys.push(list.iter().map(key).collect());
                }
            }
            Self::Values { list, values } => {
                let firsts = first_places(list.iter().map(value));
                for wanted in values {
                    keys.push(vec![*firsts.get(wanted).unwrap_or(&list.len()) as i64]);
                }
            }
        }
        keys
    }

    /// Moves item `i` to `places[i]`, and changes only the constraint's own variables.
    pub fn permute(&self, places: &[usize], before: &[i64], after: &mut [i64]) {
        let mut set = |term: &Expr, value| {
            if let Some(var) = term.as_variable() {
                after[var.index()] = value;
            }
        };
        match self {
            Self::Lists { lists, .. } => {
                for (list, &place) in lists.iter().zip(places) {
                    for (source, target) in list.iter().zip(&lists[place]) {
                        set(target, formula::value(source, before));
                    }
                }
            }
            Self::Values { list, values } => {
                let items = first_places(values.iter().copied());
                for term in list {
                    if let Some(&item) = items.get(&formula::value(term, before)) {
                        set(term, values[places[item]]);
                    }
                }
            }
        }
    }
}
