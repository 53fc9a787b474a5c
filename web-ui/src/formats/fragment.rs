//! What all links share: keys and values, with files deflated and in base64.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::{deflate, inflate};

use super::LONGEST_EDIT;

/// In characters of the link. Longer ones are cut by many mail and chat programs.
pub const LONGEST_PACKED: usize = 32_000;

pub type Pairs = BTreeMap<String, String>;

pub fn damaged(key: &str) -> String {
    format!("Its '{key}' is damaged; perhaps the link was cut short.")
}

pub fn too_large() -> String {
    format!(
        "This file is too large for a link, which holds {} kB once packed. Send the file itself.",
        LONGEST_PACKED * 3 / 4000
    )
}

pub fn pack(bytes: &[u8]) -> Result<String, String> {
    let packed = (bytes.len() <= LONGEST_EDIT)
        .then(|| URL_SAFE_NO_PAD.encode(deflate::compress_to_vec(bytes, 6)));
    packed
        .filter(|packed| packed.len() <= LONGEST_PACKED)
        .ok_or_else(too_large)
}

pub fn unpack(packed: &str) -> Option<Vec<u8>> {
    inflate::decompress_to_vec_with_limit(&URL_SAFE_NO_PAD.decode(packed).ok()?, LONGEST_EDIT).ok()
}
