//! The Constraint view: what one constraint sees, and why a value went.

use yew::prelude::*;

#[component]
pub fn ConstraintView() -> Html {
    html! { <div class="panel-body"></div> }
}
