//! A lesson: pages of text, each resting on a step of a real search. See `docs/teaching.md`.

use std::collections::BTreeMap;

use serde::Deserialize;
use solver_core::Options;

use super::examples;
use crate::protocol::{Cursor, Grain, Motion};

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub version: u32,
    pub title: String,
    pub summary: String,
    pub pages: Vec<Page>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Page {
    /// Starts a search. Without it, the page goes on from the one before.
    pub load: Option<Load>,
    #[serde(default)]
    pub go: Vec<Go>,
    /// What the tree's panel shows from this page on.
    pub view: Option<View>,
    /// Which stage of a conflict's analysis the Learning view shows, from 1.
    pub stage: Option<u32>,
    pub text: String,
    /// What the text relies on, for the tests: the value of each fact at this step.
    #[serde(default)]
    pub expect: BTreeMap<String, String>,
    pub question: Option<Prediction>,
}

/// What the tree's panel shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Tree,
    Overview,
    Heat,
    Constraint,
    Learning,
}

/// One of `example` and `instance`.
#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Load {
    pub example: Option<String>,
    /// XCSP3 text.
    pub instance: Option<String>,
    #[serde(default = "examples::options")]
    pub options: Options,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    pub ask: String,
    pub choices: Vec<String>,
    /// One of the choices.
    pub answer: String,
    /// The moves that show the answer.
    #[serde(default)]
    pub go: Vec<Go>,
    /// The stage of the analysis that shows it.
    pub stage: Option<u32>,
    /// The fact whose value is then the answer, for the tests.
    pub fact: Option<String>,
    pub because: String,
    /// What `because` relies on.
    #[serde(default)]
    pub expect: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Go {
    Filter,
    Pick,
    Decision,
    Conflict,
    Restart,
    Solution,
    /// One step back.
    Back,
    End,
}

impl Go {
    pub fn motion(self) -> Motion {
        match self {
            Self::Filter => Motion::Forward(Grain::Filter),
            Self::Pick => Motion::Forward(Grain::Pick),
            Self::Decision => Motion::Forward(Grain::Decision),
            Self::Conflict => Motion::Forward(Grain::Conflict),
            Self::Restart => Motion::Forward(Grain::Restart),
            Self::Solution => Motion::Forward(Grain::Solution),
            Self::Back => Motion::Back(Grain::Filter),
            Self::End => Motion::To(Cursor::end_of(u32::MAX)),
        }
    }
}

impl Lesson {
    pub fn read(json: &str) -> Result<Self, String> {
        let lesson: Self = super::from_versioned_json(json, "the lesson")?;
        if lesson.pages.first().is_none_or(|page| page.load.is_none()) {
            return Err("Cannot read the lesson: its first page must have a 'load'.".into());
        }
        for (page, number) in lesson.pages.iter().zip(1..) {
            page.validate()
                .map_err(|cause| format!("Cannot read page {number} of the lesson. {cause}"))?;
        }
        Ok(lesson)
    }

    /// The view that this page names, or else the last page before it that names one.
    pub fn view(&self, page: usize) -> Option<View> {
        self.pages[..=page].iter().rev().find_map(|page| page.view)
    }

    /// The stage of the analysis that a page shows, from 0.
    pub fn stage(&self, page: usize, is_answered: bool) -> Option<u32> {
        let page = &self.pages[page];
        let answer = page
            .question
            .as_ref()
            .filter(|_| is_answered)
            .and_then(|asked| asked.stage);
        Some(answer.or(page.stage)?.saturating_sub(1))
    }

    /// The page that starts this page's search, and the moves from that start to this page's step.
    pub fn route(&self, page: usize, is_answered: bool) -> (usize, Vec<Go>) {
        let start = self.pages[..=page]
            .iter()
            .rposition(|page| page.load.is_some())
            .unwrap_or(0);
        let mut moves = Vec::new();
        for (passed, number) in self.pages[start..=page].iter().zip(start..) {
            moves.extend(&passed.go);
            moves.extend(
                passed
                    .question
                    .iter()
                    .filter(|_| is_answered || number < page)
                    .flat_map(|asked| &asked.go),
            );
        }
        (start, moves)
    }
}

impl Page {
    fn validate(&self) -> Result<(), String> {
        if let Some(load) = &self.load {
            match (&load.example, &load.instance) {
                (Some(id), None) => examples::find(id).map(|_| ())?,
                (None, Some(_)) => {}
                _ => return Err("Its 'load' needs either an 'example' or an 'instance'.".into()),
            }
            load.options
                .validate()
                .map_err(|error| format!("{error}."))?;
        }
        match &self.question {
            Some(question) if !question.choices.contains(&question.answer) => Err(format!(
                "The answer '{}' is not among its choices.",
                question.answer
            )),
            _ => Ok(()),
        }
    }
}
