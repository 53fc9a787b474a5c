//! When to stop: at the time limit or a signal, even if nobody is reading the output.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{process, thread};

use signal_hook::consts::{SIGINT, SIGTERM};

pub const POLL: Duration = Duration::from_millis(20);
/// How long the reader may take nothing before the output is given up.
const PATIENCE_AFTER_SIGNAL: Duration = Duration::from_millis(500);
const PATIENCE_AFTER_LIMIT: Duration = Duration::from_secs(2);
/// Small enough that a slow reader can be told from one that has stopped.
const PIECE_BYTES: usize = 4096;

pub struct Stop {
    start: Instant,
    limit: Duration,
    signalled: Arc<AtomicBool>,
    writes_begun: AtomicUsize,
    writes_ended: AtomicUsize,
}

impl Stop {
    /// Unless `limit_cuts_output`, only a signal ends the wait for a reader.
    pub fn watch(
        start: Instant,
        limit: Duration,
        limit_cuts_output: bool,
    ) -> io::Result<Arc<Self>> {
        let stop = Arc::new(Self {
            start,
            limit,
            signalled: Arc::default(),
            writes_begun: AtomicUsize::new(0),
            writes_ended: AtomicUsize::new(0),
        });
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register(signal, stop.signalled.clone())?;
        }
        let watched = stop.clone();
        thread::Builder::new().spawn(move || {
            watched.wait_for_stall(limit_cuts_output);
            give_up()
        })?;
        Ok(stop)
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn time_left(&self) -> Duration {
        self.limit.saturating_sub(self.elapsed())
    }

    pub fn is_due(&self) -> bool {
        self.signalled.load(Ordering::Relaxed) || self.time_left().is_zero()
    }

    /// Carries out a write that may block for ever.
    pub fn guard<T>(&self, write: impl FnOnce() -> T) -> T {
        self.writes_begun.fetch_add(1, Ordering::SeqCst);
        let result = write();
        self.writes_ended.fetch_add(1, Ordering::SeqCst);
        result
    }

    pub fn write(&self, mut output: impl Write, text: &str) -> io::Result<()> {
        for piece in text.as_bytes().chunks(PIECE_BYTES) {
            self.guard(|| output.write_all(piece))?;
        }
        Ok(())
    }

    /// Returns once the process should have ended, and a write has been blocked for too long since.
    fn wait_for_stall(&self, limit_cuts_output: bool) {
        let (mut last_ended, mut stalled) = (0, Duration::ZERO);
        loop {
            thread::sleep(POLL);
            let patience = if self.signalled.load(Ordering::Relaxed) {
                PATIENCE_AFTER_SIGNAL
            } else if limit_cuts_output && self.is_due() {
                PATIENCE_AFTER_LIMIT
            } else {
                continue;
            };
            let begun = self.writes_begun.load(Ordering::SeqCst);
            let ended = self.writes_ended.load(Ordering::SeqCst);
            if begun > ended && ended == last_ended {
                stalled += POLL;
            } else {
                (last_ended, stalled) = (ended, Duration::ZERO);
            }
            if stalled >= patience {
                return;
            }
        }
    }
}

fn give_up() -> ! {
    // Standard error may be the same blocked pipe.
    let (said, saying) = mpsc::channel();
    thread::spawn(move || {
        eprintln!("pickdom: stopped with the output cut short, because nothing was reading it");
        said.send(())
    });
    saying.recv_timeout(5 * POLL).ok();
    process::exit(1)
}
