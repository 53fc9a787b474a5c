//! At a conflict: who is blamed early, midway and late, side by side.

use yew::prelude::*;

use super::prose;
use crate::protocol::explanation::Blame;

pub fn blame(blame: &Blame) -> Html {
    let shares = blame.shares.iter().map(|share| {
        html! { <tr><th scope="row">{ format!("({}, {})", share.name, share.delta) }</th><td>{ &share.arithmetic }</td></tr> }
    });
    html! {
        <div class="blame" role="group" aria-label="Who is blamed">
            <div><h3>{ "Early " }<span class="muted">{ "frba" }</span></h3><p>{ prose(&blame.early) }</p></div>
            <div>
                <h3>{ "Midway " }<span class="muted">{ "pick/dom" }</span></h3>
                <p>{ prose(&blame.midway) }</p>
                if !blame.shares.is_empty() { <table aria-label="List L"><tbody>{ for shares }</tbody></table> }
            </div>
            <div><h3>{ "Late " }<span class="muted">{ "wdeg" }</span></h3><p>{ prose(&blame.late) }</p></div>
        </div>
    }
}
