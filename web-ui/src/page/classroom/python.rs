//! Carries out what the state wants of Python: it starts and stops runs, and keeps the script over a reload.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use js_sys::Function;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::editor::PAUSE;
use super::{share, storage};
use crate::browser;
use crate::formats::LONGEST_EDIT;
use crate::formats::saved::{OpenScript, ScriptEdit};
use crate::formats::script::Script;
use crate::page::state::{Action, PythonAction, Run, Stage, State, Store};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = pickdom, js_name = runPython)]
    fn run_python(script: &str, on_report: &JsValue) -> Function;
}

/// Dropping it stops the run.
struct Running {
    stop: Function,
    _on_report: Closure<dyn Fn(JsValue)>,
}

impl Running {
    fn start(run: &Run, dispatcher: UseReducerDispatcher<State>) -> Self {
        let number = run.number;
        let on_report = Closure::<dyn Fn(JsValue)>::new(move |report| {
            dispatcher.dispatch(Action::Python(PythonAction::Hear {
                run: number,
                report: browser::decode(report),
            }));
        });
        let script = serde_json::to_string(&run.script).expect("a script is plain data");
        Self {
            stop: run_python(&script, on_report.as_ref()),
            _on_report: on_report,
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.stop.call0(&JsValue::NULL).ok();
    }
}

/// Saves as much of the open script as the browser takes, and says what a reload would lose.
fn save(state: &State, script: &Script) -> Option<&'static str> {
    let source = state.source.as_ref().filter(|_| state.is_script_compiled());
    let digest = source.map(|source| study::digest(&source.bytes));
    let write = |script: &Script| {
        let open = || OpenScript {
            script: script.clone(),
            digest: digest.clone(),
        };
        let edit = || ScriptEdit {
            script: script.clone(),
        };
        script.size() <= LONGEST_EDIT
            && (!state.python.is_edited || storage::save(&edit()))
            && storage::save(&open())
    };
    if write(script) {
        return None;
    }
    let without_files = Script {
        files: Vec::new(),
        ..script.clone()
    };
    if write(&without_files) {
        return Some(
            "The browser keeps the model, but not its files. Open them again after a reload.",
        );
    }
    storage::remove::<OpenScript>();
    Some("The browser refuses to keep this model. Download it before you leave.")
}

/// Makes a reload bring back the open script, or none.
pub fn keep_script(state: &State, dispatcher: &UseReducerDispatcher<State>) {
    match &state.python.script {
        // The address holds it.
        Some(script) if script.is_from_link && !state.python.is_edited => {}
        Some(script) => {
            share::set_address("");
            let warning = save(state, script);
            if warning != state.python.storage_warning {
                dispatcher.dispatch(Action::Python(PythonAction::WarnOfStorage(warning)));
            }
        }
        // To follow a link is not to move on.
        None if state.source.as_ref().is_some_and(|it| !it.is_linked) => {
            storage::remove::<OpenScript>()
        }
        None => {}
    }
}

#[hook]
pub fn use_python(store: &Store) {
    let (run, dispatcher) = (store.python.run.clone(), store.dispatcher());
    use_effect_with(run.as_ref().map(|run| run.number), move |_| {
        let running = Rc::new(RefCell::new(None));
        let timer = run.map(|run| {
            let pause = if run.stage == Stage::Waiting {
                PAUSE
            } else {
                0
            };
            let running = running.clone();
            Timeout::new(pause, move || {
                running.replace(Some(Running::start(&run, dispatcher)));
            })
        });
        move || drop((timer, running))
    });

    let store = store.clone();
    use_effect_with(
        (store.python.script.clone(), store.source.clone()),
        move |_| {
            // The editor has saved what was just typed.
            let run = store.python.run.as_ref();
            if run.is_none_or(|run| run.stage != Stage::Waiting) {
                keep_script(&store, &store.dispatcher());
            }
        },
    );
}
