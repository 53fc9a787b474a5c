//! The Lessons tab: the built-in lessons, and a way to open one's own.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::formats::lesson::Lesson;
use crate::formats::lesson_link::LessonSource;
use crate::page::state::{Action, Course, Tab, use_live_store};
use crate::page::{format, host};

struct Listed {
    file: String,
    text: String,
    lesson: Rc<Lesson>,
}

async fn fetch_all() -> Result<Vec<Listed>, String> {
    let mut all = Vec::new();
    for file in host::fetch_text("lessons/index.txt")
        .await?
        .split_whitespace()
    {
        let text = host::fetch_text(&format!("lessons/{file}")).await?;
        all.push(Listed {
            file: file.into(),
            lesson: Rc::new(Lesson::read(&text)?),
            text,
        });
    }
    Ok(all)
}

#[component]
pub fn Lessons() -> Html {
    let (dispatcher, all) = (
        use_live_store().dispatcher(),
        use_state(|| Rc::new(Vec::new())),
    );
    let start =
        Callback::from(
            move |lesson: Result<(Rc<Lesson>, LessonSource), String>| match lesson {
                Ok((lesson, source)) => {
                    dispatcher.dispatch(Action::Follow(Some(Course {
                        lesson,
                        source,
                        page: 0,
                        choice: None,
                    })));
                    dispatcher.dispatch(Action::ShowTab(Tab::Explore));
                }
                Err(message) => dispatcher.dispatch(Action::Fail(message.into())),
            },
        );
    use_effect_with((), {
        let (all, start) = (all.setter(), start.clone());
        move |()| {
            spawn_local(async move {
                fetch_all().await.map_or_else(
                    |message| start.emit(Err(message)),
                    |fetched| all.set(Rc::new(fetched)),
                );
            });
        }
    });
    let cards = all.iter().zip(1..).map(|(Listed { file, text, lesson }, number)| {
        let started = (lesson.clone(), LessonSource::BuiltIn(file.trim_end_matches(".json").into()));
        let (file, text) = (file.clone(), text.clone());
        html! {
            <li class="panel">
                <h3>{ format!("{number}. {}", lesson.title) }</h3>
                <p>{ &lesson.summary }</p>
                <div class="row">
                    <button class="primary" aria-label={format!("Start {}", lesson.title)}
                        onclick={start.reform(move |_| Ok(started.clone()))}>{ "Start" }</button>
                    <span class="muted">{ format::counted(lesson.pages.len(), "page") }</span>
                    <button class="link push" aria-label={format!("Download {}", lesson.title)}
                        onclick={move |_| host::download(&file, "application/json", &text)}>{ "Download" }</button>
                </div>
            </li>
        }
    });
    let cards: Html = cards.collect();
    let onchange = move |event: Event| {
        let (input, start) = (
            event.target_unchecked_into::<HtmlInputElement>(),
            start.clone(),
        );
        let Some(file) = input.files().and_then(|files| files.get(0)) else {
            return;
        };
        input.set_value("");
        spawn_local(async move {
            let bytes = host::read_file(&file).await;
            start.emit(bytes.and_then(|bytes| {
                let text = String::from_utf8_lossy(&bytes);
                Ok((
                    Rc::new(Lesson::read(&text)?),
                    LessonSource::Own(text.into()),
                ))
            }));
        });
    };
    html! {
        <div class="lessons">
            <h2>{ "Learn constraint solving by predicting it" }</h2>
            <p>{ "Each lesson drives the real solver, stops, and asks you what happens next. It takes a few minutes." }</p>
            <ol>{ cards }</ol>
            <div class="row">
                <label class="button">{ "Open a lesson" }<input type="file" {onchange} /></label>
                <span class="muted">{ "A lesson is a JSON file. Download one, change it, and open it here." }</span>
            </div>
        </div>
    }
}
