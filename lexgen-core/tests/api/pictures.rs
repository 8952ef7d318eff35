//! Labels, and their escapes for Graphviz and Mermaid.

use fastrand::Rng;
use lexgen_core::{Rule, Rules};

use crate::{by_subsets, rules};

/// The labels of the edges in a graph for Graphviz, without its escapes.
fn labels(dot: &str) -> Vec<String> {
    let edges = dot.lines().filter(|line| line.contains(" -> "));
    let label = |line: &str| {
        let quoted = line.split_once("[label=\"").unwrap().1.strip_suffix("\"];");
        let parts = quoted.unwrap().split(r"\\");
        let parts: Vec<_> = parts.map(|part| part.replace("\\\"", "\"")).collect();
        parts.join(r"\").replace("&amp;", "&")
    };
    edges.map(label).filter(|label| !label.is_empty()).collect()
}

fn dfa_labels(rules: &Rules) -> Vec<String> {
    labels(&by_subsets(rules).minimize().picture().to_dot())
}

#[test]
fn an_edge_reads_as_a_class() {
    let cases = [
        ("[a-f0-9]", "[0-9a-f]"),
        (r"\(", "("),
        ("ε", "[ε]"),
        (r"\\", r"\\"),
        (r"[\n \t]", r"[\t\n ]"),
        (r#"[^"\\]"#, r#"[^"\\]"#),
        ("(?s).", "any"),
        (r"[\x00\u{200B}\]-]", r"[\x00\-\]\u{200B}]"),
        (r"\d", r"\d"),
        (r"\S", r"[^\s]"),
        (r"[_\pL]", r"[\pL_]"),
        (r"[\p{L}\p{N}--x]", r"[\p{L}\p{N}--[x]]"),
        (r"\P{Greek}", r"[^\p{Greek}]"),
    ];
    for (pattern, label) in cases {
        assert_eq!(dfa_labels(&rules(&[pattern])), [label]);
    }
    assert_eq!(dfa_labels(&rules(&["é"]).bytes()), [r"[\xC3]", r"[\xA9]"]);
    let named = rules(&["(?&letter)"]).subpattern("letter", r"\p{Han}");
    assert_eq!(dfa_labels(&named), [r"\p{Han}"]);
}

#[test]
fn a_big_class_with_no_name_is_summed_up() {
    let every_other: String = ('\u{4E00}'..).step_by(2).take(1_503).collect();
    let label = |more: &str| dfa_labels(&rules(&[format!("[{every_other}{more}]")]));
    assert_eq!(label("a-z"), ["[a-z] and 1,503 more"]);
    assert_eq!(label(""), ["[一丂丄] and 1,500 more"]);
}

#[test]
fn a_class_in_a_label_matches_what_its_edge_reads() {
    const ITEMS: [&str; 20] = [
        "a",
        "b-y",
        r"\-",
        r"\^",
        r"\]",
        r"\[",
        r"\\",
        r"\&",
        r"\~",
        ":",
        "\"",
        " ",
        r"\n",
        r"\x7F",
        "é",
        r"\u{301}",
        r"\u{D000}-\u{F000}",
        r"\d",
        r"\s",
        r"\p{Greek}",
    ];
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let mut items = |count| rng.choose_multiple(ITEMS, count).concat();
        let (more, less) = (items(5), items(2));
        let class = format!("[{}{more}--[{less}]]", if rng.bool() { "^" } else { "" });
        let minimal = by_subsets(&rules(&[&class])).minimize();
        let label = &labels(&minimal.picture().to_dot())[0];
        let read_back = by_subsets(&rules(&[label])).minimize();
        assert_eq!(read_back, minimal, "{class} is shown as {label}");
    }
}

#[test]
fn assertions_and_preferences_are_drawn() {
    let nfa = rules(&["(?<=x)a+?(?!bc)"]).nfa().unwrap();
    let expected = [
        "ε after x",
        "a",
        "ε (1)",
        "ε (2)",
        "ε unless 5 matches",
        "look ahead",
        "b",
        "c",
    ];
    assert_eq!(labels(&nfa.picture().to_dot()), expected);
    assert_eq!(nfa.state_count(), 8);

    let dot = by_subsets(&rules(&["^a(?!b)"])).picture().to_dot();
    assert_eq!(labels(&dot), ["after start", "a", "[^b]", "end"]);
    assert!(dot.contains(r"\nR0, 1 back"), "{dot}");
}

#[test]
fn no_name_or_pattern_breaks_out_of_its_label() {
    let rule = Rule::regex("\"]; x\n<b>&lt;\\", r#"["`|]"#);
    let picture = by_subsets(&Rules::new([rule])).picture();
    let dot = r#"digraph {
  rankdir=LR;
  node [shape=circle];
  subgraph cluster_0 {
    label="DFA, 2 states"; color=gray;
    g0_start [shape=point];
    g0_0 [label="0"];
    g0_1 [label="1\n\"]; x\\n<b>&amp;lt;\\", shape=ellipse, peripheries=2];
    g0_start -> g0_0 [label=""];
    g0_0 -> g0_1 [label="[\"`|]"];
  }
}
"#;
    assert_eq!(picture.to_dot(), dot);
    let mermaid = r##"flowchart LR
  subgraph g0 ["DFA, 2 states"]
    direction LR
    g0_start(["start"])
    g0_0(("0"))
    g0_1((("1<br>#34;]#59; x#92;n#60;b#62;#38;lt#59;#92;")))
    g0_start --> g0_0
    g0_0 -->|"[#34;#96;#124;]"| g0_1
  end
"##;
    assert_eq!(picture.to_mermaid(), mermaid);
}

#[test]
fn a_name_is_never_syntax() {
    let picture = |name: &str| {
        Rules::new([Rule::token(name, "a")])
            .nfa()
            .unwrap()
            .picture()
    };
    for (name, shown) in [
        ("x direction TB", "x direction#32;TB"),
        ("direction\u{A0}TB", "direction#92;u{a0}TB"),
        ("ﬂ°lt¶ß", "#64258;°lt#182;ß"),
        ("\u{FFFE}\u{2028}", "#92;u{fffe}#92;u{2028}"),
    ] {
        let text = picture(name).to_mermaid();
        assert!(text.contains(shown), "{text}");
    }
    assert!(picture("\u{FFFE}\u{FFFF}").to_dot().is_ascii());
}

#[test]
fn a_look_ahead_and_a_repeated_closer_are_drawn() {
    let raw = Rule::regex("Raw", "(#+)").until(r"\1");
    let nfa = Rules::new([Rule::regex("A", "(?=ab)a(?!c)."), raw])
        .nfa()
        .unwrap();
    let text = nfa.picture().to_dot();
    for part in [
        "ε if",
        "(?=..)",
        "ε unless",
        "(?!..)",
        "Raw, then its closer",
    ] {
        assert_eq!(text.matches(part).count(), 1, "{part} in {text}");
    }
    let text = nfa.determinize().unwrap().picture().to_dot();
    assert!(text.contains("Raw, then its closer"), "{text}");
}
