//! The Compare tab as a link or a reload keeps it. It holds no results: the race is run again.

use serde::{Deserialize, Serialize};

use super::plan::Plan;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// As the form shows it.
    pub plan: Plan,
    pub race: Option<Raced>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Raced {
    pub plan: Plan,
    /// Of the instance.
    pub digest: String,
    /// Whose trees and parting are shown, from 0.
    pub seed: usize,
    /// The entrants whose parting is shown.
    pub pair: [usize; 2],
}

impl Comparison {
    /// Whether the page could have made it.
    pub fn is_sound(&self) -> bool {
        self.plan.fits_the_form() && self.race.as_ref().is_none_or(Raced::is_sound)
    }
}

impl Raced {
    fn is_sound(&self) -> bool {
        let [a, b] = self.pair;
        self.plan.fits_the_form()
            && self.plan.fault().is_none()
            && (self.seed as u64) < self.plan.seeds.max(1)
            && a != b
            && a.max(b) < self.plan.entrants.len()
    }
}

/// What a browser tab keeps over a reload.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptComparison {
    pub version: u32,
    pub comparison: Comparison,
    pub is_shown: bool,
    /// The digest of the address's fragment at the time, which tells a reload from a new link.
    pub address: String,
}

impl KeptComparison {
    pub fn read(json: &str) -> Option<Self> {
        let kept: Self = super::from_versioned_json(json, "the comparison").ok()?;
        kept.comparison.is_sound().then_some(kept)
    }
}
