use std::rc::Rc;

use super::*;
use crate::page::answer::shown::Shown;
use crate::page::drawing::{Anchor, Paint, Surface};
use crate::protocol::Outline;
use crate::protocol::solutions::{Declaration, Integers, Layout, Resource, SolutionView, Task};

const ROOM: Room = Room {
    width: 1000.0,
    zoom: 1.0,
};

#[derive(Default)]
struct Tally {
    shapes: usize,
    texts: Vec<String>,
}

impl Surface for Tally {
    fn line(&mut self, _: Point, _: Point, _: f64, _: Paint) {
        self.shapes += 1;
    }

    fn polygon(&mut self, corners: &[Point], _: Paint) {
        assert!(corners.iter().all(|(x, y)| x.is_finite() && y.is_finite()));
        self.shapes += 1;
    }

    fn disc(&mut self, _: Point, _: f64, _: Paint) {}

    fn ring(&mut self, _: Point, _: f64, _: f64, _: Paint) {}

    fn text(&mut self, text: &str, _: Point, _: Anchor, _: Paint) {
        self.texts.push(text.into());
    }
}

fn tally(picture: &dyn Picture, room: Room, view: Area) -> Tally {
    let mut tally = Tally::default();
    picture.draw(room, &mut Sheet::drawing(&mut tally, view));
    tally
}

/// The variables are `s[0]`, `s[1]` and so on. The constant 2 follows them.
fn shown(mut values: Vec<i64>, layout: Layout) -> Shown {
    let outline = Outline {
        variables: values.len() as u32,
        names: (0..values.len()).map(|at| format!("s[{at}]")).collect(),
        ..Outline::default()
    };
    values.push(2);
    let solution = SolutionView {
        number: 1,
        cost: None,
        is_optimum: false,
        values: Integers(values),
        previous: None,
        instantiation: "".into(),
    };
    Shown {
        outline: Rc::new(outline),
        layout: Rc::new(Layout {
            terms: vec!["2".into()],
            ..layout
        }),
        solution: Rc::new(solution),
        marks_changes: true,
    }
}

/// Tasks of length and height 2.
fn schedule(starts: Vec<i64>, is_unary: bool) -> Schedule {
    let two = starts.len() as u32;
    let resource = Resource {
        label: Label {
            name: "crane".into(),
            note: None,
            line: 1,
        },
        tasks: (0..two)
            .map(|start| Task {
                start,
                length: two,
                height: two,
                group: start,
            })
            .collect(),
        capacity: None,
        is_unary,
    };
    Schedule::new(&shown(
        starts,
        Layout {
            resources: vec![resource],
            ..Layout::default()
        },
    ))
}

fn hints_across(picture: &dyn Picture, y: f64) -> Vec<String> {
    let view = Area::new((0.0, 0.0), picture.size(ROOM));
    let mut hints: Vec<_> = (10..100)
        .filter_map(|x| Sheet::hint_at(picture, ROOM, view, (f64::from(10 * x), y)))
        .collect();
    hints.dedup();
    hints
}

#[test]
fn the_load_is_the_sum_of_the_running_tasks_even_far_from_zero() {
    let far = 1 << 60;
    let hints = hints_across(&schedule(vec![far, far + 1, far + 3], false), 60.0);
    let expected = [(2, 0, 1), (4, 1, 2), (2, 2, 5)]
        .map(|(load, from, to)| format!("load {load}\nfrom {} to {}", far + from, far + to));
    assert_eq!(hints, expected);
}

#[test]
fn of_ten_thousand_tasks_only_those_in_view_are_drawn() {
    let picture = schedule((0..10_000).map(|task| 2 * task).collect(), true);
    assert_eq!(
        picture.summary(),
        "10,000 tasks on 1 resource, ending at 20000"
    );
    let drawn = tally(
        &picture,
        Room {
            zoom: 512.0,
            ..ROOM
        },
        Area::new((256_000.0, 0.0), (1000.0, 400.0)),
    );
    assert!(drawn.shapes < 50, "{}", drawn.shapes);
    assert!(drawn.texts.contains(&"s[5010]".into()), "{:?}", drawn.texts);
}

#[test]
fn of_a_large_array_only_the_cells_in_view_are_drawn() {
    let array = Declaration {
        name: "s".into(),
        note: None,
        shape: vec![300, 300],
        cells: Integers((0..90_000).collect()),
    };
    let grid = Grid::new(
        &shown(
            (0..90_000).collect(),
            Layout {
                declarations: vec![array],
                ..Layout::default()
            },
        ),
        0,
    );
    let view = Area::new((0.0, 100.0 * LINE), (1000.0, 400.0));
    assert!(tally(&grid, ROOM, view).shapes < 500);
    let hint = Sheet::hint_at(&grid, ROOM, view, (60.0, view.top + 1.5 * LINE));
    assert_eq!(hint.as_deref(), Some("s[30000] = 30000"));
}
