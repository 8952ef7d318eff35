//! Random Lex files through flex, through `lexgen run`, and through `from-lex` and the compiler.
//!
//! It needs `flex`, `cc` and `rustfmt`: `cargo test -p lexgen-cli --test flex -- --ignored`.
//! `LEXGEN_SETS` says how many files.

mod generate;

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Output};

use generate::Generator;

const TEXTS: usize = 100;
/// Each costs a process.
const TEXTS_TO_RUN: usize = 10;

/// Prints what the C driver does, for the lexer whose number is the argument.
const MAIN: &str = r#"
macro_rules! lex {
    ($module:ident, $text:expr) => {
        for (item, span) in $module::Token::lexer($text).spanned() {
            let name = item.map_or("null".to_owned(), |token| format!("{token:?}"));
            print!("{name} {} {},", span.start, span.end);
        }
    };
}

fn main() {
    let mut input = Vec::new();
    std::io::Read::read_to_end(&mut std::io::stdin(), &mut input).unwrap();
    let (seed, mut rest) = (std::env::args().nth(1).unwrap(), &input[..]);
    while let Some(colon) = rest.iter().position(|&byte| byte == b':') {
        let length: usize = str::from_utf8(&rest[..colon]).unwrap().parse().unwrap();
        let text;
        (text, rest) = rest[colon + 1..].split_at(length);
        match seed.as_str() {
            ARMS
            _ => unreachable!(),
        }
        println!();
    }
}
"#;

struct Case {
    seed: u64,
    texts: Vec<Vec<u8>>,
    /// flex's line for each text.
    expected: Vec<String>,
}

#[test]
#[ignore = "needs flex"]
fn random_files_give_the_tokens_that_flex_does() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("flex");
    fs::create_dir_all(folder.join("src")).unwrap();
    let count = std::env::var("LEXGEN_SETS").map_or(40, |count| count.parse().unwrap());
    let cases: Vec<Case> = (0..count).filter_map(|it| Case::new(it, &folder)).collect();
    assert!(2 * cases.len() as u64 > count);
    cases.iter().for_each(|case| case.interpret(&folder));

    build(&cases, &folder);
    for case in &cases {
        let mut lexer = Command::new(folder.join("target/debug/converted"));
        let lines = case.feed(lexer.arg(case.seed.to_string()), &folder);
        (0..TEXTS).for_each(|index| case.compare(index, &lines[index], &folder));
    }
    let lines = cases.iter().flat_map(|case| &case.expected);
    let items: usize = lines.map(|line| line.matches(',').count()).sum();
    println!(
        "{} of {count} files agree with flex, on {items} items",
        cases.len()
    );
}

impl Case {
    /// `None` if flex warns that it may be wrong.
    fn new(seed: u64, folder: &Path) -> Option<Self> {
        let mut generator = Generator::new(seed);
        let file = format!("{seed}.l");
        fs::write(folder.join(&file), generator.file()).unwrap();
        let warnings = succeed(Command::new("flex").arg(&file).current_dir(folder)).stderr;
        if String::from_utf8_lossy(&warnings).contains("dangerous trailing context") {
            return None;
        }
        succeed(Command::new("cc").arg("lex.yy.c").current_dir(folder));
        let mut case = Self {
            seed,
            texts: (0..TEXTS).map(|_| generator.text()).collect(),
            expected: Vec::new(),
        };
        case.expected = case.feed(&mut Command::new(folder.join("a.out")), folder);
        Some(case)
    }

    fn feed(&self, driver: &mut Command, folder: &Path) -> Vec<String> {
        let framed = |text: &Vec<u8>| [format!("{}:", text.len()).as_bytes(), text].concat();
        let path = folder.join("texts");
        fs::write(
            &path,
            self.texts.iter().flat_map(framed).collect::<Vec<u8>>(),
        )
        .unwrap();
        let output = succeed(driver.stdin(File::open(path).unwrap())).stdout;
        let output = String::from_utf8(output).unwrap();
        output.lines().map(str::to_owned).collect()
    }

    fn interpret(&self, folder: &Path) {
        for (index, text) in self.texts.iter().enumerate().take(TEXTS_TO_RUN) {
            fs::write(folder.join("text"), text).unwrap();
            let file = format!("{}.l", self.seed);
            let output = lexgen(&["run", "--json", "--raw", &file, "text"], folder).output();
            let mut line = String::new();
            for json in String::from_utf8(output.unwrap().stdout).unwrap().lines() {
                let item: serde_json::Value = serde_json::from_str(json).unwrap();
                let name = item["token"].as_str().unwrap_or("null");
                line += &format!("{name} {} {},", item["start"], item["end"]);
            }
            self.compare(index, &line, folder);
        }
    }

    #[track_caller]
    fn compare(&self, index: usize, actual: &str, folder: &Path) {
        let (mut actual, mut expected) = (actual, &self.expected[index][..]);
        // A pop with nothing to pop stops flex, and is an error item here.
        let prefix;
        if let Some(before) = expected.strip_suffix("underflow") {
            prefix = format!("{before}null");
            (actual, expected) = (actual.get(..prefix.len()).unwrap_or(actual), &prefix);
        }
        let (folder, text) = (folder.display(), self.texts[index].escape_ascii());
        assert_eq!(actual, expected, "{folder}/{}.l on \"{text}\"", self.seed);
    }
}

/// One crate with a module for each file.
fn build(cases: &[Case], folder: &Path) {
    let (mut modules, mut arms) = (String::new(), String::new());
    let mut rustfmt = Command::new("rustfmt");
    for Case { seed, .. } in cases {
        let rust = succeed(&mut lexgen(&["from-lex", &format!("{seed}.l")], folder)).stdout;
        let path = folder.join(format!("src/lexer{seed}.rs"));
        fs::write(&path, rust).unwrap();
        rustfmt.arg(path);
        modules += &format!("pub mod lexer{seed};\n");
        arms += &format!("\"{seed}\" => lex!(lexer{seed}, text),\n");
    }
    succeed(rustfmt.args(["--check", "--edition=2024"]));
    fs::write(
        folder.join("src/main.rs"),
        modules + &MAIN.replace("ARMS", &arms),
    )
    .unwrap();
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = \"converted\"\nedition = \"2024\"\n\
         [dependencies]\nlexgen-rs = {{ path = {checkout:?} }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    succeed((cargo.args(["build", "--offline", "--target-dir=target"])).current_dir(folder));
}

fn lexgen(arguments: &[&str], folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).current_dir(folder);
    command
}

#[track_caller]
fn succeed(command: &mut Command) -> Output {
    let output = command.output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let said = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{command:?}\n{}", said.concat());
    output
}
