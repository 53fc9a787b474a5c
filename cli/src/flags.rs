//! The flags of the search, made from the solver's table of settings.

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use serde_json::Value;
use solver_core::Options;
use solver_core::unstable::options::{Flag, Role, SETTINGS, Setting};

/// The options that the flags ask for. Only `solve` has `EVERY` flag: `compare` takes lists of heuristics and seeds.
#[derive(Debug)]
pub struct SearchFlags<const EVERY: bool> {
    pub options: Options,
}

impl<const EVERY: bool> SearchFlags<EVERY> {
    fn settings() -> impl Iterator<Item = &'static Setting> {
        SETTINGS
            .iter()
            .filter(|setting| EVERY || matches!(setting.role, Role::Strategy | Role::Budget))
    }
}

impl<const EVERY: bool> Args for SearchFlags<EVERY> {
    fn augment_args(mut command: Command) -> Command {
        for setting in Self::settings() {
            for argument in arguments(setting) {
                command = command.arg(argument.help_heading("Search"));
            }
        }
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const EVERY: bool> FromArgMatches for SearchFlags<EVERY> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self {
            options: Options::default(),
        };
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for setting in Self::settings() {
            if let Some(value) = given_value(setting, matches) {
                setting
                    .set(&mut self.options, value)
                    .map_err(|error| clap::Error::raw(ErrorKind::InvalidValue, error))?;
            }
        }
        Ok(())
    }
}

fn arguments(setting: &'static Setting) -> Vec<Arg> {
    match setting.flag {
        Flag::Value { name, placeholder } => vec![
            Arg::new(name)
                .long(name)
                .value_name(placeholder)
                .help(setting.help())
                .value_parser(|text: &str| setting.parse(text)),
        ],
        Flag::Presets(presets) => {
            let mut arguments = Vec::new();
            for (at, preset) in presets.iter().enumerate() {
                arguments.push(
                    Arg::new(preset.name)
                        .long(preset.name)
                        .help(preset.help)
                        .action(ArgAction::SetTrue)
                        .conflicts_with_all(presets[..at].iter().map(|earlier| earlier.name)),
                );
            }
            arguments
        }
    }
}

fn given_value(setting: &Setting, matches: &ArgMatches) -> Option<Value> {
    match setting.flag {
        Flag::Value { name, .. } => matches.get_one(name).cloned(),
        Flag::Presets(presets) => {
            let preset = presets
                .iter()
                .find(|preset| matches.get_flag(preset.name))?;
            setting.parse(preset.value).ok()
        }
    }
}

/// Ends the program if the options contradict each other.
pub fn validate(options: &Options) {
    if let Err(error) = options.validate() {
        refuse(error);
    }
}

pub fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.0..=1e9).contains(seconds));
    seconds.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5".to_owned())
}

/// Ends the program as for any other bad usage.
pub fn refuse(message: impl std::fmt::Display) -> ! {
    clap::Error::raw(ErrorKind::InvalidValue, format!("{message}\n")).exit()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_flags_give_every_value_of_every_setting() {
        for setting in SETTINGS {
            for value in setting.samples() {
                let mut options = Options::default();
                setting.set(&mut options, value).unwrap();
                let line = setting.arguments(&options).unwrap_or_default();
                let matches = SearchFlags::<true>::augment_args(Command::new("solve"))
                    .no_binary_name(true)
                    .try_get_matches_from(line.split_whitespace())
                    .unwrap();
                let flags = SearchFlags::<true>::from_arg_matches(&matches).unwrap();
                assert_eq!(flags.options, options, "{line}");
            }
        }
    }
}
