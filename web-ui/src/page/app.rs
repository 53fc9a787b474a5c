//! The shell: the header, the tabs, and the alert.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::answer::AnswerTab;
use super::classroom::{
    AppearanceMenu, ExamplesMenu, Help, Lessons, Share, use_opening, use_python,
};
use super::compare::Compare;
use super::diagnosis::{SetAsideNotice, use_inquiry_workers};
use super::effects::use_effects;
use super::explore::Explore;
use super::host;
use super::keeping::{use_kept_comparison, use_saving};
use super::open_file::OpenFile;
use super::state::{Action, LiveStore, Part, Tab, use_new_store, use_store};

const TABS: [(Tab, &str); 4] = [
    (Tab::Explore, "Explore"),
    (Tab::Answer, "Answer"),
    (Tab::Compare, "Compare"),
    (Tab::Lessons, "Lessons"),
];

#[component]
pub fn App() -> Html {
    let live = use_new_store();
    let store = live.now();
    use_effects(&store);
    use_inquiry_workers(&store);
    use_opening(&store);
    use_saving(&store);
    use_kept_comparison(&store);
    use_python(&store);
    html! { <ContextProvider<LiveStore> context={live}><Shell /></ContextProvider<LiveStore>> }
}

#[component]
fn Shell() -> Html {
    let store = use_store(&[Part::Layout]);
    let panel = |tab: Tab, content: Html| {
        let name = TABS[tab as usize].1;
        html! {
            <div class="tab-panel" role="tabpanel" id={format!("panel-{name}")} aria-labelledby={format!("tab-{name}")}
                hidden={store.tab != tab}>{ content }</div>
        }
    };
    let (dispatcher, shows_editor) = (
        store.dispatcher(),
        store.shows_editor && store.tab == Tab::Explore,
    );
    let toggle_editor = move |_| dispatcher.dispatch(Action::ShowEditor(!shows_editor));
    html! {
        <>
            <header class="masthead" hidden={store.is_embedded}>
                <h1>{ "pickdom" }</h1>
                <Tabs />
                <div class="masthead-actions">
                    <ExamplesMenu />
                    <OpenFile />
                    <button aria-pressed={store.shows_editor.to_string()} onclick={toggle_editor}>{ "Edit" }</button>
                    <Share />
                    <AppearanceMenu />
                    <Help />
                </div>
            </header>
            <main>
                <Alert />
                <SetAsideNotice />
                { panel(Tab::Explore, html! { if store.tab == Tab::Explore { <Explore /> } }) }
                { panel(Tab::Answer, html! { if store.tab == Tab::Answer { <AnswerTab /> } }) }
                { panel(Tab::Compare, html! { <Compare /> }) }
                { panel(Tab::Lessons, html! { if store.tab == Tab::Lessons { <Lessons /> } }) }
            </main>
        </>
    }
}

#[component]
fn Tabs() -> Html {
    let store = use_store(&[Part::Layout]);
    let onkeydown = {
        let (shown, dispatcher) = (store.tab as usize, store.dispatcher());
        move |event: KeyboardEvent| {
            let position = match event.key().as_str() {
                "ArrowRight" => shown + 1,
                "ArrowLeft" => shown + TABS.len() - 1,
                "Home" => 0,
                "End" => TABS.len() - 1,
                _ => return,
            };
            event.prevent_default();
            let (tab, name) = TABS[position % TABS.len()];
            dispatcher.dispatch(Action::ShowTab(tab));
            if let Some(button) = host::document().get_element_by_id(&format!("tab-{name}")) {
                button.unchecked_into::<HtmlElement>().focus().ok();
            }
        }
    };
    let tabs = TABS.map(|(tab, name)| {
        let (is_selected, dispatcher) = (store.tab == tab, store.dispatcher());
        html! {
            <button role="tab" id={format!("tab-{name}")} aria-controls={format!("panel-{name}")}
                aria-selected={is_selected.to_string()} tabindex={if is_selected { "0" } else { "-1" }}
                onclick={move |_| dispatcher.dispatch(Action::ShowTab(tab))}>{ name }</button>
        }
    });
    html! { <div class="tabs" role="tablist" aria-label="Views" {onkeydown}>{ for tabs }</div> }
}

#[component]
fn Alert() -> Html {
    let store = use_store(&[Part::Problem, Part::Layout]);
    // The editor shows a fault in the text where it is.
    let is_editing = store.shows_editor && store.tab == Tab::Explore;
    let Some(problem) = store
        .problem
        .as_ref()
        .filter(|problem| !is_editing || problem.place.is_none())
    else {
        return Html::default();
    };
    let editor = store.dispatcher();
    let dispatcher = store.dispatcher();
    html! {
        <div class="alert">
            <p role="alert">{ &problem.message }</p>
            if let Some((line, column)) = problem.place {
                <button class="push" onclick={move |_| editor.dispatch(Action::ShowInEditor { line, column })}>{ "Mend it" }</button>
            }
            <button onclick={move |_| dispatcher.dispatch(Action::DismissProblem)}>{ "Dismiss" }</button>
        </div>
    }
}
