//! What the editor shows.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Xcsp3,
    Pycsp3,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EditorView {
    pub language: Language,
    /// Where the cursor has been sent in this text.
    pub jump: Option<Jump>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump {
    pub line: u32,
    /// 0 selects the whole line.
    pub column: u32,
    /// Tells two jumps to one place apart.
    number: u32,
}

impl EditorView {
    pub(super) fn show(&mut self, language: Language) {
        (self.language, self.jump) = (language, None);
    }

    pub(super) fn go_to(&mut self, line: u32, column: u32) {
        self.jump = Some(Jump {
            line,
            column,
            number: self.jump.map_or(0, |jump| jump.number + 1),
        });
    }
}
