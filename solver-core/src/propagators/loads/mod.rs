//! Items go to bins, and each bin's load has a target: binPacking and, with items of size 1, cardinality.

mod bin_packing;
mod cut;
mod flow;
mod reasons;
mod tally;

pub use bin_packing::BinPacking;
pub use flow::CardinalityFlow;
pub use reasons::explain_load;
pub use tally::Tally;
