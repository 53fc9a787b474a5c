//! Explore's worker as the first of a team. All that it hears goes through the replay's log.

use js_sys::{Reflect, WebAssembly};
use replay::Replay;
use solver_core::Solution;
use solver_core::unstable::team::News;
use wasm_bindgen::{JsCast, JsValue};

use super::{Rhythm, pack, unpack};
use crate::formats::work::beats;
use crate::protocol::cores::{FromWatched, Seat, ToWatched};

const MB: f64 = (1 << 20) as f64;
/// There are roles for this many.
const MOST_WORKERS: u32 = 8;
/// With more cores than this, one is left to the page.
const FEW_CORES: u32 = 4;
/// In GB, where the browser does not say. The team may take half.
const USUAL_DEVICE_MEMORY: f64 = 4.0;
/// What a worker's clauses, nogoods and journal may come to in a long search.
const GROWTH: f64 = 96.0 * MB;

/// What a team has to fit in.
struct Device {
    cores: u32,
    bytes: f64,
    /// What this worker has taken to read and compile the instance, and to search a little.
    bytes_per_worker: f64,
}

impl Device {
    fn now() -> Self {
        let get =
            |object: &JsValue, key: &str| Reflect::get(object, &key.into()).unwrap_or_default();
        let navigator = get(&js_sys::global(), "navigator");
        let number = |object: &JsValue, key: &str| get(object, key).as_f64();
        let memory = wasm_bindgen::memory().unchecked_into::<WebAssembly::Memory>();
        Self {
            cores: number(&navigator, "hardwareConcurrency").unwrap_or(1.0) as u32,
            bytes: 1024.0 * MB * number(&navigator, "deviceMemory").unwrap_or(USUAL_DEVICE_MEMORY),
            bytes_per_worker: number(&memory.buffer(), "byteLength").unwrap_or(0.0),
        }
    }

    fn team_size(&self, wanted: Option<u32>) -> u32 {
        let usual = (self.cores - u32::from(self.cores > FEW_CORES)).min(MOST_WORKERS);
        let fitting = self.bytes / 2.0 / (self.bytes_per_worker + GROWTH);
        wanted.unwrap_or(usual).min(fitting as u32).max(1)
    }
}

#[derive(Default)]
pub struct Watched {
    /// `None` until it has helpers.
    rhythm: Option<Rhythm>,
    /// The helpers' best solution. The search takes it up only as it goes on, which it may never do.
    heard: Option<News>,
}

impl Watched {
    /// Returns the reply, if there is one.
    pub fn handle(&mut self, request: ToWatched, replay: &Replay) -> Option<FromWatched> {
        match request {
            ToWatched::Invite(wanted) => return self.join(Device::now().team_size(wanted), replay),
            ToWatched::Hear(_) if self.rhythm.is_none() => {}
            ToWatched::Hear(news) => {
                let news = unpack(&news);
                let goal = replay.moment().solver.instance().goal();
                let is_best = |heard: &News| beats(goal, news.objective(), heard.objective());
                if news.has_solution() && self.heard.as_ref().is_none_or(is_best) {
                    self.heard = Some(news.clone());
                }
                replay.mail().post_news(news);
            }
            ToWatched::CoverAll => replay.mail().post_seat(Seat::ALONE),
        }
        None
    }

    fn join(&mut self, count: u32, replay: &Replay) -> Option<FromWatched> {
        if count == 1 {
            return None;
        }
        let seat = Seat { number: 0, count };
        let instance = replay.moment().solver.instance();
        self.rhythm = Some(Rhythm::for_news(instance, count));
        replay.mail().post_seat(seat);
        let last_own_node = replay
            .mail()
            .last_own_node()?
            .try_into()
            .unwrap_or(u32::MAX);
        Some(FromWatched::Joined {
            count,
            last_own_node,
        })
    }

    /// Once the search has come to rest, a solution of a helper that is better than the search's own.
    pub fn solution_left_over(&mut self, replay: &Replay) -> Option<Solution> {
        let heard = self.heard.take_if(|_| !replay.is_busy())?;
        let instance = replay.moment().solver.instance();
        let own = replay.recording().standing().solution.as_ref();
        own.is_none_or(|own| beats(instance.goal(), heard.objective(), own.cost()))
            .then(|| heard.checked_solution(instance))?
    }

    /// What to tell the helpers, if it is time to.
    pub fn news(&mut self, replay: &mut Replay) -> Option<FromWatched> {
        let rhythm = self.rhythm.as_mut()?;
        let news = rhythm.beats().then(|| replay.take_news())??;
        Some(FromWatched::News(pack(&news)))
    }
}

#[cfg(test)]
mod tests {
    use solver_core::{Instance, Options, Progress, Solver};

    use super::*;

    #[test]
    fn a_solution_that_comes_after_the_search_has_stopped_is_not_lost() {
        let text = "<instance format='XCSP3' type='COP'><variables><var id='x'>0..9</var></variables>\
                    <objectives><maximize>x</maximize></objectives></instance>";
        let (instance, options) = (Instance::read(text.as_bytes()).unwrap(), Options::default());
        let seat = Seat {
            number: 1,
            count: 2,
        };
        let mut helper = Solver::worker(&instance, &options, seat).unwrap();
        while helper.run(1 << 20).unwrap() != Progress::Finished {}
        let news = pack(&helper.take_news().unwrap()).encoded;

        let mut replay = Replay::new(Solver::new(&instance, &options).unwrap(), &[], 1_000);
        let mut watched = Watched::default();
        let mut left_over = |replay: &mut Replay| {
            watched.join(2, replay);
            watched.handle(ToWatched::Hear(news.clone()), replay);
            assert!(watched.solution_left_over(replay).is_none());
            while replay.is_busy() {
                replay.work(100_000).unwrap();
            }
            watched.solution_left_over(replay).map(|it| it.cost())
        };
        assert_eq!(left_over(&mut replay), Some(Some(9)));
        replay.solve();
        assert_eq!(left_over(&mut replay), None);
    }

    #[test]
    fn the_team_fits_the_cores_and_the_memory() {
        let size = |cores, megabytes: f64, wanted| {
            let device = Device {
                cores,
                bytes: 4096.0 * MB,
                bytes_per_worker: megabytes * MB,
            };
            device.team_size(wanted)
        };
        assert_eq!(
            [1, 2, 4, 8, 32].map(|cores| size(cores, 30.0, None)),
            [1, 2, 4, 7, 8]
        );
        assert_eq!(
            [300.0, 900.0, 3000.0].map(|large| size(8, large, None)),
            [5, 2, 1]
        );
        assert_eq!([30.0, 900.0].map(|large| size(2, large, Some(12))), [12, 2]);
    }
}
