//! One solution or many, as XCSP3, JSON or CSV. See `docs/formats.md`.

use std::ops::Range;

use serde::Serialize;
use serde_bytes::ByteBuf;
use solver_core::unstable::output::Values;
use solver_core::{Instance, Solution, Var};
use study::inert;

use crate::protocol::solutions::{Export, ExportEnd, Format, News};

const PART_BYTES: usize = 1 << 20;
/// The page holds the whole file until it is saved.
const MOST_BYTES: usize = 128 << 20;

#[derive(Serialize)]
struct Entry<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<u32>,
    status: &'static str,
    cost: Option<i64>,
    solution: Values<'a>,
}

pub struct Writer {
    instance: Instance,
    format: Format,
    is_single: bool,
    /// The numbers of the solutions yet to be written.
    left: Range<u64>,
    part: Vec<u8>,
    bytes_sent: usize,
    pub(super) most_bytes: usize,
}

impl Writer {
    /// There are `count` solutions so far.
    pub fn new(instance: &Instance, Export { format, only }: Export, count: u64) -> Self {
        let mut writer = Self {
            instance: instance.clone(),
            format,
            is_single: only.is_some(),
            left: only.map_or(1..count + 1, |number| number..number + 1),
            part: Vec::new(),
            bytes_sent: 0,
            most_bytes: MOST_BYTES,
        };
        writer.open();
        writer
    }

    /// The number of the solution to write next, unless the file is full or complete.
    pub fn wanted(&self) -> Option<u64> {
        let is_full = self.left.start > 1 && self.bytes_sent + self.part.len() > self.most_bytes;
        (!self.left.is_empty() && !is_full).then_some(self.left.start)
    }

    pub fn write(&mut self, solution: &Solution, is_optimum: bool) {
        let number = self.left.next().expect("a solution is wanted");
        match self.format {
            Format::Xcsp3 => {
                let instantiation = self.instance.instantiation(solution, is_optimum);
                self.push(&instantiation);
                self.push("\n");
            }
            Format::Json => {
                if !self.is_single {
                    self.push(if number == 1 { "\n" } else { ",\n" });
                }
                let entry = Entry {
                    version: self.is_single.then_some(1),
                    status: if is_optimum { "optimum" } else { "satisfiable" },
                    cost: solution.cost(),
                    solution: Values {
                        model: self.instance.model(),
                        solution,
                    },
                };
                serde_json::to_writer(&mut self.part, &entry).expect("a solution is plain data");
            }
            Format::Csv if self.is_single => self.write_row_for_each_variable(solution),
            Format::Csv => {
                let mut fields = vec![number.to_string()];
                fields.extend(solution.cost().map(|cost| cost.to_string()));
                fields.extend(self.variables().map(|var| self.value_field(var, solution)));
                self.push_rows([fields]);
            }
        }
    }

    /// Gives a part once there is one to send.
    pub fn take_part(&mut self) -> Option<News> {
        let end = match self.wanted() {
            Some(_) if self.part.len() < PART_BYTES => return None,
            Some(_) => None,
            None if self.left.is_empty() => Some(ExportEnd::Whole),
            None => Some(ExportEnd::CutAfter(self.left.start - 1)),
        };
        if end.is_some() {
            self.close();
        }
        self.bytes_sent += self.part.len();
        Some(News::Exported {
            part: ByteBuf::from(std::mem::take(&mut self.part)),
            end,
        })
    }

    fn open(&mut self) {
        match (self.format, self.is_single) {
            (Format::Xcsp3 | Format::Json, true) => {}
            (Format::Xcsp3, false) => self.push("<solutions>\n"),
            (Format::Json, false) => self.push("{\"version\":1,\"solutions\":["),
            (Format::Csv, true) => {
                self.push_rows([["variable", "value", "note"].map(String::from).to_vec()])
            }
            (Format::Csv, false) => {
                let mut fields = vec!["solution".to_owned()];
                fields.extend(self.instance.goal().map(|_| "cost".to_owned()));
                fields.extend(self.variables().map(|var| inert(&self.instance.name(var))));
                self.push_rows([fields]);
            }
        }
    }

    fn close(&mut self) {
        match (self.format, self.is_single) {
            (Format::Xcsp3, false) => self.push("</solutions>\n"),
            (Format::Json, false) => self.push("\n]}\n"),
            (Format::Json, true) => self.push("\n"),
            (Format::Xcsp3, true) | (Format::Csv, _) => {}
        }
    }

    fn variables(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.instance.variable_count()).map(Var::new)
    }

    /// A negative number stays a number, and a symbol stays text.
    fn value_field(&self, var: Var, solution: &Solution) -> String {
        let text = self
            .instance
            .model()
            .value_name(var, solution.values()[var.index()]);
        if text.parse::<i64>().is_ok() {
            text
        } else {
            inert(&text)
        }
    }

    fn write_row_for_each_variable(&mut self, solution: &Solution) {
        let model = self.instance.model();
        let mut rows = Vec::new();
        for declaration in &model.declarations {
            let note = inert(declaration.note.as_deref().unwrap_or_default());
            for &var in declaration.cells.iter().flatten() {
                rows.push(vec![
                    inert(&model.name(var)),
                    self.value_field(var, solution),
                    note.clone(),
                ]);
            }
        }
        self.push_rows(rows);
    }

    fn push(&mut self, text: &str) {
        self.part.extend_from_slice(text.as_bytes());
    }

    fn push_rows(&mut self, rows: impl IntoIterator<Item = Vec<String>>) {
        // Quoted text stays one field even where a spreadsheet splits at semicolons.
        let mut writer = csv::WriterBuilder::new()
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer(&mut self.part);
        for fields in rows {
            writer
                .write_record(fields)
                .expect("the rows are of one length");
        }
    }
}
