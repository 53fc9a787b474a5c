//! The page's state. Components only render it and dispatch actions; what it wants of the worker waits in an outbox.

mod action;
mod cores;
#[cfg(test)]
mod cores_tests;
mod diagnosis;
mod editor;
mod orders;
mod part;
mod python;
mod question;
mod results;
mod store;
mod updates;
mod watchers;

use std::cell::RefCell;
use std::rc::Rc;

use replay::{HeatMap, IndexedTree, Tree};
use serde_bytes::ByteBuf;
use solver_core::Options;
use yew::prelude::*;

pub use action::{Action, Compared, Course, Setup, Source, Tab};
pub use cores::{HelperOrder, Member, MemberState, Team};
pub use diagnosis::{Activity, Diagnosis, DiagnosisAction, Errand, Inquiry, Topic};
pub use editor::{EditorView, Jump, Language};
pub use part::Part;
pub use python::{Fault, Python, PythonAction, Run, Stage};
pub use question::OpenQuestion;
pub use results::{Kept, ResultAction, Results};
pub use store::{LiveStore, Store, use_live_store, use_new_store, use_store};
pub use watchers::{Watcher, Watchers};

use crate::formats::comparison::Comparison;
use crate::formats::lesson::View;
use crate::protocol::explanation::{Answers, SelectedRemoval, Wanted};
use crate::protocol::solutions::{Export, SolutionView};
use crate::protocol::{Bounds, Cursor, Forced, Grain, Outline, Problem, Report, Request, Snapshot};

/// What moves the cursor without the user.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    #[default]
    Paused,
    Playing,
    ReplayingNode,
    Solving,
    Stopped,
}

/// What the state wants done outside itself.
pub enum Effect {
    Send(Request),
    ReplaceWorker,
    Helper(u32, HelperOrder),
    /// Asks for the next frame once this one is on the screen.
    AwaitPaint,
    /// Keeps a part of the trace.
    KeepTrace(ByteBuf),
    /// Saves the parts of the trace, or with `false` drops them.
    EndTrace(bool),
    /// Saves these parts as a file.
    SaveSolutions(Export, Vec<ByteBuf>),
}

#[derive(Clone, Default)]
pub struct State {
    pub tab: Tab,
    pub shows_editor: bool,
    pub editor: EditorView,
    pub python: Python,
    pub is_embedded: bool,
    pub course: Option<Course>,
    /// What the Compare tab is to take up.
    pub given_comparison: Option<Rc<Comparison>>,
    /// What it shows, for Share and for a reload.
    pub compared: Option<Rc<Compared>>,
    /// What the user or a lesson has chosen for the tree's panel.
    pub view: Option<View>,
    /// Whether the Constraint view has taken that place, while the reason of a clicked value is open.
    pub pictures_removal: bool,
    /// A propagator of the constraint that the user has chosen for the Constraint view.
    pub constraint: Option<u32>,
    pub wanted: Wanted,
    /// The latest file, even if it could not be read.
    pub source: Option<Source>,
    pub options: Options,
    pub forced: Vec<Forced>,
    pub node_cap: u32,
    /// How many workers Solve may use, if the user has said.
    pub cores: Option<u32>,
    pub team: Team,
    pub grain: Grain,
    /// In steps a second.
    pub speed: f64,
    pub pace: Pace,
    pub problem: Option<Problem>,
    /// `None` until the worker has read the file.
    pub outline: Option<Rc<Outline>>,
    pub snapshot: Option<Rc<Snapshot>>,
    pub answers: Answers,
    pub question: Option<Rc<OpenQuestion>>,
    /// The removal whose reason is open in the inspector, if a filter call made it.
    pub removal: Option<SelectedRemoval>,
    /// Grows in place, since it is too large to copy.
    pub tree: Rc<RefCell<IndexedTree>>,
    pub bounds: Rc<RefCell<Vec<Bounds>>>,
    pub report: Option<Report>,
    /// The last that this search has found.
    pub solution: Option<Rc<SolutionView>>,
    pub results: Results,
    pub heat_map: Option<Rc<HeatMap>>,
    pub diagnosis: Diagnosis,
    /// Whether the worker is writing out the trace.
    pub exporting: bool,
    /// Counts the searches begun.
    pub epoch: u32,
    /// Whether the worker has yet to read the file and build the solver.
    pub loading: bool,
    /// While a file is on its way, what the user has asked of it.
    deferred: Option<Rc<RefCell<Vec<Action>>>>,
    has_chosen_file: bool,
    options_are_users: bool,
    /// Whether the present worker has been sent the file.
    worker_has_source: bool,
    /// Whether the present worker holds the search, or soon will.
    worker_has_search: bool,
    orders_sent: u32,
    orders_done: u32,
    /// Counts the changes to `tree`, which an earlier state shares and so cannot show.
    tree_revision: u32,
    outbox: Rc<RefCell<Vec<Effect>>>,
}

impl State {
    pub fn new() -> Self {
        Self {
            speed: 2.0,
            node_cap: Tree::MOST_NODES,
            deferred: Some(Rc::default()),
            ..Self::default()
        }
    }

    pub fn cursor(&self) -> Cursor {
        self.snapshot
            .as_ref()
            .map(|snapshot| snapshot.cursor)
            .unwrap_or_default()
    }

    /// Whether the worker has orders left, so that the snapshot is about to change.
    pub fn is_busy(&self) -> bool {
        self.orders_sent != self.orders_done
    }

    /// What a link must hold to show this step again, or else the last one from before helpers joined.
    pub fn setup(&self) -> Option<Setup> {
        let setup = Setup::new(self.source.clone()?, self.options.clone());
        // A link has no solution to start from, so the steps of such a search are not the link's.
        if self.results.start.is_some() {
            return Some(setup);
        }
        Some(Setup {
            forced: self.forced.clone(),
            cursor: self.repeatable_cursor(),
            ..setup
        })
    }

    /// A name for a file made from this instance: its own, with another ending.
    pub fn file_name(&self, ending: &str) -> String {
        let mut stem = self
            .source
            .as_ref()
            .map_or("instance", |source| &source.name);
        for known in [".lzma", ".xz", ".gz", ".xml", ".py"] {
            stem = stem.strip_suffix(known).unwrap_or(stem);
        }
        format!("{stem}{ending}")
    }

    pub fn take_effects(&self) -> Vec<Effect> {
        self.outbox.take()
    }

    fn want(&self, effect: Effect) {
        self.outbox.borrow_mut().push(effect);
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        state.steer_helpers();
        Rc::new(state)
    }
}
