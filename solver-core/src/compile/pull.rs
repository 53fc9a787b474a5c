//! Which way each variable pulls the objective, as far as sums tell.

use crate::model::Var;
use crate::propagators::linear::Term;

/// For each variable, 1 if a greater value raises the level, -1 if it lowers it, and 0 if that is not known.
/// `equations` are sums that equal a constant: one that has a single term with a pull passes it on to the others.
pub fn pulls(objective: impl Iterator<Item = Term>, equations: &[Box<[Term]>], variable_count: usize) -> Vec<i8> {
    const ROUNDS: usize = 3;
    let mut pulls = vec![0; variable_count];
    objective.for_each(|term| pulls[term.var.index()] = term.coeff.signum() as i8);
    for equation in equations.iter().rev().cycle().take(ROUNDS * equations.len()) {
        let pull = |var: Var| pulls[var.index()];
        let mut known = equation.iter().filter(|term| pull(term.var) != 0);
        let (Some(total), None) = (known.next(), known.next()) else { continue };
        let direction = -pull(total.var) * total.coeff.signum() as i8;
        for term in equation.iter().filter(|term| term.var != total.var) {
            pulls[term.var.index()] = direction * term.coeff.signum() as i8;
        }
    }
    pulls
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_total_passes_its_pull_to_its_terms() {
        let term = |coeff, index| Term { coeff, var: Var::new(index) };
        // Maximise v0, where v0 = 3 v1 - 2 v2.
        let equation = [term(-1, 0), term(3, 1), term(-2, 2)].into();
        assert_eq!(pulls([term(-1, 0)].into_iter(), &[equation], 4), [-1, -1, 1, 0]);
    }
}
