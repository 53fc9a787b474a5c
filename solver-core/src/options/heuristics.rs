//! Every heuristic, described once.

use super::choices::named_choices;

/// The table of heuristics. An entry is `Variant = "name" as "title on the page"`, then its [`Description`], then the
/// constructor of its scorer, as written from within `heuristics/mod.rs`.
///
/// It hands the entries to the macro `$expand`. This file makes the enum and the descriptions of them, and
/// `heuristics/mod.rs` makes the scorers. So the engine can name a heuristic without importing any.
macro_rules! heuristic_table {
    ($expand:ident) => {
        $expand! {
            /// The first variable.
            Lex = "lex" as "lex" {
                numerator: "the first variable wins",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "The first variable",
                notes: "",
            } => |engine| simple::Lex { count: variable_count(engine) },

            /// The smallest domain.
            Dom = "dom" as "dom" {
                numerator: "1",
                divisor: Divisor::DomainSize,
                needs: Needs::Nothing,
                formula: "1 ÷ |x|",
                notes: "",
            } => |_| simple::Dom,

            /// The largest weighted degree.
            Wdeg = "wdeg" as "wdeg" {
                numerator: "weighted degree",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "The sum of x's weights in the constraints that have another future variable",
                notes: "A weight for each constraint and variable starts at 1. A failing constraint adds 1 for each \
                        of its future variables",
            } => |engine| wdeg::Wdeg::new(engine, false, false),

            /// The largest weighted degree over domain size.
            WdegDom = "wdeg-dom" as "wdeg/dom" {
                numerator: "weighted degree",
                divisor: Divisor::DomainSize,
                needs: Needs::Nothing,
                formula: "wdeg ÷ |x|",
                notes: "",
            } => |engine| wdeg::Wdeg::new(engine, false, true),

            /// Weighted degree, refined by current arity and current domain.
            Cacd = "cacd" as "cacd" {
                numerator: "weighted degree",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "As wdeg, but the increment is 1 ÷ (future arity × (1 + |x|)) (Algorithm 2)",
                notes: "The wiped variable has size 0. As in ACE, the score is not divided by |x|",
            } => |engine| wdeg::Wdeg::new(engine, true, false),

            /// Conflict-history search.
            Chs = "chs" as "chs" {
                numerator: "conflict history",
                divisor: Divisor::DomainSize,
                needs: Needs::Nothing,
                formula: "(Σ q(c) + δ) ÷ |x|",
                notes: "A failure sets q(c) to (1 − α) q(c) + α ÷ (conflicts since c last failed + 1). α falls from \
                        0.4 by 10⁻⁶ a conflict to 0.06, and δ = 10⁻⁴. Restarts change nothing",
            } => chs::Chs::new,

            /// Failure rate over domain size.
            Frba = "frba" as "frba" {
                numerator: "failure rate",
                divisor: Divisor::DomainSize,
                needs: Needs::Nothing,
                formula: "(failures ÷ assignments + 1 ÷ (conflicts since x last failed + 1)) ÷ |x|",
                notes: "The rate is 0.5 before the first assignment. A failed refutation blames nobody",
            } => |engine| frba::Frba::new(variable_count(engine)),

            /// pick/dom, one point a pick.
            Pick0 = "pick0" as "pick/dom 0" {
                numerator: "pick degree",
                divisor: Divisor::DomainSize,
                needs: Needs::Picks,
                formula: "degree ÷ |x|",
                notes: "Each entry of L adds 1",
            } => |engine| pick::Pick::new(variable_count(engine)),

            /// pick/dom, one point a removed value.
            Pick1 = "pick1" as "pick/dom 1" {
                numerator: "pick degree",
                divisor: Divisor::DomainSize,
                needs: Needs::Picks,
                formula: "degree ÷ |x|",
                notes: "Each entry of L adds Δ",
            } => |engine| pick::Pick::new(variable_count(engine)),

            /// pick/dom, 100 points shared by removed values.
            Pick2 = "pick2" as "pick/dom 2" {
                numerator: "pick degree",
                divisor: Divisor::DomainSize,
                needs: Needs::Picks,
                formula: "degree ÷ |x|",
                notes: "Each entry of L adds 100 × Δ ÷ ΣΔ",
            } => |engine| pick::Pick::new(variable_count(engine)),

            /// pick/dom, with fewer points to share at greater depth.
            Pick3 = "pick3" as "pick/dom 3" {
                numerator: "pick degree",
                divisor: Divisor::DomainSize,
                needs: Needs::Picks,
                formula: "degree ÷ |x|",
                notes: "Each entry of L adds 100 × (n − depth) ÷ n × Δ ÷ ΣΔ",
            } => |engine| pick::Pick::new(variable_count(engine)),

            /// Impact-based search.
            Impact = "impact" as "impact" {
                numerator: "mean impact",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "The mean over x's assignments of 1 − space after ÷ space before",
                notes: "A failure has impact 1. 20 random dives come first",
            } => |engine| impact::Impact::new(variable_count(engine)),

            /// Activity-based search.
            Activity = "activity" as "activity" {
                numerator: "activity",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "Rises by 1 when a decision's propagation narrows x, and otherwise decays",
                notes: "γ = 0.999. It starts at its mean over 20 random dives, and is not divided by |x|",
            } => |engine| activity::Activity::new(variable_count(engine)),

            /// Counting-based search (maxSD).
            Counting = "counting" as "counting" {
                numerator: "greatest solution density",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "maxSD: the largest share of a constraint's solutions that give x one value. That value is \
                          tried",
                notes: "Tables and regular count rows and paths, and allDifferent uses the Brégman-Minc bound. \
                        Elsewhere the share is 1 ÷ |x|",
            } => counting::Counting::new,

            /// The strongest marginal of belief propagation.
            Belief = "belief" as "belief" {
                numerator: "strongest marginal",
                divisor: Divisor::One,
                needs: Needs::Nothing,
                formula: "The greatest share of the solutions that is believed to give x one value. That value is tried",
                notes: "See [beliefs](#beliefs). An auxiliary scores 0",
            } => |engine| belief::Belief::new(variable_count(engine)),

            /// The literals of recent conflict analyses. It needs learning.
            Vsids = "vsids" as "VSIDS" {
                numerator: "activity of its best open literal",
                divisor: Divisor::One,
                needs: Needs::Learning,
                formula: "The greatest activity among the literals on x that are neither true nor false",
                notes: "An activity rises by 1 when the analysis of a conflict meets the literal, and decays by 0.95 \
                        at each conflict. Four literals are remembered for each variable. It needs \
                        [learning](learning.md)",
            } => |_| vsids::Vsids::new(),

            /// The variables of recent conflict analyses, over domain size. It needs learning.
            VsidsDom = "vsids-dom" as "VSIDS/dom" {
                numerator: "conflict activity",
                divisor: Divisor::DomainSize,
                needs: Needs::Learning,
                formula: "As vsids, but with one activity for all of x's literals, ÷ |x|",
                notes: "Activities start at 0.001",
            } => |engine| vsids_dom::VsidsDom::new(variable_count(engine)),

            // `auto` has no scorer of its own: the solver builds those that take turns, of which pick3 is the first.
            /// A bandit over early, midway and late handling of conflicts, with clause learning and neighbourhood search.
            #[default]
            Auto = "auto" as "auto" {
                numerator: "the degree of the heuristic in charge",
                divisor: Divisor::DomainSize,
                needs: Needs::Nothing,
                formula: "That of the heuristic in charge of the run",
                notes: "See [auto](#auto)",
            } => |engine| pick::Pick::new(variable_count(engine)),
        }
    };
}

pub(crate) use heuristic_table;

/// What a heuristic's score is divided by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Divisor {
    One,
    DomainSize,
}

/// What a heuristic cannot work without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    /// It scores the variables picked from the queue, and so cannot work with a queue of constraints.
    Picks,
    /// It scores what the analysis of conflicts meets.
    Learning,
}

/// How a heuristic scores a variable.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// What is divided, in a few words for the page.
    pub numerator: &'static str,
    pub divisor: Divisor,
    pub needs: Needs,
    /// The score of a variable x with |x| values, for the manual.
    pub formula: &'static str,
    /// Constants and choices, for the manual.
    pub notes: &'static str,
}

impl Description {
    /// Such as `failure rate ÷ domain size`.
    pub fn score_in_words(&self) -> String {
        match self.divisor {
            Divisor::One => self.numerator.to_owned(),
            Divisor::DomainSize => format!("{} ÷ domain size", self.numerator),
        }
    }
}

macro_rules! define_heuristics {
    ($(
        $(#[$($attribute:tt)*])*
        $variant:ident = $name:literal as $title:literal { $($description:tt)* } => $scorer:expr,
    )+) => {
        named_choices! {
            /// Which variable to branch on.
            Heuristic {
                $($(#[$($attribute)*])* $variant = $name as $title,)+
            }
        }

        impl Heuristic {
            #[doc(hidden)]
            pub fn description(self) -> Description {
                match self {
                    $(Self::$variant => Description { $($description)* },)+
                }
            }
        }
    };
}

heuristic_table!(define_heuristics);

impl Heuristic {
    /// The mode of pick/dom, from 0 to 3, if this is one.
    pub(crate) fn pick_mode(self) -> Option<u8> {
        match self {
            Self::Pick0 => Some(0),
            Self::Pick1 => Some(1),
            Self::Pick2 => Some(2),
            Self::Pick3 => Some(3),
            _ => None,
        }
    }
}
