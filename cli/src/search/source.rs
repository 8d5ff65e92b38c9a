//! The inputs that the command line names.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::path::Path;

use crate::args::Search;
use crate::input::Lines;

#[derive(Clone, Copy)]
pub enum Source<'s> {
    File(&'s Path),
    String(&'s OsStr),
    Stdin,
}

impl<'s> Source<'s> {
    /// Files, then `-f` files, then strings; or else standard input.
    pub fn all(args: &'s Search) -> Vec<Self> {
        let files = args.files.iter().chain(&args.more_files);
        let sources: Vec<_> = files
            .map(|path| if path.as_os_str() == "-" { Self::Stdin } else { Self::File(path) })
            .chain(args.strings.iter().map(|string| Self::String(string)))
            .collect();
        if sources.is_empty() { vec![Self::Stdin] } else { sources }
    }

    pub fn name(self) -> &'s OsStr {
        match self {
            Self::File(path) => path.as_os_str(),
            Self::String(_) => "(string)".as_ref(),
            Self::Stdin => "(standard input)".as_ref(),
        }
    }

    pub fn display(self) -> Cow<'s, str> {
        self.name().to_string_lossy()
    }

    /// Whether a read may wait for a writer, as on a live pipe.
    pub fn may_wait(self) -> bool {
        match self {
            Self::File(path) => !path.is_file(),
            Self::String(_) => false,
            Self::Stdin => true,
        }
    }

    pub fn open(self, args: &Search) -> io::Result<Lines<'s>> {
        let prints_lines = !args.count && !args.quiet;
        let own_output = || Err(io::Error::other("the output goes to this file"));
        match self {
            Self::File(path) => match File::open(path)? {
                file if prints_lines && is_output(&file) => own_output(),
                file => Lines::new(file, args.encoding),
            },
            // An empty string is one empty line, where an empty file is none.
            Self::String(string) if string.is_empty() => Lines::new(&b"\n"[..], None),
            // A string that is valid UTF-8 was typed, not saved in the files' encoding.
            Self::String(string) => {
                let encoding = args.encoding.filter(|_| string.to_str().is_none());
                Lines::new(string.as_encoded_bytes(), encoding)
            }
            Self::Stdin if prints_lines && is_output(&io::stdin()) => own_output(),
            Self::Stdin => Lines::new(io::stdin().lock(), args.encoding),
        }
    }
}

/// Searching the file that receives the output would feed on itself until the disk is full.
#[cfg(unix)]
fn is_output(input: &impl std::os::fd::AsFd) -> bool {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;

    let identity = |descriptor: BorrowedFd| {
        let metadata = File::from(descriptor.try_clone_to_owned().ok()?).metadata().ok()?;
        metadata.is_file().then(|| (metadata.dev(), metadata.ino()))
    };
    identity(io::stdout().as_fd()).is_some_and(|output| identity(input.as_fd()) == Some(output))
}

#[cfg(not(unix))]
fn is_output<T>(_: &T) -> bool {
    false
}
