//! The resource profile: the sum of the compulsory parts over time, as a step function that is edited in place.

/// The load holds from `time` until the next step.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub time: i64,
    pub load: i64,
    /// How many compulsory parts start or end here.
    parts: i32,
}

/// A load of `height` from `start` until `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CompulsoryPart {
    pub start: i64,
    pub end: i64,
    pub height: i64,
}

/// The first step lies before all times. It and the last have no load.
#[derive(Clone, Debug)]
pub struct Profile {
    pub steps: Vec<Step>,
}

impl Profile {
    pub fn new() -> Self {
        Self {
            steps: vec![Step {
                time: i64::MIN,
                load: 0,
                parts: 1,
            }],
        }
    }

    /// The step that holds at this time.
    #[inline]
    pub fn find(&self, time: i64) -> usize {
        self.steps.partition_point(|step| step.time <= time) - 1
    }

    fn split(&mut self, time: i64) -> usize {
        let at = self.find(time);
        if self.steps[at].time == time {
            return at;
        }
        self.steps.insert(
            at + 1,
            Step {
                time,
                load: self.steps[at].load,
                parts: 0,
            },
        );
        at + 1
    }

    /// Returns how many steps the part covers.
    pub fn add(&mut self, part: CompulsoryPart) -> usize {
        self.change(part, 1)
    }

    /// Takes away a part that was added.
    pub fn remove(&mut self, part: CompulsoryPart) {
        self.change(part, -1);
    }

    /// Adds a part if `sign` is 1, and takes it away again if it is -1.
    fn change(&mut self, part: CompulsoryPart, sign: i32) -> usize {
        debug_assert!(part.start < part.end && part.height > 0);
        let (first, last) = (self.split(part.start), self.split(part.end));
        for step in self.steps[first..last].iter_mut() {
            step.load += i64::from(sign) * part.height;
        }
        for at in [last, first] {
            self.steps[at].parts += sign;
            if self.steps[at].parts == 0 {
                debug_assert_eq!(self.steps[at].load, self.steps[at - 1].load);
                self.steps.remove(at);
            }
        }
        last - first
    }

    pub fn peak(&self) -> i64 {
        self.steps.iter().fold(0, |peak, step| peak.max(step.load))
    }
}
