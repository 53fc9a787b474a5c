//! The table of settings covers `Options`, and each entry fits its field.

use solver_core::Options;
use solver_core::unstable::options::{Part, SETTINGS};

/// Read from `Debug`, which unlike JSON has the fields that are absent too.
fn field_names() -> Vec<String> {
    let mut names = Vec::new();
    for line in format!("{:#?}", Options::default()).lines() {
        if let Some((name, _)) = line.split_once(':') {
            names.push(name.trim().to_owned());
        }
    }
    names
}

#[test]
fn every_option_has_one_setting() {
    let mut fields = field_names();
    fields.retain(|name| name != "without" && name != "hasty");
    fields.sort();
    let mut keys: Vec<_> = SETTINGS.iter().map(|setting| setting.key).collect();
    keys.sort();
    assert_eq!(keys, fields);
}

#[test]
fn a_setting_reads_and_writes_its_own_field_alone() {
    for setting in SETTINGS {
        for value in setting.samples() {
            let mut start = Options::default();
            start.without = Some(Part::Repairs);
            let mut options = start.clone();
            setting.set(&mut options, value.clone()).unwrap();
            assert_eq!(setting.get(&options), value);
            if let Some(text) = setting.text(&options) {
                assert_eq!(setting.parse(&text), Ok(value));
            }
            setting.set(&mut options, setting.get(&start)).unwrap();
            assert_eq!(options, start);
        }
    }
}

#[test]
fn every_value_but_the_default_has_a_flag() {
    for setting in SETTINGS {
        for value in setting.samples() {
            let mut options = Options::default();
            setting.set(&mut options, value).unwrap();
            let has_flag = setting.arguments(&options).is_some();
            assert!(has_flag || options == Options::default(), "{options:?}");
        }
    }
}

#[test]
fn a_wrong_value_is_refused() {
    for setting in SETTINGS {
        assert!(setting.parse("-1").is_err(), "{}", setting.key);
        assert!(
            setting
                .set(&mut Options::default(), "sideways".into())
                .is_err()
        );
    }
}
