//! The implication graph of a conflict, at one stage of its analysis.
//!
//! A vertex is what the analysis cited of one change of a domain. Beyond what the analysis met, the graph has some of
//! what led to the facts that it kept, so that the way from the decision to the UIP can be seen.

use std::collections::BTreeMap;

use notation::Notation;
use solver_core::unstable::{AnalysisRecord, Literal, Premise, Provenance};

use super::stages::Stage;
use crate::protocol::learning::Standing;

/// The graph grows by about this many vertices that the analysis did not meet.
const MOST_CONTEXT: usize = 30;
pub const CONFLICT: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// It gave way to its reason in this resolution. The conflict did so in the first.
    Resolved(usize),
    /// It is in the nogood when the UIP is reached.
    Kept,
    Other,
}

pub struct Vertex {
    /// In the solver's journal, which orders the vertices by time.
    pub position: u32,
    pub group: Group,
    /// All on one variable. The conflict has none.
    pub literals: Vec<Literal>,
    pub provenance: Provenance,
    /// `None` if they have not been looked into.
    pub premises: Option<Vec<usize>>,
    /// The first resolution that cited it.
    pub first_cited: Option<usize>,
    is_in_nogood: bool,
}

pub struct Implications<'a> {
    pub notation: Notation<'a>,
    pub record: &'a AnalysisRecord,
    pub stage: Stage,
    pub vertices: Vec<Vertex>,
    pub uip: Option<usize>,
    by_position: BTreeMap<u32, Vec<usize>>,
}

impl<'a> Implications<'a> {
    pub fn new(notation: Notation<'a>, record: &'a AnalysisRecord, stage: Stage) -> Self {
        let conflict = Vertex {
            position: u32::MAX,
            group: Group::Resolved(0),
            literals: Vec::new(),
            provenance: notation.solver.conflict_provenance(),
            premises: None,
            first_cited: Some(0),
            is_in_nogood: false,
        };
        let mut graph = Self {
            notation,
            record,
            stage,
            vertices: vec![conflict],
            uip: None,
            by_position: BTreeMap::new(),
        };
        // So vertex `n` is the one of resolution `n`.
        for (number, resolution) in record.resolutions.iter().enumerate() {
            for &premise in &resolution.resolved {
                graph.add(premise, Group::Resolved(number));
            }
        }
        graph.uip = record.uip.map(|uip| graph.add(uip, Group::Kept));
        for &premise in &record.beside_uip {
            graph.add(premise, Group::Kept);
        }
        for (number, resolution) in record.resolutions.iter().enumerate() {
            for cited in graph.link(number, &resolution.reason) {
                graph.vertices[cited].first_cited.get_or_insert(number);
            }
        }
        for premise in stage.nogood(record) {
            let vertex = graph.vertex_of(premise);
            graph.vertices[vertex].is_in_nogood = true;
        }
        graph.add_context();
        graph
    }

    fn add(&mut self, Premise { position, literal }: Premise, group: Group) -> usize {
        let own = self.by_position.entry(position).or_default();
        let known = own
            .iter()
            .copied()
            .find(|&vertex| self.vertices[vertex].group == group);
        let vertex = known.unwrap_or_else(|| {
            own.push(self.vertices.len());
            self.vertices.push(Vertex {
                position,
                group,
                literals: Vec::new(),
                provenance: self.notation.solver.provenance(position),
                premises: None,
                first_cited: None,
                is_in_nogood: false,
            });
            self.vertices.len() - 1
        });
        self.vertices[vertex].literals.push(literal);
        vertex
    }

    /// The vertex that has the premise or implies it, or else a new one. A decision is cited whole.
    fn vertex_of(&mut self, mut premise: Premise) -> usize {
        let own = self
            .by_position
            .get(&premise.position)
            .map_or(&[][..], Vec::as_slice);
        let find = |fits: &dyn Fn(&Literal) -> bool| {
            own.iter()
                .copied()
                .find(|&vertex| self.vertices[vertex].literals.iter().any(fits))
        };
        let known = find(&|&literal| literal == premise.literal)
            .or_else(|| find(&|literal| literal.implies(premise.literal)));
        known.unwrap_or_else(|| {
            let imposed = self.notation.solver.provenance(premise.position).imposed;
            premise.literal = imposed
                .filter(|imposed| imposed.implies(premise.literal))
                .unwrap_or(premise.literal);
            self.add(premise, Group::Other)
        })
    }

    fn link(&mut self, vertex: usize, reason: &[Premise]) -> Vec<usize> {
        let mut premises: Vec<usize> = reason
            .iter()
            .map(|&premise| self.vertex_of(premise))
            .collect();
        premises.sort_unstable();
        premises.dedup();
        premises.retain(|&premise| premise != vertex);
        self.vertices[vertex].premises = Some(premises.clone());
        premises
    }

    /// Looks into the vertices that analysis did not, the latest first.
    fn add_context(&mut self) {
        let most = self.vertices.len() + MOST_CONTEXT;
        for _ in 0..2 * MOST_CONTEXT {
            let unexplained =
                (0..self.vertices.len()).filter(|&vertex| self.vertices[vertex].premises.is_none());
            let Some(latest) = unexplained.max_by_key(|&vertex| self.vertices[vertex].position)
            else {
                return;
            };
            let Vertex {
                position,
                ref literals,
                provenance,
                ..
            } = self.vertices[latest];
            let mut reason = Vec::new();
            if !self.is_imposed(latest) {
                for &literal in literals {
                    reason.extend(
                        self.notation
                            .solver
                            .premises_of(Premise { position, literal }),
                    );
                }
                reason.extend(
                    provenance
                        .imposed
                        .map(|literal| Premise { position, literal }),
                );
            }
            self.link(latest, &reason);
            if self.vertices.len() > most {
                return;
            }
        }
    }

    pub fn label(&self, vertex: usize) -> String {
        match &self.vertices[vertex].literals[..] {
            [] => "conflict".into(),
            literals => self.notation.conjunction(literals),
        }
    }

    /// Whether the vertex is a decision or an assumption itself, and not only something that follows from one.
    pub fn is_imposed(&self, vertex: usize) -> bool {
        let imposed = self.vertices[vertex].provenance.imposed;
        imposed.is_some_and(|literal| self.notation.literal(literal) == self.label(vertex))
    }

    /// The vertices in the nogood, the latest first.
    pub fn nogood(&self) -> Vec<usize> {
        let latest_first = self.by_position.values().flatten().rev().copied();
        latest_first
            .filter(|&vertex| self.vertices[vertex].is_in_nogood)
            .collect()
    }

    pub fn premises(&self, vertex: usize) -> &[usize] {
        self.vertices[vertex]
            .premises
            .as_deref()
            .unwrap_or_default()
    }

    pub fn depth(&self, vertex: usize) -> usize {
        self.vertices[vertex].provenance.depth
    }

    pub fn is_in_analysis(&self, vertex: usize) -> bool {
        self.vertices[vertex].first_cited.is_some() || self.vertices[vertex].group != Group::Other
    }

    pub fn standing(&self, vertex: usize) -> Standing {
        let done = match self.stage {
            Stage::Resolution(number) => number,
            _ => usize::MAX,
        };
        let own = &self.vertices[vertex];
        if own.group == Group::Resolved(done) {
            Standing::Current
        } else if own.is_in_nogood {
            Standing::InNogood
        } else if own.first_cited.is_some_and(|cited| cited <= done) {
            Standing::Passed
        } else {
            Standing::Unreached
        }
    }
}
