//! Variable heuristics, one to a file. Each gives every variable a score, and the highest is branched on.
//! `docs/heuristics.md` has the formulas.

mod activity;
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
mod wdeg;

pub use custom::{Custom, CustomHeuristic};
pub use pick::share_increments;
pub use ranking::Ranking;
pub use scorer::{Blame, Node, Score, Scorer};

use crate::engine::Engine;
use crate::options::Heuristic;

/// The scorer of a named heuristic. `auto` is not one: it runs several.
pub fn scorer(heuristic: Heuristic, engine: &Engine) -> Box<dyn Scorer> {
    use Heuristic::*;
    let count = engine.domains().variable_count();
    match heuristic {
        Lex => Box::new(simple::Lex { count }),
        Dom => Box::new(simple::Dom),
        Wdeg | WdegDom | Cacd => Box::new(wdeg::Wdeg::new(
            engine,
            heuristic == Cacd,
            heuristic == WdegDom,
        )),
        Chs => Box::new(chs::Chs::new(engine)),
        Frba => Box::new(frba::Frba::new(count)),
        Pick0 | Pick1 | Pick2 | Pick3 | Auto => Box::new(pick::Pick::new(count)),
        Impact => Box::new(impact::Impact::new(count)),
        Activity => Box::new(activity::Activity::new(count)),
        Counting => Box::new(counting::Counting::new(engine)),
    }
}
