//! `--trace`, replayed by an outsider who knows only its format and the paper.

use std::collections::HashMap;
use std::fs;

use serde_json::Value;

use crate::support::{example, run, workplace};

pub fn trace(name: &str, flags: &str) -> Vec<Value> {
    let folder = workplace(&[("a.xml", &example(name))]);
    run(&folder, &format!("solve in/a.xml --trace out {flags}"), 0);
    events(&fs::read_to_string(folder.path().join("out")).unwrap())
}

pub fn events(text: &str) -> Vec<Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Follows domain sizes, L and the degrees, and checks each credit and each choice. Returns the conflicts seen.
fn replay(events: &[Value], mode: u8) -> usize {
    let variables = events[0]["variables"].as_array().unwrap();
    let numbers: HashMap<_, _> = variables
        .iter()
        .enumerate()
        .map(|(at, it)| (it["var"].as_str().unwrap(), at))
        .collect();
    let var = |event: &Value| numbers[event["var"].as_str().unwrap()];
    let mut sizes: Vec<u64> = variables
        .iter()
        .map(|it| it["size"].as_u64().unwrap())
        .collect();
    let (count, mut conflicts) = (sizes.len() as f64, 0);
    let (mut degrees, mut picks, mut open) = (
        vec![0.0; sizes.len()],
        Vec::<(usize, u64)>::new(),
        Vec::new(),
    );
    for event in &events[1..] {
        match (event["event"].as_str().unwrap(), event["op"].as_str()) {
            ("decision", Some("eq")) => {
                let score = |at: usize| {
                    if sizes[at] > 1 {
                        degrees[at] / sizes[at] as f64
                    } else {
                        -1.0
                    }
                };
                let best = (0..sizes.len())
                    .reduce(|best, at| if score(at) > score(best) { at } else { best });
                assert_eq!(Some(var(event)), best, "{event}");
                open.push((var(event), event["value"].clone(), sizes.clone()));
                sizes[var(event)] = 1;
            }
            ("decision", _) => {
                let (refuted, value, before) = open.pop().unwrap();
                assert_eq!((refuted, &value), (var(event), &event["value"]));
                sizes = before;
                sizes[refuted] -= 1;
            }
            ("pick", _) => picks.push((var(event), 0)),
            ("remove", _) => {
                sizes[var(event)] -= event["count"].as_u64().unwrap();
                picks.last_mut().unwrap().1 += event["count"].as_u64().unwrap();
            }
            ("fixpoint", _) => picks.clear(),
            ("conflict", _) => {
                let failing = picks.last_mut().unwrap();
                failing.1 = failing.1.max(1);
                picks.retain(|&(_, delta)| delta > 0);
                let total = picks.iter().map(|&(_, delta)| delta).sum::<u64>() as f64;
                let credits = event["credits"].as_array().unwrap();
                assert_eq!(credits.len(), picks.len());
                for (credit, (picked, delta)) in credits.iter().zip(picks.drain(..)) {
                    let share = 100.0 * delta as f64 / total;
                    let expected = [
                        1.0,
                        delta as f64,
                        share,
                        share * (count - open.len() as f64) / count,
                    ][mode as usize];
                    let increment = credit["increment"].as_f64().unwrap();
                    assert_eq!(
                        (var(credit), credit["delta"].as_u64()),
                        (picked, Some(delta))
                    );
                    assert!(
                        (increment - expected).abs() < 1e-9,
                        "{credit}: not {expected}"
                    );
                    degrees[picked] += increment;
                }
                conflicts += 1;
            }
            _ => {}
        }
    }
    conflicts
}

#[test]
fn every_mode_of_pick_dom_follows_the_paper() {
    for (name, mode) in ["queens", "golomb", "needle", "magic-square"]
        .into_iter()
        .flat_map(|name| (0..4).map(move |mode| (name, mode)))
    {
        let flags = format!(
            "--heuristic pick{mode} --restarts none --last-conflict 0 --count --node-limit 1500"
        );
        assert!(replay(&trace(name, &flags), mode) > 50, "{name}");
    }
}

#[test]
fn a_trace_keeps_every_field_of_version_1() {
    let sample = events(include_str!("../../../tests/formats/trace-v1.jsonl"));
    let present = trace("four-friends", "--heuristic pick3");
    assert_eq!(present.len(), sample.len());
    for (now, then) in present.iter().zip(&sample) {
        then.as_object()
            .unwrap()
            .iter()
            .for_each(|(field, value)| assert_eq!(&now[field], value));
    }
}
