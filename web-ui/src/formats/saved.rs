//! What the page keeps in the browser's local storage. See `docs/formats.md`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::script::Script;

pub trait Saved: Serialize + DeserializeOwned {
    const KEY: &'static str;
    /// How messages name it.
    const WHAT: &'static str;

    fn read(json: &str) -> Result<Self, String> {
        super::from_versioned_json(json, Self::WHAT)
    }

    fn write(&self) -> String {
        let mut record = serde_json::to_value(self).expect("a saved item is plain data");
        record["version"] = 1.into();
        record.to_string()
    }
}

/// The text last typed in the editor, whether or not it is a valid instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    pub name: String,
    pub text: String,
    /// Whether the page opens with it: true until the user moves on to another instance.
    pub current: bool,
}

impl Saved for Edit {
    const KEY: &'static str = "pickdom.edit";
    const WHAT: &'static str = "the saved edit";
}

/// The PyCSP3 model that the page opens with, until the user moves on to another instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenScript {
    pub script: Script,
    /// The XXH64 of what it compiles to, if that is known.
    pub digest: Option<String>,
}

impl Saved for OpenScript {
    const KEY: &'static str = "pickdom.script";
    const WHAT: &'static str = "the saved model";
}

/// The PyCSP3 model last typed in. It outlasts the opening of other files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScriptEdit {
    pub script: Script,
}

impl Saved for ScriptEdit {
    const KEY: &'static str = "pickdom.script-edit";
    const WHAT: &'static str = "the saved edit of a model";
}

/// `None` follows the system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Appearance {
    pub dark: Option<bool>,
    pub large_text: bool,
    pub reduced_motion: Option<bool>,
}

impl Saved for Appearance {
    const KEY: &'static str = "pickdom.appearance";
    const WHAT: &'static str = "the saved appearance";
}
