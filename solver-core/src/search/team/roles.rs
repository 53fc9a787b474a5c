//! What each worker of a team does.
//!
//! A role may change no option that changes the network, since the workers share facts about its variables.

use serde::{Deserialize, Serialize};

use crate::options::{Heuristic, Options, Restarts, ValueOrder};
use crate::search::weights::{Weights, weights};

struct Role {
    /// In a few words, with an objective and without one.
    names: [&'static str; 2],
    weights: Weights,
    /// These take the place of the defaults, and not of what the user has chosen.
    value: ValueOrder,
    restarts: Restarts,
    solution_saving: bool,
    /// Whether ties between variables are broken at random.
    shuffles_ties: bool,
}

const PLAIN: Role = Role {
    names: ["all searches in turn"; 2],
    weights: Weights::ALONE,
    value: ValueOrder::Min,
    restarts: Restarts::Geometric,
    solution_saving: true,
    shuffles_ties: true,
};

/// A team takes the first roles, and goes round again with other seeds. The first two do between them all that
/// `auto` does alone. Each has a little of the other's search, so that both see which is nearer to a proof.
/// The first changes only weights, so that a search under way can take it up.
const ROLES: &[Role] = &[
    Role {
        names: ["mostly classical, and LNS", "mostly classical"],
        weights: weights(1.0, 0.2, 1.0).with_asides(0.0, 2.0),
        shuffles_ties: false,
        ..PLAIN
    },
    Role {
        names: ["mostly learning, and LNS", "mostly learning"],
        weights: weights(0.2, 1.0, 0.5).with_asides(2.0, 2.0),
        shuffles_ties: false,
        ..PLAIN
    },
    Role {
        names: ["LNS", "all searches, short runs"],
        weights: weights(1.0, 1.0, 16.0),
        restarts: Restarts::Luby,
        ..PLAIN
    },
    Role {
        names: ["proving bounds", "learning, largest values"],
        weights: weights(0.0, 1.0, 0.0).with_asides(100.0, 0.0),
        value: ValueOrder::Max,
        solution_saving: false,
        ..PLAIN
    },
    Role {
        names: ["local search and LNS", "local search"],
        weights: weights(1.0, 0.0, 4.0).with_asides(0.0, 200.0),
        value: ValueOrder::Bivs,
        ..PLAIN
    },
    Role {
        names: ["learning, random values"; 2],
        weights: weights(0.0, 1.0, 0.25),
        value: ValueOrder::Random,
        ..PLAIN
    },
    Role {
        names: ["classical, for a proof", "classical, largest values"],
        weights: weights(1.0, 0.0, 0.0),
        value: ValueOrder::Max,
        solution_saving: false,
        ..PLAIN
    },
    Role {
        names: ["LNS, random values", "classical, random values"],
        weights: weights(1.0, 0.0, 16.0),
        value: ValueOrder::Random,
        restarts: Restarts::Luby,
        ..PLAIN
    },
];

/// A worker's place in its team.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seat {
    /// From 0.
    pub number: u32,
    /// The size of the team.
    pub count: u32,
}

/// Whether the search has all the parts that weights divide.
fn has_parts(options: &Options) -> bool {
    options.heuristic == Heuristic::Auto && options.restarts != Restarts::None && options.learns()
}

impl Seat {
    /// That of a worker who does every part of the search.
    pub const ALONE: Self = Self {
        number: 0,
        count: 1,
    };

    fn role(self) -> &'static Role {
        match self.count {
            0 | 1 => &PLAIN,
            _ => &ROLES[self.number as usize % ROLES.len()],
        }
    }

    pub(super) fn weights(self) -> Weights {
        self.role().weights
    }

    /// Whether this is one of the two workers that divide trees between them.
    pub(super) fn has_partner(self) -> bool {
        self.count > 1 && self.number < 2
    }

    /// Whether the others' clauses are of use to this worker.
    pub(super) fn uses_clauses(self, options: &Options) -> bool {
        options.learns() && (!has_parts(options) || self.weights().learning > 0.0)
    }

    /// The role in a few words, given the options of the whole team.
    pub fn name(self, options: &Options, has_objective: bool) -> String {
        if has_parts(options) && options.value == ValueOrder::Min {
            return self.role().names[usize::from(!has_objective)].to_owned();
        }
        let own = self.options(options);
        let seed = own.seed.map(|seed| format!(", seed {seed}"));
        let (heuristic, seed) = (own.heuristic.title(), seed.unwrap_or_default());
        format!("{heuristic}, value {}{seed}", own.value)
    }

    /// This worker's options, given those of the whole team.
    pub(super) fn options(self, team: &Options) -> Options {
        let (role, mut options) = (self.role(), team.clone());
        if self.number == 0 {
            return options;
        }
        if options.value == PLAIN.value {
            options.value = role.value;
        }
        if options.restarts == PLAIN.restarts {
            options.restarts = role.restarts;
        }
        options.solution_saving &= role.solution_saving;
        let is_repeated = self.number as usize >= ROLES.len();
        if role.shuffles_ties || is_repeated || !has_parts(team) || team.seed.is_some() {
            options.seed = Some(team.seed.unwrap_or(0).wrapping_add(self.number.into()));
        }
        options
    }

    /// This worker's part of an amount that the team shares evenly.
    pub(super) fn share_of(self, all: u64) -> u64 {
        let count = u64::from(self.count.max(1));
        all / count + u64::from(u64::from(self.number) < all % count)
    }
}
