//! `\p{..}` and `\P{..}`.

use super::Parser;
use crate::syntax::pattern::error::{clipped, did_you_mean};
use crate::syntax::pattern::{Result, sets};
use crate::util::charset::CharSet;
use crate::util::suggest;

/// Names to suggest from. regex-syntax knows more, but does not list them.
const COMMON_NAMES: &str = "\
    Letter Lowercase_Letter Uppercase_Letter Titlecase_Letter Modifier_Letter Other_Letter Mark \
    Nonspacing_Mark Spacing_Mark Number Decimal_Number Letter_Number Punctuation \
    Connector_Punctuation Dash_Punctuation Symbol Math_Symbol Currency_Symbol Separator \
    Space_Separator Control Format Alphabetic Lowercase Uppercase White_Space Pattern_White_Space \
    Pattern_Syntax ID_Start ID_Continue XID_Start XID_Continue Hex_Digit Emoji Emoji_Presentation \
    Extended_Pictographic ASCII Latin Greek Cyrillic Arabic Hebrew Devanagari Thai Han Hangul \
    Hiragana Katakana";

impl Parser<'_> {
    /// What follows the `\p` or `\P` at `start`.
    pub fn property(&mut self, start: usize, negated: bool) -> Result<CharSet> {
        let name = self.property_name(start)?;
        if !cfg!(feature = "unicode") {
            let message = r"`\p{..}` needs lexgen's `unicode` feature, which is off";
            let help = "add `features = [\"unicode\"]` to the dependency in Cargo.toml";
            return Err(self.error(start, message, help));
        }
        if !self.flags.unicode {
            let message = "a Unicode property needs Unicode mode, which is off here";
            let help = r"turn it on around the property or its class, as in `(?u:\p{L})`";
            return Err(self.error(start, message, help));
        }
        // Case is folded before any negation, so `!=` is taken out of the query.
        let negated = negated != name.contains("!=");
        let Some(set) = look_up(&name.replacen("!=", "=", 1)) else {
            let message = format!("unknown Unicode property `{}`", clipped(&name));
            let kinds = r"name a category, script or property, as in `\p{Lu}`, `\p{Greek}` or `\p{XID_Start}`";
            return Err(self.error(
                start,
                message,
                did_you_mean(nearest(&name).as_deref(), kinds),
            ));
        };
        Ok(self.negated_if(negated, sets::folded(set, self.flags.case())))
    }

    fn property_name(&mut self, start: usize) -> Result<String> {
        self.skip_layout();
        let name = match self.cursor.bump() {
            Some('{') => {
                Some(self.gather(usize::MAX, |c| c != '}')).filter(|_| self.cursor.eat("}"))
            }
            letter => letter.map(String::from),
        };
        let help = r"write a name in braces, as in `\p{Greek}`, or one letter, as in `\pL`";
        name.ok_or_else(|| self.error(start, "unclosed Unicode property", help))
    }
}

fn look_up(name: &str) -> Option<CharSet> {
    sets::class(&format!(r"\p{{{name}}}"))
}

fn nearest(name: &str) -> Option<String> {
    if let Some(common) = suggest::nearest(name, COMMON_NAMES.split(' ')) {
        return Some(common.to_owned());
    }
    // Any short name is one slip from some abbreviation, and no real name is very long.
    let worth_trying = name.is_ascii() && (5..=48).contains(&name.len());
    let mut tries = (0..=name.len()).flat_map(|at| slips_at(name, at));
    worth_trying.then(|| tries.find(|it| look_up(it).is_some()))?
}

/// The ASCII `name` with a letter at `at` swapped with the next, dropped, added or replaced.
fn slips_at(name: &str, at: usize) -> Vec<String> {
    let (head, tail) = name.split_at(at);
    let rest = tail.get(1..).unwrap_or("");
    let mut names = Vec::new();
    if !rest.is_empty() {
        names.push([head, &rest[..1], &tail[..1], &rest[1..]].concat());
    }
    names.push([head, rest].concat());
    for letter in if at == 0 { 'A'..='Z' } else { 'a'..='z' } {
        names.push(format!("{head}{letter}{tail}"));
        names.push(format!("{head}{letter}{rest}"));
    }
    names
}
