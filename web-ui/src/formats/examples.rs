//! The examples that come with the page. Links name them, so an identifier never changes.

use std::sync::LazyLock;

use serde::Deserialize;
use solver_core::{Heuristic, Options};

#[derive(Debug, PartialEq, Deserialize)]
pub struct Example {
    pub id: String,
    pub title: String,
    /// What to watch for.
    pub watch: String,
    /// Whether it opens with clause learning on.
    #[serde(default)]
    pub learning: bool,
    /// The heuristic that it opens with, if not the usual one.
    pub heuristic: Option<Heuristic>,
}

/// The one that the page opens with.
pub const FIRST: &str = "queens";

pub fn all() -> &'static [Example] {
    static ALL: LazyLock<Vec<Example>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../../www/examples/index.json"))
            .expect("the list of examples is valid")
    });
    &ALL
}

pub fn find(id: &str) -> Result<&'static Example, String> {
    all()
        .iter()
        .find(|example| example.id == id)
        .ok_or_else(|| format!("There is no example named '{id}'."))
}

/// Examples show the heuristic that pickdom is named after.
pub fn options() -> Options {
    let mut options = Options::default();
    options.heuristic = Heuristic::Pick3;
    options
}

impl Example {
    pub fn options(&self) -> Options {
        let mut options = options();
        options.heuristic = self.heuristic.unwrap_or(options.heuristic);
        options.learning = self.learning.then_some(true);
        options
    }

    /// Under `www/`.
    pub fn path(&self) -> String {
        format!("examples/{}.xml", self.id)
    }
}
