//! A table, and its three forms: HTML, CSV and plain text.

use std::fmt::Write;

use super::markup::{escaped, inert, printable};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    pub is_number: bool,
    /// Set in bold.
    pub is_best: bool,
}

impl Cell {
    pub(super) fn text(text: impl ToString) -> Self {
        Self {
            text: text.to_string(),
            ..Self::default()
        }
    }

    pub(super) fn number(number: impl ToString) -> Self {
        Self {
            is_number: true,
            ..Self::text(number)
        }
    }

    pub(super) fn optional(number: Option<impl ToString>) -> Self {
        Self::number(number.map(|number| number.to_string()).unwrap_or_default())
    }

    pub(super) fn best(self, is_best: bool) -> Self {
        Self { is_best, ..self }
    }

    fn class(&self) -> &'static str {
        if self.is_number {
            " class=\"number\""
        } else {
            ""
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// The heading that it shares with its neighbours, if any.
    pub group: String,
    pub title: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// The first is the row's heading.
    pub cells: Vec<Cell>,
    /// The instance that the row is about, by its place in the study.
    pub instance: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The name of its file, without the ending.
    pub id: String,
    pub title: String,
    pub caption: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Table {
    pub(super) fn new(id: impl ToString, title: impl ToString, caption: impl ToString) -> Self {
        Self {
            id: id.to_string(),
            title: title.to_string(),
            caption: caption.to_string(),
            ..Self::default()
        }
    }

    pub(super) fn add_columns(&mut self, group: &str, titles: &[&str]) {
        self.columns.extend(titles.iter().map(|&title| Column {
            group: group.to_owned(),
            title: title.to_owned(),
        }));
    }

    fn headings(&self) -> Vec<String> {
        self.columns
            .iter()
            .map(|column| {
                format!("{} {}", column.group, column.title)
                    .trim()
                    .to_owned()
            })
            .collect()
    }

    pub fn csv(&self) -> String {
        let field = |cell: &Cell| {
            if cell.is_number {
                cell.text.clone()
            } else {
                inert(&cell.text)
            }
        };
        // Quoted text stays one field even where a spreadsheet splits at semicolons.
        let mut writer = csv::WriterBuilder::new()
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer(Vec::new());
        let rows = self
            .rows
            .iter()
            .map(|row| row.cells.iter().map(field).collect());
        for fields in [self.headings()].into_iter().chain(rows) {
            writer
                .write_record(fields)
                .expect("every row has a cell for each column");
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    /// For a terminal.
    pub fn plain(&self) -> String {
        let rows = self
            .rows
            .iter()
            .map(|row| row.cells.iter().map(|cell| printable(&cell.text)).collect());
        let lines: Vec<Vec<String>> = [self.headings()].into_iter().chain(rows).collect();
        let mut text = format!("{}\n", self.title);
        for line in &lines {
            for (at, field) in line.iter().enumerate() {
                let width = lines
                    .iter()
                    .map(|line| line[at].chars().count())
                    .max()
                    .unwrap_or(0);
                let _ = if at == 0 {
                    write!(text, "{field:<width$}")
                } else {
                    write!(text, "  {field:>width$}")
                };
            }
            text.push('\n');
        }
        text
    }

    /// A `<table>`. With `buttons`, the name of an instance is a button that carries `data-instance`.
    pub fn html(&self, buttons: bool) -> String {
        let mut html = format!("<table aria-label=\"{}\"><thead>", escaped(&self.title));
        if self.columns.iter().any(|column| !column.group.is_empty()) {
            html.push_str("<tr>");
            for group in self.columns.chunk_by(|a, b| a.group == b.group) {
                let (span, name) = (group.len(), escaped(&group[0].group));
                let _ = match name.as_str() {
                    "" => write!(html, "<td colspan=\"{span}\"></td>"),
                    _ => write!(
                        html,
                        "<th scope=\"colgroup\" colspan=\"{span}\">{name}</th>"
                    ),
                };
            }
            html.push_str("</tr>");
        }
        html.push_str("<tr>");
        for (at, column) in self.columns.iter().enumerate() {
            let class = self.rows.first().map_or("", |row| row.cells[at].class());
            let _ = write!(
                html,
                "<th scope=\"col\"{class}>{}</th>",
                escaped(&column.title)
            );
        }
        html.push_str("</tr></thead><tbody>");
        for row in &self.rows {
            let name = escaped(&row.cells[0].text);
            let _ = match row.instance.filter(|_| buttons) {
                Some(at) => write!(
                    html,
                    "<tr><th scope=\"row\"><button data-instance=\"{at}\">{name}</button></th>"
                ),
                None => write!(html, "<tr><th scope=\"row\">{name}</th>"),
            };
            for cell in &row.cells[1..] {
                let (open, close) = if cell.is_best {
                    ("<b>", "</b>")
                } else {
                    ("", "")
                };
                let _ = write!(
                    html,
                    "<td{}>{open}{}{close}</td>",
                    cell.class(),
                    escaped(&cell.text)
                );
            }
            html.push_str("</tr>\n");
        }
        html + "</tbody></table>"
    }
}
