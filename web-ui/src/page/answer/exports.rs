//! Saving one solution or all.

use js_sys::{Array, Uint8Array};
use serde_bytes::ByteBuf;
use yew::prelude::*;

use crate::page::controls::menu;
use crate::page::state::{Part, ResultAction, State, use_store};
use crate::page::{format, host};
use crate::protocol::solutions::{Export, Format};

const FORMATS: [(Format, &str); 3] = [
    (Format::Xcsp3, "XCSP3"),
    (Format::Json, "JSON"),
    (Format::Csv, "CSV"),
];

pub fn save_solutions(state: &State, export: Export, parts: &[ByteBuf]) {
    let (ending, media_type) = match export.format {
        Format::Xcsp3 => ("xml", "application/xml"),
        Format::Json => ("json", "application/json"),
        Format::Csv => ("csv", "text/csv"),
    };
    let noun = if export.only.is_some() {
        "solution"
    } else {
        "solutions"
    };
    let parts: Array = parts
        .iter()
        .map(|part| Uint8Array::from(&part[..]))
        .collect();
    host::download_parts(
        &state.file_name(&format!(".{noun}.{ending}")),
        media_type,
        &parts,
    );
}

#[component]
pub fn Exports() -> Html {
    let store = use_store(&[Part::Solutions, Part::Verdict, Part::Source, Part::Busy]);
    let Some(shown) = store.shown_solution() else {
        return Html::default();
    };
    let is_exporting = store.results.export.is_some();
    let items = |what: &str, only: Option<u64>| -> Html {
        let item = |(format, name)| {
            let dispatcher = store.dispatcher();
            let onclick =
                move |_| dispatcher.dispatch(ResultAction::Export(Export { format, only }).into());
            html! { <button class="menu-item" disabled={is_exporting} {onclick}>{ format!("{what} as {name}") }</button> }
        };
        FORMATS.into_iter().map(item).collect()
    };
    let count = store.solution.as_ref().map_or(0, |last| last.number);
    let content = html! {
        <>
            { items("This solution", Some(shown.number)) }
            if count > 1 && store.has_search() {
                <hr />
                { items(&format!("All {} solutions", format::count(count)), None) }
            }
        </>
    };
    // This needs no worker, so it works whatever has become of the solver.
    let (name, instantiation) = (
        store.file_name(".solution.xml"),
        shown.instantiation.clone(),
    );
    let download = move |_| host::download(&name, "application/xml", &instantiation);
    html! {
        <div class="row push">
            if is_exporting { <span class="muted">{ "Writing the file…" }</span> }
            <button onclick={download}>{ "Download XCSP3" }</button>
            { menu("Export", "commands", content) }
        </div>
    }
}
