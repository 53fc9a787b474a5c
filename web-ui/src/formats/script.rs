//! A PyCSP3 model with all that it needs to run, as links and the browser's storage hold it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

/// What the editor offers where there is no model yet.
const STARTER: &str = "from pycsp3 import *

x = VarArray(size=4, dom=range(10))

satisfy(
    AllDifferent(x),
    Sum(x) == 20,
)

minimize(Maximum(x))
";

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Script {
    pub name: String,
    pub text: Rc<str>,
    /// They lie beside the model while it runs.
    pub files: Vec<TextFile>,
    /// PyCSP3's `-data` and `-variant`. An empty one is not passed.
    pub data: String,
    pub variant: String,
    /// True until the reader has asked for it to run.
    pub is_from_link: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TextFile {
    pub name: String,
    pub text: Rc<str>,
}

impl TextFile {
    /// Takes UTF-8, UTF-16 with a byte order mark, or else Latin-1, with any line ends.
    pub fn decode(name: String, bytes: &[u8]) -> Self {
        let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
            let (pairs, _) = bytes.as_chunks();
            String::from_utf16_lossy(&Vec::from_iter(pairs.iter().copied().map(unit)))
        };
        let text = match bytes {
            [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
            _ => match str::from_utf8(bytes) {
                Ok(text) => text.trim_start_matches('\u{feff}').into(),
                Err(_) => bytes.iter().copied().map(char::from).collect(),
            },
        };
        let text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        Self { name, text }
    }

    pub fn is_python(&self) -> bool {
        has_ending(&self.name, ".py")
    }
}

pub fn has_ending(name: &str, ending: &str) -> bool {
    name.to_ascii_lowercase().ends_with(ending)
}

/// Whether a text that was typed as XCSP3 is a PyCSP3 model instead.
pub fn is_pycsp3(text: &str) -> bool {
    let is_import = |line: &str| line.starts_with("from pycsp3 import") && line.ends_with('\n');
    !text.trim_start().starts_with('<') && text.split_inclusive('\n').any(is_import)
}

impl Script {
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            ..Self::default()
        }
    }

    pub fn starter() -> Self {
        Self::new("model.py", STARTER)
    }

    /// Each replaces the file of its name. `-data` then names the JSON files among them, unless it does already.
    pub fn add_files(&mut self, files: Vec<TextFile>) {
        let names = files.iter().map(|file| file.name.as_str());
        let json: Vec<&str> = names.filter(|name| has_ending(name, ".json")).collect();
        let named: Vec<&str> = self.data.split(['[', ']', '(', ')', ',']).collect();
        if !json.iter().all(|name| named.contains(name)) {
            self.data = match json[..] {
                [one] => one.into(),
                _ => format!("[{}]", json.join(",")),
            };
        }
        self.files
            .retain(|old| files.iter().all(|new| new.name != old.name));
        self.files.extend(files);
    }

    /// In bytes.
    pub fn size(&self) -> usize {
        let of_files: usize = self.files.iter().map(|file| file.text.len()).sum();
        self.text.len() + of_files
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_read_however_it_was_saved() {
        let utf16 =
            |unit: fn(u16) -> [u8; 2]| "\u{feff}é\r\n".encode_utf16().flat_map(unit).collect();
        let forms: [Vec<u8>; 5] = [
            "é\n".into(),
            "\u{feff}é\r\n".into(),
            b"\xE9\r".into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ];
        for bytes in forms {
            assert_eq!(&*TextFile::decode(String::new(), &bytes).text, "é\n");
        }
    }

    #[test]
    fn data_follows_the_json_files_last_added() {
        let mut script = Script::starter();
        for (names, data) in [
            (&["a.json"][..], "a.json"),
            (&["helper.py"], "a.json"),
            (&["b.json", "c.json"], "[b.json,c.json]"),
            (&["c.json"], "[b.json,c.json]"),
            (&["a.json"], "a.json"),
        ] {
            let files = names.iter().map(|&name| TextFile::decode(name.into(), b""));
            script.add_files(files.collect());
            assert_eq!(script.data, data);
        }
        assert_eq!(script.files.len(), 4);
    }
}
