//! What the page opens with: the link in its address, or else what the user left, or else an example.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::examples::{edited, fetch};
use super::{share, storage};
use crate::formats::examples;
use crate::formats::link::{Link, Shared};
use crate::formats::saved::{Edit, OpenScript};
use crate::page::state::{Action, PythonAction, Setup, Source, State, Store, Tab};
use crate::page::{host, keeping};
use crate::protocol::Cursor;

type Dispatcher = UseReducerDispatcher<State>;

fn link_in_address() -> Option<Result<Link, String>> {
    Link::read(&host::window().location().hash().ok()?)
}

async fn open_link(link: Link, dispatcher: &Dispatcher) -> Result<Setup, String> {
    dispatcher.dispatch(Action::SetGrain(link.grain));
    dispatcher.dispatch(Action::Embed(link.embed));
    let source = match link.instance {
        Shared::Example(id) => fetch(&id).await?,
        Shared::File { name, bytes } => Source::new(&name, bytes),
        Shared::Script { script, bytes } => Source::compiled(Rc::new(script), bytes),
    };
    let source = Source {
        is_linked: true,
        ..source
    };
    Ok(Setup {
        forced: link.forced,
        cursor: link.cursor,
        ..Setup::new(source, link.options)
    })
}

async fn usual_setup(dispatcher: &Dispatcher) -> Result<Setup, String> {
    let edit = storage::load::<Edit>()
        .ok()
        .flatten()
        .filter(|edit| edit.current);
    let mut setup = match keeping::last_setup(edit.map(edited), dispatcher).await {
        Some(setup) => setup,
        None => Setup::new(fetch(examples::FIRST).await?, examples::options()),
    };
    // The root of this example removes nothing, so it opens where the first press does.
    if setup.source.example.as_deref() == Some(examples::FIRST) && setup.cursor == Cursor::default()
    {
        setup.cursor = Cursor::end_of(0);
    }
    Ok(setup)
}

/// `linked` is told which source the address stands for.
async fn open(
    dispatcher: Dispatcher,
    linked: Rc<RefCell<Option<Source>>>,
    load: fn(Setup) -> Action,
) {
    let setup = match link_in_address() {
        Some(Ok(link)) => open_link(link, &dispatcher).await,
        Some(Err(message)) => Err(message),
        None => match storage::load::<OpenScript>().ok().flatten() {
            Some(open) => match keeping::script_setup(&open).await {
                Some(setup) => Ok(setup),
                None => {
                    return dispatcher.dispatch(Action::Python(PythonAction::Welcome(open.script)));
                }
            },
            None => usual_setup(&dispatcher).await,
        },
    };
    match setup {
        Ok(setup) => {
            linked.replace(Some(setup.source.clone()));
            dispatcher.dispatch(load(setup));
        }
        Err(message) => dispatcher.dispatch(Action::Fail(message.into())),
    }
}

#[hook]
pub fn use_opening(store: &Store) {
    let (dispatcher, linked) = (store.dispatcher(), use_mut_ref(|| None));
    use_effect_with((), {
        let linked = linked.clone();
        move |()| {
            spawn_local(open(dispatcher.clone(), linked.clone(), Action::Welcome));
            let on_new_link = EventListener::new(&host::window(), "hashchange", move |_| {
                if link_in_address().is_some() {
                    dispatcher.dispatch(Action::ShowTab(Tab::Explore));
                    dispatcher.dispatch(Action::Follow(None));
                    spawn_local(open(dispatcher.clone(), linked.clone(), Action::Load));
                }
            });
            move || drop(on_new_link)
        }
    });
    // A reload must not bring back what the user has moved on from.
    let own_source = store.source.clone().filter(|_| !store.shows_excerpt());
    use_effect_with(own_source, move |source| {
        let Some(source) = source else { return };
        if linked.take().as_ref() != Some(source) {
            share::set_address("");
            if let Ok(Some(edit)) = storage::load::<Edit>()
                && edit.current != source.is_edit
            {
                storage::save(&Edit {
                    current: source.is_edit,
                    ..edit
                });
            }
        }
    });
}
