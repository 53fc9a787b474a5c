//! The text itself, in CodeMirror or else in the plain editor. `web-ui/types/extras.d.ts` has their interface.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Element;
use yew::prelude::*;

use crate::page::host;
use crate::page::state::{Fault, Jump, Language};

#[wasm_bindgen]
extern "C" {
    #[derive(Clone, PartialEq)]
    type CodeEditor;

    #[wasm_bindgen(js_namespace = pickdom, js_name = openEditor)]
    fn open_editor(parent: &Element, options: &Object) -> Promise;

    #[wasm_bindgen(method, js_name = setText)]
    fn set_text(this: &CodeEditor, text: &str);

    #[wasm_bindgen(method, js_name = markFault)]
    fn mark_fault(this: &CodeEditor, line: u32, column: u32, message: &str, is_warning: bool);

    #[wasm_bindgen(method, js_name = markAtWork)]
    fn mark_at_work(this: &CodeEditor, line: u32, column: u32);

    #[wasm_bindgen(method, js_name = goTo)]
    fn go_to(this: &CodeEditor, line: u32, column: u32);

    #[wasm_bindgen(method)]
    fn focus(this: &CodeEditor);

    #[wasm_bindgen(method)]
    fn destroy(this: &CodeEditor);
}

/// The language and `read_only` hold for the component's life.
#[derive(PartialEq, Properties)]
pub struct CodeProps {
    pub language: Language,
    #[prop_or_default]
    pub read_only: bool,
    /// Replaces the text each time that it changes to `Some`.
    pub text: Option<Rc<str>>,
    pub fault: Option<Fault>,
    #[prop_or_default]
    pub is_warning: bool,
    /// The line and column of the constraint at work.
    #[prop_or_default]
    pub at_work: Option<(u32, u32)>,
    pub jump: Option<Jump>,
    pub on_change: Callback<String>,
}

fn options(props: &CodeProps, on_change: JsValue) -> Object {
    let (language, label) = match props.language {
        Language::Xcsp3 => ("xcsp3", "Instance text"),
        Language::Pycsp3 => ("pycsp3", "Model text"),
    };
    let options = Object::new();
    for (key, value) in [
        ("language", language.into()),
        ("label", label.into()),
        ("readOnly", props.read_only.into()),
        ("onChange", on_change),
    ] {
        Reflect::set(&options, &key.into(), &value).expect("a plain object takes any field");
    }
    options
}

/// The arrow keys show each tab that they pass, and must be able to go on.
fn is_choosing_tab() -> bool {
    let focused = host::document().active_element();
    focused.is_some_and(|element| element.get_attribute("role").as_deref() == Some("tab"))
}

/// Opens an editor in `parent` once there is a text for it, so that the text replaces nothing that has been typed.
#[hook]
fn use_editor(parent: &NodeRef, props: &CodeProps) -> Option<Result<CodeEditor, String>> {
    let (editor, has_text) = (use_state(|| None), use_mut_ref(|| false));
    *has_text.borrow_mut() |= props.text.is_some();
    let on_change = use_mut_ref(Callback::noop);
    on_change.replace(props.on_change.clone());
    let options = use_memo((), |()| {
        let listener = Closure::<dyn Fn(String)>::new(move |text| {
            let on_change: Callback<String> = on_change.borrow().clone();
            on_change.emit(text);
        });
        options(props, listener.into_js_value())
    });
    let (parent, setter) = (parent.clone(), editor.setter());
    let has_text = *has_text.borrow();
    use_effect_with(has_text, move |&has_text| {
        let (is_gone, opened) = (Rc::new(Cell::new(false)), Rc::new(Cell::new(None)));
        if let Some(parent) = parent.cast::<Element>().filter(|_| has_text) {
            let (is_gone, opened) = (is_gone.clone(), opened.clone());
            spawn_local(async move {
                let outcome = JsFuture::from(open_editor(&parent, &options)).await;
                match outcome.map(CodeEditor::unchecked_from_js) {
                    Ok(editor) if is_gone.get() => editor.destroy(),
                    Ok(editor) => {
                        opened.set(Some(editor.clone()));
                        setter.set(Some(Ok(editor)));
                    }
                    Err(error) => setter.set(Some(Err(host::describe(&error)))),
                }
            });
        }
        move || {
            is_gone.set(true);
            if let Some(editor) = opened.take() {
                editor.destroy();
            }
        }
    });
    (*editor).clone()
}

#[component]
pub fn Code(props: &CodeProps) -> Html {
    let parent = use_node_ref();
    let outcome = use_editor(&parent, props);
    let editor = outcome.clone().and_then(Result::ok);
    // A new text clears the marks, so each of them is made again after it.
    let shown = (editor.clone(), props.text.clone());
    use_effect_with(shown.clone(), |shown| {
        if let (Some(editor), Some(text)) = shown {
            editor.set_text(text);
        }
    });
    use_effect_with(editor, |editor| {
        if let Some(editor) = editor.as_ref().filter(|_| !is_choosing_tab()) {
            editor.focus();
        }
    });
    let fault = (shown.clone(), props.fault.clone(), props.is_warning);
    use_effect_with(fault, |((editor, _), fault, is_warning)| {
        match (editor, fault) {
            (Some(editor), Some(fault)) => {
                editor.mark_fault(fault.line, fault.column, &fault.message, *is_warning);
            }
            (Some(editor), None) => editor.mark_fault(0, 0, "", false),
            (None, _) => {}
        }
    });
    use_effect_with((shown.clone(), props.at_work), |((editor, _), place)| {
        if let Some(editor) = editor {
            let (line, column) = place.unwrap_or_default();
            editor.mark_at_work(line, column);
        }
    });
    use_effect_with((shown, props.jump), |((editor, _), jump)| {
        if let (Some(editor), Some(jump)) = (editor, jump) {
            editor.go_to(jump.line, jump.column);
        }
    });
    html! {
        <>
            <div class="editor-text" ref={parent} />
            if let Some(Err(cause)) = outcome {
                <p class="alert" role="alert">{ format!("Cannot load the editor: {cause}") }</p>
            }
        </>
    }
}
