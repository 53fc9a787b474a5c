//! The worker: it takes requests, and between them works in slices short enough for Pause to be heard at once.

mod compare;
mod cores;
mod diagnosis;
mod explanation;
mod explorer;
mod export;
mod feed;
mod inside;
mod limits;
mod pacer;
mod port;
mod script_solver;
mod session;
mod snapshot;
mod solutions;
mod views;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageChannel, MessageEvent};

use self::session::Order;
use crate::browser;
use crate::protocol::explanation::Question;
use crate::protocol::{Reply, Request};

/// How long the worker goes without listening, in milliseconds. Each turn of its event loop loses about one.
const SLICE: f64 = 40.0;

struct Worker {
    explorer: explorer::Explorer,
    comparer: compare::Comparer,
    diagnoser: diagnosis::Diagnoser,
    helper: cores::Helper,
    /// A message to oneself yields to the page's requests without the delay of a timer.
    alarm: MessageChannel,
    alarm_is_set: bool,
}

impl Worker {
    fn handle(&mut self, request: Request) {
        match (request, &mut self.explorer.session) {
            (Request::Compare(request), _) => self.comparer.handle(request),
            (Request::Diagnose(request), _) => self.diagnoser.handle(request),
            (Request::Helper(request), _) => self.helper.handle(request),
            (Request::Read(bytes), _) => self.explorer.read(bytes),
            (Request::Begin(search), _) => self.explorer.begin(&search),
            (Request::TimeUnwatched(options), _) => {
                port::post(&Reply::Timed(
                    self.explorer.time_unwatched(&options).map_err(Into::into),
                ));
            }
            (Request::Ask(Question::Text), _) => self.explorer.send_text(),
            (_, None) => {}
            (Request::Move(motion), Some(session)) => session.order(Order::Move(motion)),
            (Request::Solve, Some(session)) => session.order(Order::Solve),
            (Request::Ask(question), Some(session)) => session.order(Order::Ask(question)),
            (Request::ExportTrace, Some(session)) => session.order(Order::ExportTrace),
            (Request::Watched(request), Some(session)) => session.hear_team(request),
            (Request::Solutions(request), Some(session)) => session.request(request),
            (Request::Pause, Some(session)) => session.pause(),
            (Request::NextFrame, Some(session)) => session.page_caught_up(),
        }
        self.set_alarm();
    }

    fn work(&mut self) {
        self.alarm_is_set = false;
        if self.explorer.work() || self.diagnoser.work() || self.helper.work() {
            self.set_alarm();
        }
    }

    fn set_alarm(&mut self) {
        if !std::mem::replace(&mut self.alarm_is_set, true) {
            self.alarm
                .port2()
                .post_message(&JsValue::NULL)
                .expect("the channel is open");
        }
    }
}

/// What `solve()` calls in a PyCSP3 model. `seconds` may be infinite.
pub fn solve_for_script(instance: &str, solutions: i32, seconds: f64) -> String {
    let deadline = browser::now() + 1000.0 * seconds;
    script_solver::solve(instance, solutions, || browser::now() >= deadline)
}

pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        port::post(&Reply::Crashed(panic.to_string()))
    }));
    let alarm = MessageChannel::new().expect("a worker has message channels");
    let bell = alarm.port1();
    let worker = Rc::new(RefCell::new(Worker {
        explorer: Default::default(),
        comparer: Default::default(),
        diagnoser: Default::default(),
        helper: Default::default(),
        alarm,
        alarm_is_set: false,
    }));
    let woken = worker.clone();
    EventListener::new(&bell, "message", move |_| woken.borrow_mut().work()).forget();
    bell.start();
    EventListener::new(&port::scope(), "message", move |event| {
        worker.borrow_mut().handle(browser::decode(
            event.unchecked_ref::<MessageEvent>().data(),
        ));
    })
    .forget();
    port::post(&Reply::Ready);
}
