//! What the page opens with: the link in its address, or else what the user left, or else an example.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::examples::{edited, fetch};
use super::{share, storage};
use crate::formats::comparison::Comparison;
use crate::formats::examples;
use crate::formats::lesson::Lesson;
use crate::formats::lesson_link::{LessonLink, LessonSource};
use crate::formats::link::{Destination, Link, Shared};
use crate::formats::saved::{Edit, OpenScript};
use crate::page::state::{Action, Course, PythonAction, Setup, Source, State, Store, Tab};
use crate::page::{host, keeping};
use crate::protocol::Cursor;

type Dispatcher = UseReducerDispatcher<State>;

fn link_in_address() -> Option<Result<Destination, String>> {
    Destination::read(&host::window().location().hash().ok()?)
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

async fn open_lesson(link: LessonLink) -> Result<Course, String> {
    let lesson = match &link.source {
        LessonSource::BuiltIn(id) => {
            Lesson::read(&host::fetch_text(&format!("lessons/{id}.json")).await?)?
        }
        LessonSource::Own(text) => Lesson::read(text)?,
    };
    let Some(page) = lesson.pages.get(link.page) else {
        return Err(format!(
            "Cannot open this link. It asks for page {}, and the lesson ends at page {}.",
            link.page + 1,
            lesson.pages.len()
        ));
    };
    let choices = page
        .question
        .as_ref()
        .map_or(0, |question| question.choices.len());
    Ok(Course {
        lesson: Rc::new(lesson),
        source: link.source,
        page: link.page,
        choice: link.choice.filter(|&at| at < choices),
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
    destination: Option<Result<Destination, String>>,
    dispatcher: Dispatcher,
    linked: Rc<RefCell<Option<Source>>>,
    load: fn(Setup) -> Action,
) {
    let setup = match destination {
        Some(Ok(Destination::Search(link))) => open_link(*link, &dispatcher).await,
        Some(Ok(Destination::Lesson(link))) => {
            dispatcher.dispatch(Action::Embed(link.embed));
            // The lesson loads its own search.
            match open_lesson(link).await {
                Ok(course) => return dispatcher.dispatch(Action::Follow(Some(course))),
                Err(message) => Err(message),
            }
        }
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

fn comparison_in(destination: &Option<Result<Destination, String>>) -> Option<Comparison> {
    match destination {
        Some(Ok(Destination::Search(link))) => link.comparison.clone(),
        _ => None,
    }
}

/// During a lesson the address is a link to its page, so that a reload keeps the place.
#[hook]
fn use_lesson_address(store: &Store) {
    let was_in_lesson = use_mut_ref(|| false);
    use_effect_with(
        (store.course.clone(), store.is_embedded),
        move |(course, is_embedded)| {
            let was_open = was_in_lesson.replace(course.is_some());
            if let Some(course) = course {
                share::set_address(&share::lesson_link(course, *is_embedded).unwrap_or_default());
            } else if was_open && matches!(link_in_address(), Some(Ok(Destination::Lesson(_)))) {
                share::set_address("");
            }
        },
    );
}

#[hook]
pub fn use_opening(store: &Store) {
    let (dispatcher, linked) = (store.dispatcher(), use_mut_ref(|| None));
    use_effect_with((), {
        let linked = linked.clone();
        move |()| {
            let destination = link_in_address();
            keeping::restore_comparison(comparison_in(&destination), &dispatcher);
            spawn_local(open(
                destination,
                dispatcher.clone(),
                linked.clone(),
                Action::Welcome,
            ));
            let on_new_link = EventListener::new(&host::window(), "hashchange", move |_| {
                let destination = link_in_address();
                if destination.is_some() {
                    dispatcher.dispatch(Action::ShowTab(Tab::Explore));
                    dispatcher.dispatch(Action::Follow(None));
                    if let Some(comparison) = comparison_in(&destination) {
                        keeping::show_comparison(comparison, &dispatcher);
                    }
                    spawn_local(open(
                        destination,
                        dispatcher.clone(),
                        linked.clone(),
                        Action::Load,
                    ));
                }
            });
            move || drop(on_new_link)
        }
    });
    use_lesson_address(store);
    let is_in_lesson = store.course.is_some();
    // A reload must not bring back what the user has moved on from.
    let own_source = store.source.clone().filter(|_| !store.shows_excerpt());
    use_effect_with(own_source, move |source| {
        let Some(source) = source else { return };
        if linked.take().as_ref() != Some(source) {
            if !is_in_lesson {
                share::set_address("");
            }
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
