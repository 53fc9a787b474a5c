//! What the worker says about the model and about a step, in the user's terms.
//!
//! In any sentence, text between backticks is a formula.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Cursor;
use super::inside::{self, Inside};
use super::learning::{self, Learning};

/// Sent once for each search, in the outline.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ModelView {
    /// The domains are shown a sheet at a time.
    pub sheets: u32,
}

/// Sent with each snapshot.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub sentence: String,
    /// For stepping by picks: the whole pick so far, where that says more than the sentence.
    pub pick_sentence: Option<String>,
    /// At a conflict, the premises of its reason.
    pub conflict: Option<Vec<Cited>>,
    /// Whether the step is a decision that the user made.
    pub is_users: bool,
    /// The line and column of the constraint that the step filters.
    pub at_work: Option<(u32, u32)>,
    pub picture: Rc<Picture>,
    pub blame: Option<Rc<Blame>>,
}

/// Which picture is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Wanted {
    /// The sheet where the step happens.
    #[default]
    ActiveSheet,
    Sheet(u32),
    /// The sheet that holds this variable.
    SheetOf(u32),
    Network,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Picture {
    #[default]
    Blank,
    Sheet {
        number: u32,
        blocks: Vec<Block>,
    },
    Network(Rc<Network>),
}

/// An array, a part of one, or some single variables.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub title: String,
    pub note: Option<String>,
    pub layout: Layout,
    /// `None` is an undefined cell.
    pub cells: Vec<Option<Rc<Domain>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    /// A variable a line. With `values`, each line has that many marks, which line up.
    Rows { values: Option<u32> },
    /// As many variables as values.
    Board,
    /// A matrix. With `values`, each cell has that many marks; `boxes` is the side of a sudoku's boxes.
    Grid {
        columns: u32,
        values: Option<u32>,
        boxes: Option<u32>,
    },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Domain {
    pub var: u32,
    /// The name, or for an auxiliary variable its meaning.
    pub label: String,
    pub size: u64,
    pub role: Role,
    pub marks: Vec<Mark>,
    /// For each mark, the believed share of the solutions that have its value. Empty without beliefs.
    pub beliefs: Vec<Option<f32>>,
    /// Whether marks have been left out before the last.
    pub is_abridged: bool,
}

/// What a variable or a constraint does in the step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Idle,
    Decided,
    /// The variable picked, or the constraint filtered.
    Active,
    /// It has just lost values.
    Narrowed,
    Failed,
}

/// The values from the first number to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mark(pub i64, pub i64, pub Fate);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    Present,
    /// Never in the domain; it only keeps the other marks in line.
    Absent,
    /// Removed before this node's propagation.
    Earlier,
    /// Removed in this node, before this pick.
    InNode,
    /// Removed in this pick, before this step.
    InPick,
    Now,
}

/// Variables and the constraints between them: all of them, or those near the step.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Network {
    pub variables: Vec<NetworkVariable>,
    pub constraints: Vec<NetworkConstraint>,
    pub is_whole: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct NetworkVariable {
    pub var: u32,
    pub values: String,
    pub role: Role,
    pub is_queued: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct NetworkConstraint {
    /// One of its propagators.
    pub propagator: u32,
    pub formula: String,
    /// Positions in `Network::variables`.
    pub scope: Vec<usize>,
    pub role: Role,
}

/// Who is blamed for a conflict, at each of the three moments of the paper's Figure 5.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Blame {
    pub early: String,
    pub midway: String,
    pub shares: Vec<Share>,
    pub late: String,
}

/// One entry of L, with the arithmetic of Algorithm 4.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Share {
    pub name: String,
    pub delta: u64,
    pub arithmetic: String,
}

/// One variable's domain and why a value of it has gone, or why the step is a conflict.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    pub domain: Option<Rc<Domain>>,
    pub value: Option<i64>,
    pub is_present: bool,
    /// The variable that stands for the limit on the cost takes no decision.
    pub is_cost_limit: bool,
    pub why: Option<Why>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Why {
    pub question: String,
    pub source: Source,
    /// A decision or an assumption has none.
    pub reason: Option<Rc<Reason>>,
}

/// The step that made something true.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    /// What it did, in words that can follow "because".
    pub clause: String,
    pub at: Option<Cursor>,
    /// Only a filter call has one, and only it has a reason to open.
    pub removal: Option<SelectedRemoval>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Reason {
    /// In the constraint's own terms.
    pub argument: String,
    pub premises: Vec<Premise>,
    /// What else it rests on.
    pub note: Option<String>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Premise {
    pub cited: Cited,
    /// As a formula.
    pub fact: String,
    pub source: Source,
}

/// That a variable has lost the values of these ranges.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cited {
    pub var: u32,
    pub excluded: Vec<(i64, i64)>,
}

/// Leads from an inspection to a premise: which premise to take of each reason on the way.
pub type Path = Vec<u32>;

/// A value that the user has asked about, and the filter call that removed it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SelectedRemoval {
    pub at: Cursor,
    pub var: u32,
    pub value: i64,
}

/// Asked about the step at the cursor.
#[derive(Debug, Serialize, Deserialize)]
pub enum Question {
    /// Holds for later steps too.
    Show(Wanted),
    Inspect {
        var: u32,
        value: Option<i64>,
    },
    InspectConflict,
    /// The reason of a premise, which the filter call `at` made true.
    Open {
        path: Path,
        at: Cursor,
        cited: Cited,
    },
    Learning(learning::Wanted),
    /// What would have been decided in the user's place?
    Alternative,
    /// What does a constraint see?
    Inside(inside::Wanted),
    /// The instance as text, for the editor.
    Text,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {
    Picture(Rc<Picture>),
    Inspection(Rc<Inspection>),
    Opened {
        path: Path,
        cited: Cited,
        reason: Rc<Reason>,
    },
    Learning(Rc<Learning>),
    Alternative(String),
    Inside(Rc<Inside>),
    Text(Result<String, String>),
}

/// The answers that the page holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {
    /// Takes the place of the snapshot's.
    pub picture: Option<Rc<Picture>>,
    pub learning: Option<Rc<Learning>>,
    pub alternative: Option<Rc<str>>,
    pub inside: Option<Rc<Inside>>,
    pub text: Option<Result<Rc<str>, Rc<str>>>,
}

impl Answers {
    pub fn receive(&mut self, answer: Answer) {
        match answer {
            Answer::Picture(picture) => self.picture = Some(picture),
            // These outlive their step, so the page keeps them apart.
            Answer::Inspection(_) | Answer::Opened { .. } => {}
            Answer::Learning(learning) => self.learning = Some(learning),
            Answer::Alternative(sentence) => self.alternative = Some(sentence.into()),
            Answer::Inside(inside) => self.inside = Some(inside),
            Answer::Text(text) => self.text = Some(text.map(Rc::from).map_err(Rc::from)),
        }
    }

    /// Drops what held only for the step that the cursor has left.
    pub fn leave_step(&mut self) {
        *self = Self {
            text: self.text.take(),
            ..Self::default()
        };
    }
}
