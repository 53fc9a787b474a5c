//! The worker's side of the Compare tab. A run's clock ticks only while the worker works on that run.

use solver_core::Instance;
use study::race::{Watcher, find_parting};
use study::{Job, Run};

use super::port;
use crate::browser::now;
use crate::protocol;
use crate::protocol::compare::{Activity, News, Reply, Request, Ticket};
use crate::protocol::stalls::{Stalls, Step};

const TURN_IN_MILLISECONDS: f64 = 50.0;

struct Held {
    ticket: Ticket,
    run: Run,
    watcher: Option<Watcher>,
    milliseconds: f64,
    steps: u64,
    stalls: Stalls,
}

impl Held {
    /// Adds a step's time to the run's clock, and says whether that time can be trusted.
    fn charge(&mut self, milliseconds: f64) -> bool {
        let number = self.steps;
        self.steps += 1;
        self.milliseconds += milliseconds;
        self.stalls.accept(Step {
            number,
            milliseconds,
        })
    }
}

#[derive(Default)]
pub struct Comparer {
    held: Vec<Held>,
}

impl Comparer {
    pub fn handle(&mut self, request: Request) {
        let reply = match request {
            Request::Start {
                ticket,
                job,
                bytes,
                stalls,
            } => self.start(ticket, job, &bytes, stalls),
            Request::Advance(ticket) => self.advance(ticket),
            Request::FindParting {
                bytes,
                options,
                decisions,
            } => {
                let parting = Instance::read(&bytes)
                    .and_then(|it| find_parting(&it, options.each_ref(), decisions));
                Reply::Parting(Box::new(parting.map_err(|error| error.to_string())))
            }
        };
        port::post(&protocol::Reply::Compare(reply));
    }

    fn start(&mut self, ticket: Ticket, job: Job, bytes: &[u8], stalls: Stalls) -> Reply {
        let began = now();
        let instance = Instance::read(bytes);
        let run = Run::new(job, instance.as_ref());
        let watched = instance
            .as_ref()
            .ok()
            .filter(|_| ticket.activity == Activity::Race);
        let watcher = watched.map(|instance| Watcher::new(instance.variable_count()));
        let groups = watcher
            .as_ref()
            .zip(watched)
            .map(|(watcher, instance)| watcher.groups(instance));
        let mut held = Held {
            ticket,
            run,
            watcher,
            milliseconds: 0.0,
            steps: 0,
            stalls,
        };
        if !held.charge(now() - began) {
            return Reply::Stalled(held.stalls);
        }
        Reply::News(Box::new(News {
            groups,
            ..self.hold(held)
        }))
    }

    fn advance(&mut self, ticket: Ticket) -> Reply {
        let at = self
            .held
            .iter()
            .position(|held| held.ticket == ticket)
            .expect("only a started run is advanced");
        let mut held = self.held.swap_remove(at);
        let turn_began = now();
        let mut step_began = turn_began;
        while !held.run.is_over() && step_began - turn_began < TURN_IN_MILLISECONDS {
            let before = held.milliseconds;
            let clock = || (before + now() - step_began) / 1000.0;
            held.run.advance(held.watcher.as_mut(), &clock);
            let step_ended = now();
            if !held.charge(step_ended - step_began) {
                return Reply::Stalled(held.stalls);
            }
            step_began = step_ended;
        }
        Reply::News(Box::new(self.hold(held)))
    }

    /// Takes the run's news, and keeps the run unless it is over.
    fn hold(&mut self, mut held: Held) -> News {
        let (record, is_over) = (held.run.record.clone(), held.run.is_over());
        held.run.record.bounds.clear();
        let picture = held.watcher.as_ref().map(|watcher| watcher.picture.clone());
        self.held.extend((!is_over).then_some(held));
        News {
            record,
            is_over,
            picture,
            groups: None,
        }
    }
}
