//! The terms and variables that a constraint mentions.

use super::{BinLoads, Condition, Expr, Kind, Model, Var};

impl Condition {
    /// The right-hand side, unless it is a set.
    pub fn term(&self) -> Option<&Expr> {
        match self {
            Self::Compare(_, term) => Some(term),
            Self::In(_) | Self::NotIn(_) => None,
        }
    }
}

impl Kind {
    /// Visits every term in every role, the right-hand sides of conditions and a reifying variable included.
    pub fn for_each_term(&self, visit: &mut dyn FnMut(&Expr)) {
        match self {
            Self::Intension(term) | Self::UnaryTable { term, .. } => visit(term),
            Self::Table { list, .. }
            | Self::HybridTable { list, .. }
            | Self::Regular { list, .. }
            | Self::Mdd { list, .. }
            | Self::AllDifferent { list, .. }
            | Self::AllEqual { list, .. }
            | Self::Precedence { list, .. }
            | Self::SelfChannel { list, .. }
            | Self::Stretch { list, .. }
            | Self::Instantiation { list, .. }
            | Self::Clause(list) => list.iter().for_each(visit),
            Self::AllDifferentLists { lists, .. }
            | Self::AllEqualLists { lists, .. }
            | Self::AllDifferentMatrix { rows: lists, .. }
            | Self::Lex { lists, .. } => lists.iter().flatten().for_each(visit),
            Self::Ordered { list, lengths, .. } => {
                list.iter().chain(lengths.iter().flatten()).for_each(visit)
            }
            Self::Sum {
                list,
                coeffs,
                condition,
            } => list
                .iter()
                .chain(coeffs.iter().flatten())
                .chain(condition.term())
                .for_each(visit),
            Self::Count {
                list,
                values,
                condition,
            } => list
                .iter()
                .chain(values)
                .chain(condition.term())
                .for_each(visit),
            Self::NValues {
                list, condition, ..
            }
            | Self::ExtremumArg {
                list, condition, ..
            }
            | Self::Member { list, condition }
            | Self::BinPacking {
                list,
                loads: BinLoads::Used(condition),
                ..
            } => list.iter().chain(condition.term()).for_each(visit),
            Self::Cardinality {
                list,
                values,
                occurs,
                ..
            } => list
                .iter()
                .chain(values)
                .chain(occurs.iter().filter_map(Condition::term))
                .for_each(visit),
            Self::Extremum {
                list,
                index,
                condition,
                ..
            } => {
                let index = index.as_ref().map(|index| &index.0.term);
                list.iter()
                    .chain(index)
                    .chain(condition.as_ref().and_then(Condition::term))
                    .for_each(visit)
            }
            Self::Element {
                list,
                index,
                condition,
                ..
            } => list
                .iter()
                .chain([&index.term])
                .chain(condition.term())
                .for_each(visit),
            Self::MatrixElement {
                rows,
                indices,
                condition,
            } => {
                let indices = indices.iter().map(|index| &index.term);
                rows.iter()
                    .flatten()
                    .chain(indices)
                    .chain(condition.term())
                    .for_each(visit)
            }
            Self::Channel { first, second, .. } => first.iter().chain(second).for_each(visit),
            Self::ValueChannel { list, index } => list.iter().chain([&index.term]).for_each(visit),
            Self::NoOverlap {
                origins, lengths, ..
            } => origins.iter().chain(lengths).flatten().for_each(visit),
            Self::Cumulative(tasks) => {
                let lists = [&tasks.origins, &tasks.lengths, &tasks.heights]
                    .into_iter()
                    .chain(&tasks.ends);
                lists
                    .flatten()
                    .chain(tasks.condition.term())
                    .for_each(visit)
            }
            Self::BinPacking {
                list,
                loads: BinLoads::Each { conditions, .. },
                ..
            } => list
                .iter()
                .chain(conditions.iter().filter_map(Condition::term))
                .for_each(visit),
            Self::Knapsack(sack) => {
                let limits = sack
                    .weight_condition
                    .term()
                    .into_iter()
                    .chain(sack.profit_condition.term());
                sack.list
                    .iter()
                    .chain(&sack.weights)
                    .chain(&sack.profits)
                    .chain(limits)
                    .for_each(visit)
            }
            Self::Flow(flow) => {
                let cost = flow
                    .cost
                    .iter()
                    .flat_map(|(weights, condition)| weights.iter().chain(condition.term()));
                flow.list.iter().chain(cost).for_each(visit)
            }
            Self::Circuit { list, size, .. } => list.iter().chain(size).for_each(visit),
            Self::Reified { kind, var, .. } => {
                kind.for_each_term(visit);
                visit(&Expr::Var(*var));
            }
            Self::Logic { operands, .. } => {
                for operand in operands {
                    operand.for_each_term(visit);
                }
            }
        }
    }

    /// Visits each occurrence of a variable.
    pub fn for_each_var(&self, visit: &mut impl FnMut(Var)) {
        self.for_each_term(&mut |term| term.for_each_var(visit));
    }

    /// The distinct variables, in order of declaration.
    pub fn scope(&self) -> Vec<Var> {
        let mut scope = Vec::new();
        self.for_each_var(&mut |var| scope.push(var));
        scope.sort_unstable();
        scope.dedup();
        scope
    }
}

impl Model {
    /// For each variable, whether it occurs in a constraint or in the objective.
    pub fn used_variables(&self) -> Vec<bool> {
        let mut used = vec![false; self.variables.len()];
        let mut mark = |var: Var| used[var.index()] = true;
        for constraint in self.constraints.iter() {
            constraint.kind.for_each_var(&mut mark);
        }
        if let Some(objective) = &self.objective {
            for term in &objective.terms {
                term.for_each_var(&mut mark);
            }
        }
        used
    }
}
