//! Domains, trail, queue and the propagation loop.

mod credits;
mod domains;
mod literal;
mod network;
mod nogoods;
mod propagation;
mod propagator;

pub use domains::{Bitset, Cell, Cells, Domains, VALUE_LIMIT, bits};
pub use literal::Literal;
pub use network::{Auxiliary, Network, NetworkBuilder, Origin};
pub use propagation::{Engine, Failure, Outcome, Waiting};
pub use propagator::{Conflict, Filtered, Propagator, Traits, Wake};
