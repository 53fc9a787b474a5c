//! Every field of [`Options`], described once.
//!
//! The command's flags, the links, the page's controls and a study's labels read this table as they run. The npm
//! package's `options.js` and `index.d.ts` are written from it: see `cli/tests/it/derived.rs`.

use serde_json::Value;

use super::{Choice, Enumeration, Heuristic, Options, Propagation, Restarts, ValueOrder};

/// In the order of help texts, menus and labels.
pub const SETTINGS: &[Setting] = &[
    Setting {
        key: "heuristic",
        npm_key: "heuristic",
        label: "Heuristic",
        meaning: "Which variable to branch on",
        role: Role::Heuristic,
        kind: Kind::Choice(Heuristic::CHOICES),
        flag: Flag::Value {
            name: "heuristic",
            placeholder: "NAME",
        },
    },
    Setting {
        key: "value",
        npm_key: "value",
        label: "First value",
        meaning: "Which value to try first",
        role: Role::Strategy,
        kind: Kind::Choice(ValueOrder::CHOICES),
        flag: Flag::Value {
            name: "value",
            placeholder: "ORDER",
        },
    },
    Setting {
        key: "restarts",
        npm_key: "restarts",
        label: "Restarts",
        meaning: "When to restart",
        role: Role::Strategy,
        kind: Kind::Choice(Restarts::CHOICES),
        flag: Flag::Value {
            name: "restarts",
            placeholder: "POLICY",
        },
    },
    Setting {
        key: "learning",
        npm_key: "learning",
        label: "Clause learning",
        meaning: "Whether a clause is learned from each conflict",
        role: Role::Strategy,
        kind: Kind::OptionalSwitch {
            absent: "on under auto, vsids and vsids-dom",
        },
        flag: Flag::Value {
            name: "learning",
            placeholder: "on|off",
        },
    },
    Setting {
        key: "presolve",
        npm_key: "presolve",
        label: "Presolve",
        meaning: "Whether the model is simplified and strengthened before search",
        role: Role::Strategy,
        kind: Kind::OptionalSwitch {
            absent: "on under auto",
        },
        flag: Flag::Value {
            name: "presolve",
            placeholder: "on|off",
        },
    },
    Setting {
        key: "nogoods",
        npm_key: "nogoods",
        label: "Nogoods at restarts",
        meaning: "Whether a restart records the refuted part of its branch",
        role: Role::Strategy,
        kind: Kind::Switch,
        flag: Flag::Presets(&[Preset {
            name: "no-nogoods",
            value: "off",
            help: "Record no nogoods at restarts",
        }]),
    },
    Setting {
        key: "last_conflict",
        npm_key: "lastConflict",
        label: "Last conflict, k",
        meaning: "How many variables of recent conflicts come before the heuristic's choice",
        role: Role::Strategy,
        kind: Kind::Count,
        flag: Flag::Value {
            name: "last-conflict",
            placeholder: "K",
        },
    },
    Setting {
        key: "solution_saving",
        npm_key: "solutionSaving",
        label: "Solution saving",
        meaning: "Whether optimisation tries the values of the best solution first",
        role: Role::Strategy,
        kind: Kind::Switch,
        flag: Flag::Presets(&[Preset {
            name: "no-solution-saving",
            value: "off",
            help: "Do not try the values of the best solution first",
        }]),
    },
    Setting {
        key: "propagation",
        npm_key: "propagation",
        label: "Propagation",
        meaning: "What the propagation queue holds",
        role: Role::Strategy,
        kind: Kind::Choice(Propagation::CHOICES),
        flag: Flag::Value {
            name: "propagation",
            placeholder: "KIND",
        },
    },
    Setting {
        key: "seed",
        npm_key: "seed",
        label: "Seed for ties",
        meaning: "Break ties at random, from this seed",
        role: Role::Seed,
        kind: Kind::OptionalNumber {
            absent: "first variable",
        },
        flag: Flag::Value {
            name: "seed",
            placeholder: "N",
        },
    },
    Setting {
        key: "enumeration",
        npm_key: "enumeration",
        label: "Solutions wanted",
        meaning: "How many solutions are wanted",
        role: Role::Answer,
        kind: Kind::Choice(Enumeration::CHOICES),
        flag: Flag::Presets(&[
            Preset {
                name: "all",
                value: "all",
                help: "Print every solution",
            },
            Preset {
                name: "count",
                value: "count",
                help: "Count the solutions, and print one",
            },
        ]),
    },
    Setting {
        key: "node_limit",
        npm_key: "nodeLimit",
        label: "Node limit",
        meaning: "Stop after this many decisions. Unlike a time limit, it gives the same result on any machine",
        role: Role::Budget,
        kind: Kind::OptionalNumber { absent: "none" },
        flag: Flag::Value {
            name: "node-limit",
            placeholder: "N",
        },
    },
];

/// One field of [`Options`]. Its value is handled as the JSON that stored results have.
#[derive(Debug, PartialEq)]
pub struct Setting {
    /// The field's name, which is also its key in JSON and in links.
    pub key: &'static str,
    pub npm_key: &'static str,
    /// What the page calls its control.
    pub label: &'static str,
    /// One line, with no full stop.
    pub meaning: &'static str,
    pub role: Role,
    pub kind: Kind,
    pub flag: Flag,
}

/// What a setting decides, and so where it is offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Heuristic,
    /// How to search, beside the heuristic. The configurations of a study may differ in it.
    Strategy,
    /// A study repeats each configuration with several.
    Seed,
    /// What is asked for. A study always asks for one solution, or the best.
    Answer,
    /// When to give up.
    Budget,
}

/// The type of a setting's field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// An enum.
    Choice(&'static [Choice]),
    /// A `bool`.
    Switch,
    /// An `Option<bool>`. `absent` says in a few words what `None` does.
    OptionalSwitch { absent: &'static str },
    /// A `u32`, where 0 turns the feature off.
    Count,
    /// An `Option<u64>`.
    OptionalNumber { absent: &'static str },
}

/// How the command line gives a setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flag {
    /// `--name PLACEHOLDER`.
    Value {
        name: &'static str,
        placeholder: &'static str,
    },
    /// Flags without an argument, which exclude each other.
    Presets(&'static [Preset]),
}

/// A flag that stands for one value.
#[derive(Debug, PartialEq)]
pub struct Preset {
    pub name: &'static str,
    /// As [`Setting::parse`] reads it.
    pub value: &'static str,
    pub help: &'static str,
}

impl Setting {
    pub fn with_role(role: Role) -> impl Iterator<Item = &'static Self> {
        SETTINGS.iter().filter(move |setting| setting.role == role)
    }

    /// `Null` if the setting is absent.
    pub fn get(&self, options: &Options) -> Value {
        as_json(options)[self.key].take()
    }

    /// Fails, and changes nothing, if the value is not of the field's type.
    pub fn set(&self, options: &mut Options, value: Value) -> Result<(), serde_json::Error> {
        let mut fields = as_json(options);
        fields[self.key] = value;
        *options = Options {
            without: options.without,
            hasty: options.hasty,
            ..serde_json::from_value(fields)?
        };
        Ok(())
    }

    /// The setting's value in `options`, as [`Setting::text_of`] writes it.
    pub fn text(&self, options: &Options) -> Option<String> {
        Self::text_of(&self.get(options))
    }

    /// A value as the command line has it: a name, a number, `on` or `off`. `None` if it is absent.
    pub fn text_of(value: &Value) -> Option<String> {
        match value {
            Value::Null => None,
            Value::Bool(true) => Some("on".to_owned()),
            Value::Bool(false) => Some("off".to_owned()),
            Value::String(name) => Some(name.clone()),
            number => Some(number.to_string()),
        }
    }

    /// The inverse of [`Setting::text`].
    pub fn parse(&self, text: &str) -> Result<Value, String> {
        let names = self.names();
        if !names.is_empty() && !names.contains(&text) {
            return Err(format!("'{text}' is not one of {}", names.join(", ")));
        }
        let value = match self.kind {
            Kind::Choice(_) => Ok(Value::from(text)),
            Kind::Switch | Kind::OptionalSwitch { .. } => Ok(Value::from(text == "on")),
            Kind::Count => text.parse::<u32>().map(Value::from),
            Kind::OptionalNumber { .. } => text.parse::<u64>().map(Value::from),
        };
        value.map_err(|error| error.to_string())
    }

    /// The words that [`Setting::parse`] takes. A number has none.
    pub fn names(&self) -> Vec<&'static str> {
        match self.kind {
            Kind::Choice(choices) => choices.iter().map(|choice| choice.name).collect(),
            Kind::Switch | Kind::OptionalSwitch { .. } => vec!["on", "off"],
            Kind::Count | Kind::OptionalNumber { .. } => Vec::new(),
        }
    }

    /// The help of a [`Flag::Value`]: the meaning, the choices and the default.
    pub fn help(&self) -> String {
        let mut help = self.meaning.to_owned();
        if let Some((last, others)) = self.names().split_last() {
            help += &format!(": {} or {last}", others.join(", "));
        }
        if let Some(default) = self.text(&Options::default()) {
            help += &format!(" [default: {default}]");
        } else if let Kind::OptionalSwitch { absent } = self.kind {
            help += &format!(" [default: {absent}]");
        }
        help
    }

    /// The command's arguments that give the setting its value in `options`, if it takes any.
    pub fn arguments(&self, options: &Options) -> Option<String> {
        let text = self.text(options)?;
        match self.flag {
            Flag::Value { name, .. } => Some(format!("--{name} {text}")),
            Flag::Presets(presets) => {
                let preset = presets.iter().find(|preset| preset.value == text)?;
                Some(format!("--{}", preset.name))
            }
        }
    }

    /// The key as words of a sentence, such as `last conflict`.
    pub fn noun(&self) -> String {
        self.key.replace('_', " ")
    }

    /// Values to offer in a menu or to try in a test: all of them, or some small ones for a number.
    pub fn samples(&self) -> Vec<Value> {
        match self.kind {
            Kind::Choice(choices) => choices.iter().map(|choice| choice.name.into()).collect(),
            Kind::Switch => vec![true.into(), false.into()],
            Kind::OptionalSwitch { .. } => vec![Value::Null, true.into(), false.into()],
            Kind::Count => (0..=8).map(Value::from).collect(),
            Kind::OptionalNumber { .. } => vec![Value::Null, 1.into(), 2.into()],
        }
    }
}

fn as_json(options: &Options) -> Value {
    serde_json::to_value(options).expect("options are plain data")
}
