//! A line for each task, over the profile and the time axis.

use super::pen::{
    CAUSE, CAUSE_TINT, FAINT, GOING, GOING_TINT, INK, Key, LINE, Legend, MUTED, PAPER, Pen, RULE,
    legend, widest,
};
use crate::page::drawing::{Anchor, Colour, Paint, text_width};
use crate::protocol::inside::{Schedule, Stretch, Task, Tone};

const PROFILE_HEIGHT: f64 = 48.0;
pub const COMPULSORY: Paint = Paint(Colour::Muted, 0.75);

/// From times to coordinates. Whatever lies outside the horizon is drawn at its end.
#[derive(Clone, Copy)]
pub struct Scale {
    pub horizon: Stretch,
    pub length: f64,
}

impl Scale {
    pub fn of(self, time: i64) -> f64 {
        let Stretch { from, to } = self.horizon;
        self.length * (time.clamp(from, to) - from) as f64 / (to - from).max(1) as f64
    }

    /// Round times, at least `gap` apart.
    pub fn ticks(self, gap: f64) -> impl Iterator<Item = i64> {
        let Stretch { from, to } = self.horizon;
        let least = gap * (to - from) as f64 / self.length;
        let round = (0..17).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let step = round
            .into_iter()
            .find(|&step| step as f64 >= least)
            .unwrap_or(1 << 60);
        let first = from + (-from).rem_euclid(step);
        (0..)
            .map(move |at| first + at * step)
            .take_while(move |&time| time <= to)
    }
}

pub fn number(value: i64) -> String {
    value.to_string().replace('-', "−")
}

fn draw_task(pen: &mut Pen, task: &Task, scale: Scale, y: f64) {
    let Task { window, length, .. } = *task;
    let is_cause = task.name.tone == Tone::Cause;
    let ink = if is_cause { CAUSE } else { MUTED };
    pen.name(&task.name, (-8.0, y), Anchor::End);
    pen.line(
        (scale.of(window.from), y),
        (scale.of(window.to), y),
        1.0,
        ink,
    );
    for end in [window.from, window.to] {
        if (scale.horizon.from..=scale.horizon.to).contains(&end) {
            pen.line((scale.of(end), y - 7.0), (scale.of(end), y + 7.0), 1.2, ink);
        }
    }
    let bar = |from: i64, to: i64| ((scale.of(from), y - 5.0), (scale.of(to), y + 5.0));
    // The task is drawn at its earliest start or, if it is being pushed, at the refused start furthest out.
    let start = match task.refused {
        Some((first, _)) if first == window.from => first,
        Some((_, last)) => last,
        None => window.from,
    };
    let (from, to) = bar(start, start + length);
    pen.block(from, to, PAPER);
    if task.refused.is_some() {
        pen.block(from, to, GOING_TINT);
    } else {
        pen.outline(from, to, ink);
    }
    // A bar that runs off the axis is left open at that end.
    let cut_ends = [
        (start < scale.horizon.from, from.0),
        (start + length > scale.horizon.to, to.0),
    ];
    for (_, x) in cut_ends.into_iter().filter(|&(is_cut, _)| is_cut) {
        pen.line((x, from.1), (x, to.1), 1.6, PAPER);
    }
    if let Some(part) = task.compulsory {
        let (from, to) = bar(part.from, part.to);
        pen.block(from, to, if is_cause { CAUSE } else { COMPULSORY });
    }
    let Some((first, last)) = task.refused else {
        return;
    };
    pen.outline(from, to, GOING);
    let lst = window.to - length;
    let push = match (first == window.from, last == lst) {
        (true, false) => (first, last + 1),
        (false, true) => (last + length, first - 1 + length),
        _ => return,
    };
    let (tail, tip) = ((scale.of(push.0), y + 9.0), (scale.of(push.1), y + 9.0));
    pen.line(tail, tip, 1.3, GOING);
    pen.arrowhead(tail, tip, GOING);
}

fn draw_profile(pen: &mut Pen, figure: &Schedule, capacity: i64, scale: Scale, floor: f64) {
    let pushed = figure.tasks.iter().find(|task| task.refused.is_some());
    let extra = pushed.map_or(0, |task| task.height);
    let loads = figure.profile.iter().map(|level| level.load);
    let loads = loads.chain(figure.crowded.iter().map(|level| level.load + extra));
    let spread = figure.energy.as_ref().map_or(0.0, |energy| energy.length);
    let peak = spread.max(loads.fold(capacity.max(1), i64::max) as f64);
    let y = |load: i64| floor - PROFILE_HEIGHT * load.max(0) as f64 / peak;
    for level in &figure.profile {
        let (left, right) = (scale.of(level.times.from), scale.of(level.times.to));
        pen.block(
            (left, y(level.load)),
            (right, floor),
            Paint(Colour::Muted, 0.4),
        );
    }
    for level in &figure.crowded {
        let (left, right) = (scale.of(level.times.from), scale.of(level.times.to));
        pen.block((left, y(level.load)), (right, floor), CAUSE);
        let (from, to) = ((left, y(level.load + extra)), (right, y(level.load)));
        pen.block(from, to, GOING_TINT);
        pen.outline(from, to, GOING);
    }
    if let Some((energy, window)) = figure.energy.as_ref().zip(figure.critical.first()) {
        let (left, right) = (scale.of(window.from), scale.of(window.to));
        let top = floor - PROFILE_HEIGHT * spread / peak;
        pen.block((left, y(capacity)), (right, floor), CAUSE_TINT);
        pen.block((left, top), (right, y(capacity)), GOING_TINT);
        pen.outline((left, top), (right, floor), GOING);
        let middle = ((left + right) / 2.0, (y(capacity) + floor) / 2.0);
        pen.text(
            &format!("area {}", energy.text),
            middle,
            Anchor::Middle,
            INK,
        );
    }
    pen.line((0.0, y(capacity)), (scale.length, y(capacity)), 1.0, INK);
    pen.text(
        &format!("limit {}", number(capacity)),
        (-8.0, y(capacity)),
        Anchor::End,
        INK,
    );
}

pub fn draw(pen: &mut Pen, figure: &Schedule, width: f64) -> Legend {
    let Schedule {
        horizon,
        tasks,
        capacity,
        ..
    } = figure;
    let names = widest(tasks.iter().map(|task| &task.name.text)).max(40.0) + 16.0;
    let heights = if capacity.is_some() { 52.0 } else { 12.0 };
    let scale = Scale {
        horizon: *horizon,
        length: (width - names - heights).max(200.0),
    };
    let pitch = if tasks.len() > 5 {
        LINE + 1.0
    } else {
        LINE + 5.0
    };
    let below_tasks = pitch * tasks.len() as f64;
    let floor = below_tasks + capacity.map_or(4.0, |_| PROFILE_HEIGHT + 12.0);

    let label_width = text_width(&number(horizon.from)).max(text_width(&number(horizon.to)));
    for time in scale.ticks(label_width + 9.0) {
        let x = scale.of(time);
        pen.line((x, 0.0), (x, floor + 3.0), 0.5, RULE);
        pen.text(&number(time), (x, floor + 12.0), Anchor::Middle, MUTED);
    }
    for times in &figure.critical {
        let (left, right) = (scale.of(times.from), scale.of(times.to));
        pen.block((left, 0.0), (right.max(left + 1.0), floor), CAUSE_TINT);
    }
    for (at, task) in tasks.iter().enumerate() {
        let y = pitch * (at as f64 + 0.5);
        draw_task(pen, task, scale, y);
        if capacity.is_some() {
            pen.text(
                &format!("uses {}", task.height),
                (scale.length + 8.0, y),
                Anchor::Start,
                MUTED,
            );
        }
    }
    if let Some(capacity) = *capacity {
        draw_profile(pen, figure, capacity, scale, floor);
    }
    pen.line((0.0, floor), (scale.length, floor), 1.0, FAINT);
    legend([
        (true, Key::Line(Tone::Present, 0.99), "window"),
        (
            tasks.iter().any(|task| task.compulsory.is_some()),
            Key::Block(COMPULSORY),
            "compulsory",
        ),
        (!figure.critical.is_empty(), Key::Block(CAUSE_TINT), "cause"),
        (
            tasks.iter().any(|task| task.refused.is_some()),
            Key::Outline(GOING),
            "ruled out",
        ),
    ])
}
