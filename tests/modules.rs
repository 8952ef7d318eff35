//! Each crate has a dozen modules at most, and no modules of one folder import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const MOST_MODULES: usize = 12;

/// The names from the crate's root down.
type Names = Vec<String>;

#[derive(lexgen::Lexer, Clone, Copy, PartialEq)]
#[lexer(skip r"\s+|//.*", skip(nested("/*", "*/")), recover = character)]
#[lexer(skip r#""([^"\\]|\\(?s:.))*"|'([^'\\]|\\.)'|b?r"[^"]*""#)]
#[lexer(
    skip(r##"b?r#""##, until = r##""#"##),
    skip(r###"b?r##""###, until = r###""##"###)
)]
enum Token<'s> {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Word(&'s str),
    #[token("::")]
    Colons,
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[token(",")]
    Comma,
    #[lexer(fallback)]
    Other,
}
use Token::*;

/// Takes a path or a tree of them from `rest`, and gives each with the name that a `use` binds.
fn take_paths(rest: &mut &[Token], mut path: Names, found: &mut Vec<(Names, String)>) {
    while let [Word(name), Colons, tail @ ..] = rest {
        path.push(name.to_string());
        *rest = tail;
    }
    match *rest {
        [Open, ..] => {
            while let [Open | Comma, tail @ ..] = rest {
                *rest = tail;
                take_paths(rest, path.clone(), found);
            }
            *rest = rest.strip_prefix(&[Close]).unwrap_or(rest);
        }
        [Word(name), Word("as"), Word(bound), tail @ ..] | [Word(name @ bound), tail @ ..] => {
            path.push(name.to_string());
            found.push((path, bound.to_string()));
            *rest = tail;
        }
        _ => found.push((path, String::new())),
    }
}

#[derive(Default)]
struct Module {
    /// Every path in the file, as written.
    paths: Vec<Names>,
    /// What each name of a `use` stands for.
    bound: BTreeMap<String, Names>,
}

impl Module {
    /// A module of tests may use all of the crate, and ends its file.
    fn read(code: &str) -> Self {
        let tokens: Vec<Token> = Token::lexer(code).flatten().collect();
        let (mut module, mut rest) = (Self::default(), &tokens[..]);
        loop {
            let mut found = Vec::new();
            match rest {
                [] | [Word("mod"), Word("tests"), Open, ..] => return module,
                [Word("use"), tail @ ..] => {
                    rest = tail;
                    take_paths(&mut rest, Vec::new(), &mut found);
                    for (path, name) in found.clone() {
                        module.bound.entry(name).or_insert(path);
                    }
                }
                [Word(_), Colons, ..] => take_paths(&mut rest, Vec::new(), &mut found),
                [_, tail @ ..] => rest = tail,
            }
            module.paths.extend(found.into_iter().map(|(path, _)| path));
        }
    }
}

#[derive(Default)]
struct Crate(BTreeMap<Names, Module>);

impl Crate {
    /// `file` is relative to `src`.
    fn add(&mut self, file: &str, code: &str) {
        let mut names: Names = file
            .trim_end_matches(".rs")
            .split('/')
            .map(String::from)
            .collect();
        names.pop_if(|last| ["lib", "main", "mod"].contains(&last.as_str()));
        if !names.contains(&"tests".into()) {
            self.0.entry(names).or_insert_with(|| Module::read(code));
        }
    }

    fn add_folder(&mut self, folder: &Path, prefix: &str) {
        let entries = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
        for path in BTreeSet::from_iter(entries) {
            let name = format!("{prefix}{}", path.file_name().unwrap().display());
            if path.is_dir() {
                self.add_folder(&path, &format!("{name}/"));
            } else if name.ends_with(".rs") {
                self.add(&name, &fs::read_to_string(path).unwrap());
            }
        }
    }

    /// The module that defines what `path` means in `module`, through any re-exports.
    /// An inline module's `use` counts as its file's, so a name may seem to stand for itself.
    fn resolve(&self, mut module: Names, path: &[String], hops_left: usize) -> Names {
        for name in path {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            let bound = self.0.get(&module).and_then(|it| it.bound.get(name));
            match (name.as_str(), bound) {
                ("crate", _) => module.clear(),
                ("super", _) => drop(module.pop()),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => module = child,
                (_, Some(path)) if hops_left > 0 => {
                    module = self.resolve(module, path, hops_left - 1);
                    if module.last() != path.last() {
                        break;
                    }
                }
                _ => break,
            }
        }
        module
    }

    /// Pairs of modules with one parent, of which the first or a part of it uses the second.
    fn imports(&self) -> BTreeSet<(Names, Names)> {
        let mut imports = BTreeSet::new();
        for (from, module) in &self.0 {
            for to in module
                .paths
                .iter()
                .map(|it| self.resolve(from.clone(), it, 8))
            {
                if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                    imports.insert((from[..=fork].to_vec(), to[..=fork].to_vec()));
                }
            }
        }
        imports
    }

    fn faults(&self) -> Vec<String> {
        let imports = self.imports();
        let leads_back = |(from, to): &&(Names, Names)| {
            let mut reached = BTreeSet::from([to]);
            while let Some((_, next)) =
                (imports.iter()).find(|(a, b)| reached.contains(a) && !reached.contains(b))
            {
                reached.insert(next);
            }
            reached.contains(from)
        };
        let shown =
            |(from, to): &(Names, Names)| format!("{} -> {}", from.join("::"), to.join("::"));
        let mut faults: Vec<String> = imports.iter().filter(leads_back).map(shown).collect();
        let count = self.0.keys().filter(|names| names.len() == 1).count();
        faults.extend((count > MOST_MODULES).then(|| format!("{count} modules")));
        faults
    }
}

#[test]
fn the_crates_have_few_modules_and_no_circles() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = fs::read_dir(root)
        .unwrap()
        .map(|it| it.unwrap().file_name());
    let members = folders.filter(|it| it.to_string_lossy().starts_with("lexgen-"));
    let mut faults = String::new();
    for folder in members.chain([".".into()]) {
        let mut sources = Crate::default();
        sources.add_folder(&root.join(&folder).join("src"), "");
        for fault in sources.faults() {
            faults += &format!("{}/src: {fault}\n", folder.display());
        }
    }
    assert!(
        faults.is_empty(),
        "too many modules, or imports in a circle:\n{faults}"
    );
}

fn faults_of(files: &[(&str, &str)]) -> Vec<String> {
    let mut sources = Crate::default();
    files
        .iter()
        .for_each(|(file, code)| sources.add(file, code));
    sources.faults()
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let with_b = |code: &str| {
        faults_of(&[
            ("lib.rs", "pub use crate::a::{inner::A as Renamed};"),
            ("a/mod.rs", ""),
            ("a/inner.rs", "use crate::{b::B, c};"),
            ("b.rs", code),
            ("c.rs", ""),
        ])
    };
    for code in [
        "use crate::a::*;",
        "fn f() { super::a::inner::g() }",
        "use crate::{c::{}, Renamed};",
    ] {
        assert_eq!(with_b(code), ["a -> b", "b -> a"], "{code}");
    }
    for code in [
        "use crate::c;",
        "// crate::a",
        r#"f("crate::a")"#,
        "mod tests { use crate::a; }",
    ] {
        assert_eq!(with_b(code), [""; 0], "{code}");
    }
    let siblings = [
        ("a/mod.rs", "use y::Y;"),
        ("a/x.rs", "use super::Y;"),
        ("a/y.rs", "use super::x;"),
    ];
    assert_eq!(faults_of(&siblings), ["a::x -> a::y", "a::y -> a::x"]);
}

#[test]
fn a_thirteenth_module_is_found() {
    let names = Vec::from_iter((0..13).map(|index| format!("m{index}.rs")));
    let files = Vec::from_iter(names.iter().map(|name| (name.as_str(), "")));
    assert_eq!(faults_of(&files[1..]), [""; 0]);
    assert_eq!(faults_of(&files), ["13 modules"]);
}
