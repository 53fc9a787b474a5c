//! The PyCSP3 model that is open, and its run. The instance that a run compiles is loaded like any other.

use std::rc::Rc;

use serde::Deserialize;
use solver_core::Options;

use super::{Action, Language, Source, State, Tab};
use crate::formats::script::{Script, TextFile};

#[derive(Clone, Default, PartialEq)]
pub struct Python {
    /// As the editor has it. The instance may come from an earlier text.
    pub script: Option<Rc<Script>>,
    /// Whether the user has typed in it.
    pub is_edited: bool,
    /// Changes whenever the script is replaced by anything but typing.
    pub opening: u32,
    pub run: Option<Run>,
    /// What the latest run has printed.
    pub output: Rc<str>,
    pub fault: Option<Fault>,
    pub was_stopped: bool,
    /// What a reload would lose.
    pub storage_warning: Option<&'static str>,
    /// Files opened without a model, until one has used them. The next model to be opened takes them.
    loose_files: Vec<TextFile>,
    runs_begun: u32,
}

#[derive(Clone, PartialEq)]
pub struct Run {
    pub number: u32,
    pub script: Rc<Script>,
    pub stage: Stage,
    /// The last that it has compiled.
    instance: Option<Rc<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    /// For a pause in typing.
    Waiting,
    /// The share of Python's files that has come.
    Loading(f64),
    Starting,
    Running,
    Done,
}

/// Lines and columns count from 1, and are 0 where they are not known.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Fault {
    pub message: String,
    pub line: u32,
    pub column: u32,
}

/// What a run has done since its last report.
#[derive(Deserialize)]
pub struct Report {
    pub stage: Stage,
    pub output: String,
    pub instance: Option<String>,
    pub fault: Option<Fault>,
}

pub enum PythonAction {
    /// A model, files for a model, or both.
    OpenFiles(Vec<TextFile>),
    /// Opens a script that the user has typed.
    OpenEdit(Script),
    /// Shows the script that the page opens with, which has no instance. It may never end, so it is not run.
    Welcome(Script),
    Type(Script),
    /// Runs the text that the editor offers while no script is open.
    Try(Rc<Script>),
    Run,
    Stop,
    ShowFault,
    Hear {
        run: u32,
        report: Report,
    },
    WarnOfStorage(Option<&'static str>),
}

impl State {
    pub(super) fn apply_python(&mut self, action: PythonAction) {
        match action {
            PythonAction::OpenFiles(files) => self.open_files(files),
            PythonAction::OpenEdit(script) => {
                self.open_script(script);
                self.python.is_edited = true;
                self.editor.go_to(u32::MAX, u32::MAX);
                self.begin_run(Stage::Running);
            }
            PythonAction::Welcome(_) if self.has_chosen_file => {}
            PythonAction::Welcome(script) => {
                self.open_script(script);
                self.deferred = None;
            }
            PythonAction::Type(script) => {
                (self.python.script, self.python.is_edited) = (Some(Rc::new(script)), true);
                self.begin_run(Stage::Waiting);
            }
            PythonAction::Try(script) => {
                self.python.script = Some(script);
                self.begin_run(Stage::Running);
            }
            PythonAction::ShowFault => {
                if let Some(fault) = &self.python.fault {
                    self.editor.go_to(fault.line, fault.column);
                }
            }
            PythonAction::Run => {
                if let Some(script) = &mut self.python.script {
                    Rc::make_mut(script).is_from_link = false;
                }
                self.begin_run(Stage::Running);
            }
            PythonAction::Stop => {
                self.python.was_stopped |= self.python.run.is_some();
                self.end_run();
            }
            PythonAction::Hear { run, report } => self.hear_run(run, report),
            PythonAction::WarnOfStorage(warning) => self.python.storage_warning = warning,
        }
    }

    /// Whether the instance is what the script, as it now stands, compiles to.
    pub fn is_script_compiled(&self) -> bool {
        let compiled = self.source.as_ref().map(|source| &source.script);
        self.python.script.is_some() && compiled == Some(&self.python.script)
    }

    /// For a new instance. An example has a text in both languages, so the editor stays with its own.
    pub(super) fn adopt_script(&mut self, source: &Source) {
        self.editor.show(match source.example {
            Some(_) => self.editor.language,
            None => Language::Xcsp3,
        });
        self.replace_script(source.script.clone());
    }

    /// Ends any run, and puts `script` in the editor.
    fn replace_script(&mut self, script: Option<Rc<Script>>) {
        if script.is_some() {
            self.editor.show(Language::Pycsp3);
            self.shows_editor |= !self.is_embedded;
        }
        self.python = Python {
            script,
            opening: self.python.opening + 1,
            runs_begun: self.python.runs_begun,
            loose_files: std::mem::take(&mut self.python.loose_files),
            ..Python::default()
        };
    }

    fn open_files(&mut self, mut files: Vec<TextFile>) {
        // Of several Python files, the others are what the model imports.
        let is_model = |file: &TextFile| file.is_python() && file.text.contains("satisfy(");
        let position = files.iter().position(is_model);
        let Some(position) = position.or_else(|| files.iter().position(TextFile::is_python)) else {
            return self.open_loose_files(files);
        };
        let model = files.remove(position);
        let mut script = Script::new(&model.name, &model.text);
        // A model that is opened again, perhaps mended, keeps its data.
        if let Some(old) = self.python.script.as_deref()
            && old.name == script.name
            && !old.is_from_link
        {
            script = Script {
                text: script.text,
                ..old.clone()
            };
        }
        script.add_files(std::mem::take(&mut self.python.loose_files));
        script.add_files(files);
        self.open_script(script);
        self.begin_run(Stage::Running);
    }

    fn open_loose_files(&mut self, files: Vec<TextFile>) {
        let names = Vec::from_iter(files.iter().map(|file| file.name.as_str())).join(", ");
        self.python.loose_files = files.clone();
        let Some(script) = &mut self.python.script else {
            let message = format!(
                "{names} is not an XCSP3 file. It is kept as data for the PyCSP3 model (.py) that you open next."
            );
            return self.apply(Action::Fail(message.into()));
        };
        Rc::make_mut(script).add_files(files);
        self.apply(Action::ShowEditor(true));
        self.begin_run(Stage::Running);
    }

    /// The instance goes too, so that nobody takes it for this script's.
    fn open_script(&mut self, script: Script) {
        self.lose_worker();
        self.forget_search();
        self.epoch += 1;
        (self.source, self.outline, self.snapshot) = (None, None, None);
        (self.problem, self.course, self.answers.text) = (None, None, None);
        (self.tab, self.has_chosen_file) = (Tab::Explore, true);
        if !self.options_are_users {
            self.options = Options::default();
        }
        let script = Rc::new(script);
        let to_come = Source::compiled(script.clone(), Vec::new());
        self.diagnosis.note_source(&to_come);
        self.replace_script(Some(script));
    }

    fn begin_run(&mut self, stage: Stage) {
        let python = &mut self.python;
        let Some(script) = python.script.clone().filter(|script| !script.is_from_link) else {
            self.deferred = None;
            return;
        };
        python.runs_begun += 1;
        python.run = Some(Run {
            number: python.runs_begun,
            script,
            stage,
            instance: None,
        });
        (python.output, python.fault, python.was_stopped) = ("".into(), None, false);
        // Steps and Solve are meant for the instance to come.
        self.deferred.get_or_insert_default();
    }

    fn hear_run(&mut self, number: u32, report: Report) {
        let python = &mut self.python;
        let Some(run) = python.run.as_mut().filter(|run| run.number == number) else {
            return;
        };
        run.stage = report.stage;
        if let Some(instance) = report.instance {
            run.instance = Some(instance.into());
        }
        if !report.output.is_empty() {
            python.output = format!("{}{}", python.output, report.output).into();
        }
        if report.stage != Stage::Done {
            return;
        }
        if report.fault.is_some() {
            self.shows_editor = true;
            self.editor.show(Language::Pycsp3);
        } else if run.script.text.contains("data") {
            python.loose_files.clear();
        }
        self.python.fault = report.fault;
        self.end_run();
    }

    /// A model that fails or is stopped in `solve()` has compiled its instance all the same.
    fn end_run(&mut self) {
        let Some(run) = self.python.run.take() else {
            return;
        };
        let Some(instance) = run.instance else {
            self.deferred = None;
            return;
        };
        // Loading takes any new source for another file, and would put its script in the editor.
        let kept = (self.python.clone(), self.editor, self.shows_editor);
        self.apply(Action::Revise(Source::compiled(
            run.script,
            instance.as_bytes().into(),
        )));
        (self.python, self.editor, self.shows_editor) = kept;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::state::{Pace, Setup};

    fn open(state: &mut State, names: &[&str]) {
        let file = |&name: &&str| TextFile::decode(name.into(), b"n = data");
        state.apply(Action::ExpectFile);
        state.apply_python(PythonAction::OpenFiles(names.iter().map(file).collect()));
    }

    fn compiled(stage: Stage) -> Report {
        Report {
            stage,
            output: String::new(),
            instance: Some("<instance/>".into()),
            fault: None,
        }
    }

    fn finish(state: &mut State) {
        state.hear_run(state.python.runs_begun, compiled(Stage::Done));
    }

    fn data_of_run(state: &State) -> &str {
        &state.python.run.as_ref().unwrap().script.data
    }

    #[test]
    fn data_goes_to_its_model_in_any_order_and_to_no_other() {
        let orders: [&[&[&str]]; 3] = [
            &[&["a.json", "a.py"]],
            &[&["a.py"], &["a.json"]],
            &[&["a.json"], &["a.py"]],
        ];
        for order in orders {
            let mut state = State::new();
            for names in order {
                open(&mut state, names);
            }
            assert_eq!((data_of_run(&state), &state.problem), ("a.json", &None));
            finish(&mut state);
            open(&mut state, &["a.py"]);
            assert_eq!(data_of_run(&state), "a.json");
            open(&mut state, &["b.py"]);
            assert_eq!(data_of_run(&state), "");
        }
    }

    #[test]
    fn solve_waits_for_the_latest_run_only() {
        let mut state = State::new();
        open(&mut state, &["a.py"]);
        state.apply(Action::Solve);
        state.apply_python(PythonAction::Type(Script::starter()));
        state.hear_run(1, compiled(Stage::Done));
        assert!(state.source.is_none());
        finish(&mut state);
        assert!(state.is_script_compiled() && state.python.is_edited);
        assert_eq!(state.pace, Pace::Solving);
    }

    #[test]
    fn a_stopped_run_gives_what_it_has_compiled() {
        let mut state = State::new();
        open(&mut state, &["a.py"]);
        state.hear_run(1, compiled(Stage::Running));
        state.apply_python(PythonAction::Stop);
        assert!(state.is_script_compiled() && state.python.run.is_none());
    }

    #[test]
    fn a_script_from_a_link_runs_only_when_asked() {
        let script = Script {
            is_from_link: true,
            ..Script::starter()
        };
        let source = Source::compiled(Rc::new(script.clone()), Vec::new());
        let mut state = State::new();
        state.apply(Action::Load(Setup::new(source, Options::default())));
        state.apply_python(PythonAction::Type(script.clone()));
        open(&mut state, &["a.json"]);
        state.apply_python(PythonAction::OpenEdit(script));
        assert_eq!(state.python.runs_begun, 0);
        state.apply_python(PythonAction::Run);
        assert!(state.python.run.is_some());
    }
}
