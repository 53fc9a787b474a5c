//! What the page and the Compare tab, which are two wasm programs, hand each other.

use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use solver_core::Options;
use wasm_bindgen::JsCast;
use web_sys::{CustomEvent, CustomEventInit, Element};

use super::host;
use super::state::{Setup, Source};
use crate::browser;
use crate::protocol::Cursor;

/// It stands outside the page's root, since two Yew programs take each other's events if one lies within the other.
pub fn compare_panel() -> Element {
    host::document()
        .get_element_by_id("panel-Compare")
        .expect("the document has the panel")
}

/// A file, and the start of a node in a search of it.
#[derive(Serialize, Deserialize)]
pub struct Handover {
    name: String,
    bytes: ByteBuf,
    example: Option<String>,
    is_edit: bool,
    options: Options,
    node: u32,
}

impl Handover {
    pub fn new(source: &Source, options: Options, node: u32) -> Self {
        let (name, example) = (
            source.name.to_string(),
            source.example.as_deref().map(String::from),
        );
        Self {
            name,
            bytes: ByteBuf::clone(&source.bytes),
            example,
            is_edit: source.is_edit,
            options,
            node,
        }
    }

    pub fn into_setup(self) -> Setup {
        let (name, example) = (self.name.into(), self.example.map(Into::into));
        let source = Source {
            name,
            bytes: self.bytes.into(),
            example,
            is_edit: self.is_edit,
        };
        Setup {
            cursor: Cursor::start_of(self.node),
            ..Setup::new(source, self.options)
        }
    }
}

#[derive(Clone, Copy)]
pub enum Channel {
    /// The file that Explore has loaded.
    ToCompare,
    /// A run to open.
    ToExplore,
}

impl Channel {
    fn event(self) -> &'static str {
        match self {
            Self::ToCompare => "to-compare",
            Self::ToExplore => "to-explore",
        }
    }

    pub fn send(self, handover: &Handover) {
        let properties = CustomEventInit::new();
        properties.set_detail(&browser::encode(handover));
        let event = CustomEvent::new_with_event_init_dict(self.event(), &properties)
            .expect("the name is valid");
        compare_panel().dispatch_event(&event).ok();
    }

    pub fn listen(self, receive: impl Fn(Handover) + 'static) -> EventListener {
        EventListener::new(&compare_panel(), self.event(), move |event| {
            receive(browser::decode(
                event.unchecked_ref::<CustomEvent>().detail(),
            ));
        })
    }
}
