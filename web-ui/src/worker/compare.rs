//! The worker's side of the Compare tab.

use crate::protocol::compare::Request;

#[derive(Default)]
pub struct Comparer {}

impl Comparer {
    pub fn handle(&mut self, request: Request) {
        match request {}
    }

    /// Works for a few milliseconds, and says whether there is more to do.
    pub fn work(&mut self) -> bool {
        false
    }
}
