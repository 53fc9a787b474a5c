//! Everything that can happen to the page's state.

use std::rc::Rc;

use serde_bytes::ByteBuf;
use solver_core::Options;

use super::{Kept, Language, PythonAction, ResultAction};
use crate::formats::comparison::Comparison;
use crate::formats::lesson::{Lesson, View};
use crate::formats::lesson_link::LessonSource;
use crate::formats::script::Script;
use crate::protocol::explanation::{Path, Question, Wanted};
use crate::protocol::{Cursor, Forced, Grain, Motion, Problem, Reply};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Explore,
    Answer,
    Compare,
    Lessons,
}

/// An instance's file, as it was given.
#[derive(Clone, Debug)]
pub struct Source {
    /// The file's name, or the example's title.
    pub name: Rc<str>,
    pub bytes: Rc<ByteBuf>,
    /// The example's identifier, if this is one, unedited.
    pub example: Option<Rc<str>>,
    /// Whether it comes from the editor.
    pub is_edit: bool,
    /// Whether it comes from the link in the address.
    pub is_linked: bool,
    /// The PyCSP3 model that it was compiled from.
    pub script: Option<Rc<Script>>,
}

impl Source {
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        Self {
            name: name.into(),
            bytes: Rc::new(ByteBuf::from(bytes)),
            example: None,
            is_edit: false,
            is_linked: false,
            script: None,
        }
    }

    pub fn compiled(script: Rc<Script>, bytes: Vec<u8>) -> Self {
        Self {
            script: Some(script.clone()),
            ..Self::new(&script.name, bytes)
        }
    }
}

/// Files can be large, so sources are equal only if one is a clone of the other.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.bytes, &other.bytes)
    }
}

/// A search, and the step of it to show.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub source: Source,
    pub options: Options,
    pub forced: Vec<Forced>,
    pub cursor: Cursor,
    pub kept: Option<Kept>,
}

impl Setup {
    pub fn new(source: Source, options: Options) -> Self {
        Self {
            source,
            options,
            forced: Vec::new(),
            cursor: Cursor::default(),
            kept: None,
        }
    }
}

/// A lesson, and how far the student is in it.
#[derive(Clone, PartialEq)]
pub struct Course {
    pub lesson: Rc<Lesson>,
    pub source: LessonSource,
    pub page: usize,
    /// The student's prediction on this page.
    pub choice: Option<usize>,
}

impl Course {
    pub fn view(&self) -> Option<View> {
        self.lesson.view(self.page)
    }
}

/// What the Compare tab shows, and the instance that it is about.
#[derive(PartialEq)]
pub struct Compared {
    pub comparison: Comparison,
    pub source: Option<Source>,
}

pub enum Action {
    ShowEditor(bool),
    /// Opens the editor at this place of the XCSP3 text. Column 0 selects the whole line.
    ShowInEditor {
        line: u32,
        column: u32,
    },
    ShowLanguage(Language),
    Python(PythonAction),
    /// Leaves only Explore, for an iframe.
    Embed(bool),
    Follow(Option<Course>),
    /// Hands the Compare tab what a link or a reload has kept.
    OpenComparison(Rc<Comparison>),
    /// The Compare tab says what it now shows.
    NoteComparison(Rc<Compared>),
    /// Chooses what the tree's panel shows.
    ShowView(View),
    /// Opens the Constraint view on a propagator's constraint, or on whichever is at work.
    ShowConstraint(Option<u32>),
    /// Chooses the picture in the Domains panel.
    Show(Wanted),
    CloseInspection,
    /// Opens or closes the reason of a premise in the inspector.
    TogglePremise(Path),
    /// Goes to the step that made it true.
    VisitPremise(Path),
    /// Loads what the page opens with, unless the user has been quicker.
    Welcome(Setup),
    /// Replaces the instance, and keeps the options.
    Revise(Source),
    ShowTab(Tab),
    /// Goes to Explore, unless Answer is shown.
    ShowInstance,
    /// A file is on its way: steps and Solve wait for it, or for a `Fail`.
    ExpectFile,
    /// Replaces the search. Actions that follow need not wait for it to load.
    Load(Setup),
    /// Loads a file of the user's: under `auto`, unless the user has chosen options.
    Open(Source),
    /// Starts the search afresh under the user's options.
    SetOptions(Options),
    SetNodeCap(u32),
    SetCores(Option<u32>),
    /// Makes `var = value` the next decision. The snapshot must be `at_choice`.
    Force {
        var: u32,
        value: i64,
    },
    /// Starts the search afresh without the user's decisions.
    ClearForced,
    Move(Motion),
    /// Moves to the end of the last recorded node.
    GoToLatest,
    SetGrain(Grain),
    /// In steps a second.
    SetSpeed(f64),
    Play,
    /// Plays the propagation of the cursor's node from its start, and stops at its end.
    ReplayNode,
    /// Time for the next step of playing.
    Tick,
    Solve,
    Pause,
    /// Ends the search and keeps its answer and its tree. The next Solve starts afresh.
    Stop,
    ExportTrace,
    Results(ResultAction),
    Ask(Question),
    Diagnose(super::DiagnosisAction),
    /// Shows an alert.
    Fail(Problem),
    DismissProblem,
    Receive(Reply),
    ReceiveFromHelper {
        epoch: u32,
        number: u32,
        reply: Reply,
    },
}
