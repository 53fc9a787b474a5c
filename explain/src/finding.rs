//! What is known of a question so far, and the ways to tell it.

use std::fmt;
use std::ops::Deref;

use notation::{counted, grouped};
use serde::{Deserialize, Serialize};
use solver_core::unstable::write_instance;
use solver_core::{Instance, Solution, Status};

use crate::question::Given;
use crate::wording::{Citation, Wording};

const JSON_VERSION: u32 = 1;

/// Cheap to make, and can be sent to another thread.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) instance: Instance,
    pub(crate) given: Vec<Given>,
    pub(crate) status: Status,
    pub(crate) solution: Option<Solution>,
    /// Positions in the model's constraints, in order, each with whether it is proved to be needed.
    pub(crate) members: Vec<(u32, bool)>,
}

/// A finding in words. As JSON it is what `pickdom explain --json` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    pub version: u32,
    /// Whether there is a solution of the kind asked for. Never [`Status::Optimum`].
    pub status: Status,
    /// Whether it is proved that none of the constraints can be dropped.
    pub minimal: bool,
    /// With what is `supposed`, these are proved to have no solution.
    pub constraints: Vec<Member>,
    /// What the question takes for granted.
    pub supposed: Vec<String>,
    /// If there is a solution after all, that as XCSP3.
    pub instantiation: Option<String>,
    /// The answer in a sentence or two.
    pub summary: String,
}

/// A constraint of the conflicting set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Member {
    #[serde(flatten)]
    pub citation: Citation,
    /// Its position among the file's constraints, from 0. It tells apart the copies of a slide, which share a line.
    pub index: u32,
    /// Whether it is proved that the rest of the set has a solution.
    pub needed: bool,
}

impl Deref for Member {
    type Target = Citation;

    fn deref(&self) -> &Citation {
        &self.citation
    }
}

impl Finding {
    pub fn status(&self) -> Status {
        self.status
    }

    /// How many constraints the conflicting set has.
    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// How many of those are proved to be needed.
    pub fn needed(&self) -> usize {
        self.members.iter().filter(|&&(_, needed)| needed).count()
    }

    pub fn is_minimal(&self) -> bool {
        self.status == Status::Unsatisfiable && self.needed() == self.size()
    }

    /// The conflicting set, with what is supposed, as an XCSP3 instance.
    pub fn xcsp3(&self) -> Option<String> {
        if self.status != Status::Unsatisfiable {
            return None;
        }
        let model = self.instance.model();
        let own = self.members.iter();
        let own = own.map(|&(at, _)| &model.constraints[at as usize]);
        let constraints: Vec<_> = own
            .chain(self.given.iter().map(|given| &given.constraint))
            .collect();
        Some(write_instance(model, &constraints, &self.summary()))
    }

    pub fn report(&self) -> Report {
        self.abridged_report(usize::MAX)
    }

    /// Lists only the `most` first constraints.
    pub fn abridged_report(&self, most: usize) -> Report {
        let wording = Wording::new(self.instance.model());
        let member = |&(index, needed)| Member {
            citation: wording.cite(index),
            index,
            needed,
        };
        let instantiation = |solution| self.instance.instantiation(solution, false);
        Report {
            constraints: self.members.iter().take(most).map(member).collect(),
            status: self.status,
            minimal: self.is_minimal(),
            supposed: self.given.iter().map(|it| it.words.clone()).collect(),
            instantiation: self.solution.as_ref().map(instantiation),
            summary: self.summary(),
            ..Report::unread()
        }
    }

    fn summary(&self) -> String {
        let mut solution = "solution".to_owned();
        for (at, given) in self.given.iter().enumerate() {
            solution += if at == 0 { " in which " } else { " and " };
            solution += &given.words;
        }
        let (size, total) = (self.size(), self.instance.constraint_count());
        let verb = if size == 1 { "allows" } else { "allow" };
        let subject = match size {
            1 if total == 1 => "The file's one constraint".to_owned(),
            _ if size == total => format!("The file's {}", counted(total, "constraint")),
            _ => format!(
                "{} of the file's {} constraints",
                grouped(size as u64),
                grouped(total as u64)
            ),
        };
        let conflict = format!("{subject} {verb} no {solution}.");
        match self.status {
            Status::Unknown => format!("It is not yet known whether there is a {solution}."),
            Status::Unsatisfiable if size == 0 => {
                format!("The declared domains alone allow no {solution}.")
            }
            Status::Unsatisfiable if self.is_minimal() && size == 1 => conflict,
            Status::Unsatisfiable if self.is_minimal() => {
                format!("{conflict} None of them can be dropped.")
            }
            Status::Unsatisfiable => format!(
                "{conflict} This set may not be minimal: {} proved to be needed so far.",
                grouped(self.needed() as u64)
            ),
            _ => format!("There is a {solution}, so there is no conflict to explain."),
        }
    }
}

impl Report {
    /// For when time runs out before the file has been read.
    pub fn unread() -> Self {
        Self {
            version: JSON_VERSION,
            status: Status::Unknown,
            minimal: false,
            constraints: Vec::new(),
            supposed: Vec::new(),
            instantiation: None,
            summary: "The file has not yet been read.".to_owned(),
        }
    }
}

/// The summary, and then the solution or a line for each constraint. `?` marks one that may not be needed.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.summary)?;
        if let Some(instantiation) = &self.instantiation {
            writeln!(f, "{instantiation}")?;
        }
        let last_line = self.constraints.last().map_or(0, |last| last.line);
        let width = last_line.to_string().len();
        for member in &self.constraints {
            let mark = if member.needed { ' ' } else { '?' };
            let (line, text) = (member.line, member.on_one_line());
            writeln!(f, "{mark} line {line:>width$}: {text}")?;
        }
        Ok(())
    }
}
