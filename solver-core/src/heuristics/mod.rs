//! Variable heuristics, one to a file. Each gives every variable a score, and the highest is branched on.
//! `docs/heuristics.md` has the formulas.

mod activity;
mod belief;
mod chs;
mod constraint_weights;
mod counting;
mod custom;
mod degrees;
mod frba;
mod impact;
mod pick;
mod ranking;
mod scorer;
mod simple;
mod vsids;
mod vsids_dom;
mod wdeg;

pub use custom::{Custom, CustomHeuristic};
pub use pick::share_increments;
pub use ranking::Ranking;
pub use scorer::{Blame, Node, Score, Scorer};

use crate::engine::Engine;
use crate::options::{Heuristic, heuristic_table};

macro_rules! define_scorer {
    ($(
        $(#[$attribute:meta])*
        $variant:ident = $name:literal as $title:literal $description:tt => $constructor:expr,
    )+) => {
        /// The scorer that the heuristic's entry in `options/heuristics.rs` names.
        pub fn scorer(heuristic: Heuristic, engine: &Engine) -> Box<dyn Scorer> {
            match heuristic {
                $(Heuristic::$variant => construct($constructor, engine),)+
            }
        }
    };
}

heuristic_table!(define_scorer);

fn construct<S: Scorer + 'static>(
    constructor: fn(&Engine) -> S,
    engine: &Engine,
) -> Box<dyn Scorer> {
    Box::new(constructor(engine))
}

fn variable_count(engine: &Engine) -> usize {
    engine.domains().variable_count()
}
