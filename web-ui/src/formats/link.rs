//! A share link's fragment: the instance, the options, the user's decisions and the step. See `docs/formats.md`.

use serde_json::Value;
use solver_core::Options;
use solver_core::unstable::options::SETTINGS;
use tiny_sort::stable::sort_by_key;

use super::comparison::Comparison;
use super::examples;
use super::fragment::{LONGEST_PACKED, Pairs, damaged, pack, too_large, unpack};
use super::lesson_link::LessonLink;
use super::script::Script;
use crate::collections::map_of;
use crate::protocol::{Cursor, Forced, Grain};

#[derive(Clone, Debug, PartialEq)]
pub enum Shared {
    Example(String),
    File {
        name: String,
        bytes: Vec<u8>,
    },
    /// A PyCSP3 model with what it compiles to, so that the link opens with no Python.
    Script {
        script: Script,
        bytes: Vec<u8>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub instance: Shared,
    pub options: Options,
    pub forced: Vec<Forced>,
    pub cursor: Cursor,
    pub grain: Grain,
    /// Whether the page is to show only the search, for an iframe.
    pub embed: bool,
    /// With this, the link opens on the Compare tab.
    pub comparison: Option<Comparison>,
}

/// What a fragment leads to.
#[derive(Clone, Debug, PartialEq)]
pub enum Destination {
    Search(Box<Link>),
    Lesson(LessonLink),
}

impl Destination {
    /// `None` for a fragment that is no link at all.
    pub fn read(fragment: &str) -> Option<Result<Self, String>> {
        let fragment = fragment.trim_start_matches('#');
        let pairs = map_of(form_urlencoded::parse(fragment.as_bytes()).into_owned());
        let destination = match pairs.get("v")?.as_str() {
            "1" if LessonLink::is_in(&pairs) => LessonLink::from_pairs(&pairs).map(Self::Lesson),
            "1" => Link::from_pairs(&pairs).map(|link| Self::Search(Box::new(link))),
            other => Err(format!(
                "Its format is version {other}, and this page reads version 1."
            )),
        };
        Some(destination.map_err(|cause| format!("Cannot open this link. {cause}")))
    }
}

fn unpack_comparison(packed: &str) -> Option<Comparison> {
    serde_json::from_slice(&unpack(packed)?)
        .ok()
        .filter(Comparison::is_sound)
}

fn plain(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), String::from)
}

/// Whatever the link says, its script is marked as coming from one.
fn unpack_script(packed: &str) -> Option<Script> {
    Some(Script {
        is_from_link: true,
        ..serde_json::from_slice(&unpack(packed)?).ok()?
    })
}

fn cursor(text: &str) -> Option<Cursor> {
    let (node, step) = text.split_once('.')?;
    Some(Cursor {
        node: node.parse().ok()?,
        step: step.parse().ok()?,
    })
}

fn decision(text: &str) -> Option<Forced> {
    let [node, var, value] = text.split('.').collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(Forced {
        node: node.parse().ok()?,
        var: var.parse().ok()?,
        value: value.parse().ok()?,
    })
}

impl Link {
    /// Without the `#`. Every option is written, so that a change of defaults changes no link.
    pub fn write(&self) -> Result<String, String> {
        let mut pairs = form_urlencoded::Serializer::new(String::new());
        pairs.append_pair("v", "1");
        match &self.instance {
            Shared::Example(id) => pairs.append_pair("example", id),
            Shared::File { name, bytes } => pairs
                .append_pair("name", name)
                .append_pair("file", &pack(bytes)?),
            Shared::Script { script, bytes } => {
                let json = serde_json::to_vec(script).expect("a script is plain data");
                let (file, python) = (pack(bytes)?, pack(&json)?);
                if file.len() + python.len() > LONGEST_PACKED {
                    return Err(too_large());
                }
                pairs
                    .append_pair("name", &script.name)
                    .append_pair("file", &file)
                    .append_pair("python", &python)
            }
        };
        let mut settings: Vec<_> = SETTINGS.iter().collect();
        sort_by_key(&mut settings, |setting| setting.key);
        for setting in settings {
            let value = setting.get(&self.options);
            if !value.is_null() {
                pairs.append_pair(setting.key, &plain(&value));
            }
        }
        let forced = self
            .forced
            .iter()
            .map(|Forced { node, var, value }| format!("{node}.{var}.{value}"));
        pairs.extend_pairs(
            (!self.forced.is_empty()).then(|| ("decide", forced.collect::<Vec<_>>().join("_"))),
        );
        pairs.append_pair(
            "by",
            &serde_json::to_value(self.grain)
                .map(|grain| plain(&grain))
                .unwrap_or_default(),
        );
        if let Some(comparison) = &self.comparison {
            let json = serde_json::to_vec(comparison).expect("a comparison is plain data");
            pairs.append_pair("compare", &pack(&json)?);
        }
        pairs.extend_pairs(self.embed.then_some(("embed", "1")));
        Ok(pairs
            .append_pair("at", &format!("{}.{}", self.cursor.node, self.cursor.step))
            .finish())
    }

    fn from_pairs(pairs: &Pairs) -> Result<Self, String> {
        let instance = match (pairs.get("example"), pairs.get("file")) {
            (Some(id), _) => Shared::Example(examples::find(id)?.id.clone()),
            (None, Some(packed)) if pairs.contains_key("python") => Shared::Script {
                script: unpack_script(&pairs["python"]).ok_or_else(|| damaged("python"))?,
                bytes: unpack(packed).ok_or_else(|| damaged("file"))?,
            },
            (None, Some(packed)) => Shared::File {
                name: pairs
                    .get("name")
                    .cloned()
                    .unwrap_or_else(|| "instance.xml".into()),
                bytes: unpack(packed).ok_or_else(|| damaged("file"))?,
            },
            (None, None) => return Err("It has neither an 'example' nor a 'file'.".into()),
        };
        let mut options = examples::options();
        for setting in SETTINGS {
            if let Some(text) = pairs.get(setting.key) {
                let value = serde_json::from_str(text).unwrap_or_else(|_| text.as_str().into());
                setting
                    .set(&mut options, value)
                    .map_err(|error| format!("Its '{}' is wrong: {error}.", setting.key))?;
            }
        }
        options.validate().map_err(|error| format!("{error}."))?;
        let forced = pairs
            .get("decide")
            .into_iter()
            .flat_map(|all| all.split('_'))
            .map(decision);
        let grain = pairs
            .get("by")
            .map(|name| serde_json::from_value(name.as_str().into()));
        Ok(Self {
            instance,
            options,
            forced: forced
                .collect::<Option<_>>()
                .ok_or_else(|| damaged("decide"))?,
            cursor: pairs
                .get("at")
                .map_or(Some(Cursor::default()), |at| cursor(at))
                .ok_or_else(|| damaged("at"))?,
            grain: grain
                .transpose()
                .map_err(|_| damaged("by"))?
                .unwrap_or_default(),
            embed: pairs.get("embed").is_some_and(|embed| embed == "1"),
            comparison: pairs
                .get("compare")
                .map(|packed| unpack_comparison(packed).ok_or_else(|| damaged("compare")))
                .transpose()?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_keeps_every_value_of_every_setting() {
        for setting in SETTINGS {
            for value in setting.samples() {
                let mut options = Options::default();
                setting.set(&mut options, value).unwrap();
                let link = Link {
                    instance: Shared::File {
                        name: "a.xml".into(),
                        bytes: b"<instance/>".to_vec(),
                    },
                    options,
                    forced: Vec::new(),
                    cursor: Cursor::default(),
                    grain: Grain::default(),
                    embed: false,
                    comparison: None,
                };
                let read = Destination::read(&link.write().unwrap());
                assert_eq!(read, Some(Ok(Destination::Search(Box::new(link)))));
            }
        }
    }
}
