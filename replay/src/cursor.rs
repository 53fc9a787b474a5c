//! Places in a search, and ways to move between them.

use serde::{Deserialize, Serialize};

/// One step of a search. With the instance, the options and the forced decisions it fixes the solver's whole state.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Cursor {
    /// Nodes count from 0 in the order that they open, roots included.
    pub node: u32,
    /// Step 0 opens the node. A step past its last means its last.
    pub step: u32,
}

impl Cursor {
    pub fn start_of(node: u32) -> Self {
        Self { node, step: 0 }
    }

    pub fn end_of(node: u32) -> Self {
        Self {
            node,
            step: u32::MAX,
        }
    }
}

/// A decision `var = value` that the user made in the heuristic's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Forced {
    /// The node that it opens.
    pub node: u32,
    pub var: u32,
    pub value: i64,
}

/// How far one step goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grain {
    /// Every step.
    Filter,
    /// The last filter call of each pick, and whatever opens or ends a node.
    #[default]
    Pick,
    /// The opening of each node.
    Decision,
    Conflict,
    /// The opening of each run.
    Restart,
    Solution,
}

/// A move of the cursor. One that finds nowhere to stop goes to that end of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Motion {
    To(Cursor),
    Forward(Grain),
    Back(Grain),
    /// Forward to the next decision on this variable, or removal from it.
    UntilChange(u32),
}
