use quick_xml::events::Event;

use super::Outcome::*;
use super::*;

fn study() -> Vec<Record> {
    vec![
        run("Golomb-7.xml", "cacd", Optimum, Some(25), 5.0),
        run("Golomb-7.xml", "pick3", Satisfiable, Some(25), 1.0),
        run("Golomb-9.xml", "cacd", Satisfiable, Some(50), 3.0),
        run("Golomb-9.xml", "pick3", Satisfiable, Some(44), 40.0),
        run("Tsp-1.xml.lzma", "cacd", Optimum, Some(-9), 2.0),
        run("Tsp-1.xml.lzma", "pick3", Optimum, Some(-9), 2.5),
        run("queens8.xml", "cacd", Satisfiable, None, 9.0),
        run("queens8.xml", "pick3", Satisfiable, None, 2.0),
        run("queens3.xml", "cacd", Unsatisfiable, None, 1.0),
        run("queens3.xml", "pick3", Unknown, None, 100.0),
    ]
}

#[test]
fn tables_hold_the_totals_worked_out_from_the_rules() {
    let study = study();
    assert_eq!(
        rows(&study, "ranking-satisfaction.csv"),
        ["VBS,2,1,1,2", "cacd,2,1,1,1", "pick3,1,1,0,1"]
    );
    assert_eq!(
        rows(&study, "ranking-optimisation.csv"),
        ["VBS,3.00,2,3", "pick3,2.50,1,3", "cacd,2.00,2,2"]
    );
    assert_eq!(
        rows(&study, "problems-optimisation.csv"),
        ["Golomb,2,1,1,0,2", "Tsp,1,1,1,1,1"]
    );
    assert_eq!(
        rows(&study, "problems-satisfaction.csv"),
        ["queens,2,2,1,1,1"]
    );
    assert_eq!(
        rows(&study, "instances-optimisation.csv")[2],
        "Tsp-1,OPT,-9,2.00,OPT,-9,2.50"
    );
}

#[test]
fn figures_hold_the_volumes_and_regions_worked_out_from_the_rules() {
    let area = file(&study(), "area-cacd-pick3.svg");
    for label in [
        "cacd better on 1: vol. 95.00 s, 61.3%",
        "pick3 better on 1: vol. 60.00 s, 38.7%",
        "equivalent on 1",
    ] {
        assert!(area.contains(label), "{label}");
    }
    let venn = file(&study(), "venn-optimisation.svg");
    let places = ["Golomb-7", "Golomb-9", "Tsp-1"].map(|name| venn.find(name).unwrap());
    assert!(
        places.is_sorted(),
        "the regions are cacd alone, pick3 alone, and both"
    );
    let scatter = file(&study(), "scatter-optimisation-cacd-pick3.svg");
    assert!(
        scatter.contains("Golomb-7\ncacd: 5.00 s\npick3: unfinished")
            && !scatter.contains("Golomb-9")
    );
    assert_eq!(
        file(&study(), "cactus-satisfaction.svg")
            .matches("data-instance")
            .count(),
        3
    );
}

#[test]
fn the_order_of_the_lines_does_not_matter() {
    assert_eq!(
        report(&study()),
        report(&study().into_iter().rev().collect::<Vec<_>>())
    );
}

#[test]
fn repeats_unfinished_instances_and_contradictions_do_not_score() {
    let mut records = study();
    records.push(records[6].clone());
    records.push(run("half.xml", "pick3", Satisfiable, None, 1.0));
    records.push(run("wrong.xml", "cacd", Unsatisfiable, None, 1.0));
    records.push(run("wrong.xml", "pick3", Satisfiable, None, 1.0));
    assert_eq!(
        rows(&records, "ranking-satisfaction.csv"),
        rows(&study(), "ranking-satisfaction.csv")
    );
    let html = file(&records, "report.html");
    assert!(html.contains("wrong: cacd proved it unsatisfiable, but pick3 found a solution"));
    assert!(html.contains(
        "1 instance that not every configuration has run; 1 instance with a contradiction; 1 line"
    ));
}

#[test]
fn seeds_are_scored_apart_and_averaged() {
    let results = [
        ("cacd", 1, 5),
        ("pick3", 1, 6),
        ("cacd", 2, 9),
        ("pick3", 2, 9),
    ];
    let records = results.map(|(heuristic, seed, cost)| {
        let mut record = run("a.xml", heuristic, Satisfiable, Some(cost), 1.0);
        record.job.options.seed = Some(seed);
        record
    });
    let ranking = rows(&records, "ranking-optimisation.csv");
    assert_eq!(
        ranking[1..],
        [
            "cacd,1.00,0.0,1.0,1.00,1.00",
            "pick3,0.50,0.0,0.5,0.00,1.00"
        ]
    );
}

#[test]
fn namesakes_and_variants_stay_apart() {
    let mut records =
        ["one/a.xml", "two/a.xml"].map(|path| run(path, "dom", Satisfiable, None, 1.0));
    records[1].job.digest = "1".repeat(16);
    records[1].job.options.nogoods = false;
    let study = Study::new(&records);
    assert_eq!(
        study
            .instances
            .iter()
            .map(|instance| &instance.name)
            .collect::<Vec<_>>(),
        ["one/a.xml", "two/a.xml"]
    );
    assert_eq!(
        study
            .series
            .iter()
            .map(|series| &series.label)
            .collect::<Vec<_>>(),
        ["dom", "dom (no nogoods)"]
    );
}

#[test]
fn file_names_stay_text() {
    let name = "=1+1<script>\"&'\u{1}\n,.xml";
    let mut records = ["cacd", "pick3"]
        .map(|heuristic| run(name, heuristic, Optimum, Some(1), 1.0))
        .to_vec();
    records.push(Record::failed(
        run("@x.xml", "cacd", Unknown, None, 0.0).job,
        BadFile,
        "-<script>",
    ));
    for (file, text) in report(&records).files() {
        assert!(!text.contains('\u{1}'), "{file}");
        if file.ends_with(".csv") {
            for field in csv::Reader::from_reader(text.as_bytes())
                .into_records()
                .flat_map(|row| row.unwrap().iter().map(str::to_owned).collect::<Vec<_>>())
            {
                assert!(!field.starts_with(['=', '@', '-']), "{file}: {field}");
            }
        } else {
            assert!(
                !text.contains("<script") && text.contains("=1+1&lt;script&gt;&quot;&amp;"),
                "{file}"
            );
        }
    }
}

#[test]
fn extreme_studies_give_well_formed_figures() {
    let pair = |status, cost, seconds| {
        ["cacd", "frba"].map(|heuristic| run("a", heuristic, status, cost, seconds))
    };
    let mut no_budget = pair(Optimum, Some(i64::MAX), 0.0);
    no_budget
        .iter_mut()
        .for_each(|run| (run.job.time_limit, run.job.options.node_limit) = (None, Some(0)));
    for records in [
        pair(Unknown, None, 100.0),
        pair(Optimum, Some(0), 0.0),
        no_budget,
    ] {
        let series = Series {
            label: "cacd".to_owned(),
            colour: 0,
        };
        let mut figures = report(&records).sections.remove(0).figures;
        figures.extend(bounds_figure(
            &[(&series, records.iter().collect())],
            Unit::Nodes,
        ));
        for Figure { id, svg, .. } in figures {
            assert!(!svg.contains("NaN") && !svg.contains("inf "), "{id}");
            let mut reader = quick_xml::Reader::from_str(&svg);
            while reader.read_event().unwrap() != Event::Eof {}
        }
    }
    assert!(report(&[]).sections.is_empty());
}
