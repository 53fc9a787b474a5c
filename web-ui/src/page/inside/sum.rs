//! A bar for each term, as long as its range, against a line at the slack.

use super::pen::{
    CAUSE, GOING, GOING_TINT, INK, Key, LINE, Legend, MUTED, Pen, RULE, legend, widest,
};
use crate::page::drawing::{Anchor, Colour, Paint};
use crate::protocol::inside::{Sum, Tone};

const WITHIN: Paint = Paint(Colour::Muted, 0.45);

pub fn draw(pen: &mut Pen, figure: &Sum, width: f64) -> Legend {
    let Sum { terms, slack, .. } = figure;
    let (base, end, limit) = match figure.has_upper_limit {
        true => ("least", "greatest", "at most"),
        false => ("greatest", "least", "at least"),
    };
    let numbers = terms
        .iter()
        .map(|term| &term.base)
        .chain([&figure.total, &figure.limit]);
    let base_width = widest(numbers).max(if figure.has_upper_limit { 30.0 } else { 50.0 });
    let name_width = widest(terms.iter().map(|term| &term.name.text)).max(56.0);
    let end_width = widest(terms.iter().map(|term| &term.end.text)).max(50.0);
    let length = (width - name_width - base_width - end_width - 54.0).clamp(110.0, 340.0);
    // A range that dwarfs the slack is cut short, so that the slack can be seen.
    let longest = terms.iter().map(|term| term.end.length).fold(1.0, f64::max);
    let room = slack.length.max(0.0);
    let span = longest
        .min(if room > 0.0 { 4.0 * room } else { longest })
        .max(room * 1.15);
    let x = |amount: f64| length * (amount / span).min(1.0);
    let (names, bases, ends) = (-base_width - 22.0, -10.0, length + 18.0 + end_width);

    pen.text(base, (bases, 0.0), Anchor::End, MUTED);
    pen.text(end, (ends, 0.0), Anchor::End, MUTED);
    let mut y = 0.0;
    for term in terms {
        y += LINE;
        let tone = term.name.tone;
        pen.name(&term.name, (names, y), Anchor::End);
        pen.text(
            &term.base,
            (bases, y),
            Anchor::End,
            if tone == Tone::Cause { CAUSE } else { INK },
        );
        pen.text(
            &term.end.text,
            (ends, y),
            Anchor::End,
            if tone == Tone::Removed { GOING } else { MUTED },
        );
        let (inside, whole) = (x(term.end.length.min(room)), x(term.end.length));
        pen.line((whole, y), (length + 10.0, y), 0.5, RULE);
        pen.block((0.0, y - 5.0), (inside.max(1.5), y + 5.0), WITHIN);
        if term.end.length > room {
            pen.block((inside, y - 5.0), (whole, y + 5.0), GOING_TINT);
            if tone == Tone::Removed {
                pen.outline((inside, y - 5.0), (whole, y + 5.0), GOING);
            }
        }
        if term.end.length > span {
            pen.arrowhead((0.0, y), (length + 9.0, y), MUTED);
        }
    }
    let floor = y + LINE / 2.0 + 2.0;
    pen.line((names - name_width, floor), (ends, floor), 1.0, RULE);
    pen.line(
        (x(room), 8.0),
        (x(room), floor + 4.0),
        1.5,
        if slack.length < 0.0 { GOING } else { INK },
    );
    let is_cited = terms.iter().any(|term| term.name.tone == Tone::Cause);
    let (first, second) = (floor + 12.0, floor + 12.0 + LINE - 2.0);
    pen.text("total", (names - 3.0, first), Anchor::End, MUTED);
    pen.text(&figure.total, (bases, first), Anchor::End, INK);
    pen.text(limit, (names - 3.0, second), Anchor::End, MUTED);
    pen.text(&figure.limit, (bases, second), Anchor::End, INK);
    let words = format!("slack {}", slack.text);
    let (at, anchor) = if x(room) < 40.0 {
        (x(room), Anchor::Start)
    } else {
        (x(room), Anchor::Middle)
    };
    pen.text(
        &words,
        (at, first + 2.0),
        anchor,
        if slack.length < 0.0 { GOING } else { INK },
    );
    legend([
        (true, Key::Block(WITHIN), "range"),
        (
            terms.iter().any(|term| term.end.length > room),
            Key::Block(GOING_TINT),
            "past the slack",
        ),
        (is_cited, Key::Outline(CAUSE), "bound in the reason"),
    ])
}
