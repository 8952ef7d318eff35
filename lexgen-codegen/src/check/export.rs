//! Writes the files of `export_dir`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use syn::LitStr;

use crate::errors::Errors;

/// A relative `directory` starts at the user's crate, wherever the compiler runs.
pub fn write(directory: &LitStr, files: &[(String, String)], errors: &mut Errors) {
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
    for (name, text) in files {
        let path = path.join(name);
        // A new date would wake whatever watches the crate, and that would build it again.
        let is_current = fs::read(&path).is_ok_and(|old| old == text.as_bytes());
        if !is_current && let Err(error) = fs::write(&path, text) {
            return report("write", &path, error);
        }
    }
}
