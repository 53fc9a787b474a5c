//! Each kind of constraint as a formula.

use solver_core::unstable::model::{
    BinLoads, Comparison, Condition, Connective, Expr, Extremum, Index, Kind, Operator,
    Reification, ValueSet,
};

use super::lists::numbers;
use super::{Notation, abridge, counted, number};

fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Lt => "<",
        Comparison::Le => "≤",
        Comparison::Ge => "≥",
        Comparison::Gt => ">",
        Comparison::Eq => "=",
        Comparison::Ne => "≠",
    }
}

fn membership(is_member: bool) -> &'static str {
    if is_member { "∈" } else { "∉" }
}

fn extremum(which: Extremum) -> &'static str {
    if which == Extremum::Minimum {
        "min"
    } else {
        "max"
    }
}

fn except_tuples(tuples: &[Vec<i64>]) -> String {
    if tuples.is_empty() {
        String::new()
    } else {
        format!(
            " except {{{}}}",
            abridge(tuples, ", ", |tuple| numbers(tuple))
        )
    }
}

impl Notation<'_> {
    fn condition(&self, condition: &Condition) -> String {
        match condition {
            Condition::Compare(comparison, term) => {
                format!("{} {}", sign(*comparison), self.side(term))
            }
            Condition::In(values) => format!("∈ {}", self.set(None, values)),
            Condition::NotIn(values) => format!("∉ {}", self.set(None, values)),
        }
    }

    pub(super) fn except(&self, values: &ValueSet) -> String {
        if values.is_empty() {
            String::new()
        } else {
            format!(" except {}", self.set(None, values))
        }
    }

    pub(super) fn index(&self, index: &Index) -> String {
        let from = if index.start == 0 {
            String::new()
        } else {
            format!(", from {}", number(index.start))
        };
        format!("[{}{from}]", self.expression(&index.term))
    }

    fn table(&self, list: &[Expr], rows: usize, supports: bool) -> String {
        format!(
            "({}) {} table of {}",
            self.list(list),
            membership(supports),
            counted(rows, "row")
        )
    }

    fn ordered(&self, list: &[Expr], lengths: Option<&[Expr]>, comparison: Comparison) -> String {
        let sign = sign(comparison);
        let Some(lengths) = lengths else {
            return abridge(list, &format!(" {sign} "), |term| self.side(term));
        };
        let pairs: Vec<_> = list.windows(2).zip(lengths).collect();
        abridge(&pairs, ", ", |(pair, length)| {
            format!(
                "{} + {} {sign} {}",
                self.side(&pair[0]),
                self.side(length),
                self.side(&pair[1])
            )
        })
    }

    pub fn constraint(&self, kind: &Kind) -> String {
        let call = |list: &[Expr]| format!("{}({})", kind.name(), self.list(list));
        let tested = |quantity: String, condition: &Condition| {
            format!("{quantity} {}", self.condition(condition))
        };
        match kind {
            Kind::Intension(predicate) => self.expression(predicate),
            Kind::UnaryTable {
                term,
                values,
                supports,
            } => {
                let var = if let Expr::Var(var) = *term {
                    Some(var)
                } else {
                    None
                };
                format!(
                    "{} {} {}",
                    self.side(term),
                    membership(*supports),
                    self.set(var, values)
                )
            }
            Kind::Table {
                list,
                table,
                supports,
            } => self.table(list, table.rows().len(), *supports),
            Kind::HybridTable {
                list,
                rows,
                supports,
            } => self.table(list, rows.len(), *supports),
            Kind::Regular { list, .. }
            | Kind::Mdd { list, .. }
            | Kind::SelfChannel { list, .. }
            | Kind::Stretch { list, .. }
            | Kind::Precedence {
                list, values: None, ..
            }
            | Kind::Circuit {
                list, size: None, ..
            } => call(list),
            Kind::Circuit {
                list,
                size: Some(size),
                ..
            } => format!("{} of size {}", call(list), self.side(size)),
            Kind::Precedence {
                list,
                values: Some(values),
                ..
            } => format!("{} of {}", call(list), numbers(values)),
            Kind::AllDifferent { list, except } | Kind::AllEqual { list, except } => {
                call(list) + &self.except(except)
            }
            Kind::AllDifferentLists { lists, except } | Kind::AllEqualLists { lists, except } => {
                let lists = abridge(lists, ", ", |list| self.tuple(list));
                format!("{}({lists}){}", kind.name(), except_tuples(except))
            }
            Kind::AllDifferentMatrix { rows, except } => {
                format!(
                    "allDifferent(rows and columns of {}){}",
                    self.matrix(rows),
                    self.except(except)
                )
            }
            Kind::Ordered {
                list,
                lengths,
                comparison,
            } => self.ordered(list, lengths.as_deref(), *comparison),
            Kind::Lex {
                lists,
                comparison,
                matrix: false,
            } => abridge(lists, &format!(" {}lex ", sign(*comparison)), |list| {
                self.tuple(list)
            }),
            Kind::Lex {
                lists,
                comparison,
                matrix: true,
            } => {
                format!(
                    "rows and columns of {} in {}lex order",
                    self.matrix(lists),
                    sign(*comparison)
                )
            }
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => tested(self.sum(list, coeffs.as_deref()), condition),
            Kind::Count {
                list,
                values,
                condition,
            } => tested(
                format!("count({} in {})", self.list(values), self.tuple(list)),
                condition,
            ),
            Kind::NValues {
                list,
                except,
                condition,
            } => tested(call(list) + &self.except(except), condition),
            Kind::Cardinality {
                list,
                values,
                occurs,
                ..
            } => {
                let counts: Vec<_> = values.iter().zip(occurs).collect();
                let counts = abridge(&counts, ", ", |(value, occurs)| {
                    tested(format!("#{}", self.side(value)), occurs)
                });
                format!("{}: {counts}", call(list))
            }
            Kind::Extremum {
                which,
                list,
                index,
                condition,
            } => {
                let value = format!("{}({})", extremum(*which), self.list(list));
                let at = index
                    .as_ref()
                    .map(|index| format!(" at {}", self.side(&index.0.term)))
                    .unwrap_or_default();
                condition.iter().fold(value, tested) + &at
            }
            Kind::ExtremumArg {
                which,
                list,
                condition,
                ..
            } => tested(
                format!("arg{}({})", extremum(*which), self.list(list)),
                condition,
            ),
            Kind::Element {
                list,
                index,
                condition,
                ..
            } => tested(self.tuple(list) + &self.index(index), condition),
            Kind::Member { list, condition } => {
                tested(format!("one of {}", self.tuple(list)), condition)
            }
            Kind::MatrixElement {
                rows,
                indices,
                condition,
            } => tested(
                self.matrix(rows) + &self.index(&indices[0]) + &self.index(&indices[1]),
                condition,
            ),
            Kind::Channel { first, second, .. } => {
                format!("channel({}, {})", self.tuple(first), self.tuple(second))
            }
            Kind::ValueChannel { list, index } => {
                format!("channel({}, {})", self.tuple(list), self.side(&index.term))
            }
            Kind::NoOverlap {
                origins, lengths, ..
            } => {
                format!(
                    "noOverlap(origins {}, lengths {})",
                    self.boxes(origins),
                    self.boxes(lengths)
                )
            }
            Kind::Cumulative(tasks) => tested(call(&tasks.origins), &tasks.condition),
            Kind::BinPacking {
                list,
                loads: BinLoads::Used(condition),
                ..
            } => tested(call(list), condition),
            Kind::BinPacking {
                list,
                loads: BinLoads::Each { conditions, .. },
                ..
            } => {
                format!(
                    "{}: loads {}",
                    call(list),
                    abridge(conditions, ", ", |load| self.condition(load))
                )
            }
            Kind::Knapsack(sack) => {
                let (weight, profit) = (
                    self.condition(&sack.weight_condition),
                    self.condition(&sack.profit_condition),
                );
                format!("{}: weight {weight}, profit {profit}", call(&sack.list))
            }
            Kind::Flow(flow) => flow.cost.iter().fold(call(&flow.list), |flow, cost| {
                tested(flow + ": cost", &cost.1)
            }),
            Kind::Instantiation { list, values } => {
                format!("{} = {}", self.tuple(list), numbers(values))
            }
            Kind::Clause(literals) => {
                self.expression(&Expr::call(Operator::Or, literals.iter().cloned()))
            }
            Kind::Reified { kind, how, var } => {
                let arrow = match how {
                    Reification::Equivalent => "⇔",
                    Reification::Implies => "⇒",
                    Reification::ImpliedBy => "⇐",
                };
                format!("{} {arrow} ({})", self.name(*var), self.constraint(kind))
            }
            Kind::Logic {
                connective,
                operands,
            } => self.combination(*connective, operands),
        }
    }

    fn combination(&self, connective: Connective, operands: &[Kind]) -> String {
        let operand = |kind: &Kind| format!("({})", self.constraint(kind));
        let nth = |position: usize| operand(&operands[position]);
        let joined = |sign: &str, when_empty: &str| match operands {
            [] => when_empty.into(),
            [only] => self.constraint(only),
            _ => abridge(operands, sign, operand),
        };
        match connective {
            Connective::And => joined(" ∧ ", "true"),
            Connective::Or => joined(" ∨ ", "false"),
            Connective::Xor => joined(" ⊕ ", "false"),
            Connective::Iff if operands.len() < 2 => "true".into(),
            Connective::Iff => abridge(operands, " ⇔ ", operand),
            Connective::Not => format!("¬{}", nth(0)),
            Connective::IfThen => format!("{} ⇒ {}", nth(0), nth(1)),
            Connective::IfThenElse => format!("if {} then {} else {}", nth(0), nth(1), nth(2)),
        }
    }

    fn boxes(&self, boxes: &[Vec<Expr>]) -> String {
        if boxes.iter().all(|sides| sides.len() == 1) {
            self.tuple(&boxes.concat())
        } else {
            self.matrix(boxes)
        }
    }
}
