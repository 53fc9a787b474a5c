//! Which part of the file each propagator and each auxiliary variable is charged to.

use rustc_hash::FxHashMap;
use solver_core::unstable::model::Model;
use solver_core::unstable::{Origin, Rule};
use solver_core::{Solver, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Part {
    /// A position in the model's groups.
    Group(u32),
    /// A constraint outside any group, by its position.
    Single(u32),
    Objective,
    /// What presolve derived from the constraints of several parts.
    Derived(Vec<Part>),
    /// The solver's own propagators.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Owner {
    /// A position in [`Layout::parts`].
    pub part: u32,
    /// The one constraint of the file that it serves, if there is one.
    pub constraint: Option<u32>,
}

#[derive(Debug, Default)]
pub struct Layout {
    pub parts: Vec<Part>,
    pub propagators: Vec<Owner>,
    pub auxiliaries: Vec<Owner>,
}

fn part_of(model: &Model, constraint: u32) -> Part {
    let groups = &model.groups;
    let at = groups.partition_point(|group| group.copies.end <= constraint);
    match groups.get(at) {
        Some(group) if group.copies.contains(&constraint) => Part::Group(at as u32),
        _ => Part::Single(constraint),
    }
}

fn charge(solver: &Solver, mut origin: Origin) -> (Part, Option<u32>) {
    let model = solver.instance().model();
    while let Origin::Derived(number) = origin
        && let derivation = solver.derivation(number)
        && let (Rule::Rewritten, Some(&original)) = (derivation.rule, derivation.sources.first())
    {
        origin = original;
    }
    let behind = match origin {
        Origin::Constraint(at) => return (part_of(model, at), Some(at)),
        Origin::Objective => return (Part::Objective, None),
        _ => solver.constraints_behind(origin),
    };
    let mut parts: Vec<_> = behind.iter().map(|&at| part_of(model, at)).collect();
    parts.dedup();
    match (&parts[..], &behind[..]) {
        ([], _) => (Part::Other, None),
        ([only], &[at]) => (only.clone(), Some(at)),
        ([only], _) => (only.clone(), None),
        _ => (Part::Derived(parts), None),
    }
}

impl Layout {
    pub fn new(solver: &Solver) -> Self {
        let model = solver.instance().model();
        let (mut parts, mut positions) = (Vec::new(), FxHashMap::default());
        let mut position = |part: Part| {
            *positions.entry(part).or_insert_with_key(|part| {
                parts.push(part.clone());
                parts.len() as u32 - 1
            })
        };
        // A constraint without a propagator has a row too.
        for at in 0..model.constraints.len() as u32 {
            position(part_of(model, at));
        }
        let mut owners = FxHashMap::default();
        let mut owner = |origin: Origin| {
            *owners.entry(origin).or_insert_with(|| {
                let (part, constraint) = charge(solver, origin);
                let part = position(part);
                Owner { part, constraint }
            })
        };
        let propagators = (0..solver.propagator_count() as u32)
            .map(|number| owner(solver.origin(number)))
            .collect();
        let auxiliaries = (model.variables.len()..solver.variable_count())
            .map(|at| solver.auxiliary(Var::new(at)))
            .map(|auxiliary| owner(auxiliary.map_or(Origin::Objective, |it| it.origin)))
            .collect();
        Self {
            parts,
            propagators,
            auxiliaries,
        }
    }
}
