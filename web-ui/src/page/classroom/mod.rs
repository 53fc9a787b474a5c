//! What a class needs around the search: examples, lessons, an editor, links, and a look that suits the room.

mod appearance;
mod coach;
mod editor;
mod examples;
mod help;
mod lessons;
mod opening;
mod python;
mod share;
mod storage;

pub use appearance::AppearanceMenu;
pub use coach::Coach;
pub use editor::Editor;
pub use examples::{ExamplesMenu, fetch as fetch_example};
pub use help::Help;
pub use lessons::Lessons;
pub use opening::use_opening;
pub use python::use_python;
pub use share::Share;
