//! Packed files, whole and damaged. Each is `alldifferent-holes.xml` of the forms.

use solver_core::{ErrorKind, Instance};

use super::{read, refused};
use crate::forms::{Answer, brute_force};

const ARCHIVES: [(&str, &[u8]); 3] = [
    ("lzma", include_bytes!("packed/holes.xml.lzma")),
    ("xz", include_bytes!("packed/holes.xml.xz")),
    ("gzip", include_bytes!("packed/holes.xml.gz")),
];

#[test]
fn the_content_tells_the_packing() {
    for (_, bytes) in ARCHIVES {
        assert_eq!(brute_force(&read(bytes)), Answer::Count(20));
    }
}

#[test]
fn truncation_anywhere_is_named() {
    for (format, bytes) in ARCHIVES {
        for length in 6..bytes.len() {
            let error = refused(
                &bytes[..length],
                ErrorKind::Invalid,
                &format!("the {format} archive is"),
            );
            assert!(
                error.message().contains("truncated") && error.place().is_some(),
                "{error}"
            );
        }
    }
}

#[test]
fn damage_is_named_and_never_gives_another_instance() {
    for (format, bytes) in ARCHIVES {
        for at in 24..bytes.len() {
            let mut damaged = bytes.to_vec();
            damaged[at] ^= 0x10;
            match Instance::read(&damaged) {
                Ok(instance) => assert_eq!(brute_force(&instance), Answer::Count(20)),
                Err(error) => assert!(
                    error.message().contains("archive is"),
                    "{format}, byte {at}: {error}"
                ),
            }
        }
    }
}

#[test]
fn other_archives_are_named() {
    refused(
        b"PK\x03\x04\x14\0\0\0",
        ErrorKind::Invalid,
        "a zip archive; unpack it",
    );
    refused(
        b"BZh91AY&SY",
        ErrorKind::Invalid,
        "a bzip2 archive; unpack it",
    );
    refused(
        [&b"a.xml"[..], &[0; 252], b"ustar"].concat(),
        ErrorKind::Invalid,
        "a tar archive; unpack it",
    );
}
