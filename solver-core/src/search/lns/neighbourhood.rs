//! Ways to choose the members of a family that are set free, while the others keep their values.

use super::families::Family;
use crate::compile::CostFunction;
use crate::engine::{Domains, Engine, Literal};
use crate::model::Var;
use crate::random::Random;

/// A constraint on more variables than this says little about which of them belong together.
const WIDEST_LINK: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NeighbourhoodKind {
    Scattered,
    /// One or two stretches of the array.
    Stretches,
    /// Whole rows, columns or other slices.
    Slices,
    /// Those whose values lie near one value.
    Window,
    /// Those that have one of a few values.
    Classes,
    /// Those linked by constraints to a variable that costs something.
    Linked,
    /// Values are taken as positions, and followed.
    Chain,
    /// Values are taken as times: a few members move in the order, and all from there on start as early as they can.
    Reordered,
}

pub struct Neighbourhood {
    pub kept: Vec<Literal>,
    pub sequence: Vec<Var>,
    /// One of the members that are set free, drawn at random.
    pub pivot: Option<Var>,
    /// Whether the variables of `kept` are to keep only their order.
    pub keeps_order: bool,
}

/// What a neighbourhood is drawn from.
pub struct Surroundings<'a> {
    pub family: &'a Family,
    pub values: &'a [i64],
    pub cost: &'a CostFunction,
    pub engine: &'a Engine,
}

impl NeighbourhoodKind {
    pub fn suiting(family: &Family, domains: &Domains) -> Vec<Self> {
        let widest = family
            .vars
            .iter()
            .map(|&var| domains.size(var))
            .max()
            .unwrap_or(0);
        let count: usize = family.shape.iter().product();
        let points_into_itself = family
            .vars
            .iter()
            .all(|&var| domains.min(var) >= 0 && domains.max(var) < count as i64);
        let kinds = [
            (Self::Scattered, true),
            (Self::Stretches, true),
            (Self::Linked, true),
            (Self::Slices, family.shape.len() > 1),
            (Self::Window, widest > 4),
            (Self::Classes, widest > 2 && !family.keeps_order),
            (Self::Chain, points_into_itself && 2 * widest > count as u64),
            (Self::Reordered, widest > 16 && !family.keeps_order),
        ];
        kinds
            .into_iter()
            .filter_map(|(kind, suits)| suits.then_some(kind))
            .collect()
    }

    /// Frees about `size` members, which is at least 1 and at most all.
    pub fn draw(
        self,
        size: usize,
        around: &Surroundings<'_>,
        random: &mut Random,
    ) -> Neighbourhood {
        let Surroundings { family, values, .. } = *around;
        let (count, pivot) = (family.vars.len(), random.index(family.vars.len()));
        let value = |at: usize| values[family.vars[at].index()];
        let distances: Vec<u64> = match self {
            Self::Scattered => vec![0; count],
            Self::Stretches => {
                let other = if random.below(2) == 0 {
                    pivot
                } else {
                    random.index(count)
                };
                (0..count)
                    .map(|at| at.abs_diff(pivot).min(at.abs_diff(other)) as u64)
                    .collect()
            }
            Self::Slices => slice_distances(family, random),
            Self::Window => (0..count)
                .map(|at| value(at).abs_diff(value(pivot)))
                .collect(),
            Self::Classes => {
                let salt = random.below(u64::MAX);
                let class = |at| {
                    if value(at) == value(pivot) {
                        0
                    } else {
                        scramble(value(at) as u64 ^ salt)
                    }
                };
                (0..count).map(class).collect()
            }
            Self::Linked => link_distances(size, around, random),
            Self::Chain => chain_distances(size, around, random),
            Self::Reordered => return reorder(size, around, random),
        };
        let mut order: Vec<_> = (0..count)
            .map(|at| (distances[at], random.index(1 << 30), at))
            .collect();
        order.select_nth_unstable(size - 1);
        let mut is_free = vec![false; count];
        for &(.., at) in &order[..size] {
            is_free[at] = true;
        }
        let kept = (0..count)
            .filter(|&at| !is_free[at])
            .map(|at| Literal::Equal(family.vars[at], value(at)));
        Neighbourhood {
            kept: kept.collect(),
            sequence: Vec::new(),
            pivot: Some(family.vars[order[random.index(size)].2]),
            keeps_order: family.keeps_order,
        }
    }
}

fn scramble(number: u64) -> u64 {
    (number ^ number >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn slice_distances(family: &Family, random: &mut Random) -> Vec<u64> {
    let dimension = random.index(family.shape.len());
    let (length, stride) = (
        family.shape[dimension],
        family.shape[dimension + 1..].iter().product::<usize>(),
    );
    let centre = random.index(length);
    let mut distances: Vec<u64> = (0..length)
        .map(|index| index.abs_diff(centre) as u64)
        .collect();
    if random.below(2) == 0 {
        random.shuffle(&mut distances);
    }
    family
        .cells
        .iter()
        .map(|&cell| distances[cell as usize / stride % length])
        .collect()
}

/// Grows a region of the network at a random point of its edge each time.
fn link_distances(size: usize, around: &Surroundings<'_>, random: &mut Random) -> Vec<u64> {
    let Surroundings {
        family,
        values,
        cost,
        engine,
    } = *around;
    let (network, domains) = (engine.network(), engine.domains());
    let mut met_at = vec![u64::MAX; domains.variable_count()];
    let mut is_member = vec![false; domains.variable_count()];
    for var in &family.vars {
        is_member[var.index()] = true;
    }
    let mut terms = (0..8).map(|_| cost.terms[random.index(cost.terms.len())].0);
    let costly =
        terms.find(|term| term.coeff * values[term.var.index()] > term.bounds::<i64>(domains).0);
    let mut edge: Vec<Var> = costly
        .filter(|_| cost.terms.len() > 1)
        .map(|term| term.var)
        .into_iter()
        .collect();
    let (mut members, mut steps_left) = (0, 8 * domains.variable_count());
    while members < size && steps_left > 0 {
        if edge.is_empty() {
            edge.push(family.vars[random.index(family.vars.len())]);
        }
        let var = edge.swap_remove(random.index(edge.len()));
        steps_left -= 1;
        if met_at[var.index()] != u64::MAX {
            continue;
        }
        met_at[var.index()] = members as u64;
        members += usize::from(is_member[var.index()]);
        for scope in network
            .propagators_of(var)
            .map(|number| network.scope(number))
        {
            let before = edge.len();
            if scope.len() <= WIDEST_LINK {
                edge.extend(scope.iter().filter(|&&other| {
                    met_at[other.index()] == u64::MAX && !domains.is_fixed(other)
                }));
            }
            steps_left = steps_left.saturating_sub(1 + edge.len() - before);
        }
    }
    family.vars.iter().map(|var| met_at[var.index()]).collect()
}

fn chain_distances(size: usize, around: &Surroundings<'_>, random: &mut Random) -> Vec<u64> {
    let Surroundings { family, values, .. } = *around;
    let mut distances = vec![u64::MAX; family.vars.len()];
    let (stretch, mut next) = (size.div_ceil(1 + random.index(3)), None);
    for step in 0..size {
        let follows = next.filter(|&at: &usize| step % stretch != 0 && distances[at] == u64::MAX);
        let at = follows.unwrap_or_else(|| random.index(distances.len()));
        distances[at] = step as u64;
        next = family
            .cells
            .binary_search(&(values[family.vars[at].index()] as u32))
            .ok();
    }
    distances
}

fn reorder(size: usize, around: &Surroundings<'_>, random: &mut Random) -> Neighbourhood {
    let Surroundings { family, values, .. } = *around;
    let mut order = family.vars.clone();
    order.sort_by_cached_key(|var| values[var.index()]);
    let (reach, mut first_moved) = ((2 * size).min(order.len()), order.len());
    for _ in 0..=random.index(4) {
        let start = random.index(order.len() - reach + 1);
        let (from, to) = (start + random.index(reach), start + random.index(reach));
        let var = order.remove(from);
        order.insert(to, var);
        first_moved = first_moved.min(from.min(to));
    }
    let kept = order[..first_moved]
        .iter()
        .map(|&var| Literal::Equal(var, values[var.index()]))
        .collect();
    Neighbourhood {
        kept,
        sequence: order.split_off(first_moved),
        pivot: None,
        keeps_order: false,
    }
}
