//! Evaluates the terms of a constraint, and hands the values to its definition.

use super::evaluate::{Assignment, Checked, Fault, among, position, widen};
use super::{connection, counting, ordering, packing, tables};
use crate::model::{BinLoads, Connective, Kind, Reification};

impl Assignment<'_> {
    /// The kinds that come in thousands stand apart, since a browser takes long to optimise a large hot function.
    pub fn holds(&self, kind: &Kind) -> Checked<bool> {
        Ok(match kind {
            Kind::Intension(predicate) => self.value(predicate)? == 1,
            Kind::Table {
                list,
                table,
                supports,
            } => tables::has_row(&self.model.sort_cache, table, &self.list(list)?) == *supports,
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => self.sum_meets(list, coeffs.as_deref(), condition)?,
            _ => self.rarer_kind_holds(kind)?,
        })
    }

    #[inline(never)]
    fn rarer_kind_holds(&self, kind: &Kind) -> Checked<bool> {
        let cache = &self.model.sort_cache;
        Ok(match kind {
            Kind::Intension(_) | Kind::Table { .. } | Kind::Sum { .. } => self.holds(kind)?,
            Kind::UnaryTable {
                term,
                values,
                supports,
            } => among(values, self.value(term)?) == *supports,
            Kind::HybridTable {
                list,
                rows,
                supports,
            } => tables::has_hybrid_row(rows, &self.list(list)?)? == *supports,
            Kind::Regular { list, automaton }
            | Kind::Mdd {
                list,
                diagram: automaton,
            } => tables::accepts_word(cache, automaton, &self.list(list)?),
            Kind::AllDifferent { list, except } => {
                ordering::all_different(self.list(list)?, except)
            }
            Kind::AllDifferentLists { lists, except } => {
                ordering::lists_differ(self.rows(lists)?, except)
            }
            Kind::AllDifferentMatrix { rows, except } => {
                let rows = self.rows(rows)?;
                ordering::columns(&rows)
                    .into_iter()
                    .chain(rows)
                    .all(|line| ordering::all_different(line, except))
            }
            Kind::AllEqual { list, except } => counting::n_values(self.list(list)?, except) <= 1,
            Kind::AllEqualLists { lists, except } => {
                let mut rows = self.rows(lists)?;
                rows.retain(|row| except.iter().all(|tuple| *row != widen(tuple)));
                rows.windows(2).all(|two| two[0] == two[1])
            }
            Kind::Ordered {
                list,
                lengths,
                comparison,
            } => {
                let lengths = self.list(lengths.as_deref().unwrap_or_default())?;
                ordering::ordered(&self.list(list)?, &lengths, *comparison)?
            }
            Kind::Lex {
                lists,
                comparison,
                matrix,
            } => {
                let rows = self.rows(lists)?;
                ordering::lex(&rows, *comparison)
                    && (!matrix || ordering::lex(&ordering::columns(&rows), *comparison))
            }
            Kind::Precedence {
                list,
                values: Some(values),
                covered,
            } => ordering::precedence(&self.list(list)?, values, *covered),
            Kind::Precedence {
                list,
                values: None,
                covered,
            } => ordering::precedence_of_domains(self.model, list, &self.list(list)?, *covered),
            Kind::Count {
                list,
                values,
                condition,
            } => self
                .test(condition)?
                .accepts(counting::count(&self.list(list)?, self.list(values)?)),
            Kind::NValues {
                list,
                except,
                condition,
            } => self
                .test(condition)?
                .accepts(counting::n_values(self.list(list)?, except)),
            Kind::Cardinality {
                list,
                values,
                occurs,
                closed,
            } => counting::cardinality(
                self.list(list)?,
                self.list(values)?,
                &self.tests(occurs)?,
                *closed,
            ),
            Kind::Extremum {
                which,
                list,
                index,
                condition,
            } => {
                let list = self.list(list)?;
                let Some(best) = connection::extremum(*which, &list) else {
                    return Ok(false);
                };
                let pointed = match index.as_deref() {
                    Some((index, rank)) => {
                        position(self.value(&index.term)?, index.start, list.len()).is_some_and(
                            |at| {
                                connection::ranked(&list, *rank, |value| value == best)
                                    .contains(&at)
                            },
                        )
                    }
                    None => true,
                };
                let test = condition
                    .as_ref()
                    .map(|condition| self.test(condition))
                    .transpose()?;
                pointed && test.is_none_or(|test| test.accepts(best))
            }
            Kind::ExtremumArg {
                which,
                list,
                start,
                rank,
                condition,
            } => {
                let (list, test) = (self.list(list)?, self.test(condition)?);
                let best = connection::extremum(*which, &list);
                let positions = connection::ranked(&list, *rank, |value| Some(value) == best);
                positions
                    .into_iter()
                    .any(|at| test.accepts(at as i128 + i128::from(*start)))
            }
            Kind::Element {
                list,
                index,
                rank,
                condition,
            } => {
                let (list, test) = (self.list(list)?, self.test(condition)?);
                position(self.value(&index.term)?, index.start, list.len()).is_some_and(|at| {
                    connection::ranked(&list, *rank, |value| test.accepts(value)).contains(&at)
                })
            }
            Kind::Member { list, condition } => {
                let test = self.test(condition)?;
                self.list(list)?
                    .into_iter()
                    .any(|value| test.accepts(value))
            }
            Kind::MatrixElement {
                rows,
                indices,
                condition,
            } => {
                let ([row, column], rows, test) =
                    (&**indices, self.rows(rows)?, self.test(condition)?);
                let Some(row) = position(self.value(&row.term)?, row.start, rows.len()) else {
                    return Ok(false);
                };
                position(self.value(&column.term)?, column.start, rows[row].len())
                    .is_some_and(|column| test.accepts(rows[row][column]))
            }
            Kind::SelfChannel { list, start } => {
                let list = self.list(list)?;
                connection::points_back(&list, *start, &list, *start)
            }
            Kind::Channel {
                first,
                first_start,
                second,
                second_start,
            } => connection::points_back(
                &self.list(first)?,
                *first_start,
                &self.list(second)?,
                *second_start,
            ),
            Kind::ValueChannel { list, index } => {
                let list = self.list(list)?;
                position(self.value(&index.term)?, index.start, list.len()).is_some_and(|one| {
                    list.iter()
                        .enumerate()
                        .all(|(at, &value)| (value == 1) == (at == one))
                })
            }
            Kind::Stretch {
                list,
                values,
                widths,
                patterns,
            } => packing::stretch(&self.list(list)?, values, widths, patterns.as_deref()),
            Kind::NoOverlap {
                origins,
                lengths,
                zero_ignored,
            } => packing::no_overlap(&self.rows(origins)?, &self.rows(lengths)?, *zero_ignored)?,
            Kind::Cumulative(tasks) => {
                let origins = self.list(&tasks.origins)?;
                let ends = packing::ends(&origins, &self.list(&tasks.lengths)?)?;
                let stated_ends = tasks
                    .ends
                    .as_ref()
                    .map(|ends| self.list(ends))
                    .transpose()?;
                stated_ends.is_none_or(|stated| stated == ends)
                    && packing::cumulative(
                        &origins,
                        &ends,
                        &self.list(&tasks.heights)?,
                        &self.test(&tasks.condition)?,
                    )?
            }
            Kind::BinPacking {
                list,
                sizes,
                loads: BinLoads::Used(condition),
            } => {
                let test = self.test(condition)?;
                packing::loads(&self.list(list)?, sizes)
                    .into_values()
                    .all(|load| test.accepts(load))
            }
            Kind::BinPacking {
                list,
                sizes,
                loads: BinLoads::Each { start, conditions },
            } => packing::each_bin(&self.list(list)?, sizes, *start, &self.tests(conditions)?),
            Kind::Knapsack(sack) => {
                self.sum_meets(&sack.list, Some(&sack.weights), &sack.weight_condition)?
                    && self.sum_meets(&sack.list, Some(&sack.profits), &sack.profit_condition)?
            }
            Kind::Flow(flow) => {
                let list = self.list(&flow.list)?;
                let affordable = match &flow.cost {
                    Some((weights, condition)) => {
                        self.sum_meets(&flow.list, Some(weights), condition)?
                    }
                    None => true,
                };
                affordable && connection::balanced(&list, &flow.arcs, &flow.balance)?
            }
            Kind::Circuit { list, start, size } => {
                let size = size.as_ref().map(|size| self.value(size)).transpose()?;
                connection::cycle_length(&self.list(list)?, *start)
                    .is_some_and(|length| size.is_none_or(|size| size == length as i128))
            }
            Kind::Instantiation { list, values } => self.list(list)? == widen(values),
            Kind::Clause(literals) => self.list(literals)?.into_iter().any(|literal| literal != 0),
            Kind::Reified { kind, how, var } => {
                let truth = self.truth(kind)?;
                let flag = self.values[var.index()] != 0;
                match how {
                    Reification::Equivalent => flag == truth,
                    Reification::Implies => !flag || truth,
                    Reification::ImpliedBy => flag || !truth,
                }
            }
            Kind::Logic {
                connective,
                operands,
            } => self.combination(*connective, operands)?,
        })
    }

    /// A constraint inside another is false where it divides by zero, and the outer one can still hold.
    fn truth(&self, kind: &Kind) -> Checked<bool> {
        match self.holds(kind) {
            Err(Fault::ZeroDivisor) => Ok(false),
            result => result,
        }
    }

    fn combination(&self, connective: Connective, operands: &[Kind]) -> Checked<bool> {
        let mut truths = Vec::with_capacity(operands.len());
        for operand in operands {
            truths.push(self.truth(operand)?);
        }
        let holding = truths.iter().filter(|&&truth| truth).count();
        Ok(match connective {
            Connective::And => holding == truths.len(),
            Connective::Or => holding > 0,
            Connective::Not => !truths[0],
            Connective::Xor => holding % 2 == 1,
            Connective::Iff => holding == 0 || holding == truths.len(),
            Connective::IfThen => !truths[0] || truths[1],
            Connective::IfThenElse => truths[if truths[0] { 1 } else { 2 }],
        })
    }
}
