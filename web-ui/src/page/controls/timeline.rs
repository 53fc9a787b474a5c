//! The whole recorded search on one line: a slider over its nodes, on a strip of conflicts, restarts and solutions.

use replay::Ending;
use web_sys::{HtmlCanvasElement, HtmlInputElement};
use yew::prelude::*;

use crate::page::drawing::{Canvas, Colour, Paint, Surface, use_redraw_triggers};
use crate::page::format;
use crate::page::state::{Action, Part, State, use_store};
use crate::protocol::{Cursor, Motion};

/// Half the width of the slider's thumb, which its ends leave free.
const INSET: f64 = 7.0;
/// Marks closer than this merge.
const PITCH: f64 = 5.0;

fn draw(canvas: &mut Canvas, state: &State) {
    let (tree, middle, width) = (
        state.tree.borrow(),
        canvas.height / 2.0,
        canvas.width - 2.0 * INSET,
    );
    let last = f64::from(tree.len().max(2) - 1);
    let x_of = |node: u32| INSET + width * f64::from(node) / last;
    canvas.rectangle((INSET, middle - 1.0), (width, 2.0), Colour::Line.into());
    canvas.rectangle(
        (INSET, middle - 1.0),
        (x_of(state.cursor().node) - INSET, 2.0),
        Colour::Muted.into(),
    );
    let stride = (last * PITCH / width).ceil().max(1.0) as usize;
    let stretches = (0..tree.len())
        .step_by(stride)
        .map(|first| first..tree.len().min(first + stride as u32));
    for nodes in stretches.clone() {
        if let Some(node) = nodes
            .clone()
            .take(256)
            .find(|&node| tree.ending(node) == Ending::Conflict)
        {
            let (x, size) = if stride > 1 {
                (x_of(nodes.start), 1.2)
            } else {
                (x_of(node), 2.2)
            };
            canvas.square((x, middle), size, Colour::Failure.into());
        }
        let root = tree.roots()[tree.run_of(nodes.end - 1)];
        if root > 0 && nodes.contains(&root) {
            canvas.rectangle(
                (x_of(root).round(), middle - 8.0),
                (1.0, 16.0),
                Paint(Colour::Muted, 0.7),
            );
        }
    }
    let best = tree.solutions().last().filter(|_| {
        state
            .outline
            .as_ref()
            .is_some_and(|outline| outline.goal.is_some())
    });
    for node in stretches.filter_map(|nodes| tree.solutions_in(nodes).last()) {
        let colour = if best == Some(node) {
            Colour::Best
        } else {
            Colour::Solution
        };
        canvas.diamond((x_of(*node), middle), 5.5, colour.into());
    }
}

#[component]
pub fn Timeline() -> Html {
    let (store, strip, slider) = (
        use_store(&[Part::Tree, Part::Position, Part::Busy, Part::Outline]),
        use_node_ref(),
        use_node_ref(),
    );
    use_redraw_triggers(&strip);
    let (cursor, last) = (store.cursor(), store.tree.borrow().len().saturating_sub(1));
    use_effect({
        let (store, strip, slider) = (store.clone(), strip.clone(), slider.clone());
        move || {
            if let Some(mut canvas) = strip
                .cast::<HtmlCanvasElement>()
                .as_ref()
                .and_then(Canvas::prepare)
            {
                draw(&mut canvas, &store);
            }
            // While the worker catches up with the user's hand, the thumb stays under it.
            let follows = !store.is_busy()
                || store
                    .snapshot
                    .as_ref()
                    .is_some_and(|snapshot| snapshot.live);
            if let Some(slider) = slider.cast::<HtmlInputElement>().filter(|_| follows) {
                slider.set_value_as_number(cursor.node.into());
            }
        }
    });
    let dispatcher = store.dispatcher();
    let oninput = move |event: InputEvent| {
        let node = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number() as u32;
        dispatcher.dispatch(Action::Move(Motion::To(Cursor::end_of(node))));
    };
    let place = format!(
        "node {} · step {}",
        format::count(cursor.node),
        format::count(cursor.step)
    );
    html! {
        <div class="timeline">
            <div class="timeline-track">
                <canvas ref={strip} aria-hidden="true" />
                <input ref={slider} type="range" aria-label="Timeline" aria-valuetext={place.clone()} min="0"
                    max={last.to_string()} {oninput} />
            </div>
            <span class="timeline-place">{ place }</span>
        </div>
    }
}
