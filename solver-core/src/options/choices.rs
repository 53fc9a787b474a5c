//! The options that take one of a few names.

/// One variant of such an option.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    /// On the command line, in links and in stored results.
    pub name: &'static str,
    /// In the page's menus.
    pub title: &'static str,
}

/// Defines an enum from entries `Variant = "name" as "title"`. Without a title, the name serves.
macro_rules! named_choices {
    ($(#[$about:meta])* $choice:ident { $($(#[$doc:meta])* $variant:ident = $name:literal $(as $title:literal)?,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$doc])* #[serde(rename = $name)] $variant,)+
        }

        impl $choice {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            #[doc(hidden)]
            pub const CHOICES: &'static [$crate::options::Choice] = &[
                $($crate::options::Choice { name: $name, title: [$($title,)? $name][0] }),+
            ];

            #[doc(hidden)]
            pub fn title(self) -> &'static str {
                Self::CHOICES[self as usize].title
            }

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::str::FromStr for $choice {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                Self::ALL.iter().copied().find(|choice| choice.name() == name).ok_or_else(|| {
                    let message = format!("'{name}' is not one of {}", [$($name),+].join(", "));
                    $crate::error::Error::new($crate::error::ErrorKind::Usage, message)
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

pub(super) use named_choices;

named_choices! {
    /// Which value to try first.
    ValueOrder {
        /// The smallest.
        #[default]
        Min = "min" as "smallest",
        /// The largest.
        Max = "max" as "largest",
        /// One drawn at random.
        Random = "random",
        /// The one that leaves the best bound on the objective.
        Bivs = "bivs" as "best bound (bivs)",
        /// The one with the strongest marginal under belief propagation.
        Belief = "belief" as "strongest belief",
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
        Variable = "variable" as "queue of variables",
        /// Constraints that need filtering.
        Constraint = "constraint" as "queue of constraints",
    }
}

named_choices! {
    /// How many solutions of a satisfaction problem are wanted. Optimisation reports every improvement.
    Enumeration {
        /// Stop at the first.
        #[default]
        First = "first" as "the first",
        /// Report every one.
        All = "all",
        /// Report the first, and count them all.
        Count = "count" as "count them",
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
        /// Branching on a value of a permutation that has few places left.
        ScarceValues = "scarce-values",
        /// Large neighbourhood search.
        Neighbourhoods = "neighbourhoods",
        /// Simulated annealing over neighbourhoods.
        Annealing = "annealing",
        /// List scheduling, for a makespan.
        ListScheduling = "list-scheduling",
        /// Limits well past the best solution.
        BoldSteps = "bold-steps",
        /// Limits just past the proved bound.
        ObjectiveProbing = "objective-probing",
        /// Core-guided search.
        Cores = "cores",
        /// Violation-based local search.
        LocalSearch = "local-search",
        /// Runs that solve the linear relaxation at each node.
        Relaxation = "relaxation",
        /// Gives most of the work to the complete search that is nearest to a proof, once one seems within reach.
        Endgame = "endgame",
    }
}
