//! regular and mdd: the layered graph, the paths that remain, and the cut that ended the others.

use std::collections::{BTreeMap, BTreeSet};

use notation::grouped;
use solver_core::unstable::model::{Automaton, Expr, ValueSet};
use tiny_sort::stable::sort;

use super::Drawn;
use super::sight::Sight;
use super::term::Term;
use super::words::{Cuts, alternatives, foremost};
use crate::collections::{map_of, set_of};
use crate::protocol::inside::{Figure, Item, Layer, Layers, State, Tone, Transition};

const MOST_LAYERS: usize = 8;
const MOST_STATES: usize = 6;
const MOST_LABELS: usize = 3;
/// The most arcs that are unrolled.
const MOST_ARCS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arc {
    from: u32,
    value: i64,
    to: u32,
}

/// The arcs of each layer that can be reached within the declared domains.
struct Graph<'a> {
    automaton: &'a Automaton,
    terms: Vec<Term>,
    arcs: Vec<Vec<Arc>>,
}

/// For each level between two layers, its states, each with a count of paths.
type Levels = Vec<BTreeMap<u32, u64>>;

impl<'a> Graph<'a> {
    fn unroll(automaton: &'a Automaton, terms: Vec<Term>) -> Option<Self> {
        let mut leaving = vec![Vec::new(); automaton.state_count as usize];
        for arc in &automaton.transitions {
            leaving[arc.from as usize].push((arc.value, arc.to));
        }
        for arcs in &mut leaving {
            sort(arcs);
            arcs.dedup();
        }
        let (mut arcs, mut count) = (Vec::new(), 0);
        let mut states = set_of([automaton.start]);
        for term in &terms {
            let mut layer = Vec::new();
            for &from in &states {
                let usable = leaving[from as usize]
                    .iter()
                    .filter(|arc| term.declared.contains(arc.0));
                layer.extend(usable.map(|&(value, to)| Arc { from, value, to }));
            }
            count += layer.len();
            if count > MOST_ARCS {
                return None;
            }
            states = layer.iter().map(|arc| arc.to).collect();
            arcs.push(layer);
        }
        Some(Self {
            automaton,
            terms,
            arcs,
        })
    }

    /// The states that these values reach from the start.
    fn reached(&self, values_of: fn(&Term) -> &ValueSet) -> Levels {
        let mut levels = vec![map_of([(self.automaton.start, 1)])];
        for (at, term) in self.terms.iter().enumerate() {
            let usable = self.arcs[at]
                .iter()
                .filter(|arc| values_of(term).contains(arc.value));
            levels.push(step(&levels[at], usable.map(|arc| (arc.from, arc.to))));
        }
        levels
    }

    /// The states from which these values lead to a final one.
    fn leading_on(&self, values_of: fn(&Term) -> &ValueSet) -> Levels {
        let finals = self.automaton.finals.iter().map(|&state| (state, 1));
        let mut levels = vec![map_of(finals)];
        for (done, (term, arcs)) in self.terms.iter().zip(&self.arcs).rev().enumerate() {
            let usable = arcs
                .iter()
                .filter(|arc| values_of(term).contains(arc.value));
            levels.push(step(&levels[done], usable.map(|arc| (arc.to, arc.from))));
        }
        levels.reverse();
        levels
    }

    /// The arcs, with their layers, that lead to or from an arc with a suspected value.
    fn through_suspect(&self) -> BTreeSet<(usize, Arc)> {
        let mut found = BTreeSet::new();
        let Some(own) = self.terms.iter().position(Term::is_suspect) else {
            return found;
        };
        let is_suspected = |arc: &&Arc| self.terms[own].suspected.contains(arc.value);
        let suspected = Vec::from_iter(self.arcs[own].iter().filter(is_suspected).copied());
        found.extend(suspected.iter().map(|&arc| (own, arc)));
        let mut arcs = suspected.clone();
        for at in (0..own).rev() {
            let states = set_of(arcs.iter().map(|arc| arc.from));
            arcs.clone_from(&self.arcs[at]);
            arcs.retain(|arc| states.contains(&arc.to));
            found.extend(arcs.iter().map(|&arc| (at, arc)));
        }
        arcs = suspected;
        for at in own + 1..self.terms.len() {
            let states = set_of(arcs.iter().map(|arc| arc.to));
            arcs.clone_from(&self.arcs[at]);
            arcs.retain(|arc| states.contains(&arc.from));
            found.extend(arcs.iter().map(|&arc| (at, arc)));
        }
        found
    }

    /// The arcs that are worth drawing, each with its tone. `None` if the reason leaves a path.
    fn toned(&self, is_explaining: bool) -> Option<Vec<Vec<(Arc, Tone)>>> {
        let ever = self.leading_on(|term| &term.declared);
        let (reached, leading) = (
            self.reached(|term| &term.now),
            self.leading_on(|term| &term.now),
        );
        let reasoned = self.reached(Term::reasoned);
        let via_suspect = self.leading_on(|term| match term.is_suspect() {
            true => &term.suspected,
            false => &term.declared,
        });
        let is_final = |state: &u32| self.automaton.finals.contains(state);
        if is_explaining && reasoned.last()?.keys().any(is_final) {
            return None;
        }
        // A value that no whole path ever had is shown with the paths that it begins, which lead nowhere.
        let is_hopeless = is_explaining && !via_suspect[0].contains_key(&self.automaton.start);
        let dead_ends = if is_hopeless {
            self.through_suspect()
        } else {
            BTreeSet::new()
        };
        let mut layers = Vec::new();
        for (at, term) in self.terms.iter().enumerate() {
            let joins = |arc: &Arc, before: &Levels, after: &Levels| {
                before[at].contains_key(&arc.from) && after[at + 1].contains_key(&arc.to)
            };
            let tone = |arc: &Arc| match term.tone(arc.value) {
                _ if !ever[at + 1].contains_key(&arc.to) && !dead_ends.contains(&(at, *arc)) => {
                    None
                }
                Tone::Removed => Some(Tone::Removed),
                Tone::Present if joins(arc, &reached, &leading) => Some(Tone::Present),
                Tone::Lost if !term.is_suspect() && joins(arc, &reasoned, &via_suspect) => {
                    Some(Tone::Lost)
                }
                Tone::Going => Some(Tone::Going),
                _ => Some(Tone::Gone),
            };
            let arcs = self.arcs[at].iter();
            layers.push(arcs.filter_map(|arc| Some((*arc, tone(arc)?))).collect());
        }
        Some(layers)
    }
}

fn step(level: &BTreeMap<u32, u64>, arcs: impl Iterator<Item = (u32, u32)>) -> BTreeMap<u32, u64> {
    let mut next = BTreeMap::new();
    for (from, to) in arcs {
        if let Some(&paths) = level.get(&from) {
            let total: &mut u64 = next.entry(to).or_default();
            *total = total.saturating_add(paths);
        }
    }
    next
}

fn tell(sight: &Sight, graph: &Graph, arcs: &[Vec<(Arc, Tone)>]) -> String {
    if !sight.is_explaining() {
        let starts = &graph.leading_on(|term| &term.now)[0];
        return match starts.get(&graph.automaton.start) {
            None => "No path remains".into(),
            Some(1) => "1 path remains".into(),
            Some(&u64::MAX) => "Over 10¹⁹ paths remain".into(),
            Some(&count) => format!("{} paths remain", grouped(count)),
        };
    }
    let mut cut = Vec::new();
    for (term, arcs) in graph.terms.iter().zip(arcs) {
        let lost = arcs.iter().filter(|(_, tone)| *tone == Tone::Lost);
        for value in set_of(lost.map(|(arc, _)| arc.value)) {
            cut.push(format!(
                "`{} = {}`",
                term.label,
                sight.value(term.var, value)
            ));
        }
    }
    let through = match sight.suspect() {
        Some((_, values)) if values.len() == 1 => " with that value",
        Some(_) => " with one of those values",
        None => "",
    };
    match cut.len() {
        0 => format!("no path{through} leads from the start to a final state"),
        1 => format!("every path{through} needs {}, which is gone", cut[0]),
        _ => format!(
            "every path{through} needs {}, and those are gone",
            alternatives(&cut)
        ),
    }
}

/// The labels of the arcs between each two states that are drawn.
fn transitions(
    sight: &Sight,
    term: &Term,
    arcs: &[(Arc, Tone)],
    rows: &[BTreeMap<u32, usize>],
) -> Vec<Transition> {
    let mut grouped = BTreeMap::<_, Vec<Item>>::new();
    for &(arc, tone) in arcs {
        if let (Some(&from), Some(&to)) = (rows[0].get(&arc.from), rows[1].get(&arc.to)) {
            let text = sight.value(term.var, arc.value);
            grouped
                .entry((from, to))
                .or_default()
                .push(Item { text, tone });
        }
    }
    let transition = |((from, to), all): (_, Vec<Item>)| {
        let shown = foremost(all.len(), MOST_LABELS, |at| all[at].tone);
        let mut labels = Vec::from_iter(shown.iter().map(|&at| all[at].clone()));
        if labels.len() < all.len() {
            labels.push(Item {
                text: "…".into(),
                tone: Tone::Gone,
            });
        }
        Transition { from, to, labels }
    };
    grouped.into_iter().map(transition).collect()
}

pub fn draw(sight: &Sight, list: &[Expr], automaton: &Automaton) -> Option<Drawn> {
    let graph = Graph::unroll(automaton, sight.terms(list)?)?;
    let (terms, arcs) = (&graph.terms, graph.toned(sight.is_explaining())?);
    let has_cut = |at: usize| arcs[at].iter().any(|(_, tone)| *tone == Tone::Lost);
    let centre = (terms.iter().position(Term::is_suspect))
        .or_else(|| (0..terms.len()).find(|&at| has_cut(at)))
        .or_else(|| terms.iter().position(|term| term.now.len() > 1));
    let first = centre.unwrap_or(0).saturating_sub(MOST_LAYERS / 2);
    let end = terms.len().min(first + MOST_LAYERS);
    let first = end.saturating_sub(MOST_LAYERS);

    // Each state ranks as the foremost of its arcs.
    let mut ranks = vec![BTreeMap::<u32, Tone>::new(); end - first + 1];
    for (level, layer) in arcs[first..end].iter().enumerate() {
        for &(arc, tone) in layer {
            for (level, state) in [(level, arc.from), (level + 1, arc.to)] {
                let rank = ranks[level].entry(state).or_insert(tone);
                *rank = tone.max(*rank);
            }
        }
    }
    // With few states, each keeps one row throughout.
    let all = set_of(ranks.iter().flat_map(|level| level.keys().copied()));
    let rows_of = |level: &BTreeMap<u32, Tone>| {
        let states = Vec::from_iter(level.iter());
        let shown = foremost(states.len(), MOST_STATES, |at| *states[at].1);
        let row = |(place, at): (usize, usize)| {
            let state = *states[at].0;
            (
                state,
                if all.len() <= MOST_STATES {
                    all.range(..state).count()
                } else {
                    place
                },
            )
        };
        map_of(shown.into_iter().enumerate().map(row))
    };
    let rows = Vec::from_iter(ranks.iter().map(rows_of));

    let (reached, leading) = (
        graph.reached(|term| &term.now),
        graph.leading_on(|term| &term.now),
    );
    let states = rows.iter().zip(first..).map(|(rows, level)| {
        let state = |(state, &row): (&u32, &usize)| State {
            name: automaton
                .state_names
                .get(*state as usize)
                .cloned()
                .unwrap_or_default(),
            row,
            is_alive: reached[level].contains_key(state) && leading[level].contains_key(state),
            is_final: level == terms.len() && automaton.finals.contains(state),
        };
        rows.iter().map(state).collect()
    });
    let layers = (first..end).map(|at| Layer {
        name: terms[at].name(has_cut(at)),
        transitions: transitions(sight, &terms[at], &arcs[at], &rows[at - first..]),
    });
    let figure = Layers {
        states: states.collect(),
        layers: layers.collect(),
    };
    let cuts = Cuts::default()
        .of("layers", end - first, terms.len() as u64)
        .of(
            "states",
            rows.iter().map(BTreeMap::len).sum(),
            ranks.iter().map(|level| level.len() as u64).sum(),
        );
    Some(Drawn {
        figure: Figure::Layers(figure),
        clause: tell(sight, &graph, &arcs),
        notes: cuts.notes(),
    })
}
