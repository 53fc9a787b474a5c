//! Counts the renders that each action asks of Explore's panels.

use std::cell::RefCell;
use std::rc::Rc;

use solver_core::{Heuristic, Statistics, Status};
use yew::Reducible;

use super::state::{Action, Part, State, Watcher, Watchers};
use super::{explain, explore, queue, scores, tree};
use crate::protocol::explanation::{Explanation, Wanted};
use crate::protocol::{
    Cursor, Excerpt, Frame, Grain, QueueView, Reply, Report, ScoresView, Snapshot, Update,
};

const PANELS: [(&str, &[Part]); 5] = [
    ("layout", explore::SHOWS),
    ("tree", tree::SHOWS),
    ("domains", explain::DOMAINS_SHOWS),
    ("queue", queue::SHOWS),
    ("scores", scores::SHOWS),
];

struct Page {
    watchers: Watchers,
    panels: Vec<Rc<Watcher>>,
    rendered: Rc<RefCell<Vec<&'static str>>>,
}

impl Page {
    fn new() -> Self {
        let watchers = Watchers::new(Rc::new(State::new()));
        let rendered = Rc::new(RefCell::new(Vec::new()));
        let mut panels = Vec::new();
        for (name, parts) in PANELS {
            let rendered = rendered.clone();
            panels.push(watchers.watch(parts, move || rendered.borrow_mut().push(name)));
        }
        Self {
            watchers,
            panels,
            rendered,
        }
    }

    fn renders(&self, action: Action) -> Vec<&'static str> {
        self.watchers.publish(self.watchers.state().reduce(action));
        self.rendered.take()
    }
}

fn nothing<Entry>() -> Excerpt<Entry> {
    Excerpt {
        entries: Vec::new(),
        total: 0,
    }
}

/// A frame that differs from the others only by `change`.
fn frame(change: fn(&mut Snapshot)) -> Action {
    let mut snapshot = Snapshot {
        cursor: Cursor::default(),
        live: false,
        node_ended: false,
        at_end: false,
        at_choice: false,
        queue: QueueView {
            pick: None,
            filtered: None,
            removed: 0,
            failed: false,
            waiting: nothing(),
            postponed: nothing(),
            credits: nothing(),
        },
        scores: ScoresView {
            heuristic: Heuristic::Auto,
            rows: nothing(),
            leaders: 0,
            choice: None,
            wiped: None,
        },
        explanation: Explanation::default(),
    };
    change(&mut snapshot);
    let frame = Frame {
        orders_done: 0,
        nodes: Default::default(),
        snapshot: Some(Rc::new(snapshot)),
        report: Report {
            status: Status::Unknown,
            statistics: Statistics::default(),
            finished: false,
            bound: None,
            limit: None,
            seconds: 0.0,
            recording_stopped: false,
            recorded_bytes: 0.0,
        },
        bounds: Vec::new(),
        solution: None,
        heat_map: None,
    };
    Action::Receive(Reply::Explore {
        epoch: 0,
        update: Update::Frame(Box::new(frame)),
    })
}

#[test]
fn a_frame_renders_only_the_panels_whose_content_it_changes() {
    let after = |change| {
        let page = Page::new();
        assert_eq!(
            page.renders(frame(|_| {})),
            ["tree", "domains", "queue", "scores"]
        );
        page.renders(frame(change))
    };
    assert!(after(|_| {}).is_empty());
    assert_eq!(after(|it| it.queue.removed = 1), ["queue"]);
    assert_eq!(after(|it| it.scores.leaders = 2), ["scores"]);
    assert_eq!(after(|it| it.cursor.step = 1), ["tree", "domains"]);
    assert_eq!(
        after(|it| it.live = true),
        ["tree", "domains", "queue", "scores"]
    );
}

#[test]
fn a_control_renders_only_the_panel_that_it_concerns() {
    let page = Page::new();
    assert!(page.renders(Action::SetSpeed(8.0)).is_empty());
    assert!(page.renders(Action::SetGrain(Grain::Conflict)).is_empty());
    assert!(page.renders(Action::Tick).is_empty());
    assert_eq!(page.renders(Action::Show(Wanted::Network)), ["domains"]);
    assert_eq!(page.renders(Action::ShowEditor(true)), ["layout"]);
}

#[test]
fn a_panel_that_is_gone_is_not_rendered() {
    let mut page = Page::new();
    page.panels.clear();
    assert!(page.renders(frame(|_| {})).is_empty());
}
