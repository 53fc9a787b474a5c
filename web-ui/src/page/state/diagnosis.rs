//! The inquiries into the open file, and the file that is set aside while Explore shows a conflicting part of it.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Action, Kept, Setup, Source, State, Tab};
use crate::protocol::diagnosis::{Destination, Findings, Reply, Request, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Conflict,
    Profile,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Running,
    Stopped,
    Finished,
}

#[derive(Clone)]
pub struct Inquiry {
    /// Comes back with each reply, so that those of an earlier inquiry can be dropped.
    number: u32,
    source: Source,
    pub task: Task,
    pub activity: Activity,
    pub findings: Option<Rc<Findings>>,
    pub problem: Option<Rc<str>>,
}

/// What is to be done outside the state.
pub enum Errand {
    /// Gives the topic a new worker, for the inquiry of this number.
    Hire(Topic, u32),
    Send(Topic, Request),
    Dismiss(Topic),
    Download {
        name: String,
        text: String,
    },
}

pub enum DiagnosisAction {
    Start(Task),
    Stop(Topic),
    GoOn(Topic),
    TakeExcerpt(Destination),
    /// Brings back the file that was set aside.
    Return,
    Receive(u32, Reply),
}

#[derive(Clone, Default)]
pub struct Diagnosis {
    /// By topic.
    inquiries: [Option<Inquiry>; 2],
    /// While Explore shows a conflicting set, the user's own file.
    pub set_aside: Option<Setup>,
    started: u32,
    /// Counts the changes, which are too large to compare.
    pub(super) revision: u32,
    outbox: Rc<RefCell<Vec<Errand>>>,
}

impl Diagnosis {
    pub fn take_errands(&self) -> Vec<Errand> {
        self.outbox.take()
    }

    fn want(&self, errand: Errand) {
        self.outbox.borrow_mut().push(errand);
    }

    fn set_activity(&mut self, topic: Topic, activity: Activity, request: Request) {
        if let Some(inquiry) = &mut self.inquiries[topic as usize]
            && inquiry.activity != Activity::Finished
        {
            inquiry.activity = activity;
            self.want(Errand::Send(topic, request));
        }
    }

    /// The user has moved on to this file. An edit may be one of the excerpt, and so leaves the way back open.
    pub(super) fn note_source(&mut self, source: &Source) {
        self.revision += 1;
        self.set_aside.take_if(|_| !source.is_edit);
        let aside = self.set_aside.as_ref().map(|setup| &setup.source);
        for topic in [Topic::Conflict, Topic::Profile] {
            let is_stale = |it: &mut Inquiry| it.source != *source && Some(&it.source) != aside;
            if self.inquiries[topic as usize].take_if(is_stale).is_some() {
                self.outbox.borrow_mut().push(Errand::Dismiss(topic));
            }
        }
    }
}

impl State {
    /// Whether Explore shows a conflicting set, which a reload is not to bring back in place of the user's file.
    pub fn shows_excerpt(&self) -> bool {
        self.diagnosis.set_aside.is_some() && self.source.as_ref().is_some_and(|it| !it.is_edit)
    }

    /// The inquiry, if it is about the file and the options that are shown.
    pub fn inquiry(&self, topic: Topic) -> Option<&Inquiry> {
        let inquiry = self.diagnosis.inquiries[topic as usize].as_ref()?;
        let is_outdated =
            matches!(&inquiry.task, Task::Profile(options) if *options != self.options);
        (self.source.as_ref() == Some(&inquiry.source) && !is_outdated).then_some(inquiry)
    }

    pub(super) fn diagnose(&mut self, action: DiagnosisAction) {
        let diagnosis = &mut self.diagnosis;
        diagnosis.revision += 1;
        match action {
            DiagnosisAction::Start(task) => self.start_inquiry(task),
            DiagnosisAction::Stop(topic) => {
                diagnosis.set_activity(topic, Activity::Stopped, Request::Pause)
            }
            DiagnosisAction::GoOn(topic) => {
                diagnosis.set_activity(topic, Activity::Running, Request::Resume)
            }
            DiagnosisAction::TakeExcerpt(destination) => {
                // The set that the user gets is then the one that stays on show.
                diagnosis.set_activity(Topic::Conflict, Activity::Stopped, Request::Pause);
                diagnosis.want(Errand::Send(Topic::Conflict, Request::Excerpt(destination)));
            }
            DiagnosisAction::Return => {
                if let Some(setup) = diagnosis.set_aside.take() {
                    self.load(setup);
                    self.apply(Action::ShowTab(Tab::Answer));
                }
            }
            DiagnosisAction::Receive(number, reply) => self.hear(number, reply),
        }
    }

    fn start_inquiry(&mut self, task: Task) {
        let Some(source) = self.source.clone() else {
            return;
        };
        let topic = match task {
            Task::Conflict(_) => Topic::Conflict,
            Task::Profile(_) => Topic::Profile,
        };
        let diagnosis = &mut self.diagnosis;
        diagnosis.started += 1;
        diagnosis.want(Errand::Hire(topic, diagnosis.started));
        let start = Request::Start {
            task: task.clone(),
            bytes: source.bytes.clone(),
        };
        diagnosis.want(Errand::Send(topic, start));
        diagnosis.inquiries[topic as usize] = Some(Inquiry {
            number: diagnosis.started,
            source,
            task,
            activity: Activity::Running,
            findings: None,
            problem: None,
        });
    }

    fn hear(&mut self, number: u32, reply: Reply) {
        let mut inquiries = self.diagnosis.inquiries.iter_mut().flatten();
        let Some(inquiry) = inquiries.find(|it| it.number == number) else {
            return;
        };
        match reply {
            Reply::Findings(findings) => inquiry.findings = Some(findings),
            Reply::Rested => inquiry.activity = Activity::Stopped,
            Reply::Finished => {
                inquiry.activity = Activity::Finished;
                // The worker of a conflicting set may yet be asked for it.
                if let Task::Profile(_) = inquiry.task {
                    self.diagnosis.want(Errand::Dismiss(Topic::Profile));
                }
            }
            Reply::Failed(cause) => {
                (inquiry.activity, inquiry.problem) = (Activity::Finished, Some(cause.into()));
            }
            Reply::Excerpt(Destination::Download, text) => {
                let name = self.file_name("-conflict.xml");
                self.diagnosis.want(Errand::Download { name, text });
            }
            Reply::Excerpt(Destination::Explore, text) => self.open_excerpt(text),
        }
    }

    fn open_excerpt(&mut self, text: String) {
        let Some(source) = self.source.clone() else {
            return;
        };
        let own = self.diagnosis.set_aside.clone();
        let own = own.unwrap_or_else(|| Setup {
            kept: Some(Kept {
                cores: self.cores,
                solution: self.best().map(|best| best.instantiation.clone()),
                time_limit: self.results.time_limit,
                node_cap: Some(self.node_cap),
            }),
            ..Setup::new(source, self.options.clone())
        });
        let excerpt = Source::new(&self.file_name("-conflict.xml"), text.into_bytes());
        // To load another file ends the inquiries, but these go on to be about the file that is set aside.
        let inquiries = std::mem::take(&mut self.diagnosis.inquiries);
        self.course = None;
        self.load(Setup::new(excerpt, self.options.clone()));
        (self.diagnosis.inquiries, self.diagnosis.set_aside) = (inquiries, Some(own));
        self.apply(Action::ShowTab(Tab::Explore));
    }
}
