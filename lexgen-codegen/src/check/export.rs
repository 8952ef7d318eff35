//! Writes the files of `export_dir`.

use std::env;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, SystemTime};

use syn::LitStr;

use crate::errors::Errors;

/// The path and the name of each enum that this run of the compiler has exported.
static EXPORTED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Writes the `files` that an enum has under a name. A relative `directory` starts at the user's
/// crate, wherever the compiler runs.
pub fn write(
    directory: &LitStr,
    name: &str,
    files: impl FnOnce(&str) -> Vec<(String, String)>,
    errors: &mut Errors,
) {
    // An editor's server expands one enum again and again, and each would count as a namesake.
    let program = env::current_exe().unwrap_or_default();
    let program = program.file_name().unwrap_or_default().to_string_lossy();
    if program.contains("rust-analyzer") || program.contains("proc-macro-srv") {
        return;
    }
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = root.join(directory.value());
    let mut report = |action: &str, path: &Path, error: io::Error| {
        let message = format!(
            "`export_dir` cannot {action} `{}`: {error}\n\
             help: name a directory that the build may write to, or remove `export_dir`",
            path.display()
        );
        errors.at(directory.span(), message);
    };
    if let Err(error) = fs::create_dir_all(&path) {
        return report("create the directory", &path, error);
    }
    for (name, text) in files(&unique_name(&path, name)) {
        let path = path.join(name);
        let is_current = fs::read(&path).is_ok_and(|old| old == text.as_bytes());
        if !is_current && let Err(error) = write_backdated(&path, &text) {
            return report("write", &path, error);
        }
    }
}

/// `Token` for a crate's first enum of that name, then `Token-2` and so on.
fn unique_name(directory: &Path, name: &str) -> String {
    let directory = directory.canonicalize().unwrap_or_default();
    // Some file systems ignore case.
    let path = directory.join(name.to_lowercase());
    let mut exported = EXPORTED.lock().unwrap_or_else(|it| it.into_inner());
    let earlier = exported.iter().filter(|other| **other == path).count();
    exported.push(path);
    match earlier {
        0 => name.to_owned(),
        _ => format!("{name}-{}", earlier + 1),
    }
}

/// Makes the file older than the enum's source. Two crates of a package, or one under two `cfg`s,
/// may overwrite each other's files, and a new date would make a build script run for ever.
fn write_backdated(path: &Path, text: &str) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(text.as_bytes())?;
    if let Some(date) = before_source() {
        // Only a file's owner may set its date.
        _ = file.set_modified(date);
    }
    Ok(())
}

fn before_source() -> Option<SystemTime> {
    let source = proc_macro::is_available().then(proc_macro::Span::call_site)?;
    let date = source.local_file()?.metadata().ok()?.modified().ok()?;
    date.checked_sub(Duration::from_secs(1))
}
