//! Packed files, whole and damaged. Each is `alldifferent-holes.xml` of the forms.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use solver_core::{ErrorKind, Instance};

use super::{read, refused, with_constraints};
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

#[test]
fn padding_after_an_archive_is_passed_over() {
    let paddings: [&[u8]; 7] = [b"\n", b"\r\n", b"\0", &[0; 3], &[0; 512], b"\x1A", b"\0 \n"];
    for (_, bytes) in ARCHIVES {
        for padding in paddings {
            let padded = [bytes, padding].concat();
            assert_eq!(brute_force(&read(padded)), Answer::Count(20));
        }
    }
}

#[test]
fn every_gzip_member_is_read_and_nothing_else_may_follow() {
    let pack = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let text = with_constraints("<allDifferent> x[] </allDifferent>");
    let (head, tail) = text.split_at(50);
    let members = [pack(head), pack(""), vec![0; 7], pack(tail), vec![b'\n']].concat();
    assert_eq!(brute_force(&read(&members)), Answer::Count(6));
    for extra in [&b"\x1F"[..], b"something else entirely"] {
        let followed = [&members, extra].concat();
        refused(followed, ErrorKind::Invalid, "the gzip archive is");
    }
}
