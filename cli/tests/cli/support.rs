use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::thread;

/// What one run printed, and its exit status.
#[derive(Debug)]
pub struct Run {
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
    pub status: i32,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            out: String::from_utf8_lossy(&output.stdout).into(),
            err: String::from_utf8_lossy(&output.stderr).into(),
            status: output.status.code().expect("no signal ends the command"),
            bytes: output.stdout,
        }
    }
}

impl Run {
    /// Checks the output and the status, and that nothing went to standard error.
    #[track_caller]
    pub fn gives(&self, out: &str, status: i32) {
        assert_eq!((&*self.out, &*self.err, self.status), (out, "", status));
    }

    #[track_caller]
    pub fn fails_with(&self, message: &str) {
        assert!(self.status == 2 && self.err.contains(message), "{self:?}");
    }
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_baked-regex"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(args: &[&str]) -> Run {
    feed(args, "")
}

pub fn run_in(directory: &Path, args: &[&str]) -> Run {
    command(args).current_dir(directory).output().unwrap().into()
}

pub fn feed(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(args).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    thread::scope(|scope| {
        // The command may rightly end before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap().into()
    })
}
