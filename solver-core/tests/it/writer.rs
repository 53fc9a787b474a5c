//! What the writer makes of each form is read back with the same meaning.

use solver_core::Instance;
use solver_core::unstable::model::{Constraint, Model};
use solver_core::unstable::write_instance;

use crate::forms::{Answer, brute_force, forms};

fn alone(model: &Model, constraints: &[&Constraint]) -> Instance {
    Instance::from_model(Model {
        constraints: constraints.iter().copied().cloned().collect(),
        objective: None,
        ..model.clone()
    })
}

fn read_back(model: &Model, constraints: &[&Constraint]) -> (Instance, String) {
    let text = write_instance(model, constraints, "");
    match Instance::read(text.as_bytes()) {
        Ok(instance) => (instance, text),
        Err(error) => panic!("{error}\n{text}"),
    }
}

/// The name and the domain of each variable that occurs.
fn used(model: &Model) -> Vec<String> {
    let used = model.used_variables().into_iter().enumerate();
    let vars = used.filter_map(|(at, is_used)| is_used.then_some(solver_core::Var::new(at)));
    vars.map(|var| format!("{} {:?}", model.name(var), model.domain(var)))
        .collect()
}

#[test]
fn every_form_is_read_back_as_it_was() {
    for (file, instance, answer) in forms() {
        let model = instance.model();
        let all: Vec<_> = model.constraints.iter().collect();
        let (copy, text) = read_back(model, &all);
        let (original, copied) = (alone(model, &all), copy.model());
        assert_eq!(used(copied), used(original.model()), "{file}\n{text}");
        assert_eq!(copied.constraints.len(), all.len(), "{file}\n{text}");
        // Only if a variable has gone do the others have new numbers.
        let kinds = |model: &Model| -> Vec<String> {
            let constraints = model.constraints.iter();
            constraints.map(|it| format!("{:?}", it.kind)).collect()
        };
        if copied.variables.len() == model.variables.len() {
            assert_eq!(kinds(copied), kinds(model), "{file}\n{text}");
        } else if let Answer::Count(_) = answer {
            assert_eq!(brute_force(&copy), answer, "{file}\n{text}");
        } else {
            assert_eq!(brute_force(&copy), brute_force(&original), "{file}\n{text}");
        }
    }
}

#[test]
fn a_part_keeps_its_names_symbols_and_notes() {
    let text = r#"<instance format="XCSP3" type="CSP"><variables>
        <array id="x" size="[2][2]" note="a &lt; b"> 0..3 </array> <var id="idle"> 0 1 </var>
        <array id="s" type="symbolic" size="[3]">
          <domain for="s[2]"> a b </domain> <domain for="s[1]"> c d </domain> <domain for="s[0]"> a b d </domain>
        </array></variables><constraints>
        <intension> eq(idle,x[0][0]) </intension>
        <intension note='"--&gt; &amp;'> ne(s[0],d) </intension>
        <group><extension><list> %... </list><supports> (0,1)(1,*) </supports></extension>
          <args> x[0][1] x[1][0] </args>
          <args> x[1][0] x[0][1] </args></group>
        </constraints></instance>"#;
    let instance = Instance::read(text.as_bytes()).unwrap();
    let model = instance.model();
    let part: Vec<_> = model.constraints[1..].iter().collect();
    let (copy, text) = read_back(model, &part);
    assert_eq!(brute_force(&copy), brute_force(&alone(model, &part)));
    let copied = copy.model();
    assert_eq!(copied.symbols, model.symbols);
    assert_eq!(copied.constraints[0].label, model.constraints[1].label);
    assert_eq!(copied.declarations[0].note.as_deref(), Some("a < b"));
    for expected in [
        r#"<domain for="x[0][1] x[1][0]"> 0..3 </domain>"#,
        "ne(s[0],d) </intension> <!-- line 7 -->",
        "<args> x[1][0] x[0][1] </args> <!-- line 10 -->",
    ] {
        assert!(text.contains(expected), "{expected} is not in\n{text}");
    }
    assert!(!text.contains("idle") && text.matches("<supports>").count() == 1);
}
