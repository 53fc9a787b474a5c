//! Stepping and playing, either way.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::breakpoints::Breakpoints;
use super::fields::Select;
use super::timeline::Timeline;
use crate::page::state::{Action, Pace, Part, State, use_store};
use crate::protocol::{Cursor, Grain, Motion};

const GRAINS: [(Grain, &str, &str); 6] = [
    (Grain::Filter, "filter", "filter call"),
    (Grain::Pick, "pick", "pick"),
    (Grain::Decision, "decision", "decision"),
    (Grain::Conflict, "conflict", "conflict"),
    (Grain::Restart, "restart", "restart"),
    (Grain::Solution, "solution", "solution"),
];

const TO_START: &str = "M2 3h1.8v10H2zM9.5 3v10L4 8zM15 3v10L9.5 8z";
const BACK: &str = "M11 2.5 12.3 3.8 8.1 8l4.2 4.2L11 13.5 5.5 8zM3 3h1.8v10H3z";
const PLAY: &str = "M4.5 2.5v11L13.5 8z";
const PAUSE: &str = "M4 3h3v10H4zM9 3h3v10H9z";
const FORWARD: &str = "M5 2.5 3.7 3.8 7.9 8l-4.2 4.2L5 13.5 10.5 8zM11.2 3H13v10h-1.8z";
const TO_END: &str = "M12.2 3H14v10h-1.8zM6.5 3v10L12 8zM1 3v10l5.5-5z";
const STOP: &str = "M3.5 3.5h9v9h-9z";

#[derive(PartialEq, Properties)]
struct ButtonsProps {
    grain: Grain,
    speed: f64,
    is_running: bool,
    dispatcher: UseReducerDispatcher<State>,
}

#[component]
fn Buttons(
    &ButtonsProps {
        grain,
        speed,
        is_running,
        ref dispatcher,
    }: &ButtonsProps,
) -> Html {
    let button = |name: &'static str, icon: &'static str, action: fn(Grain) -> Action| {
        let dispatcher = dispatcher.clone();
        html! {
            <button aria-label={name} title={name} onclick={move |_| dispatcher.dispatch(action(grain))}>
                <svg viewBox="0 0 16 16" aria-hidden="true"><path d={icon} /></svg>
            </button>
        }
    };
    let send = Callback::from({
        let dispatcher = dispatcher.clone();
        move |action| dispatcher.dispatch(action)
    });
    // The slider counts doublings.
    let oninput = send.reform(|event: InputEvent| {
        Action::SetSpeed(
            event
                .target_unchecked_into::<HtmlInputElement>()
                .value_as_number()
                .exp2(),
        )
    });
    html! {
        <>
            <div class="transport-buttons" role="group" aria-label="Playback">
                { button("Go to the start", TO_START, |_| Action::Move(Motion::To(Cursor::default()))) }
                { button("Step back", BACK, |grain| Action::Move(Motion::Back(grain))) }
                { if is_running { button("Pause", PAUSE, |_| Action::Pause) } else { button("Play", PLAY, |_| Action::Play) } }
                { button("Step forward", FORWARD, |grain| Action::Move(Motion::Forward(grain))) }
                { button("Go to the latest node", TO_END, |_| Action::GoToLatest) }
                { button("Stop", STOP, |_| Action::Stop) }
            </div>
            <Select label="Step by" choices={GRAINS.map(|(_, value, words)| (value, words)).to_vec()}
                chosen={grain as usize} on_choose={send.reform(|at: usize| Action::SetGrain(GRAINS[at].0))} />
            <label class="field speed">
                <span>{ "Speed" }</span>
                <input type="range" min="-1" max="6" step="0.5" value={speed.log2().to_string()} {oninput}
                    aria-valuetext={format!("{speed:.1} steps a second")} />
            </label>
        </>
    }
}

#[component]
pub fn Transport() -> Html {
    let store = use_store(&[
        Part::Busy,
        Part::Position,
        Part::Pace,
        Part::Stepping,
        Part::Outline,
    ]);
    let is_far_off = store.is_busy()
        && store
            .snapshot
            .as_ref()
            .is_some_and(|snapshot| snapshot.live);
    let is_running = match store.pace {
        Pace::Playing | Pace::ReplayingNode | Pace::Solving => true,
        Pace::Paused | Pace::Stopped => is_far_off,
    };
    html! {
        <div class="transport" data-busy={(store.is_busy() || store.loading).to_string()}>
            <Buttons grain={store.grain} speed={store.speed} {is_running} dispatcher={store.dispatcher()} />
            <Breakpoints outline={store.outline.clone()} dispatcher={store.dispatcher()} />
            <Timeline />
        </div>
    }
}
