//! What the worker says about the model and about a step, in the user's terms.

use serde::{Deserialize, Serialize};

/// Sent once for each search, in the outline.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ModelView {}

/// Sent with each snapshot.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {}

/// Asked about the step at the cursor.
#[derive(Debug, Serialize, Deserialize)]
pub enum Question {}

#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {}

/// The answers that the page holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {}

impl Answers {
    pub fn receive(&mut self, answer: Answer) {
        match answer {}
    }

    /// Drops what held only for the step that the cursor has left.
    pub fn leave_step(&mut self) {}
}
