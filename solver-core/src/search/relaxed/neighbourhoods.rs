//! Neighbourhoods that the root's optimum suggests. Each keeps most variables at their values in the best solution.

use std::rc::Rc;

use tiny_sort::stable::sort_by;

use crate::engine::{Engine, Literal};
use crate::model::Var;
use crate::random::Random;
use crate::relaxation::{Meaning, Program, Relaxation};
use crate::search::bandit::Bandit;
use crate::search::plan::{Incumbent, Report};

/// A longer row says little about which variables belong together.
const LONGEST_LINK: usize = 200;

#[derive(Clone, Copy)]
enum Kind {
    /// Frees the variables on which the optimum and the solution disagree, and then others at random. This is RINS.
    Disagreement,
    /// Frees those that are the cheapest to move, by their reduced costs.
    Cheapest,
    /// Frees a region that grows along rows, from a disagreement.
    Linked,
}

const KINDS: [Kind; 3] = [Kind::Disagreement, Kind::Cheapest, Kind::Linked];

/// A variable that may be kept, with its columns.
struct Member {
    var: Var,
    columns: std::ops::Range<usize>,
}

/// The short rows and the columns, as a graph.
struct Links {
    rows_of: Vec<Vec<u32>>,
    member_of: Vec<Option<u32>>,
}

#[derive(Clone)]
pub struct Neighbourhoods {
    members: Rc<[Member]>,
    links: Rc<Links>,
    bandit: Bandit,
    /// For each kind, how many members to free: so many that about half of the runs are exhausted.
    sizes: [f64; 3],
}

impl Neighbourhoods {
    /// Wide variables are kept only if `keeps_wide`; otherwise they mostly follow from the rest.
    pub fn new(program: &Program, keeps_wide: bool) -> Option<Self> {
        let (mut members, mut member_of) = (Vec::new(), Vec::new());
        for columns in program.columns.chunk_by(|a, b| a.is_sibling_of(b)) {
            let (first, mut number) = (&columns[0], None);
            if let Meaning::Value(var) | Meaning::Takes(var, _) = first.meaning
                && !first.is_result
                && (first.is_binary() || keeps_wide)
            {
                number = Some(members.len() as u32);
                let columns = member_of.len()..member_of.len() + columns.len();
                members.push(Member { var, columns });
            }
            member_of.resize(member_of.len() + columns.len(), number);
        }
        let mut rows_of = vec![Vec::new(); program.columns.len()];
        for (row, number) in program.rows.iter().zip(0..) {
            if row.entries.len() <= LONGEST_LINK {
                for entry in row.entries.iter() {
                    rows_of[entry.0 as usize].push(number);
                }
            }
        }
        (members.len() >= 4).then(|| Self {
            sizes: [(members.len() as f64 / 4.0).clamp(2.0, 60.0); 3],
            members: members.into(),
            links: Rc::new(Links { rows_of, member_of }),
            bandit: Bandit::new(KINDS.len()),
        })
    }

    /// The values to keep. The relaxation has a root.
    pub fn draw(
        &mut self,
        relaxation: &Relaxation,
        best: &Incumbent,
        engine: &mut Engine,
        random: &mut Random,
    ) -> Vec<Literal> {
        let (program, chosen) = (relaxation.program(), self.bandit.choose(random));
        let root = relaxation.root.as_ref().expect("the root has been solved");
        engine
            .store()
            .spend(2 * self.members.len() + program.columns.len() / 4);
        let (domains, size) = (engine.domains(), self.sizes[chosen] as usize);
        let (mut disagreements, mut prices) = (Vec::new(), Vec::new());
        for member in self.members.iter() {
            let value = best.values[member.var.index()];
            let (mut disagreement, mut price) = (0.0_f64, f64::INFINITY);
            for at in member.columns.clone() {
                let own = match program.columns[at].meaning {
                    Meaning::Takes(_, taken) => f64::from(u8::from(taken == value)),
                    _ => value as f64,
                };
                disagreement = disagreement.max((root.point[at] - own).abs());
                if own == 0.0 || member.columns.len() == 1 {
                    price = price.min(root.reduced_costs[at].abs());
                }
            }
            disagreements.push(disagreement > 0.1 && !domains.is_fixed(member.var));
            prices.push(price);
        }
        let mut ranks = match KINDS[chosen] {
            Kind::Disagreement => {
                let rank = |&disagrees: &bool| random.fraction() - f64::from(u8::from(disagrees));
                disagreements.iter().map(rank).collect()
            }
            Kind::Cheapest => {
                let rank = |(price, &disagrees): (&f64, &bool)| {
                    (price + 1e-6) * random.fraction() * if disagrees { 0.2 } else { 1.0 }
                };
                prices.iter().zip(&disagreements).map(rank).collect()
            }
            Kind::Linked => self.grow(program, &disagreements, size, random),
        };
        let mut order: Vec<usize> = (0..self.members.len()).collect();
        for (member, rank) in self.members.iter().zip(&mut ranks) {
            if domains.is_fixed(member.var) {
                *rank = f64::INFINITY;
            }
        }
        sort_by(&mut order, |&a, &b| ranks[a].total_cmp(&ranks[b]));
        let kept = order[size..].iter().map(|&at| self.members[at].var);
        kept.map(|var| Literal::Equal(var, best.values[var.index()]))
            .collect()
    }

    /// Ranks the members by when a breadth-first walk along the rows meets them.
    fn grow(
        &self,
        program: &Program,
        disagreements: &[bool],
        size: usize,
        random: &mut Random,
    ) -> Vec<f64> {
        let mut ranks = vec![f64::MAX; self.members.len()];
        let mut is_column_met = vec![false; program.columns.len()];
        let mut is_row_met = vec![false; program.rows.len()];
        let (mut queue, mut met) = (std::collections::VecDeque::new(), 0);
        for _ in 0..program.columns.len() {
            let column = queue.pop_front().unwrap_or_else(|| {
                let draws: Vec<usize> = (0..8).map(|_| random.index(self.members.len())).collect();
                let seed = draws
                    .iter()
                    .find(|&&at| disagreements[at])
                    .unwrap_or(&draws[0]);
                let columns = &self.members[*seed].columns;
                columns.start + random.index(columns.len())
            });
            if let Some(member) = self.links.member_of[column]
                && ranks[member as usize] == f64::MAX
            {
                ranks[member as usize] = met as f64;
                met += 1;
            }
            if met >= size {
                break;
            }
            for &row in &self.links.rows_of[column] {
                if std::mem::replace(&mut is_row_met[row as usize], true) {
                    continue;
                }
                let entries = &program.rows[row as usize].entries;
                let (before, after) = entries.split_at(random.index(entries.len()));
                for &(other, _) in after.iter().chain(before) {
                    if !std::mem::replace(&mut is_column_met[other as usize], true) {
                        queue.push_back(other as usize);
                    }
                }
            }
        }
        ranks
    }

    pub fn review(&mut self, last: &Report) {
        let size = &mut self.sizes[self.bandit.last_choice()];
        if last.exhausted {
            *size *= if last.conflicts < 5 { 1.4 } else { 1.1 };
        } else if last.found.is_none() {
            *size /= 1.1;
        }
        *size = size.clamp(2.0, self.members.len() as f64);
        self.bandit
            .reward(f64::from(u8::from(last.found.is_some())), last.work);
    }
}
