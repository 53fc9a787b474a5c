//! What the worker tells the page, at most once for each frame that the page has drawn.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::Cursor;
use super::explanation::Explanation;

/// What has changed since the frame before.
#[derive(Debug, Serialize, Deserialize)]
pub struct Frame {
    /// How many `Move`, `Solve` and `Pause` orders have been carried out or dropped since `Begin`.
    pub orders_done: u32,
    /// For `Tree::extend`.
    pub nodes: ByteBuf,
    pub snapshot: Option<Rc<Snapshot>>,
}

/// The solver at the cursor. Every panel renders from it.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub cursor: Cursor,
    /// Whether this is a glimpse of a search under way, rather than a step that the cursor rests on.
    pub live: bool,
    /// Whether the node's propagation has ended.
    pub node_ended: bool,
    /// Whether this is the last step of the whole search.
    pub at_end: bool,
    /// Whether a decision comes next, which the user may make.
    pub at_choice: bool,
    pub explanation: Explanation,
}
