//! The state of the Compare tab, and the changes to it that need no waiting.

use study::{Record, digest};

use super::analysis::Analysis;
use super::plan::{Budget, Entrant, MOST_ENTRANTS, Plan, without_budget};
use super::pool::{Bulletin, Pool};
use super::race::Race;
use super::study::{Course, Study};
use super::tenure::Tenure;
use crate::formats::comparison::{Comparison, Raced};
use crate::page::state::{Compared, Source};
use crate::protocol::Reply;
use crate::protocol::compare::Activity;

/// Results from files, shown in place of the study's own.
pub struct Opened {
    pub name: String,
    pub records: Vec<Record>,
}

pub struct State {
    /// As the form shows it. A race or a study takes a copy when it starts.
    pub plan: Plan,
    /// What the next race runs on: the instance of Explore, or the one last clicked in the study.
    pub source: Option<Source>,
    pub race: Option<Race>,
    /// A race from a link or from before a reload, until its instance is at hand.
    pub awaited_race: Option<Raced>,
    /// Whether the form came the same way, so that the stored study's plan must not replace it.
    pub plan_is_given: bool,
    pub study: Study,
    pub opened: Option<Opened>,
    pub analysis: Option<Analysis>,
    pub analysis_is_stale: bool,
    /// The labels that the user chose for the pairwise figures.
    pub focus: Vec<String>,
    pub pool: Pool,
    pub tenure: Tenure,
    pub storage_failure: Option<String>,
    pub complaints: Vec<String>,
}

impl State {
    pub(super) fn new(pool: Pool) -> Self {
        Self {
            plan: Plan::default(),
            source: None,
            race: None,
            awaited_race: None,
            plan_is_given: false,
            study: Study::default(),
            opened: None,
            analysis: None,
            analysis_is_stale: false,
            focus: Vec::new(),
            pool,
            tenure: Tenure::Opening,
            storage_failure: None,
            complaints: Vec::new(),
        }
    }

    pub fn start_race(&mut self) {
        let Some(source) = self.source.clone().filter(|_| self.plan.fault().is_none()) else {
            return;
        };
        self.run_race(Race::new(source, self.plan.clone()));
    }

    fn run_race(&mut self, race: Race) {
        self.awaited_race = None;
        self.pool.cancel(Activity::Race);
        self.pool.race_width = race.series.len();
        self.pool.add(race.tasks());
        self.race = Some(race);
    }

    /// What a link or a reload is to keep.
    pub fn compared(&self) -> Compared {
        let mut plan = self.plan.clone();
        // An empty field gives NaN, which JSON cannot hold.
        if !plan.budget.amount().is_finite() {
            plan.budget = Budget::NODES;
        }
        let raced = self.race.as_ref().map(|race| Raced {
            plan: race.plan.clone(),
            digest: race.lanes[0].record.job.digest.clone(),
            seed: race.seed,
            pair: race.pair,
        });
        Compared {
            comparison: Comparison {
                plan,
                race: raced.or_else(|| self.awaited_race.clone()),
            },
            source: self.race.as_ref().map(|race| race.source.clone()),
        }
    }

    pub(super) fn take_up(&mut self, comparison: Comparison) {
        self.pool.cancel(Activity::Race);
        (self.plan, self.plan_is_given) = (comparison.plan, true);
        (self.race, self.awaited_race) = (None, comparison.race);
    }

    /// Starts the awaited race, if its instance is Explore's or one of the study's.
    pub fn resume_race(&mut self) {
        let Some(raced) = self.awaited_race.clone() else {
            return;
        };
        let of_explore = self
            .source
            .clone()
            .filter(|source| digest(&source.bytes) == raced.digest);
        let of_study = || {
            let file = self
                .study
                .files
                .iter()
                .find(|file| file.digest == raced.digest)?;
            Some(Source::new(&file.path, file.bytes.to_vec()))
        };
        if let Some(source) = of_explore.or_else(of_study) {
            self.run_race(Race {
                seed: raced.seed,
                pair: raced.pair,
                ..Race::new(source, raced.plan)
            });
        }
    }

    /// Races an instance of the report, with the report's configurations. Says whether its file is at hand.
    pub fn race_instance(&mut self, at: usize) -> bool {
        let Some(analysis) = &self.analysis else {
            return false;
        };
        let Some((name, wanted)) = analysis.instances.get(at) else {
            return false;
        };
        let of_study = self.study.files.iter().find(|file| file.digest == *wanted);
        let of_study = of_study.map(|file| Source::new(name, file.bytes.to_vec()));
        let Some(source) = of_study.or_else(|| {
            self.source
                .clone()
                .filter(|it| digest(&it.bytes) == *wanted)
        }) else {
            self.complaints = vec![format!(
                "Results do not hold the instances. To race {name}, open its file first."
            )];
            return false;
        };
        if self.opened.is_none() {
            self.plan = self.study.plan.clone();
        } else {
            let mut entrants: Vec<Entrant> = Vec::new();
            for (configuration, series) in analysis.configurations.iter().zip(&analysis.series) {
                let options = without_budget(&configuration.options);
                if entrants.len() < MOST_ENTRANTS
                    && entrants.iter().all(|known| known.options != options)
                {
                    entrants.push(Entrant {
                        options,
                        colour: series.colour,
                    });
                }
            }
            if entrants.len() >= 2 {
                self.plan.entrants = entrants;
            }
        }
        self.source = Some(source);
        self.start_race();
        true
    }

    pub fn set_course(&mut self, course: Course) {
        self.study.set_course(course);
        self.follow_course();
    }

    pub(super) fn follow_course(&mut self) {
        self.pool.study_is_paused = self.study.course == Course::Paused;
        if self.study.course == Course::Cancelled {
            self.pool.cancel(Activity::Study);
        } else if !self.pool.has(Activity::Study) {
            self.pool.add(self.study.tasks_from(0));
        }
    }

    /// Runs the study under the form's plan. Runs that the two plans share are not repeated.
    pub fn replan_study(&mut self) {
        self.pool.cancel(Activity::Study);
        self.study.set_plan(self.plan.clone());
        self.follow_course();
        self.analysis_is_stale = true;
    }

    /// The first file starts a study under the form's plan.
    pub(super) fn add_instance(&mut self, path: String, bytes: &[u8]) {
        if self.study.files.is_empty() {
            self.replan_study();
        }
        let tasks = self.study.add_file(path, bytes);
        if self.study.course != Course::Cancelled {
            self.pool.add(tasks);
        }
    }

    pub fn discard_study(&mut self) {
        self.pool.cancel(Activity::Study);
        self.study.discard();
        self.analysis_is_stale = true;
    }

    pub fn show_opened(&mut self, opened: Option<Opened>) {
        self.opened = opened;
        self.analysis_is_stale = true;
    }

    pub fn shown_records(&self) -> Vec<Record> {
        self.opened
            .as_ref()
            .map_or_else(|| self.study.reported(), |opened| opened.records.clone())
    }

    pub fn analyse(&mut self) {
        let records = self.shown_records();
        let plan = if self.opened.is_some() {
            &self.plan
        } else {
            &self.study.plan
        };
        self.analysis = (!records.is_empty()).then(|| Analysis::new(&records, plan, &self.focus));
        self.analysis_is_stale = false;
    }

    pub(super) fn receive(&mut self, worker: u32, reply: Reply) {
        let Some(Bulletin { ticket, news }) = self.pool.receive(worker, reply) else {
            return;
        };
        match (ticket.activity, &mut self.race) {
            (Activity::Race, Some(race)) => race.receive(ticket.job, news),
            (Activity::Study, _) if news.is_over => {
                self.study.finish(news.record);
                self.analysis_is_stale |= self.opened.is_none();
            }
            _ => {}
        }
    }

    pub(super) fn schedule(&mut self) {
        if let Err(cause) = self.pool.schedule() {
            self.complaints = vec![cause];
            self.pool.cancel(Activity::Race);
            self.set_course(Course::Cancelled);
        }
    }
}
