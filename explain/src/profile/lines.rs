//! A profile as a table in plain text.

use std::fmt;

use notation::grouped;

use super::{Effort, Profile};

impl Profile {
    fn cells(&self, effort: Effort, line: Option<u32>) -> [String; 5] {
        [
            Self::share(effort.work, self.total.work),
            grouped(effort.removed),
            grouped(effort.conflicts),
            grouped(effort.uses),
            line.map(|line| line.to_string()).unwrap_or_default(),
        ]
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [work, removed, conflicts, uses] = Effort::HEADINGS;
        let headings = [work, removed, conflicts, uses, "Line"].map(str::to_owned);
        let mut table = vec![(headings, "Constraint".to_owned())];
        for row in &self.rows {
            let mut text = row.citation.on_one_line();
            if row.constraints > 1 {
                text = format!("{} like {text}", grouped(row.constraints.into()));
            }
            table.push((self.cells(row.effort, Some(row.citation.line)), text));
        }
        for overhead in &self.overheads {
            table.push((self.cells(overhead.effort, None), overhead.name.clone()));
        }
        let mut widths = [0; 5];
        for (cells, _) in &table {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.len().max(*width);
            }
        }
        for (cells, text) in &table {
            for (cell, width) in cells.iter().zip(widths) {
                write!(f, "{cell:>width$}  ")?;
            }
            writeln!(f, "{text}")?;
        }
        for it in &self.branching {
            let share = Self::share(it.decisions, self.decisions());
            let decisions = grouped(it.decisions);
            writeln!(f, "Decisions on {}: {decisions} ({share})", it.name)?;
        }
        for sentence in &self.presolve {
            writeln!(f, "Presolve: {sentence}")?;
        }
        Ok(())
    }
}
