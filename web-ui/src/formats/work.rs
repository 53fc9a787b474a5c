//! What the page keeps of an open instance, beside its file and its best solution. See `docs/formats.md`.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use solver_core::{Goal, Options};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Work {
    pub version: u32,
    pub name: String,
    /// The XXH64 of the file.
    pub digest: String,
    /// The example's identifier, if this is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub example: Option<String>,
    /// In milliseconds since 1970.
    pub saved: u64,
    pub options: Options,
    #[serde(default)]
    pub time_limit: Option<u64>,
    #[serde(default)]
    pub node_cap: Option<u32>,
    /// `None` leaves the choice to the page.
    #[serde(default)]
    pub cores: Option<u32>,
    /// That of the stored solution. It decides only which of two solutions to keep.
    #[serde(default)]
    pub cost: Option<i64>,
    /// Whatever else belongs with the file, by name.
    #[serde(default, skip_serializing_if = "Map::is_empty")]
    pub extra: Map<String, Value>,
}

impl Work {
    pub const VERSION: u32 = 1;

    pub fn read(json: &str) -> Result<Self, String> {
        let work: Self = super::from_versioned_json(json, "the stored file")?;
        match work.options.validate() {
            Ok(()) => Ok(work),
            Err(error) => Err(format!("Cannot read the stored file's options: {error}.")),
        }
    }

    pub fn write(&self) -> String {
        serde_json::to_string(self).expect("the record is plain data")
    }
}

/// Without an objective, no solution beats another.
pub fn beats(goal: Option<Goal>, cost: Option<i64>, other: Option<i64>) -> bool {
    match (goal, cost, other) {
        (Some(Goal::Minimize), Some(cost), Some(other)) => cost < other,
        (Some(Goal::Maximize), Some(cost), Some(other)) => cost > other,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use solver_core::Heuristic;

    use super::*;

    #[test]
    fn the_sample_opens_and_a_later_version_is_refused() {
        let sample: Map<String, Value> =
            serde_json::from_str(include_str!("../../../tests/formats/work-v1.json")).unwrap();
        let (_, record) = sample
            .iter()
            .find(|(key, _)| key.starts_with("work/"))
            .unwrap();
        let work = Work::read(&record.to_string()).unwrap();
        assert_eq!(
            (work.options.heuristic, work.time_limit, work.cost),
            (Heuristic::Dom, Some(60), Some(9))
        );
        assert_eq!(work.extra["remark"], "kept as it is");
        let file = sample[&format!("file/{}", work.digest)].as_str().unwrap();
        assert_eq!(study::digest(file.as_bytes()), work.digest);
        assert_eq!(Work::read(&work.write()), Ok(work));
        assert!(
            Work::read(r#"{"version":2}"#)
                .unwrap_err()
                .contains("version 2")
        );
    }
}
