//! Lays the variables out by the shape of their arrays, and cuts the layout into sheets that are quick to draw.

use std::ops::Range;

use solver_core::unstable::model::{Declaration, Kind, Model, ValueSet};
use solver_core::{Solver, Var};

use crate::protocol::explanation::Layout;

/// What a sheet may hold, in marks; a variable's label counts as two more.
const SHEET: usize = 1_300;
/// Domains wider than this are shown as ranges.
pub const MOST_VALUES: u64 = 32;
const MOST_PENCIL_MARKS: u32 = 16;
/// About how many marks a domain shown as ranges has.
const RANGE_MARKS: usize = 10;
const MOST_COLUMNS: usize = 32;
const MOST_RANGE_COLUMNS: usize = 6;

pub enum Cells {
    /// Positions in a declaration's cells.
    Array(usize, Range<usize>),
    Variables(Range<usize>),
}

pub struct Plan {
    pub title: String,
    pub cells: Cells,
    pub layout: Layout,
    /// The least and greatest value of any of the variables, where marks line up.
    pub span: Option<(i64, i64)>,
}

impl Plan {
    pub fn vars(&self, model: &Model) -> Vec<Option<Var>> {
        match &self.cells {
            Cells::Array(declaration, cells) => {
                model.declarations[*declaration].cells[cells.clone()].to_vec()
            }
            Cells::Variables(vars) => vars.clone().map(|var| Some(Var::new(var))).collect(),
        }
    }
}

#[derive(Default)]
pub struct Sheets {
    pub plans: Vec<Vec<Plan>>,
    /// The first variable of each sheet.
    starts: Vec<usize>,
    next_var: usize,
    room: usize,
}

fn narrow_span<'a>(domains: impl Iterator<Item = &'a ValueSet>) -> Option<(i64, i64)> {
    let span = domains
        .filter_map(ValueSet::bounds)
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    span.filter(|&(low, high)| high.abs_diff(low) < MOST_VALUES)
}

fn width(span: Option<(i64, i64)>) -> Option<u32> {
    span.map(|(low, high)| (high - low + 1) as u32)
}

/// The side of the boxes, if the array is square and one allDifferent covers just its first box.
fn boxes(model: &Model, array: &Declaration) -> Option<u32> {
    let &[rows, columns] = &array.shape[..] else {
        return None;
    };
    let side =
        Some(rows.isqrt()).filter(|&side| side > 1 && side * side == rows && rows == columns)?;
    let corner: Vec<_> = (0..rows)
        .filter_map(|at| array.cells[at / side * columns + at % side])
        .collect();
    let covers = |kind: &Kind| matches!(kind, Kind::AllDifferent { list, .. } if list.len() == rows && kind.scope() == corner);
    model
        .constraints
        .iter()
        .any(|constraint| covers(&constraint.kind))
        .then_some(side as u32)
}

impl Sheets {
    pub fn new(model: &Model, solver: &Solver) -> Self {
        let mut sheets = Self::default();
        let mut number = 0;
        for group in model
            .declarations
            .chunk_by(|a, b| a.shape.is_empty() && b.shape.is_empty())
        {
            if group[0].shape.is_empty() {
                let vars = sheets.next_var..sheets.next_var + group.len();
                let span = narrow_span(vars.clone().map(|var| model.domain(Var::new(var))));
                let has_symbols = group.iter().any(|declaration| declaration.symbolic);
                sheets.add_variables(model, "", vars, span.filter(|_| !has_symbols));
            } else {
                sheets.add_array(model, number);
            }
            number += group.len();
        }
        sheets.add_variables(
            model,
            "Added by the solver",
            model.variables.len()..solver.variable_count(),
            None,
        );
        sheets
    }

    pub fn sheet_of(&self, var: Var) -> usize {
        self.starts
            .partition_point(|&start| start <= var.index())
            .saturating_sub(1)
    }

    fn add_variables(
        &mut self,
        model: &Model,
        title: &str,
        vars: Range<usize>,
        span: Option<(i64, i64)>,
    ) {
        let layout = Layout::Rows {
            values: width(span),
        };
        self.add(model, vars, 1, span, |part| Plan {
            title: title.into(),
            cells: Cells::Variables(part),
            layout,
            span,
        });
    }

    fn add_array(&mut self, model: &Model, number: usize) {
        let array = &model.declarations[number];
        let span = narrow_span(array.cells.iter().flatten().map(|&var| model.domain(var)))
            .filter(|_| !array.symbolic);
        let (values, length) = (width(span), array.cells.len());
        let fits = |columns| match values {
            Some(values) => values <= MOST_PENCIL_MARKS && columns <= MOST_COLUMNS,
            None => columns <= MOST_RANGE_COLUMNS,
        };
        let (layout, line, layer) = match array.shape[..] {
            [.., rows, columns] if fits(columns) => (
                Layout::Grid {
                    columns: columns as u32,
                    values,
                    boxes: boxes(model, array),
                },
                columns,
                rows * columns,
            ),
            [_] if length >= 4 && values == Some(length as u32) => (Layout::Board, 1, length),
            _ => (Layout::Rows { values }, 1, length),
        };
        for start in (0..length).step_by(layer.max(1)) {
            self.add(model, start..start + layer, line, span, |part| {
                let title = title(array, &part, line > 1);
                Plan {
                    title,
                    cells: Cells::Array(number, part),
                    layout,
                    span,
                }
            });
        }
    }

    /// Adds some cells in whole lines, keeping them together if one sheet can hold them.
    fn add(
        &mut self,
        model: &Model,
        mut cells: Range<usize>,
        line: usize,
        span: Option<(i64, i64)>,
        plan: impl Fn(Range<usize>) -> Plan,
    ) {
        let cost = 2 + width(span).map_or(RANGE_MARKS, |width| width as usize);
        while !cells.is_empty() {
            let whole = cells.len() * cost;
            if (if whole <= SHEET { whole } else { line * cost }) > self.room {
                self.plans.push(Vec::new());
                self.starts.push(self.next_var);
                self.room = SHEET;
            }
            let taken = cells.len().min((self.room / cost / line).max(1) * line);
            let part = plan(cells.start..cells.start + taken);
            self.next_var += part.vars(model).iter().flatten().count();
            self.room = self.room.saturating_sub(taken * cost);
            self.plans.last_mut().expect("a sheet is open").push(part);
            cells.start += taken;
        }
    }
}

/// The array's name, and for a grid which part of it these cells are.
fn title(array: &Declaration, cells: &Range<usize>, is_grid: bool) -> String {
    let (mut title, mut stride) = (array.name.clone(), array.cells.len());
    for size in array
        .shape
        .iter()
        .filter(|_| is_grid && cells.len() < array.cells.len())
    {
        stride /= size;
        let [low, high] = [cells.start, cells.end - 1].map(|cell| cell / stride % size);
        title += &if low == high {
            format!("[{low}]")
        } else {
            format!("[{low}..{high}]")
        };
    }
    title
}
