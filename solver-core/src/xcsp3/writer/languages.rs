//! Tables, automata and decision diagrams.

use super::tokens::{self, joined, spaced, tuple};
use super::{Node, Writer};
use crate::model::{Automaton, Comparison, Expr, HybridCell, Table, ValueSet};

impl Writer<'_> {
    fn extension(self, list: &[Expr], supports: bool, tuples: String) -> Node {
        let name = if supports { "supports" } else { "conflicts" };
        Node::parent(
            "extension",
            [self.list("list", list), Node::leaf(name, tuples)],
        )
    }

    pub(super) fn unary_table(self, term: &Expr, values: &ValueSet, supports: bool) -> Node {
        let symbolic = self.symbolic(term);
        let text = if symbolic.is_some() && values.len() <= self.model.symbols.len() as u64 {
            spaced(values.values(), |value| self.value(symbolic, value))
        } else {
            tokens::values(values)
        };
        self.extension(std::slice::from_ref(term), supports, text)
    }

    pub(super) fn table(self, list: &[Expr], table: &Table, supports: bool) -> Node {
        let cell = |(&cell, term): (&i32, &Expr)| match cell {
            Table::ANY => "*".to_owned(),
            _ => self.value(self.symbolic(term), cell.into()),
        };
        let rows = joined(table.rows(), "", |row| tuple(row.iter().zip(list), cell));
        self.extension(list, supports, rows)
    }

    pub(super) fn hybrid_table(
        self,
        list: &[Expr],
        rows: &[Vec<HybridCell>],
        supports: bool,
    ) -> Node {
        let compares = |cell: &HybridCell| matches!(cell, HybridCell::Compare { .. });
        let level = 1 + u8::from(rows.iter().flatten().any(compares));
        let text = joined(rows, "", |row| tuple(row, hybrid_cell));
        self.extension(list, supports, text)
            .with("type", format!("hybrid-{level}"))
    }

    pub(super) fn regular(self, list: &[Expr], automaton: &Automaton) -> Node {
        let children = [
            self.list("list", list),
            transitions(automaton),
            Node::leaf("start", state(automaton, automaton.start)),
            Node::leaf(
                "final",
                spaced(&automaton.finals, |&last| state(automaton, last)),
            ),
        ];
        Node::parent("regular", children)
    }

    /// The arcs alone must tell the root and the terminal. They may not, where a label stood for no value.
    pub(super) fn mdd(self, list: &[Expr], diagram: &Automaton) -> Node {
        let mut is_entered = vec![false; diagram.state_count as usize];
        let mut is_left = is_entered.clone();
        for arc in &diagram.transitions {
            is_left[arc.from as usize] = true;
            is_entered[arc.to as usize] = true;
        }
        let lacking = |arcs: &[bool]| arcs.iter().filter(|&&has_arc| !has_arc).count();
        if lacking(&is_entered) > 1 || lacking(&is_left) > 1 {
            return self.regular(list, diagram);
        }
        Node::parent("mdd", [self.list("list", list), transitions(diagram)])
    }
}

fn state(automaton: &Automaton, number: u32) -> String {
    let name = automaton.state_names.get(number as usize);
    name.cloned().unwrap_or_else(|| format!("q{number}"))
}

fn transitions(automaton: &Automaton) -> Node {
    let text = joined(&automaton.transitions, "", |arc| {
        let (from, to) = (state(automaton, arc.from), state(automaton, arc.to));
        format!("({from},{},{to})", arc.value)
    });
    Node::leaf("transitions", text)
}

fn hybrid_cell(cell: &HybridCell) -> String {
    match cell {
        HybridCell::Any => "*".into(),
        HybridCell::Among(values) => match *values.ranges() {
            [(i64::MIN, i64::MAX)] => "*".into(),
            [(low, high)] if low == high && low != i64::MIN => low.to_string(),
            [(i64::MIN, high)] if high != i64::MIN => format!("≤{high}"),
            [(low, i64::MAX)] => format!("≥{low}"),
            [(i64::MIN, below), (above, i64::MAX)] if below + 2 == above => {
                format!("≠{}", below + 1)
            }
            [(i64::MIN, _), .., (_, i64::MAX)] => format!("∁{}", tokens::set(&values.complement())),
            _ => tokens::set(values),
        },
        HybridCell::Compare {
            comparison,
            columns,
            offset,
        } => {
            let sign = match comparison {
                Comparison::Eq => "",
                Comparison::Ne => "≠",
                Comparison::Le => "≤",
                Comparison::Ge => "≥",
                Comparison::Lt => "﹤",
                Comparison::Gt => "﹥",
            };
            let sum = joined(columns, "+", |column| format!("c{column}"));
            match offset {
                0 => format!("{sign}{sum}"),
                _ => format!("{sign}{sum}{offset:+}"),
            }
        }
    }
}
