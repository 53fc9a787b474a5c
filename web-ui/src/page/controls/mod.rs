//! The two bars above the panels: what is searched and how, and how the cursor moves.

mod breakpoints;
mod fields;
mod fill;
mod instance_bar;
mod menu;
mod options;
mod run_bar;
mod timeline;
mod transport;

pub use fields::{Select, checkbox};
pub use fill::FillButton;
pub use instance_bar::InstanceBar;
pub use menu::menu;
pub use run_bar::RunBar;
pub use transport::Transport;
