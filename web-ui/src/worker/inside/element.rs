//! element, on a list or a matrix: the index against the entries, and the entries against the result.

use notation::counted;
use solver_core::unstable::model::{Comparison, Condition, Expr, Index, ValueSet};

use super::Drawn;
use super::sight::Sight;
use super::term::{Term, bounds, meet, runs};
use super::words::{Cuts, agreeing, foremost, names, number};
use crate::protocol::inside::{Element, Entry, Figure, Item, Strip, Tone};

const MOST_ENTRIES: usize = 8;
const MOST_VALUES: usize = 12;

struct Lookup<'a> {
    sight: &'a Sight<'a>,
    indices: Vec<Term>,
    /// Each entry, with the value of each index that points to it.
    entries: Vec<(Vec<i64>, Term)>,
    result: Term,
}

pub fn list(sight: &Sight, list: &[Expr], index: &Index, condition: &Condition) -> Option<Drawn> {
    let positions = (index.start..).map(|at| vec![at]);
    let entries = positions.zip(sight.terms(list)?).collect();
    Lookup::new(sight, vec![sight.term(&index.term)?], entries, condition)?.draw()
}

pub fn matrix(
    sight: &Sight,
    rows: &[Vec<Expr>],
    indices: &[Index; 2],
    condition: &Condition,
) -> Option<Drawn> {
    let mut entries = Vec::new();
    for (row, first) in rows.iter().zip(indices[0].start..) {
        let positions = (indices[1].start..).map(|second| vec![first, second]);
        entries.extend(positions.zip(sight.terms(row)?));
    }
    let indices = vec![sight.term(&indices[0].term)?, sight.term(&indices[1].term)?];
    Lookup::new(sight, indices, entries, condition)?.draw()
}

/// The values that pass a condition with no variable in it.
fn passing(condition: &Condition) -> Option<ValueSet> {
    let (comparison, value) = match *condition {
        Condition::In(ref values) => return Some(values.clone()),
        Condition::NotIn(ref values) => return Some(values.complement()),
        Condition::Compare(comparison, Expr::Const(value)) => (comparison, value),
        Condition::Compare(..) => return None,
    };
    Some(match comparison {
        Comparison::Lt => ValueSet::range(value, i64::MAX).complement(),
        Comparison::Le => ValueSet::range(i64::MIN, value),
        Comparison::Ge => ValueSet::range(value, i64::MAX),
        Comparison::Gt => ValueSet::range(i64::MIN, value).complement(),
        Comparison::Eq => ValueSet::range(value, value),
        Comparison::Ne => ValueSet::range(value, value).complement(),
    })
}

fn declared_values<'a>(terms: impl Iterator<Item = &'a Term>) -> ValueSet {
    ValueSet::from_ranges(terms.flat_map(|term| term.declared.ranges()).copied())
}

impl<'a> Lookup<'a> {
    fn new(
        sight: &'a Sight,
        indices: Vec<Term>,
        entries: Vec<(Vec<i64>, Term)>,
        condition: &Condition,
    ) -> Option<Self> {
        let result = match condition {
            Condition::Compare(Comparison::Eq, result @ (Expr::Var(_) | Expr::Call(..))) => {
                sight.term(result)?
            }
            _ => {
                let all = declared_values(entries.iter().map(|(_, entry)| entry));
                Term::constant("wanted".into(), passing(condition)?.intersection(&all))
            }
        };
        Some(Self {
            sight,
            indices,
            entries,
            result,
        })
    }

    fn points_to(&self, position: &[i64], values_of: fn(&Term) -> &ValueSet) -> bool {
        let mut indices = self.indices.iter().zip(position);
        indices.all(|(index, &at)| values_of(index).contains(at))
    }

    fn candidates(&self, values_of: fn(&Term) -> &ValueSet) -> Vec<&Term> {
        let entries = self.entries.iter();
        let reachable = entries.filter(|(position, _)| self.points_to(position, values_of));
        reachable.map(|(_, entry)| entry).collect()
    }

    fn tell(&self) -> Option<String> {
        let (index, result) = (names(&self.indices), &self.result);
        let candidates = self.candidates(Term::supposed);
        if !self.sight.is_explaining() {
            let count = counted(self.entries.len() as u64, "position");
            return Some(format!(
                "{index} can point to {} of the {count}",
                candidates.len()
            ));
        }
        let fits = |entry: &&Term| meet(entry.reasoned(), result.reasoned());
        if self.candidates(Term::reasoned).iter().any(fits) {
            return None;
        }
        let lacking = match result.var {
            Some(_) => format!("a value that `{}` has", result.label),
            None => "a value that is wanted".to_owned(),
        };
        let is_index = self.indices.iter().any(Term::is_suspect);
        let suspects = self
            .entries
            .iter()
            .filter(|(_, entry)| entry.is_suspect())
            .count();
        let roles = suspects + usize::from(is_index) + usize::from(result.is_suspect());
        let values = |term: &Term| self.sight.any_of(term.var, term.supposed());
        Some(match candidates[..] {
            _ if roles > 1 => format!("no entry that {index} could point to would have {lacking}"),
            [] if is_index => "the list has no such position".to_owned(),
            [entry] if is_index && entry.var.is_none() => {
                format!("the entry there is {}, which is not {lacking}", entry.label)
            }
            [entry] if is_index => format!(
                "the entry there, `{}`, does not have {lacking}",
                entry.label
            ),
            _ if is_index => format!("no entry there has {lacking}"),
            _ if result.is_suspect() => {
                format!(
                    "no entry that {index} can still point to can be {}",
                    values(result)
                )
            }
            [entry] if entry.is_suspect() && result.var.is_some() => format!(
                "{index} {} to it, and `{}` cannot be {}",
                agreeing(self.indices.len(), "points", "point"),
                result.label,
                values(entry)
            ),
            _ if self.sight.suspect().is_some() => {
                format!("no entry that {index} can point to would have {lacking}")
            }
            _ => format!("no entry that {index} can point to has {lacking}"),
        })
    }

    /// A position that is gone counts only if its entry would otherwise have served.
    fn position(&self, at: usize) -> Item {
        let (position, entry) = &self.entries[at];
        let tones = self
            .indices
            .iter()
            .zip(position)
            .map(|(index, &at)| index.tone(at));
        let tone = tones.max().unwrap_or(Tone::Gone);
        let is_index = self.indices.iter().any(Term::is_suspect);
        let tone = if self.points_to(position, |term| &term.now) {
            tone
        } else if tone == Tone::Lost && !is_index && meet(entry.reasoned(), self.result.reasoned())
        {
            Tone::Lost
        } else {
            Tone::Gone
        };
        let text = Vec::from_iter(position.iter().map(|&at| number(at))).join(", ");
        Item { text, tone }
    }

    fn draw(&self) -> Option<Drawn> {
        let clause = self.tell()?;
        let shown = foremost(self.entries.len(), MOST_ENTRIES, |at| {
            (self.entries[at].1.is_suspect(), self.position(at).tone)
        });
        let terms = || {
            shown
                .iter()
                .map(|&at| &self.entries[at].1)
                .chain([&self.result])
        };
        let all = runs(
            &declared_values(terms()),
            terms().flat_map(Term::breaks),
            MOST_VALUES,
        );
        // The values at stake are those of the suspect, or of the entries that it would point to.
        let at_stake = |value: i64| {
            let is_pointed = |&at: &usize| {
                self.position(at).tone == Tone::Removed && self.entries[at].1.now.contains(value)
            };
            terms().any(|term| term.suspected.contains(value)) || shown.iter().any(is_pointed)
        };
        let kept = foremost(all.len(), MOST_VALUES, |at| {
            let value = all[at].0;
            let holders = shown
                .iter()
                .filter(|&&at| self.entries[at].1.now.contains(value));
            (
                at_stake(value),
                holders.count() > 0,
                self.result.tone(value),
            )
        });
        let strip = |term: &Term| {
            let cell = |&at: &usize| {
                term.declared
                    .contains(all[at].0)
                    .then(|| term.tone(all[at].0))
            };
            let is_number =
                term.var.is_none() && bounds(&term.declared).0 == bounds(&term.declared).1;
            Strip {
                name: match term.var.or(self.result.var) {
                    Some(var) if is_number && self.sight.notation.is_symbolic(var) => {
                        self.sight.value(Some(var), bounds(&term.declared).0)
                    }
                    _ => term.label.clone(),
                },
                cells: kept.iter().map(cell).collect(),
            }
        };
        let entry = |&at: &usize| Entry {
            position: self.position(at),
            strip: strip(&self.entries[at].1),
        };
        let spelling = terms().find_map(|term| term.var);
        let figure = Element {
            index: Vec::from_iter(self.indices.iter().map(|it| it.label.as_str())).join(", "),
            values: kept
                .iter()
                .map(|&at| self.sight.run(spelling, all[at]))
                .collect(),
            entries: shown.iter().map(entry).collect(),
            result: strip(&self.result),
        };
        let cuts = Cuts::default()
            .of("entries", shown.len(), self.entries.len() as u64)
            .of("columns", kept.len(), all.len() as u64);
        Some(Drawn {
            figure: Figure::Element(figure),
            clause,
            notes: cuts.notes(),
        })
    }
}
