//! How a worker's role shifts work between the parts of `auto`.

/// Factors on the shares of work that `auto` gives its parts. A part with 0 never runs, unless no other can.
#[derive(Clone, Copy, Debug)]
pub struct Weights {
    /// These two divide the complete search between them.
    pub classical: f64,
    pub learning: f64,
    /// Against the complete search as a whole.
    pub neighbourhoods: f64,
    /// Objective probing and core-guided search, against all the rest.
    pub bounds: f64,
    pub local_search: f64,
    pub annealing: f64,
}

impl Weights {
    pub const ALONE: Self = weights(1.0, 1.0, 1.0).with_asides(1.0, 1.0);

    pub const fn with_asides(self, bounds: f64, local_search: f64) -> Self {
        Self {
            bounds,
            local_search,
            ..self
        }
    }
}

pub const fn weights(classical: f64, learning: f64, neighbourhoods: f64) -> Weights {
    Weights {
        classical,
        learning,
        neighbourhoods,
        bounds: 0.0,
        local_search: 0.0,
        annealing: neighbourhoods,
    }
}
