//! The words and classes of a domain's marks.

use crate::protocol::Outline;
use crate::protocol::explanation::{Fate, Mark, Role};

pub fn text(outline: &Outline, var: u32, Mark(low, high, _): Mark) -> String {
    let name = |value| outline.value_name(var, value).replace('-', "−");
    if low == high {
        name(low)
    } else {
        format!("{}..{}", name(low), name(high))
    }
}

pub fn fate_class(fate: Fate) -> &'static str {
    match fate {
        Fate::Present => "is-present",
        Fate::Absent => "is-absent",
        Fate::Earlier => "went-earlier",
        Fate::InNode => "went-in-node",
        Fate::InPick => "went-in-pick",
        Fate::Now => "went-now",
    }
}

pub fn role_class(role: Role) -> Option<&'static str> {
    match role {
        Role::Idle => None,
        Role::Decided => Some("is-decided"),
        Role::Active => Some("is-active"),
        Role::Narrowed => Some("is-narrowed"),
        Role::Failed => Some("is-failed"),
    }
}
