//! The parts of the packages and of the manual that are written from the tables in `solver-core/src/options/`.
//!
//! `PICKDOM_UPDATE=1 cargo test -p pickdom derived` rewrites them.

use std::path::Path;
use std::{env, fs};

use serde_json::{Value, json};
use solver_core::unstable::options::{Flag, Kind, Role, SETTINGS, Setting};
use solver_core::{Heuristic, Options};

/// Holds `wanted` against the lines of a file between those that say `Begin {part}` and `End {part}`.
fn check(file: &str, part: &str, wanted: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file);
    let mut text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let begin = text.find(&format!("Begin {part}")).unwrap();
    let end = text.find(&format!("End {part}")).unwrap();
    let lines = begin + text[begin..].find('\n').unwrap() + 1..text[..end].rfind('\n').unwrap() + 1;
    if env::var_os("PICKDOM_UPDATE").is_some() {
        text.replace_range(lines, wanted);
        fs::write(path, text).unwrap();
    } else {
        assert_eq!(
            &text[lines], wanted,
            "{file} is out of date: test again with PICKDOM_UPDATE=1"
        );
    }
}

#[test]
fn the_manual_has_every_heuristic() {
    let mut table = "\n| Name | Score | Constants and choices |\n|---|---|---|\n".to_owned();
    for heuristic in Heuristic::ALL {
        let description = heuristic.description();
        let formula = description.formula.replace('|', "\\|");
        let notes = description.notes.replace('|', "\\|");
        table += &format!("| `{heuristic}` | {formula} | {notes} |\n");
    }
    check("docs/heuristics.md", "heuristics", &(table + "\n"));
}

#[test]
fn the_manual_has_every_flag_and_key() {
    let formats = include_str!("../../../docs/formats.md");
    let manual = include_str!("../../../docs/command-line.md");
    for setting in SETTINGS {
        let key = format!("`{}`", setting.key);
        assert!(formats.contains(&key), "docs/formats.md lacks {key}");
        for flag in npm_flags(setting) {
            let flag = format!("--{}", flag["name"].as_str().unwrap());
            assert!(manual.contains(&flag), "docs/command-line.md lacks {flag}");
        }
    }
}

fn npm_flags(setting: &Setting) -> Vec<Value> {
    match setting.flag {
        Flag::Value { name, placeholder } => {
            vec![json!({ "name": name, "placeholder": placeholder, "help": setting.help() })]
        }
        Flag::Presets(presets) => {
            let mut flags = Vec::new();
            for preset in presets {
                let value = setting.parse(preset.value).unwrap();
                flags.push(json!({ "name": preset.name, "value": value, "help": preset.help }));
            }
            flags
        }
    }
}

#[test]
fn the_npm_package_has_every_setting() {
    let mut rows = String::new();
    for setting in SETTINGS {
        let kind = match setting.kind {
            Kind::Choice(_) => "choice",
            Kind::Switch | Kind::OptionalSwitch { .. } => "switch",
            Kind::Count | Kind::OptionalNumber { .. } => "number",
        };
        let Setting { key, npm_key, .. } = setting;
        rows += &format!("  {{ name: {npm_key:?}, key: {key:?}, kind: {kind:?}, flags: [\n");
        for flag in npm_flags(setting) {
            rows += &format!("    {flag},\n");
        }
        rows += "  ] },\n";
    }
    check("npm/package/settings.js", "settings", &rows);
}

#[test]
fn the_npm_types_have_every_heuristic_and_setting() {
    let mut union = "export type Heuristic =".to_owned();
    for heuristic in Heuristic::ALL {
        union += &format!("\n  | \"{heuristic}\"");
    }
    check("npm/package/index.d.ts", "heuristics", &(union + ";\n"));

    let mut fields = String::new();
    for setting in SETTINGS {
        let field_type = match setting.kind {
            _ if setting.role == Role::Heuristic => "Heuristic".to_owned(),
            Kind::Choice(_) => format!("\"{}\"", setting.names().join("\" | \"")),
            Kind::Switch | Kind::OptionalSwitch { .. } => "boolean".to_owned(),
            Kind::Count => "number".to_owned(),
            Kind::OptionalNumber { .. } => "number | bigint".to_owned(),
        };
        let default = match setting.kind {
            Kind::OptionalSwitch { absent } => format!(" Default: {absent}."),
            Kind::OptionalNumber { .. } => String::new(),
            _ => format!(" Default {}.", setting.get(&Options::default())),
        };
        fields += &format!("  /** {}.{default} */\n", setting.meaning);
        fields += &format!("  {}?: {field_type};\n", setting.npm_key);
    }
    check("npm/package/index.d.ts", "settings", &fields);
}

#[test]
fn the_python_types_have_every_heuristic_and_setting() {
    let file = "python/pickdom/_options.py";
    let mut names = "Heuristic = Literal[\n".to_owned();
    for heuristic in Heuristic::ALL {
        names += &format!("    \"{heuristic}\",\n");
    }
    check(file, "heuristics", &(names + "]\n"));

    let mut fields = String::new();
    for setting in SETTINGS {
        let field_type = match setting.kind {
            _ if setting.role == Role::Heuristic => "Heuristic".to_owned(),
            Kind::Choice(_) => format!("Literal[\"{}\"]", setting.names().join("\", \"")),
            Kind::Switch | Kind::OptionalSwitch { .. } => "bool".to_owned(),
            Kind::Count | Kind::OptionalNumber { .. } => "int".to_owned(),
        };
        let default = match setting.kind {
            Kind::OptionalSwitch { absent } => Some(absent.to_owned()),
            _ => setting.text(&Options::default()),
        };
        let default = default.map_or(String::new(), |text| format!(" Default: {text}."));
        fields += &format!("    {}: {field_type} | None\n", setting.key);
        fields += &format!("    \"\"\"{}.{default}\"\"\"\n", setting.meaning);
    }
    check(file, "settings", &fields);
}
