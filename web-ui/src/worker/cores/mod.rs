//! A worker's part in a team: as the watched one, or as a helper.

mod helper;
mod watched;

pub use helper::Helper;
pub use watched::Watched;

use solver_core::Instance;
use solver_core::unstable::team;

use crate::browser;
use crate::protocol::cores::{Found, News};

/// Between two messages of news, in milliseconds. The page passes each on to every worker, and the watched one keeps
/// each solution, so a large team and a large instance tell less often.
const GAP_PER_WORKER: f64 = 12.0;
const GAP_PER_VARIABLE: f64 = 0.005;

/// Says when a worker is to tell its news.
struct Rhythm {
    gap: f64,
    due: f64,
}

impl Rhythm {
    fn for_news(instance: &Instance, workers: u32) -> Self {
        let by_size = GAP_PER_VARIABLE * instance.variable_count() as f64;
        Self::new(by_size.max(GAP_PER_WORKER * f64::from(workers)))
    }

    fn new(gap: f64) -> Self {
        Self { gap, due: 0.0 }
    }

    fn beats(&mut self) -> bool {
        let now = browser::now();
        let is_due = now >= self.due;
        if is_due {
            self.due = now + self.gap;
        }
        is_due
    }
}

fn pack(news: &team::News) -> News {
    let objective = news.objective();
    News {
        encoded: news.encode().into(),
        found: news.has_solution().then_some(Found { objective }),
    }
}

fn unpack(encoded: &str) -> team::News {
    team::News::decode(encoded).expect("every worker runs this program")
}
