//! What one constraint sees, as plain data for the Constraint view to draw.
//!
//! A figure shows the domains just before the removal that it explains. In a sentence, backticks enclose a formula.

use serde::{Deserialize, Serialize};

use super::Cursor;

/// Which constraint is wanted, and which of its removals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wanted {
    /// One of its propagators. Without it, the constraint is the one at work at the cursor.
    pub constraint: Option<u32>,
    /// Decides the constraint too.
    pub removal: Option<Removal>,
    /// Whether the step is the whole pick so far, and not only its last filter call.
    pub by_pick: bool,
}

/// The values of `var` from `low` to `high`, which the filter call `at` removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Removal {
    pub at: Cursor,
    pub var: u32,
    pub low: i64,
    pub high: i64,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Inside {
    pub wanted: Wanted,
    pub formula: String,
    pub caption: String,
    /// The engine's reason, if something is being explained.
    pub reason: Option<String>,
    /// What has been left out, and the like.
    pub notes: Vec<String>,
    pub figure: Figure,
    /// The constraints to choose from.
    pub constraints: Vec<ConstraintChoice>,
    /// What else the step did, to choose from.
    pub outcomes: Vec<Outcome>,
    /// The position in `outcomes` of the one explained.
    pub explained: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ConstraintChoice {
    pub propagator: u32,
    pub formula: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub label: String,
    /// `None` is the conflict.
    pub removal: Option<Removal>,
}

/// The part that something plays. When a figure is cut, the later tones are kept first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Tone {
    /// It went earlier.
    Gone,
    Present,
    /// The same filter call removes it too.
    Going,
    /// It went earlier, and the reason rests on that.
    Lost,
    /// It is there, and the reason rests on it.
    Cause,
    /// It is what is being explained.
    Removed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub text: String,
    pub tone: Tone,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    #[default]
    Blank,
    Matching(Matching),
    Schedule(Schedule),
    Boxes(Vec<PlacedBox>),
    Rows(Rows),
    Matrix(Matrix),
    Layers(Layers),
    Sum(Sum),
    Element(Element),
    Circuit(Circuit),
    /// For a constraint without a picture of its own.
    Domains(Vec<DomainRow>),
}

/// Terms against values. Those of the Hall set have the tone `Cause`.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Matching {
    pub terms: Vec<Item>,
    pub values: Vec<Item>,
    /// For cardinality, how often each value may occur.
    pub occurs: Vec<String>,
    pub edges: Vec<Edge>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub term: usize,
    pub value: usize,
    pub tone: Tone,
    pub is_matched: bool,
}

/// From `from` up to, but without, `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stretch {
    pub from: i64,
    pub to: i64,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Schedule {
    /// The times to draw.
    pub horizon: Stretch,
    pub tasks: Vec<Task>,
    /// `None` for a machine, which does one task at a time.
    pub capacity: Option<i64>,
    /// The compulsory parts of all the tasks, added up.
    pub profile: Vec<Level>,
    /// The times or the window that the argument rests on.
    pub critical: Vec<Stretch>,
    /// The profile of the other tasks, where it leaves the pushed one no room.
    pub crowded: Vec<Level>,
    /// The area that overloads the critical window, with its height if spread evenly.
    pub energy: Option<Amount>,
}

/// A task at its least length and height.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    pub name: Item,
    /// From est to lct.
    pub window: Stretch,
    pub length: i64,
    pub height: i64,
    pub compulsory: Option<Stretch>,
    /// The first and the last of the starts that are being ruled out.
    pub refused: Option<(i64, i64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Level {
    pub times: Stretch,
    pub load: i64,
}

/// A box of a noOverlap in two dimensions. Each array has an entry for each.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct PlacedBox {
    pub name: Item,
    pub window: [Stretch; 2],
    pub compulsory: Option<[Stretch; 2]>,
    /// The box at one of the places that are being ruled out.
    pub refused: Option<[Stretch; 2]>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Rows {
    pub columns: Vec<Item>,
    pub rows: Vec<Row>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub cells: Vec<Item>,
    pub is_alive: bool,
    /// Whether the argument is about this row.
    pub is_marked: bool,
    /// Whether it is the support that was lost last.
    pub is_last: bool,
}

/// The pairs that a constraint on two variables allows.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    pub rows: Axis,
    pub columns: Axis,
    pub pairs: Vec<Pair>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub name: String,
    pub values: Vec<Item>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Pair {
    pub row: usize,
    pub column: usize,
    pub tone: Tone,
    /// Whether it is the support that was lost last.
    pub is_last: bool,
}

/// An automaton or a diagram, unrolled. The arcs of `layers[i]` lead from `states[i]` to `states[i + 1]`.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Layers {
    pub states: Vec<Vec<State>>,
    pub layers: Vec<Layer>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub name: String,
    pub row: usize,
    /// Whether a path through it remains.
    pub is_alive: bool,
    pub is_final: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    pub name: Item,
    pub transitions: Vec<Transition>,
}

/// The arcs between two states, which are given by their rows.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Transition {
    pub from: usize,
    pub to: usize,
    /// `Present` if the arc is on a path that remains, and `Lost` if it is in the cut.
    pub labels: Vec<Item>,
}

/// One side of a linear constraint. Each term starts from its *base*: its least value if the sum has an upper limit,
/// and else its greatest.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Sum {
    pub has_upper_limit: bool,
    pub terms: Vec<Addend>,
    /// The sum of the bases, with those of the terms that are left out.
    pub total: String,
    pub limit: String,
    /// From the total to the limit.
    pub slack: Amount,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Addend {
    pub name: Item,
    pub base: String,
    /// Its other bound, and how far that is from the base.
    pub end: Amount,
}

/// Exact in words, and near enough as a length.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Amount {
    pub text: String,
    pub length: f64,
}

/// The entries that an index can point to, and the result, each against the same values.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Element {
    pub index: String,
    /// Each is a value or a run of values.
    pub values: Vec<String>,
    pub entries: Vec<Entry>,
    pub result: Strip,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub position: Item,
    pub strip: Strip,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Strip {
    pub name: String,
    /// `None` where it never had the value.
    pub cells: Vec<Option<Tone>>,
}

/// The nodes of the forbidden subtour, or of the set that no arc leaves, have the tone `Cause`.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Circuit {
    pub nodes: Vec<Item>,
    pub arcs: Vec<Arc>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub tone: Tone,
    pub is_fixed: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct DomainRow {
    pub name: Item,
    pub values: Vec<Item>,
}
