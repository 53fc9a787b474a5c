//! One search for Explore: it carries out the page's orders in turn, and feeds the page.

use std::collections::VecDeque;
use std::rc::Rc;

use replay::Replay;
use solver_core::{Error, Instance, Solver};

use super::cores::Watched;
use super::explanation::Explainer;
use super::export::TraceExport;
use super::feed::Feed;
use super::pacer::Pacer;
use super::{port, views};
use crate::browser;
use crate::protocol::cores::ToWatched;
use crate::protocol::explanation::Question;
use crate::protocol::{Bound, Motion, Reply, Search, Update};

/// How long the worker goes without listening, in milliseconds.
const SLICE: f64 = 12.0;

pub enum Order {
    Move(Motion),
    Solve,
    /// Only waits for the cursor to come to rest.
    Rest,
    Ask(Question),
    ExportTrace,
}

pub struct Session {
    pub epoch: u32,
    instance: Instance,
    replay: Replay,
    explainer: Explainer,
    orders: VecDeque<Order>,
    /// How many of the counted orders will be done once the replay's job is.
    orders_in_hand: u32,
    export: Option<TraceExport>,
    feed: Feed,
    pacer: Pacer,
    watched: Watched,
}

impl Session {
    pub fn begin(instance: Instance, search: &Search) -> Result<Self, Error> {
        let solver = Solver::new(&instance, &search.options)?;
        let explainer = Explainer::new(&instance, &solver);
        let outline = views::outline(&instance, &solver, &explainer);
        let session = Self {
            epoch: search.epoch,
            instance,
            replay: Replay::new(solver, &search.forced, search.node_cap),
            explainer,
            orders: VecDeque::new(),
            orders_in_hand: 0,
            export: None,
            feed: Feed::default(),
            pacer: Pacer::default(),
            watched: Watched::new(&search.options),
        };
        session.post(Update::Begun(Rc::new(outline)));
        Ok(session)
    }

    pub fn order(&mut self, order: Order) {
        // While the timeline is dragged, only the latest place matters.
        if let (Order::Move(Motion::To(_)), Some(last @ Order::Move(Motion::To(_)))) =
            (&order, self.orders.back_mut())
        {
            *last = Order::Rest;
        }
        self.orders.push_back(order);
    }

    pub fn pause(&mut self) {
        for order in &mut self.orders {
            if matches!(order, Order::Move(_) | Order::Solve) {
                *order = Order::Rest;
            }
        }
        self.replay.pause();
        self.orders.push_back(Order::Rest);
    }

    pub fn hear_team(&mut self, request: ToWatched) {
        if let Some(reply) = self.watched.handle(request, &self.replay) {
            self.post(Update::Team(reply));
        }
    }

    pub fn page_caught_up(&mut self) {
        self.feed.page_is_behind = false;
    }

    /// Works for one slice, and says whether there is more to do.
    pub fn work(&mut self) -> Result<bool, Error> {
        let deadline = browser::now() + SLICE;
        let mut has_more = true;
        while has_more && browser::now() < deadline {
            has_more = self.work_briefly()?;
        }
        if let Some(news) = self.watched.news(&mut self.replay) {
            self.post(Update::Team(news));
        }
        if self.feed.is_due(&self.replay) {
            self.send_frame();
        }
        Ok(has_more)
    }

    fn work_briefly(&mut self) -> Result<bool, Error> {
        if let Some(export) = &mut self.export {
            if let Some(update) = export.work(&mut self.pacer)? {
                self.export
                    .take_if(|_| matches!(update, Update::Trace { end: Some(_), .. }));
                self.post(update);
            }
            if !self.replay.is_busy() && self.orders.is_empty() && self.orders_in_hand == 0 {
                return Ok(true);
            }
        }
        if self.replay.is_busy() {
            self.search()?;
            return Ok(true);
        }
        self.feed.has_news |= self.orders_in_hand > 0;
        self.feed.orders_done += std::mem::take(&mut self.orders_in_hand);
        let Some(order) = self.orders.pop_front() else {
            return Ok(self.export.is_some());
        };
        self.orders_in_hand =
            u32::from(matches!(order, Order::Move(_) | Order::Solve | Order::Rest));
        self.feed.begin_job();
        match order {
            Order::Move(motion) => self.replay.start(motion),
            Order::Solve => self.replay.solve(),
            Order::Rest => {}
            Order::ExportTrace => self.export = Some(TraceExport::new(self.replay.recording())),
            Order::Ask(question) => {
                // A new snapshot clears the page's answers, so it must go first.
                while self.feed.has_news {
                    self.send_frame();
                }
                let answer = self.explainer.answer(question, &self.replay);
                self.post(Update::Answer(answer));
            }
        }
        Ok(true)
    }

    fn search(&mut self) -> Result<(), Error> {
        let replay = &mut self.replay;
        let before = replay.recording().standing().statistics;
        let milliseconds = self.pacer.time(|budget| {
            replay.work(budget)?;
            Ok(replay.recording().standing().statistics.work - before.work)
        })?;
        let (standing, feed) = (replay.recording().standing(), &mut self.feed);
        feed.has_news = true;
        if standing.statistics.work > before.work {
            feed.seconds += milliseconds / 1000.0;
        }
        let solution = standing
            .solution
            .as_ref()
            .filter(|_| standing.statistics.solutions > before.solutions);
        if let Some(cost) = solution.and_then(|solution| solution.cost()) {
            feed.bounds.push(Bound {
                cost,
                seconds: feed.seconds,
                decisions: standing.statistics.nodes,
            });
        }
        Ok(())
    }

    fn send_frame(&mut self) {
        let start = browser::now();
        let frame = self
            .feed
            .frame(&self.replay, &self.instance, &mut self.explainer);
        self.post(Update::Frame(Box::new(frame)));
        self.feed.rest_after(start);
    }

    fn post(&self, update: Update) {
        port::post(&Reply::Explore {
            epoch: self.epoch,
            update,
        });
    }
}
