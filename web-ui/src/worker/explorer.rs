//! The worker's side of Explore: the instance that it holds, and the search of it.

use std::rc::Rc;

use serde_bytes::ByteBuf;
use solver_core::unstable::source_text;
use solver_core::{Error, Instance, Options, Progress, Solver};

use super::port;
use super::session::Session;
use crate::browser;
use crate::formats::{LONGEST_EDIT, too_long_to_edit};
use crate::protocol::explanation::Answer;
use crate::protocol::{Reply, Search, Update};

#[derive(Default)]
pub struct Explorer {
    file: Option<(Rc<ByteBuf>, Result<Instance, Error>)>,
    epoch: u32,
    /// `None` after a failure, which the page has been told of.
    pub session: Option<Session>,
}

impl Explorer {
    pub fn read(&mut self, bytes: Rc<ByteBuf>) {
        // Makes room first.
        *self = Self::default();
        let instance = Instance::read(&bytes);
        self.file = Some((bytes, instance));
    }

    pub fn begin(&mut self, search: &Search) {
        self.session = None;
        self.epoch = search.epoch;
        let (_, instance) = self
            .file
            .clone()
            .expect("the page sends a file before it begins a search");
        match instance.and_then(|instance| Session::begin(instance, search)) {
            Ok(session) => self.session = Some(session),
            Err(error) => fail(search.epoch, error),
        }
    }

    /// For the editor, even if the file is not valid.
    pub fn send_text(&self) {
        let Some((bytes, _)) = &self.file else { return };
        let text = match source_text(bytes) {
            Ok(text) if text.len() > LONGEST_EDIT => Err(too_long_to_edit()),
            text => text.map_err(|error| error.to_string()),
        };
        port::post(&Reply::Explore {
            epoch: self.epoch,
            update: Update::Answer(Answer::Text(text)),
        });
    }

    pub fn time_unwatched(&self, options: &Options) -> Result<f64, Error> {
        let (_, instance) = self.file.clone().expect("a file comes before its timing");
        let mut solver = Solver::new(&instance?, options)?;
        let start = browser::now();
        while solver.run(1 << 20)? != Progress::Finished {}
        Ok((browser::now() - start) / 1000.0)
    }

    /// Works for one slice, and says whether there is more to do.
    pub fn work(&mut self) -> bool {
        let Some(session) = &mut self.session else {
            return false;
        };
        let epoch = session.epoch;
        session.work().unwrap_or_else(|error| {
            self.session = None;
            fail(epoch, error);
            false
        })
    }
}

fn fail(epoch: u32, error: Error) {
    port::post(&Reply::Explore {
        epoch,
        update: Update::Failed(error.into()),
    });
}
