//! The canvas that the pictures share, and the pointer on it. None of this goes through the page's state, so
//! that panning renders no component.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlCanvasElement, MouseEvent};
use yew::NodeRef;

use super::diagram::Diagram;
use super::heat::Heat;
use super::overview::Overview;
use super::picture::Picture;
use crate::page::drawing::{Canvas, Point};
use crate::page::host;
use crate::page::state::Store;

/// A press that moves less than this is a click.
const SLACK: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Diagram,
    Overview,
    Heat,
}

struct Press {
    at: Point,
    is_drag: bool,
}

#[derive(Default)]
pub struct Stage {
    pub canvas: NodeRef,
    pub tip: NodeRef,
    pub view: View,
    pub diagram: Diagram,
    overview: Overview,
    heat: Heat,
    store: Option<Store>,
    press: Option<Press>,
    magnification: f64,
    awaits_frame: bool,
}

pub type SharedStage = Rc<RefCell<Stage>>;

/// Draws in the next animation frame, however often it is asked.
pub fn redraw(stage: &SharedStage) {
    if std::mem::replace(&mut stage.borrow_mut().awaits_frame, true) {
        return;
    }
    let stage = stage.clone();
    let draw = Closure::once_into_js(move || {
        let is_moving = stage.borrow_mut().draw();
        if is_moving == Some(true) {
            redraw(&stage);
        }
    });
    host::window()
        .request_animation_frame(draw.unchecked_ref())
        .ok();
}

impl Stage {
    pub fn show(&mut self, store: &Store, view: View) {
        if self
            .store
            .as_ref()
            .is_some_and(|before| before.epoch != store.epoch)
        {
            let hides_labels = self.diagram.hides_labels;
            (self.diagram, self.overview) = Default::default();
            self.diagram.hides_labels = hides_labels;
        }
        (self.store, self.view) = (Some(store.clone()), view);
    }

    pub fn picture(&mut self) -> &mut dyn Picture {
        match self.view {
            View::Diagram => &mut self.diagram,
            View::Overview => &mut self.overview,
            View::Heat => &mut self.heat,
        }
    }

    fn draw(&mut self) -> Option<bool> {
        self.awaits_frame = false;
        let (store, mut canvas) = (
            self.store.clone()?,
            Canvas::prepare(&self.canvas.cast::<HtmlCanvasElement>()?)?,
        );
        self.magnification = canvas.magnification();
        Some(self.picture().draw(&mut canvas, &store))
    }

    fn point_of(&self, event: &MouseEvent) -> Point {
        let zoom = self.magnification.max(1.0);
        (
            f64::from(event.offset_x()) / zoom,
            f64::from(event.offset_y()) / zoom,
        )
    }

    pub fn press(&mut self, event: &MouseEvent) {
        self.press = (event.button() == 0).then(|| Press {
            at: self.point_of(event),
            is_drag: false,
        });
    }

    /// Says whether the picture has moved.
    pub fn point(&mut self, event: &MouseEvent) -> bool {
        let at = self.point_of(event);
        let Some(press) = &mut self.press else {
            let words = self
                .store
                .clone()
                .and_then(|store| self.picture().describe(at, &store));
            self.set_tip(words.as_deref());
            return false;
        };
        let by = (at.0 - press.at.0, at.1 - press.at.1);
        if !press.is_drag && by.0.hypot(by.1) < SLACK {
            return false;
        }
        *press = Press { at, is_drag: true };
        self.picture().pan(by);
        true
    }

    /// The node that was clicked, if any.
    pub fn release(&mut self) -> Option<u32> {
        let (press, store) = (
            self.press.take().filter(|press| !press.is_drag)?,
            self.store.clone()?,
        );
        self.picture().node_at(press.at, &store)
    }

    pub fn leave(&mut self) {
        self.press = None;
        self.set_tip(None);
    }

    pub fn zoom(&mut self, factor: f64, event: &MouseEvent) {
        let around = self.point_of(event);
        self.picture().zoom(factor, Some(around));
        self.set_tip(None);
    }

    fn set_tip(&self, words: Option<&str>) {
        if let Some(tip) = self
            .tip
            .cast::<Element>()
            .filter(|tip| tip.text_content().as_deref() != words.or(Some("")))
        {
            tip.set_text_content(words);
        }
    }
}
