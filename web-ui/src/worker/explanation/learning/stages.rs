//! The stages in which an analysis is shown.

use solver_core::unstable::{AnalysisRecord, Premise};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The first takes the reason of the conflict.
    Resolution(usize),
    Uip,
    Minimisation,
    Clause,
    Backjump,
}

impl Stage {
    pub fn all(record: &AnalysisRecord) -> Vec<Self> {
        let mut stages: Vec<_> = (0..record.resolutions.len())
            .map(Self::Resolution)
            .collect();
        if record.uip.is_some() {
            stages.push(Self::Uip);
            if record.minimised.len() < record.beside_uip.len() {
                stages.push(Self::Minimisation);
            }
            stages.extend([Self::Clause, Self::Backjump]);
        }
        stages
    }

    /// The nogood once this stage is done.
    pub fn nogood(self, record: &AnalysisRecord) -> Vec<Premise> {
        let rest = match self {
            Self::Resolution(_) => return record.nogood.clone(),
            Self::Uip => &record.beside_uip,
            _ => &record.minimised,
        };
        record.uip.iter().chain(rest).copied().collect()
    }
}
