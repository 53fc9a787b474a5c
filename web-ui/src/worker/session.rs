//! One search for Explore: it carries out the page's orders in turn, and feeds the page.

use std::collections::VecDeque;
use std::rc::Rc;

use replay::Replay;
use solver_core::{Error, Instance, Solver};

use super::cores::Watched;
use super::explanation::Explainer;
use super::export::TraceExport;
use super::feed::Feed;
use super::limits::Limits;
use super::pacer::Pacer;
use super::solutions::Solutions;
use super::{SLICE, port, views};
use crate::browser;
use crate::protocol::cores::ToWatched;
use crate::protocol::explanation::Question;
use crate::protocol::{Cursor, Motion, Reply, Search, Update, solutions};

pub enum Order {
    Move(Motion),
    Solve,
    /// Goes to the solution of this number.
    Visit(u64),
    RaiseNodeLimit(Option<u64>),
    /// Only waits for the cursor to come to rest.
    Rest,
    Ask(Question),
    ExportTrace,
}

pub struct Session {
    pub epoch: u32,
    solutions: Solutions,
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
        let mut solver = Solver::new(&instance, &search.options)?;
        let mut solutions = Solutions::new(&instance, &search.options);
        if let Some(instantiation) = &search.start {
            solutions.start_from(instantiation, &mut solver);
        }
        let explainer = Explainer::new(&instance, &solver);
        let outline = views::outline(&instance, &solver, &explainer);
        let session = Self {
            epoch: search.epoch,
            solutions,
            replay: Replay::new(solver, &search.forced, search.node_cap),
            explainer,
            orders: VecDeque::new(),
            orders_in_hand: 0,
            export: None,
            feed: Feed::new(Limits::new(&instance, &search.options)),
            pacer: Pacer::default(),
            watched: Watched::default(),
        };
        session.post(Update::Begun(Rc::new(outline)));
        Ok(session)
    }

    pub fn order(&mut self, order: Order) {
        // While a slider is dragged, only the latest place matters.
        if let (Order::Move(Motion::To(_)), Some(last @ Order::Move(Motion::To(_))))
        | (Order::Visit(_), Some(last @ Order::Visit(_))) = (&order, self.orders.back_mut())
        {
            *last = Order::Rest;
        }
        self.orders.push_back(order);
    }

    pub fn request(&mut self, request: solutions::Request) {
        match request {
            solutions::Request::Visit(number) => self.order(Order::Visit(number)),
            solutions::Request::RaiseNodeLimit(limit) => self.order(Order::RaiseNodeLimit(limit)),
            solutions::Request::Export(export) => self.solutions.export(export),
            solutions::Request::LimitTime(seconds) => {
                self.feed.limits.seconds = seconds;
                self.feed.has_news = true;
                self.keep_to_time();
            }
        }
    }

    fn keep_to_time(&mut self) {
        if self.feed.is_out_of_time() && self.replay.is_searching() {
            self.replay.pause();
        }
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
        self.feed.page_caught_up();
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
        if let Some(solution) = self.watched.solution_left_over(&self.replay) {
            let solver = self.replay.moment().solver;
            self.solutions.set_aside(solution, solver);
        }
        self.send_solutions();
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
        if self.solutions.is_exporting() {
            self.pacer.time(|budget| {
                self.solutions
                    .continue_export(self.replay.recording(), budget)
            })?;
            // Pause and Stop are heard, and the search waits.
            if self.orders.is_empty() && (self.replay.is_searching() || self.orders_in_hand == 0) {
                return Ok(true);
            }
        }
        if self.replay.is_busy() {
            self.search()?;
            return Ok(true);
        }
        if self.orders.is_empty() && !self.solutions.is_with_cursor(&self.replay) {
            self.pacer
                .time(|budget| self.solutions.follow_cursor(&self.replay, budget))?;
            return Ok(true);
        }
        self.feed.has_news |= self.orders_in_hand > 0;
        self.feed.orders_done += std::mem::take(&mut self.orders_in_hand);
        let Some(order) = self.orders.pop_front() else {
            return Ok(self.export.is_some() || self.solutions.is_exporting());
        };
        self.orders_in_hand = u32::from(matches!(
            order,
            Order::Move(_)
                | Order::Solve
                | Order::Visit(_)
                | Order::RaiseNodeLimit(_)
                | Order::Rest
        ));
        self.feed.begin_job();
        match order {
            Order::Move(motion) => {
                self.solutions.chosen = None;
                self.replay.start(motion);
            }
            Order::Solve
                if self.feed.is_out_of_time() && !self.replay.recording().standing().finished => {}
            Order::Solve => {
                self.solutions.search_goes_on();
                self.replay.solve();
            }
            Order::Visit(number) => self.visit(number),
            Order::RaiseNodeLimit(limit) => {
                self.feed.limits.nodes = limit;
                self.solutions.search_goes_on();
                self.replay.raise_node_limit(limit);
            }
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

    /// For a solution beyond the recorded nodes, the cursor goes to the last of them.
    fn visit(&mut self, number: u64) {
        let tree = self.replay.recording().tree();
        let node = tree
            .solutions()
            .get(number.saturating_sub(1) as usize)
            .copied();
        let node = node.unwrap_or(tree.len().saturating_sub(1));
        self.solutions.chosen = Some(number);
        self.replay.start(Motion::To(Cursor::end_of(node)));
    }

    fn search(&mut self) -> Result<(), Error> {
        let had_time = !self.feed.is_out_of_time();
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
        feed.note_bounds(standing);
        self.solutions.note(replay.recording());
        // Beyond the limit the user may still step.
        if had_time {
            self.keep_to_time();
        }
        Ok(())
    }

    fn send_frame(&mut self) {
        let frame = self
            .feed
            .frame(&self.replay, &mut self.solutions, &mut self.explainer);
        self.send_solutions();
        self.post(Update::Frame(Box::new(frame)));
    }

    fn send_solutions(&mut self) {
        for news in self.solutions.take_news() {
            self.post(Update::Solutions(news));
        }
    }

    fn post(&self, update: Update) {
        port::post(&Reply::Explore {
            epoch: self.epoch,
            update,
        });
    }
}
