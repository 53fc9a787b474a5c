//! Lists: a slice of an array by its name, and any other long list by its ends.

use solver_core::unstable::model::Expr;

use super::{Notation, number};

const LONGEST_LIST: usize = 6;
const MOST_MEMBERS: usize = 8;

pub fn abridge<T>(items: &[T], separator: &str, write: impl Fn(&T) -> String) -> String {
    let parts = match items {
        [first, second, .., last] if items.len() > LONGEST_LIST => {
            vec![write(first), write(second), "…".into(), write(last)]
        }
        _ => items.iter().map(write).collect(),
    };
    parts.join(separator)
}

/// The members of a set. Its two ends alone would read as all the values between them.
pub(super) fn members(names: &[String]) -> String {
    if names.len() > MOST_MEMBERS {
        format!("{{{}, …}}", names[..MOST_MEMBERS - 1].join(", "))
    } else {
        format!("{{{}}}", names.join(", "))
    }
}

/// "a, b and c", or "a, b and 7 more" if there are over `most`.
pub fn and_list<T>(items: &[T], most: usize, write: impl Fn(&T) -> String) -> String {
    let shown = if items.len() > most {
        most - 1
    } else {
        items.len()
    };
    let mut parts: Vec<_> = items[..shown].iter().map(write).collect();
    parts.extend((shown < items.len()).then(|| format!("{} more", items.len() - shown)));
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() {
        last
    } else {
        format!("{} and {last}", parts.join(", "))
    }
}

pub(super) fn numbers(values: &[i64]) -> String {
    format!("⟨{}⟩", abridge(values, ", ", |&value| number(value)))
}

impl Notation<'_> {
    pub(super) fn list(&self, terms: &[Expr]) -> String {
        self.slice(terms)
            .unwrap_or_else(|| abridge(terms, ", ", |term| self.expression(term)))
    }

    /// A list that stands beside others.
    pub(super) fn tuple(&self, terms: &[Expr]) -> String {
        self.slice(terms)
            .unwrap_or_else(|| format!("⟨{}⟩", self.list(terms)))
    }

    pub(super) fn matrix(&self, rows: &[Vec<Expr>]) -> String {
        self.slice(&rows.concat())
            .unwrap_or_else(|| format!("⟨{}⟩", abridge(rows, ", ", |row| self.tuple(row))))
    }

    /// `x[3..5][0..2]`, if the terms are more than three cells that fill a box of one array, in order.
    pub(super) fn slice(&self, terms: &[Expr]) -> Option<String> {
        let variable = |term: &Expr| match term {
            Expr::Var(var) => self.model.variables.get(var.index()),
            _ => None,
        };
        let (first, last) = (
            variable(terms.first()?)?,
            variable(terms.last().filter(|_| terms.len() > 3)?)?,
        );
        let array = &self.model.declarations[first.declaration as usize];
        let (mut name, mut stride, mut cells) = (array.name.clone(), array.cells.len(), vec![0]);
        for size in &array.shape {
            stride /= size;
            let [low, high] = [first, last].map(|end| end.cell as usize / stride % size);
            name += &if low == high {
                format!("[{low}]")
            } else {
                format!("[{low}..{high}]")
            };
            cells = cells
                .iter()
                .flat_map(|start| (low..=high).map(move |index| start + index * stride))
                .collect();
        }
        let is_cell = |(term, &cell): (&Expr, &usize)| {
            array.cells[cell].map(Expr::Var).as_ref() == Some(term)
        };
        (cells.len() == terms.len() && terms.iter().zip(&cells).all(is_cell)).then_some(name)
    }
}
