//! The folder of results: any number of `.jsonl` files, each written by one process at a time.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use study::{Job, Record, printable, read_results};
use walkdir::WalkDir;

pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// In order of name, at any depth, hidden folders aside.
pub fn files_under(folder: &Path, is_wanted: fn(&str) -> bool) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter();
    let mut files = Vec::new();
    for entry in entries
        .filter_entry(|it| it.depth() == 0 || !it.file_name().as_encoded_bytes().starts_with(b"."))
    {
        match entry {
            Ok(entry)
                if entry.file_type().is_file()
                    && is_wanted(&entry.file_name().to_string_lossy()) =>
            {
                files.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) => eprintln!("warning: {}", printable(&error.to_string())),
        }
    }
    files
}

/// Every record in the folder. Lines that hold none are named on standard error.
pub fn read(folder: &Path) -> Result<Vec<Record>> {
    fs::metadata(folder).with_context(|| format!("cannot read {}", shown(folder)))?;
    let mut all = Vec::new();
    for path in files_under(folder, |name| name.ends_with(".jsonl")) {
        let bytes = fs::read(&path).with_context(|| format!("cannot read {}", shown(&path)))?;
        let (records, complaints) = read_results(&bytes);
        for complaint in complaints.iter().take(5) {
            eprintln!("warning: {}, {}", shown(&path), printable(complaint));
        }
        if complaints.len() > 5 {
            eprintln!(
                "warning: {} has {} more such lines",
                shown(&path),
                complaints.len() - 5
            );
        }
        all.extend(records);
    }
    Ok(all)
}

/// A results file, locked for this process. A record is on the disk before the next is written.
pub struct Journal {
    file: File,
    path: PathBuf,
    /// On Windows and SMB mounts a lock keeps readers out too, so it is on an empty file beside the results.
    _lock: File,
}

impl Journal {
    pub fn open(folder: &Path) -> Result<Self> {
        Ok(Self::open_file(folder, "results.jsonl")?.0)
    }

    /// Also gives what the file already holds.
    pub fn open_for_one(folder: &Path, job: &Job) -> Result<(Self, Vec<Record>)> {
        Self::open_file(&folder.join("runs"), &format!("{}.jsonl", job.id()))
    }

    fn open_file(folder: &Path, name: &str) -> Result<(Self, Vec<Record>)> {
        let path = folder.join(name);
        let open = |path: &Path| {
            File::options()
                .read(true)
                .write(true)
                .create(true)
                .truncate(false)
                .open(path)
        };
        let cannot_write = || format!("cannot write {}", shown(&path));
        let lock = fs::create_dir_all(folder)
            .and_then(|()| open(&folder.join(format!(".{name}.lock"))))
            .with_context(cannot_write)?;
        // Some cluster file systems have no locks, which is no reason to stop.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!("another pickdom compare is writing {}", shown(&path));
        }
        let mut file = open(&path).with_context(cannot_write)?;
        let records = mend(&mut file).with_context(cannot_write)?;
        Ok((
            Self {
                file,
                path,
                _lock: lock,
            },
            records,
        ))
    }

    pub fn append(&mut self, record: &Record) -> Result<()> {
        let written = self
            .file
            .write_all(record.to_line().as_bytes())
            .and_then(|()| self.file.sync_data());
        written.with_context(|| format!("cannot write {}", shown(&self.path)))
    }
}

/// Reads the file and leaves it ready for a new line. A line cut short by a kill is dropped, so its run is made again.
fn mend(file: &mut File) -> io::Result<Vec<Record>> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    if bytes.starts_with(&[0xff, 0xfe]) {
        return Err(io::Error::other(
            "it is saved as UTF-16; rename it, and it will still be read",
        ));
    }
    let whole = bytes
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |at| at + 1);
    if whole < bytes.len() {
        if serde_json::from_slice::<serde_json::Value>(&bytes[whole..])
            .is_err_and(|error| error.is_eof())
        {
            file.set_len(whole as u64)?;
            file.seek(SeekFrom::End(0))?;
        } else {
            file.write_all(b"\n")?;
        }
    }
    Ok(read_results(&bytes).0)
}
