//! Each kind of constraint as its element.

use super::tokens::{self, except, joined, numbers, spaced, tuple};
use super::{Node, Writer};
use crate::model::{BinLoads, Comparison, Condition, Expr, Index, Kind, Rank, Reification, Terms};

fn ranked(element: Node, rank: Rank) -> Node {
    match rank {
        Rank::Any => element,
        Rank::First => element.with("rank", "first"),
        Rank::Last => element.with("rank", "last"),
    }
}

fn operator(comparison: Comparison) -> Node {
    Node::leaf("operator", comparison.name().into())
}

fn pairs<T: ToString>(name: &'static str, pairs: &[(T, T)]) -> Node {
    let text = joined(pairs, "", |(a, b)| tuple([a, b], T::to_string));
    Node::leaf(name, text)
}

impl Writer<'_> {
    pub(super) fn constraint(self, kind: &Kind) -> Node {
        let element = Node::parent(kind.name(), []);
        match kind {
            Kind::Intension(predicate) => Node::leaf("intension", self.term(predicate)),
            Kind::UnaryTable {
                term,
                values,
                supports,
            } => self.unary_table(term, values, *supports),
            Kind::Table {
                list,
                table,
                supports,
            } => self.table(list, table, *supports),
            Kind::HybridTable {
                list,
                rows,
                supports,
            } => self.hybrid_table(list, rows, *supports),
            Kind::Regular { list, automaton } => self.regular(list, automaton),
            Kind::Mdd { list, diagram } => self.mdd(list, diagram),
            Kind::AllDifferent {
                list,
                except: values,
            }
            | Kind::AllEqual {
                list,
                except: values,
            } => match except(values) {
                Some(except) => element.and([self.list("list", list), except]),
                None => self.list(kind.name(), list),
            },
            Kind::AllDifferentLists { lists, except } | Kind::AllEqualLists { lists, except } => {
                let tuples = joined(except, "", |values| tuple(values, i64::to_string));
                element
                    .and(lists.iter().map(|list| self.list("list", list)))
                    .and((!except.is_empty()).then(|| Node::leaf("except", tuples)))
            }
            // There is no way to write a matrix without rows, of which nothing is asked.
            Kind::AllDifferentMatrix { rows, .. } | Kind::Lex { lists: rows, .. }
                if rows.is_empty() =>
            {
                Node::leaf("intension", "eq(0,0)".into())
            }
            Kind::AllDifferentMatrix {
                rows,
                except: values,
            } => element.and([self.rows("matrix", rows)]).and(except(values)),
            Kind::Ordered {
                list,
                lengths,
                comparison,
            } => element
                .and([self.list("list", list)])
                .and(self.optional_list("lengths", lengths))
                .and([operator(*comparison)]),
            Kind::Lex {
                lists,
                comparison,
                matrix: true,
            } => element.and([self.rows("matrix", lists), operator(*comparison)]),
            Kind::Lex {
                lists, comparison, ..
            } => element
                .and(lists.iter().map(|list| self.list("list", list)))
                .and([operator(*comparison)]),
            Kind::Precedence {
                list,
                values,
                covered,
            } => {
                let element = element.and([self.list("list", list)]);
                let covering = |node: Node| node.with_unless("covered", *covered, false);
                match values {
                    Some(values) => element.and([covering(numbers("values", values))]),
                    None => covering(element),
                }
            }
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => element
                .and([self.list("list", list)])
                .and(self.optional_list("coeffs", coeffs))
                .and([self.condition(condition)]),
            Kind::Count {
                list,
                values,
                condition,
            } => element.and([
                self.list("list", list),
                self.list("values", values),
                self.condition(condition),
            ]),
            Kind::NValues {
                list,
                except: values,
                condition,
            } => element
                .and([self.list("list", list)])
                .and(except(values))
                .and([self.condition(condition)]),
            Kind::Cardinality {
                list,
                values,
                occurs,
                closed,
            } => element.and([
                self.list("list", list),
                self.list("values", values)
                    .with_unless("closed", *closed, false),
                Node::leaf("occurs", spaced(occurs, |count| self.operand(count))),
            ]),
            Kind::Extremum {
                list,
                index,
                condition,
                ..
            } => match index.as_deref() {
                Some((index, rank)) => element.and(self.indexed(list, index, *rank)),
                None => element.and([self.list("list", list)]),
            }
            .and(condition.iter().map(|condition| self.condition(condition))),
            Kind::ExtremumArg {
                list,
                start,
                rank,
                condition,
                ..
            } => ranked(element, *rank)
                .and([self.list_from(list, *start), self.condition(condition)]),
            Kind::Element {
                list,
                index,
                rank,
                condition,
            } => element
                .and(self.indexed(list, index, *rank))
                .and([self.value_or_condition(condition)]),
            Kind::Member { list, condition } => {
                element.and([self.list("list", list), self.value_or_condition(condition)])
            }
            Kind::MatrixElement {
                rows,
                indices,
                condition,
            } => element.and([
                self.rows("matrix", rows)
                    .with_unless("startRowIndex", indices[0].start, 0)
                    .with_unless("startColIndex", indices[1].start, 0),
                Node::leaf("index", spaced(indices.iter(), |it| self.term(&it.term))),
                self.value_or_condition(condition),
            ]),
            Kind::SelfChannel { list, start } => element.and([self.list_from(list, *start)]),
            Kind::Channel {
                first,
                first_start,
                second,
                second_start,
            } => element.and([
                self.list_from(first, *first_start),
                self.list_from(second, *second_start),
            ]),
            Kind::ValueChannel { list, index } => element.and([
                self.list_from(list, index.start),
                Node::leaf("value", self.term(&index.term)),
            ]),
            Kind::Stretch {
                list,
                values,
                widths,
                patterns,
            } => element
                .and([
                    self.list("list", list),
                    numbers("values", values),
                    Node::leaf("widths", spaced(widths.iter().copied(), tokens::range)),
                ])
                .and(patterns.iter().map(|patterns| pairs("patterns", patterns))),
            Kind::NoOverlap {
                origins,
                lengths,
                zero_ignored,
            } => element
                .with_unless("zeroIgnored", *zero_ignored, true)
                .and([
                    self.boxes("origins", origins),
                    self.boxes("lengths", lengths),
                ]),
            Kind::Cumulative(tasks) => element
                .and([
                    self.list("origins", &tasks.origins),
                    self.list("lengths", &tasks.lengths),
                ])
                .and(self.optional_list("ends", &tasks.ends))
                .and([
                    self.list("heights", &tasks.heights),
                    self.condition(&tasks.condition),
                ]),
            Kind::BinPacking { list, sizes, loads } => element.and([
                self.list("list", list),
                numbers("sizes", sizes),
                self.loads(loads),
            ]),
            Kind::Knapsack(sack) => element.and([
                self.list("list", &sack.list),
                self.list("weights", &sack.weights),
                self.condition(&sack.weight_condition),
                self.list("profits", &sack.profits),
                self.condition(&sack.profit_condition),
            ]),
            Kind::Flow(flow) => element
                .and([
                    self.list("list", &flow.list),
                    numbers("balance", &flow.balance),
                    pairs("arcs", &flow.arcs),
                ])
                .and(flow.cost.iter().flat_map(|(weights, condition)| {
                    [self.list("weights", weights), self.condition(condition)]
                })),
            Kind::Circuit { list, start, size } => element
                .and([self.list_from(list, *start)])
                .and(size.iter().map(|size| Node::leaf("size", self.term(size)))),
            Kind::Instantiation { list, values } => {
                let value = |(term, &value)| self.value(self.symbolic(term), value);
                element.and([
                    self.list("list", list),
                    Node::leaf("values", spaced(list.iter().zip(values), value)),
                ])
            }
            Kind::Clause(literals) => self.list("clause", literals),
            Kind::Reified { kind, how, var } => {
                let attribute = match how {
                    Reification::Equivalent => "reifiedBy",
                    Reification::Implies => "hreifiedFrom",
                    Reification::ImpliedBy => "hreifiedTo",
                };
                self.constraint(kind).with(attribute, self.model.name(*var))
            }
            Kind::Logic { operands, .. } => {
                element.and(operands.iter().map(|operand| self.constraint(operand)))
            }
        }
    }

    fn indexed(self, list: &[Expr], index: &Index, rank: Rank) -> [Node; 2] {
        let element = Node::leaf("index", self.term(&index.term));
        [self.list_from(list, index.start), ranked(element, rank)]
    }

    fn boxes(self, name: &'static str, boxes: &[Terms]) -> Node {
        if boxes.iter().all(|sides| sides.len() == 1) {
            self.list(name, &boxes.concat())
        } else {
            self.rows(name, boxes)
        }
    }

    fn loads(self, loads: &BinLoads) -> Node {
        let (start, conditions) = match loads {
            BinLoads::Used(condition) => return self.condition(condition),
            BinLoads::Each { start, conditions } => (*start, conditions),
        };
        let all_are = |wanted| {
            let mut conditions = conditions.iter();
            conditions.all(|it| matches!(it, Condition::Compare(how, _) if *how == wanted))
        };
        let operands = || spaced(conditions, |it| self.operand(it));
        let element = if all_are(Comparison::Le) {
            Node::leaf("limits", operands())
        } else if all_are(Comparison::Eq) {
            Node::leaf("loads", operands())
        } else {
            let text = joined(conditions, "", |it| self.condition_text(it));
            Node::leaf("conditions", text)
        };
        element.with_unless("startIndex", start, 0)
    }
}
