//! A link to a page of a lesson. See `docs/formats.md`.

use std::rc::Rc;

use super::fragment::{Pairs, damaged, pack, unpack};

#[derive(Clone, Debug, PartialEq)]
pub enum LessonSource {
    /// One that comes with the page, by its file's name without the ending.
    BuiltIn(Rc<str>),
    /// The text of a lecturer's own.
    Own(Rc<str>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct LessonLink {
    pub source: LessonSource,
    /// From 0 here, and from 1 in the link, as is `choice`.
    pub page: usize,
    pub choice: Option<usize>,
    pub embed: bool,
}

fn built_in(id: &str) -> Result<LessonSource, String> {
    let mut files = include_str!("../../../www/lessons/index.txt").split_whitespace();
    if files.any(|file| file.strip_suffix(".json") == Some(id)) {
        Ok(LessonSource::BuiltIn(id.into()))
    } else {
        Err(format!("There is no lesson named '{id}'."))
    }
}

impl LessonLink {
    /// Without the `#`.
    pub fn write(&self) -> Result<String, String> {
        let mut pairs = form_urlencoded::Serializer::new(String::new());
        pairs.append_pair("v", "1");
        match &self.source {
            LessonSource::BuiltIn(id) => pairs.append_pair("lesson", id),
            LessonSource::Own(text) => pairs.append_pair("lesson_file", &pack(text.as_bytes())?),
        };
        pairs.append_pair("page", &(self.page + 1).to_string());
        pairs.extend_pairs(self.choice.map(|at| ("choice", (at + 1).to_string())));
        pairs.extend_pairs(self.embed.then_some(("embed", "1")));
        Ok(pairs.finish())
    }

    pub(super) fn is_in(pairs: &Pairs) -> bool {
        pairs.contains_key("lesson") || pairs.contains_key("lesson_file")
    }

    pub(super) fn from_pairs(pairs: &Pairs) -> Result<Self, String> {
        let source = match pairs.get("lesson") {
            Some(id) => built_in(id)?,
            None => {
                let bytes = pairs.get("lesson_file").and_then(|packed| unpack(packed));
                let bytes = bytes.ok_or_else(|| damaged("lesson_file"))?;
                LessonSource::Own(String::from_utf8_lossy(&bytes).into())
            }
        };
        let position = |key: &str| -> Result<Option<usize>, String> {
            let Some(text) = pairs.get(key) else {
                return Ok(None);
            };
            let number = text.parse::<usize>().ok().filter(|&number| number > 0);
            Ok(Some(
                number.ok_or_else(|| format!("Its '{key}' must be a number from 1."))? - 1,
            ))
        };
        Ok(Self {
            source,
            page: position("page")?.unwrap_or(0),
            choice: position("choice")?,
            embed: pairs.get("embed").is_some_and(|embed| embed == "1"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::link::Destination;

    #[test]
    fn a_link_keeps_the_lesson_and_the_place() {
        for source in [
            LessonSource::BuiltIn("queue".into()),
            LessonSource::Own("{\"é\": 1}".into()),
        ] {
            let link = LessonLink {
                source,
                page: 2,
                choice: Some(0),
                embed: true,
            };
            assert_eq!(
                Destination::read(&link.write().unwrap()),
                Some(Ok(Destination::Lesson(link)))
            );
        }
    }

    #[test]
    fn a_faulty_link_says_what_is_wrong() {
        for (fragment, cause) in [
            ("v=1&lesson=../x", "no lesson named '../x'"),
            ("v=1&lesson=queue&page=0", "'page' must be a number from 1"),
            ("v=1&lesson_file=AAA", "cut short"),
        ] {
            assert!(
                Destination::read(fragment)
                    .unwrap()
                    .unwrap_err()
                    .contains(cause)
            );
        }
    }
}
