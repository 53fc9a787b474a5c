//! What users keep or pass on: links, lessons and the browser's saved items. Each carries a format version.

pub mod comparison;
pub mod examples;
mod fragment;
pub mod lesson;
pub mod lesson_link;
pub mod link;
pub mod plan;
pub mod saved;
pub mod script;
pub mod work;

/// In bytes. Browsers store about 5 MB for a site, and a longer text area is slow to type in.
pub const LONGEST_EDIT: usize = 1_000_000;

pub fn too_long_to_edit() -> String {
    format!(
        "This instance is over {} MB of text, too much to edit here.",
        LONGEST_EDIT / 1_000_000
    )
}

/// Reads JSON whose `version` must be 1. `what` names it in messages.
fn from_versioned_json<T: serde::de::DeserializeOwned>(
    json: &str,
    what: &str,
) -> Result<T, String> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        version: u32,
    }
    let json = json.trim_start_matches('\u{feff}');
    let describe = |error: serde_json::Error| format!("Cannot read {what}: {error}.");
    match serde_json::from_str::<Versioned>(json)
        .map_err(describe)?
        .version
    {
        1 => serde_json::from_str(json).map_err(describe),
        other => Err(format!(
            "Cannot read {what}: its format is version {other}, and this page reads version 1."
        )),
    }
}
