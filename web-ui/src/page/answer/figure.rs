//! A picture on the page. The browser scrolls a box of the picture's size, and a canvas shows the part in view.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{HtmlCanvasElement, HtmlElement};
use yew::prelude::*;

use super::pictures::{Area, Picture, Room, Sheet};
use crate::page::controls::FillButton;
use crate::page::drawing::{Canvas, Palette, Point, Svg, use_redraw_triggers};
use crate::page::host;

const GREATEST_ZOOM: f64 = 512.0;
/// The width that a picture is laid out for in a file.
const FILE_WIDTH: f64 = 1100.0;

/// Saves the whole picture, in the colours that `element` has.
pub fn save_svg(picture: &dyn Picture, zoom: f64, element: &HtmlElement, name: &str) {
    let room = Room {
        width: FILE_WIDTH,
        zoom,
    };
    let size = picture.size(room);
    let mut svg = Svg::new(&picture.summary(), (0.0, 0.0), size, Palette::of(element));
    picture.draw(
        room,
        &mut Sheet::drawing(&mut svg, Area::new((0.0, 0.0), size)),
    );
    host::download(name, "image/svg+xml", &svg.finish());
}

fn set_pixels(element: &HtmlElement, properties: [(&str, f64); 2]) {
    for (name, pixels) in properties {
        element
            .style()
            .set_property(name, &format!("{pixels}px"))
            .ok();
    }
}

/// Scrolling, zooming and pointing change only this, and render no component.
struct Stage {
    picture: Rc<dyn Picture>,
    scroller: NodeRef,
    extent: NodeRef,
    canvas: NodeRef,
    tip: NodeRef,
    room: Room,
    view: Area,
    magnification: f64,
}

impl Stage {
    fn new(picture: Rc<dyn Picture>) -> Self {
        Self {
            picture,
            scroller: NodeRef::default(),
            extent: NodeRef::default(),
            canvas: NodeRef::default(),
            tip: NodeRef::default(),
            room: Room {
                width: 0.0,
                zoom: 1.0,
            },
            view: Area::default(),
            magnification: 1.0,
        }
    }

    /// Gives the boxes their sizes, and returns the picture's in pixels.
    fn lay_out(&mut self) -> Option<Point> {
        let scroller = self.scroller.cast::<HtmlElement>()?;
        self.magnification = Palette::of(&scroller).magnification;
        self.room.width = f64::from(scroller.client_width() - 1) / self.magnification;
        let (width, height) = self.picture.size(self.room);
        let (width, height) = (
            (width * self.magnification).floor(),
            (height * self.magnification).ceil(),
        );
        set_pixels(&self.extent.cast()?, [("width", width), ("height", height)]);
        let seen = [
            ("width", width.min(scroller.client_width().into())),
            ("height", height.min(scroller.client_height().into())),
        ];
        set_pixels(&self.canvas.cast()?, seen);
        Some((width, height))
    }

    fn draw(&mut self) -> Option<()> {
        let scroller = self.scroller.cast::<HtmlElement>()?;
        let mut canvas = Canvas::prepare(&self.canvas.cast::<HtmlCanvasElement>()?)?;
        let corner = (
            f64::from(scroller.scroll_left()) / self.magnification,
            f64::from(scroller.scroll_top()) / self.magnification,
        );
        self.view = Area::new(corner, (canvas.width, canvas.height));
        canvas.look_at(corner, 1.0);
        self.picture
            .draw(self.room, &mut Sheet::drawing(&mut canvas, self.view));
        Some(())
    }

    /// What is at `focus`, in pixels from the view's corner, stays there. By default that is the middle.
    fn zoom_by(&mut self, factor: f64, focus: Option<Point>) -> Option<()> {
        let scroller = self.scroller.cast::<HtmlElement>()?;
        let middle = (
            f64::from(scroller.client_width()) / 2.0,
            f64::from(scroller.client_height()) / 2.0,
        );
        let (x, y) = focus.unwrap_or(middle);
        let (left, top) = (
            f64::from(scroller.scroll_left()),
            f64::from(scroller.scroll_top()),
        );
        let before = self.lay_out()?;
        self.room.zoom = (self.room.zoom * factor).clamp(1.0, GREATEST_ZOOM);
        let after = self.lay_out()?;
        scroller.set_scroll_left(((left + x) * after.0 / before.0 - x).round() as i32);
        scroller.set_scroll_top(((top + y) * after.1 / before.1 - y).round() as i32);
        self.draw()
    }

    fn point(&self, event: Option<&PointerEvent>) -> Option<()> {
        let tip = self.tip.cast::<HtmlElement>()?;
        let hint = event.and_then(|event| {
            let pointer = (
                self.view.left + f64::from(event.offset_x()) / self.magnification,
                self.view.top + f64::from(event.offset_y()) / self.magnification,
            );
            Sheet::hint_at(&*self.picture, self.room, self.view, pointer)
        });
        tip.set_text_content(hint.as_deref());
        let (event, window) = (event?, host::document().document_element()?);
        let left = (event.client_x() + 14)
            .min(window.client_width() - tip.offset_width() - 4)
            .max(0);
        let top = (event.client_y() + 18).min(window.client_height() - tip.offset_height() - 4);
        set_pixels(&tip, [("left", left.into()), ("top", top.into())]);
        Some(())
    }
}

#[derive(Properties)]
pub struct FigureProps {
    pub picture: Rc<dyn Picture>,
    /// What stands before the buttons.
    pub heading: Html,
    /// Whether it has a panel to itself.
    #[prop_or_default]
    pub is_panel: bool,
    pub file_name: AttrValue,
}

impl PartialEq for FigureProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.picture, &other.picture) && self.file_name == other.file_name
    }
}

/// A listener that acts on the stage.
fn on<Event>(
    stage: &Rc<RefCell<Stage>>,
    act: impl Fn(&mut Stage, Event) -> Option<()> + 'static,
) -> Callback<Event> {
    let stage = stage.clone();
    Callback::from(move |event| _ = act(&mut stage.borrow_mut(), event))
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let stage = use_mut_ref(|| Stage::new(props.picture.clone()));
    stage.borrow_mut().picture = props.picture.clone();
    let scroller = stage.borrow().scroller.clone();
    use_redraw_triggers(&scroller);
    use_effect({
        let stage = stage.clone();
        move || {
            let mut stage = stage.borrow_mut();
            stage.lay_out();
            stage.draw();
            stage.point(None);
        }
    });
    let zoom = |factor: f64| on(&stage, move |stage, _| stage.zoom_by(factor, None));
    let onwheel = on(&stage, |stage, event: WheelEvent| {
        if !((event.ctrl_key() || event.meta_key()) && stage.picture.can_zoom()) {
            return None;
        }
        event.prevent_default();
        let focus = (event.offset_x().into(), event.offset_y().into());
        stage.zoom_by(
            (-event.delta_y().clamp(-100.0, 100.0) / 200.0).exp(),
            Some(focus),
        )
    });
    let onscroll = on(&stage, |stage, _| {
        stage.point(None);
        stage.draw()
    });
    let on_point = on(&stage, |stage, event: PointerEvent| {
        stage.point(Some(&event))
    });
    // A finger leaves as soon as it is lifted, which is when the hint is read.
    let onpointerleave = on(&stage, |stage, event: PointerEvent| {
        match &event.pointer_type()[..] {
            "touch" => None,
            _ => stage.point(None),
        }
    });
    let name = props.file_name.clone();
    let save = on(&stage, move |stage, _| {
        save_svg(
            &*stage.picture,
            stage.room.zoom,
            &stage.scroller.cast()?,
            &name,
        );
        Some(())
    });
    let Stage {
        extent,
        canvas,
        tip,
        ..
    } = &*stage.borrow();
    html! {
        <div class="picture">
            <div class="picture-head">
                { props.heading.clone() }
                <div class="picture-tools">
                    if props.picture.can_zoom() {
                        <button aria-label="Zoom out" title="Zoom out" onclick={zoom(0.5)}>{ "−" }</button>
                        <button aria-label="Zoom in" title="Zoom in (Ctrl and the wheel)" onclick={zoom(2.0)}>{ "+" }</button>
                        <button onclick={zoom(0.0)}>{ "Fit" }</button>
                    }
                    <button title="Export this picture" onclick={save}>{ "SVG" }</button>
                    if props.is_panel { <FillButton /> }
                </div>
            </div>
            <div class="picture-scroller" ref={scroller} tabindex="0" role="img" aria-label={props.picture.summary()} {onscroll}>
                <div ref={extent}>
                    <canvas ref={canvas} onpointermove={on_point.clone()} onpointerdown={on_point} {onpointerleave} {onwheel} />
                </div>
            </div>
            <p class="picture-tip" ref={tip} role="tooltip"></p>
        </div>
    }
}
