//! Several solvers on one instance, each with a role, that tell each other what they find.
//!
//! There are no threads here. Whoever runs the workers takes each one's [`News`], and hands it to the others in any
//! order and at any time. News may also be lost: that costs time, and never an answer.

mod division;
mod inbox;
mod news;
mod outbox;
mod roles;
mod scoreboard;

pub use inbox::Letter;
pub use news::News;
pub use roles::Seat;
pub use scoreboard::Scoreboard;

use division::Division;
use inbox::Inbox;
use outbox::Outbox;

use super::planner::Planner;
use super::solver::Solver;
use crate::error::Error;
use crate::instance::Instance;
use crate::options::{Enumeration, Options};

/// A solver's dealings with the other workers.
#[derive(Clone, Default)]
pub(super) struct Team {
    /// `None` for a solver that works alone.
    member: Option<Member>,
    inbox: Inbox,
    outbox: Outbox,
    division: Division,
}

#[derive(Clone, Copy)]
struct Member {
    seat: Seat,
    uses_clauses: bool,
    /// Equal for two solvers that number their variables alike.
    network: u64,
}

#[doc(hidden)]
impl Solver {
    /// Whether several workers can share this search. Enumeration cannot be shared: each would meet every solution.
    pub fn can_share(instance: &Instance, options: &Options) -> bool {
        instance.goal().is_some() || options.enumeration == Enumeration::First
    }

    /// A worker of a team, given the options of the whole team. The first is [`Solver::new`] and [`Solver::join`].
    pub fn worker(instance: &Instance, options: &Options, seat: Seat) -> Result<Self, Error> {
        let mut solver = Self::new(instance, &seat.options(options))?;
        solver.join(seat);
        Ok(solver)
    }

    /// Divides its work as this seat's role does, from the next run on. A worker changes seats when another is lost.
    pub fn join(&mut self, seat: Seat) {
        if self.is_enumerating() {
            return;
        }
        let network = match self.team.member {
            Some(member) => member.network,
            None => {
                self.options.node_limit = self.options.node_limit.map(|all| seat.share_of(all));
                self.network_fingerprint()
            }
        };
        self.team.member = Some(Member {
            seat,
            uses_clauses: seat.uses_clauses(&self.options),
            network,
        });
        self.asides.take_role(seat.weights(), seat.number);
        if let Some(relaxed) = &mut self.relaxed {
            relaxed.take_role(seat.weights(), seat.number);
        }
        if let Planner::Auto(auto) = &mut self.planner {
            auto.take_role(seat.weights(), seat.number);
        }
    }

    /// Nodes and restarts so far, which is the number of the node that search is in.
    pub fn clock(&self) -> u64 {
        self.counts.nodes + self.counts.restarts
    }
}

impl Solver {
    fn network_fingerprint(&self) -> u64 {
        let mix = |hash: u64, word: usize| (hash ^ word as u64).wrapping_mul(0x100_0000_01b3);
        let network = self.engine.network();
        let mut hash = mix(0, self.variable_count());
        for propagator in 0..network.propagator_count() as u32 {
            for var in network.scope(propagator) {
                hash = mix(hash, var.index());
            }
        }
        hash
    }

    /// At the root, between two runs. What the others have proved may complete the search.
    pub(super) fn exchange(&mut self) {
        self.open_letters();
        if let Some(seat) = self.team.inbox.seat.take() {
            self.join(seat);
        }
        if let Some(member) = self.team.member {
            self.note_root_domains();
            self.take_in_news(member);
        }
    }
}
