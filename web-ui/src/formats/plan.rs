//! Who competes, under what budget, and with how many seeds.

use serde::{Deserialize, Serialize};
use solver_core::{Heuristic, Options};
use study::{Configuration, Job, Series, Unit, grouped, labels};

pub const MOST_ENTRANTS: usize = 8;
/// The numbers of seeds that the form offers.
pub const SEEDS: [u64; 6] = [0, 2, 3, 5, 10, 20];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrant {
    pub options: Options,
    /// Stays with the entrant when others come and go.
    pub colour: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Budget {
    Nodes(f64),
    Seconds(f64),
}

impl Budget {
    pub const NODES: Self = Self::Nodes(20_000.0);
    pub const SECONDS: Self = Self::Seconds(2.0);

    pub fn unit(self) -> Unit {
        if matches!(self, Self::Nodes(_)) {
            Unit::Nodes
        } else {
            Unit::Seconds
        }
    }

    pub fn amount(self) -> f64 {
        let (Self::Nodes(amount) | Self::Seconds(amount)) = self;
        amount
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub entrants: Vec<Entrant>,
    pub budget: Budget,
    /// Runs use the seeds from 1 to this. With 0 there is one run, without a seed.
    pub seeds: u64,
}

impl Default for Plan {
    fn default() -> Self {
        let mut plan = Self {
            entrants: Vec::new(),
            budget: Budget::NODES,
            seeds: 0,
        };
        (0..3).for_each(|_| plan.add_entrant());
        plan
    }
}

impl Plan {
    /// Adds a heuristic not yet present, in a colour not yet used. The paper's late, early and midway trio come first.
    pub fn add_entrant(&mut self) {
        use Heuristic::{Auto, Cacd, Chs, Frba, Pick3, WdegDom};
        let mut heuristics = [Cacd, Frba, Pick3, WdegDom, Chs, Auto]
            .into_iter()
            .chain(Heuristic::ALL.iter().copied());
        let heuristic =
            heuristics.find(|&new| self.entrants.iter().all(|old| old.options.heuristic != new));
        let colour =
            (0..MOST_ENTRANTS).find(|&new| self.entrants.iter().all(|old| old.colour != new));
        if let (Some(heuristic), Some(colour)) = (heuristic, colour) {
            let mut options = Options::default();
            options.heuristic = heuristic;
            self.entrants.push(Entrant { options, colour });
        }
    }

    pub fn series(&self) -> Vec<Series> {
        let configurations: Vec<_> = self
            .entrants
            .iter()
            .map(|it| Configuration::new(&it.options, None))
            .collect();
        let series = |(label, entrant): (String, &Entrant)| Series {
            label: titled(&label, entrant.options.heuristic),
            colour: entrant.colour,
        };
        labels(&configurations)
            .into_iter()
            .zip(&self.entrants)
            .map(series)
            .collect()
    }

    /// The colour of the entrant with these options, whatever their seed and budget.
    pub fn colour_of(&self, options: &Options) -> Option<usize> {
        let options = without_budget(options);
        self.entrants
            .iter()
            .find(|entrant| entrant.options == options)
            .map(|entrant| entrant.colour)
    }

    /// Whether the form can show it, even if it cannot be run.
    pub fn fits_the_form(&self) -> bool {
        let has_own_colour = |(at, entrant): (usize, &Entrant)| {
            entrant.colour < MOST_ENTRANTS
                && self.entrants[..at]
                    .iter()
                    .all(|other| other.colour != entrant.colour)
        };
        self.entrants.len() >= 2
            && self.entrants.iter().enumerate().all(has_own_colour)
            && SEEDS.contains(&self.seeds)
    }

    /// Why the plan cannot be run.
    pub fn fault(&self) -> Option<String> {
        for (at, entrant) in self.entrants.iter().enumerate() {
            if let Err(error) = entrant.options.validate() {
                return Some(format!("Configuration {}: {error}.", at + 1));
            }
            if let Some(twin) = self.entrants[..at]
                .iter()
                .position(|other| other.options == entrant.options)
            {
                return Some(format!(
                    "Configurations {} and {} are the same. Change one of them.",
                    twin + 1,
                    at + 1
                ));
            }
        }
        match self.budget {
            Budget::Nodes(nodes) if !(1.0..=1e15).contains(&nodes) || nodes.fract() != 0.0 => {
                Some("The budget must be a whole number of nodes, from 1 to 10¹⁵.".into())
            }
            Budget::Seconds(seconds) if !(0.001..=1e6).contains(&seconds) => {
                Some("The budget must be from 0.001 to 1,000,000 seconds.".into())
            }
            _ => None,
        }
    }

    pub fn jobs_per_file(&self) -> usize {
        self.entrants.len() * self.seeds.max(1) as usize
    }

    /// Seed by seed, and within a seed in the entrants' order.
    pub fn jobs(&self, instance: &str, digest: &str) -> Vec<Job> {
        let job = |at: usize| {
            let mut options = self.entrants[at % self.entrants.len()].options.clone();
            options.seed = (self.seeds > 0).then_some((at / self.entrants.len()) as u64 + 1);
            let mut time_limit = None;
            match self.budget {
                Budget::Nodes(nodes) => options.node_limit = Some(nodes as u64),
                Budget::Seconds(seconds) => time_limit = Some(seconds),
            }
            Job {
                instance: instance.to_owned(),
                digest: digest.to_owned(),
                options,
                time_limit,
            }
        };
        (0..self.jobs_per_file()).map(job).collect()
    }

    /// The budget and the seeds, in words.
    pub fn terms(&self) -> String {
        let budget = match self.budget {
            Budget::Nodes(nodes) => format!("{} nodes", grouped(nodes as u64)),
            Budget::Seconds(seconds) => format!("{seconds} s"),
        };
        if self.seeds > 1 {
            format!("{budget} a run, {} seeds", self.seeds)
        } else {
            format!("{budget} a run")
        }
    }
}

/// A configuration's label, with the heuristic as Explore names it and not as the command does.
pub fn titled(label: &str, heuristic: Heuristic) -> String {
    label.replacen(heuristic.name(), heuristic.title(), 1)
}

pub fn without_budget(options: &Options) -> Options {
    let mut options = options.clone();
    (options.seed, options.node_limit) = (None, None);
    options
}
