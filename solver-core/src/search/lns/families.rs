//! The sets of variables that a neighbourhood may keep at their values. Which of them are the model's decisions,
//! and which only follow from those, is for the bandit to find out.

use std::cmp::Reverse;

use crate::engine::Domains;
use crate::model::{Model, Var};

const MOST_ARRAYS: usize = 8;
const LEAST_MEMBERS: usize = 4;

pub struct Family {
    pub vars: Vec<Var>,
    /// The position of each in its array, row-major.
    pub cells: Vec<u32>,
    /// The array's dimensions.
    pub shape: Vec<usize>,
    /// Whether its members are the origins of tasks, and keep their order rather than their values.
    pub keeps_order: bool,
}

impl Family {
    fn of(cells: impl Iterator<Item = Option<Var>>, shape: &[usize], domains: &Domains) -> Self {
        let open = cells
            .zip(0..)
            .filter_map(|(var, cell)| Some((var.filter(|&var| !domains.is_fixed(var))?, cell)));
        let (vars, cells) = open.unzip();
        Self {
            vars,
            cells,
            shape: shape.to_vec(),
            keeps_order: false,
        }
    }

    fn of_list(vars: &[Var], domains: &Domains) -> Self {
        Self::of(vars.iter().copied().map(Some), &[vars.len()], domains)
    }
}

/// The annotated decisions, the larger arrays in order of declaration, and all variables together.
pub fn families(model: &Model, domains: &Domains) -> Vec<Family> {
    let mut arrays: Vec<Family> = (model.declarations.iter())
        .filter(|array| array.cells.len() >= LEAST_MEMBERS)
        .map(|array| Family::of(array.cells.iter().copied(), &array.shape, domains))
        .filter(|family| family.vars.len() >= LEAST_MEMBERS)
        .collect();
    // The first array is kept whatever its size: modellers tend to declare their decisions first.
    if let Some(rest) = arrays.get_mut(1..) {
        rest.sort_by_cached_key(|family| Reverse(family.vars.len()));
    }
    arrays.truncate(MOST_ARRAYS);
    arrays.sort_by_cached_key(|family| family.vars[0]);
    let all = Family::of_list(
        &(0..model.variables.len()).map(Var::new).collect::<Vec<_>>(),
        domains,
    );
    let is_one_array = arrays
        .iter()
        .any(|array| array.vars.len() + 2 >= all.vars.len());
    let mut families = vec![Family::of_list(&model.decision_variables, domains)];
    families.extend(arrays.into_iter().chain((!is_one_array).then_some(all)));
    families.retain(|family| family.vars.len() >= LEAST_MEMBERS);
    families
}

/// The origins of tasks, in the shape of their array if they fill one. Of several arrays, the first speaks for all.
pub fn origins_family(model: &Model, origins: &[Var], domains: &Domains) -> Option<Family> {
    let holds_all = |cells: &[Option<Var>]| cells.iter().flatten().eq(origins);
    let family = match model.declarations.iter().find(|it| holds_all(&it.cells)) {
        Some(array) => Family::of(array.cells.iter().copied(), &array.shape, domains),
        None => Family::of_list(origins, domains),
    };
    (family.vars.len() >= LEAST_MEMBERS).then_some(Family {
        keeps_order: true,
        ..family
    })
}
