//! Compares the compiled lexers that flex can express with flex's own. It needs `flex` and `cc`.

use std::fs::{self, File};
use std::path::Path;
use std::process::{self, Command};

use lexgen_differential::{Comparison, LEXERS};
use lexgen_model::{Change, Inputs, Item, RuleSet, Shape, as_regex};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

const TEXTS: usize = 200;

/// Reads texts, each after its length, and prints a line of `variant start end,` for each.
const DRIVER: &str = r#"
int main(void) {
    static char text[1 << 16];
    size_t length;
    while (scanf("%zu", &length) == 1 && getchar() == ':' && fread(text, 1, length, stdin) == length) {
        YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
        BEGIN(INITIAL);
        end = 0;
        for (int variant; (variant = yylex());) printf("%d %d %d,", variant, end - yyleng, end);
        puts("");
        yy_delete_buffer(buffer);
    }
}
"#;

fn main() {
    let folder = std::env::temp_dir().join(format!("lexgen-flex-{}", process::id()));
    fs::create_dir(&folder).unwrap();
    let (mut compared, mut dangerous) = (0, 0);
    for comparison in LEXERS.iter().map(Comparison::new) {
        let set = &comparison.reference.set;
        if set.shape != Shape::Lex {
            continue;
        }
        fs::write(folder.join("lexer.l"), specification(set)).unwrap();
        let (_, warnings) = run(Command::new("flex").arg("lexer.l").current_dir(&folder));
        if warnings.contains("dangerous trailing context") {
            dangerous += 1;
            continue;
        }
        run(Command::new("cc").arg("lex.yy.c").current_dir(&folder));
        compare(&comparison, &folder);
        compared += 1;
    }
    fs::remove_dir_all(&folder).unwrap();
    assert!(compared > 0, "no rule set was one that flex can express");
    println!(
        "{compared} rule sets agree with flex on {TEXTS} texts each; \
         {dangerous} with dangerous trailing context were left out"
    );
}

/// Its standard output and error.
fn run(command: &mut Command) -> (String, String) {
    let output = command.output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.success(), "{command:?} failed: {errors}");
    (out, errors)
}

fn compare(comparison: &Comparison, folder: &Path) {
    let mut inputs = Inputs::new(&comparison.reference);
    let text = |index: usize| match index % 2 {
        0 => inputs.noise(index / 2),
        _ => inputs.soup(index, 4),
    };
    // flex knows nothing of a byte-order mark.
    let is_unmarked = |text: &Vec<u8>| !text.starts_with("\u{FEFF}".as_bytes());
    let texts: Vec<Vec<u8>> = (0..).map(text).filter(is_unmarked).take(TEXTS).collect();
    let framed = |text: &Vec<u8>| [format!("{}:", text.len()).as_bytes(), text].concat();
    let path = folder.join("texts");
    fs::write(&path, Vec::from_iter(texts.iter().flat_map(framed))).unwrap();
    let (lines, _) = run(Command::new(folder.join("a.out")).stdin(File::open(path).unwrap()));
    assert_eq!(lines.lines().count(), TEXTS);

    let shown = |Item { token, span }: Item| {
        let variant = token.map_or(-1, |(variant, _)| variant as isize);
        format!("{variant} {} {},", span.start, span.end)
    };
    for (text, line) in texts.iter().zip(lines.lines()) {
        for subject in comparison.subjects {
            let mut ours = String::new();
            (subject.start)(text, false, 0).for_each(&mut |item| ours += &shown(item));
            let (seed, text) = (comparison.reference.set.seed, text.escape_ascii());
            assert_eq!(
                ours, line,
                "ours and flex's: seed {seed}, text \"{text}\", in {folder:?}"
            );
        }
    }
}

fn specification(set: &RuleSet) -> String {
    let condition = |&mode: &usize| ["INITIAL", "M1", "M2"][mode];
    let mut out = "%option noyywrap 8bit\n%x M1 M2\n\
        %{\nstatic int end;\n#define YY_USER_ACTION end += yyleng;\n%}\n%%\n"
        .to_owned();
    for rule in &set.rules {
        let regex = as_regex(&rule.pattern);
        let conditions: Vec<&str> = rule.modes.iter().map(condition).collect();
        out += &format!("<{}>", conditions.join(","));
        out.extend(regex.before.map(|_| '^'));
        out += &translated(&regex.body);
        out.extend(regex.context.map(|it| format!("/{}", translated(&it))));
        out += " {";
        if let Some(Change::Switch(mode)) = &rule.change {
            out += &format!(" BEGIN({});", condition(mode));
        }
        out.extend(rule.variant().map(|it| format!(" return {it};")));
        out += " }\n";
    }
    out + "<*>.|\\n { return -1; }\n%%\n" + DRIVER
}

fn translated(pattern: &str) -> String {
    let hir = ParserBuilder::new().utf8(false).build().parse(pattern);
    in_flex_syntax(&hir.unwrap())
}

fn in_flex_syntax(hir: &Hir) -> String {
    let each = |parts: &[Hir]| Vec::from_iter(parts.iter().map(in_flex_syntax));
    let inner = match hir.kind() {
        HirKind::Empty => "\"\"".into(),
        HirKind::Literal(literal) => literal.0.iter().map(|it| format!(r"\x{it:02x}")).collect(),
        HirKind::Class(class) => {
            let class = match class {
                Class::Unicode(class) => class.to_byte_class().unwrap(),
                Class::Bytes(class) => class.clone(),
            };
            let ranges = class.iter();
            let ranges = ranges.map(|it| format!(r"\x{:02x}-\x{:02x}", it.start(), it.end()));
            format!("[{}]", String::from_iter(ranges))
        }
        HirKind::Concat(parts) => each(parts).concat(),
        HirKind::Alternation(choices) => each(choices).join("|"),
        HirKind::Repetition(repeat) => {
            let (body, min) = (in_flex_syntax(&repeat.sub), repeat.min);
            match repeat.max {
                None if min == 0 => format!("{body}*"),
                None => format!("{body}{{{min},}}"),
                Some(max) => format!("{body}{{{min},{max}}}"),
            }
        }
        HirKind::Look(_) | HirKind::Capture(_) => panic!("no rule for flex has {hir}"),
    };
    format!("({inner})")
}
