//! The Search tree panel: a tidy diagram around the cursor, an overview of every node, and a heat map of weights.

mod camera;
mod diagram;
mod figure;
mod folding;
mod heat;
mod keys;
mod layout;
mod overview;
mod panel;
mod picture;
mod stage;
mod wording;

#[cfg(test)]
pub use panel::SHOWS;
pub use panel::TreePanel;
