//! Disequalities become allDifferents, and clauses on two 0/1 variables become at-most-ones.

use crate::compile::Builder;
use crate::engine::{Literal, Origin};
use crate::error::Error;
use crate::model::{Expr, Kind, Operator, ValueSet, Var};
use crate::presolve::cliques::{Clique, Edge, cover};
use crate::presolve::{Row, Rule, is_boolean};
use crate::propagators::binary::NotEqual;

/// A smaller clique gets an allDifferent only if it has no value to spare.
const LEAST_LOOSE_MEMBERS: usize = 5;
/// An allDifferent on up to this many terms may be part of a larger clique.
const MOST_EDGE_TERMS: usize = 4;

/// A node of the graph of exclusions stands for a value of a 0/1 variable.
fn assignment(node: u32) -> (Var, i64) {
    (Var::new(node as usize / 2), (node % 2).into())
}

impl Builder {
    fn edge(&self, x: Var, y: Var, offset: i64, is_implied: bool) -> Option<Edge> {
        (x != y && i32::try_from(offset).is_ok()).then_some(Edge {
            x: x.index() as u32,
            y: y.index() as u32,
            offset,
            origin: self.origin,
            is_implied,
        })
    }

    /// Returns whether it is held back.
    pub(in crate::compile) fn hold_disequality(&mut self, x: Var, y: Var, offset: i64) -> bool {
        let edge = self.edge(x, y, offset, false);
        let edge = edge.filter(|_| self.presolver.holds_back);
        self.presolver.disequalities.extend(edge);
        edge.is_some()
    }

    /// Notes that a posted constraint implies `x ≠ y + offset`.
    pub(super) fn note_disequality(&mut self, x: Var, y: Var, offset: i64) {
        let edge = self.edge(x, y, offset, true);
        self.presolver.disequalities.extend(edge);
    }

    pub(in crate::compile) fn note_all_different(&mut self, terms: &[(Var, i64)]) {
        let presolver = &mut self.presolver;
        if !presolver.holds_back {
            return;
        }
        presolver.all_different_count += 1;
        for &(var, _) in terms {
            let own = presolver.all_differents.entry(var).or_default();
            own.push(presolver.all_different_count);
        }
        if terms.len() <= MOST_EDGE_TERMS {
            for (at, &(x, x_offset)) in terms.iter().enumerate() {
                for &(y, y_offset) in &terms[..at] {
                    self.note_disequality(x, y, y_offset - x_offset);
                }
            }
        }
    }

    /// For a clause of two literals on different variables. Returns whether it is held back.
    pub(super) fn hold_exclusion(&mut self, literals: [Literal; 2]) -> bool {
        let is_suitable = literals.iter().all(|literal| {
            is_boolean(literal.var(), &self.domains) && literal.truth(&self.domains).is_none()
        });
        if is_suitable {
            let [x, y] = literals.map(|literal| {
                let var = literal.var();
                2 * var.index() as u32 + u32::from(Literal::Equal(var, 0).implies(literal))
            });
            self.presolver.exclusions.push(Edge {
                x,
                y,
                offset: 0,
                origin: self.origin,
                is_implied: false,
            });
        }
        is_suitable
    }

    /// Whether one of the file's allDifferents has all these variables.
    fn is_within_all_different(&self, clique: &Clique) -> bool {
        let of = |&(node, _): &(u32, i64)| {
            let own = self.presolver.all_differents.get(&Var::new(node as usize));
            own.map_or(&[][..], Vec::as_slice)
        };
        let mut members = clique.members.iter().map(of);
        let first = members.next().unwrap_or_default();
        let has_all = |number| members.clone().all(|own| own.binary_search(number).is_ok());
        first.iter().any(has_all)
    }

    fn is_worth_all_different(&self, clique: &Clique) -> bool {
        let count = clique.members.len();
        let is_tight = || {
            let mut ranges = Vec::new();
            for &(node, offset) in &clique.members {
                let var = Var::new(node as usize);
                if self.domains.size(var) > count as u64 {
                    return false;
                }
                let own = self.domains.ranges(var);
                ranges.extend(own.map(|(low, high)| (low + offset, high + offset)));
            }
            ValueSet::from_ranges(ranges).len() <= count as u64
        };
        let is_plain = clique.members.iter().all(|member| member.1 == 0);
        ((clique.saves_edges && is_plain && count >= LEAST_LOOSE_MEMBERS) || is_tight())
            && !self.is_within_all_different(clique)
    }

    pub(super) fn post_disequalities(&mut self) -> Result<(), Error> {
        let edges = std::mem::take(&mut self.presolver.disequalities);
        let found = cover(edges, self.domains.variable_count(), |clique| {
            self.is_worth_all_different(clique)
        });
        for edge in found.rest {
            self.origin = edge.origin;
            self.post(NotEqual {
                x: Var::new(edge.x as usize),
                y: Var::new(edge.y as usize),
                offset: edge.offset,
            });
        }
        self.presolver.record.counts.cliques = found.cliques.len();
        for clique in found.cliques {
            let term = |&(node, offset): &(u32, i64)| {
                let var = Expr::Var(Var::new(node as usize));
                match offset {
                    0 => var,
                    _ => Expr::call(Operator::Add, [var, Expr::Const(offset)]),
                }
            };
            let kind = Kind::AllDifferent {
                list: clique.members.iter().map(term).collect(),
                except: ValueSet::default(),
            };
            let record = &mut self.presolver.record;
            self.origin = record.derive(Rule::Clique, clique.sources, Some(kind.clone()));
            self.constraint(&kind)?;
        }
        Ok(())
    }

    pub(super) fn post_exclusions(&mut self) -> Result<(), Error> {
        let edges = std::mem::take(&mut self.presolver.exclusions);
        let found = cover(edges, 2 * self.domains.variable_count(), |clique| {
            clique.saves_edges
        });
        for edge in found.rest {
            self.origin = edge.origin;
            let opposite = |node| match assignment(node) {
                (var, 1) => !Literal::positive(var),
                (var, _) => Literal::positive(var),
            };
            self.clause(vec![opposite(edge.x), opposite(edge.y)]);
        }
        self.presolver.record.counts.at_most_ones = found.cliques.len();
        for clique in found.cliques {
            // A variable that is 0 counts as 1 minus itself.
            let (mut terms, mut limit) = (Vec::new(), 1);
            for (var, value) in clique.members.iter().map(|member| assignment(member.0)) {
                terms.push((var, i128::from(2 * value - 1)));
                limit -= i128::from(1 - value);
            }
            let row = Row::new(terms, (None, Some(limit)), true, Origin::Objective)
                .expect("its numbers are small");
            let record = &mut self.presolver.record;
            self.origin = record.derive(Rule::AtMostOne, clique.sources, row.statement());
            self.post_row(&row)?;
        }
        Ok(())
    }
}
