//! How to search. The names here are those of the command line, of links and of stored results.

use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind};

macro_rules! named_choices {
    ($(#[$about:meta])* $choice:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$doc])* #[serde(rename = $name)] $variant,)+
        }

        impl $choice {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::str::FromStr for $choice {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                Self::ALL.iter().copied().find(|choice| choice.name() == name).ok_or_else(|| {
                    Error::new(ErrorKind::Usage, format!("'{name}' is not one of {}", [$($name),+].join(", ")))
                })
            }
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

named_choices! {
    /// Which variable to branch on.
    Heuristic {
        /// The first variable.
        Lex = "lex",
        /// The smallest domain.
        Dom = "dom",
        /// The largest weighted degree.
        Wdeg = "wdeg",
        /// The largest weighted degree over domain size.
        WdegDom = "wdeg-dom",
        /// Weighted degree, refined by current arity and current domain.
        Cacd = "cacd",
        /// Conflict-history search.
        Chs = "chs",
        /// Failure rate over domain size.
        Frba = "frba",
        /// pick/dom, one point a pick.
        Pick0 = "pick0",
        /// pick/dom, one point a removed value.
        Pick1 = "pick1",
        /// pick/dom, 100 points shared by removed values.
        Pick2 = "pick2",
        /// pick/dom, with fewer points to share at greater depth.
        Pick3 = "pick3",
        /// Impact-based search.
        Impact = "impact",
        /// Activity-based search.
        Activity = "activity",
        /// Counting-based search (maxSD).
        Counting = "counting",
        /// A bandit over early, midway and late handling of conflicts, with neighbourhood search.
        #[default]
        Auto = "auto",
    }
}

named_choices! {
    /// Which value to try first.
    ValueOrder {
        /// The smallest.
        #[default]
        Min = "min",
        /// The largest.
        Max = "max",
        /// One drawn at random.
        Random = "random",
        /// The one that leaves the best bound on the objective.
        Bivs = "bivs",
    }
}

named_choices! {
    /// How the number of conflicts between restarts grows.
    Restarts {
        /// By a constant factor.
        #[default]
        Geometric = "geometric",
        /// As the Luby sequence.
        Luby = "luby",
        /// The search never restarts.
        None = "none",
    }
}

named_choices! {
    /// What the propagation queue holds.
    Propagation {
        /// Variables whose domains have changed.
        #[default]
        Variable = "variable",
        /// Constraints that need filtering.
        Constraint = "constraint",
    }
}

named_choices! {
    /// How many solutions of a satisfaction problem are wanted. Optimisation reports every improvement.
    Enumeration {
        /// Stop at the first.
        #[default]
        First = "first",
        /// Report every one.
        All = "all",
        /// Report the first, and count them all.
        Count = "count",
    }
}

named_choices! {
    /// A part of `auto` that a benchmark can leave out, to see what it earns.
    #[doc(hidden)]
    Part {
        /// The heuristics other than pick3.
        #[default]
        Bandit = "bandit",
        /// Without an objective, the value orders other than the smallest value.
        Values = "values",
        /// Short runs that go on from the values of the last, until there is a solution.
        Repairs = "repairs",
        /// Large neighbourhood search.
        Neighbourhoods = "neighbourhoods",
        /// Limits well past the best solution.
        BoldSteps = "bold-steps",
    }
}

impl Heuristic {
    /// The mode of pick/dom, from 0 to 3, if this is one.
    pub(crate) fn pick_mode(self) -> Option<u8> {
        [Self::Pick0, Self::Pick1, Self::Pick2, Self::Pick3]
            .iter()
            .position(|&pick| pick == self)
            .map(|at| at as u8)
    }
}

/// Everything that decides a search, beside the instance. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// Which variable to branch on.
    pub heuristic: Heuristic,
    /// Which value to try first.
    pub value: ValueOrder,
    /// When to restart.
    pub restarts: Restarts,
    /// Whether a restart records the refuted part of its branch.
    pub nogoods: bool,
    /// How many variables of recent conflicts take priority over the heuristic; 0 for none.
    pub last_conflict: u32,
    /// Whether optimisation tries the values of the best solution first.
    pub solution_saving: bool,
    /// What the propagation queue holds.
    pub propagation: Propagation,
    /// Breaks ties at random. Without it they go to the first variable.
    pub seed: Option<u64>,
    /// How many solutions are wanted.
    pub enumeration: Enumeration,
    /// Gives up after this many decisions.
    pub node_limit: Option<u64>,
    #[doc(hidden)]
    #[serde(skip)]
    pub without: Option<Part>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            heuristic: Heuristic::default(),
            value: ValueOrder::default(),
            restarts: Restarts::default(),
            nogoods: true,
            last_conflict: 2,
            solution_saving: true,
            propagation: Propagation::default(),
            seed: None,
            enumeration: Enumeration::default(),
            node_limit: None,
            without: None,
        }
    }
}

impl Options {
    pub(crate) fn has(&self, part: Part) -> bool {
        self.without != Some(part)
    }

    /// Refuses options that contradict each other.
    pub fn validate(&self) -> Result<(), Error> {
        if self.propagation == Propagation::Constraint && self.heuristic.pick_mode().is_some() {
            let message = format!(
                "{} scores the variables picked from the propagation queue, and constraint propagation queues \
                 constraints instead: use variable propagation or another heuristic",
                self.heuristic
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(())
    }
}
