//! `[a-z]`, `[[:alpha:]]`, and the operators `{-}` and `{+}`.

use lexgen_core::internal::CharSet;

use crate::lex::pattern::reader::Reader;
use crate::lex::pattern::tree::{Class, Item};
use crate::message::Message;

/// Reads from the `[`.
pub fn read(reader: &mut Reader, ignores_case: bool) -> Result<Class, Message> {
    let (class, mut set) = bracket(reader, ignores_case)?;
    let mut written = Some(class);
    loop {
        let place = reader.place();
        let operation = match () {
            () if reader.eat("{-}") => CharSet::difference,
            () if reader.eat("{+}") => CharSet::union,
            () => break,
        };
        if reader.peek(0) != Some(b'[') {
            let text = "`{-}` and `{+}` stand between two classes";
            return Err(Message::error(place, text));
        }
        set = operation(&set, &bracket(reader, ignores_case)?.1);
        written = None;
    }
    let keeps_case = ignores_case && set != set.fold_ascii_case();
    let written = written.filter(|_| !keeps_case);
    Ok(written.unwrap_or_else(|| Class::of_set(&set, keeps_case)))
}

fn bracket(reader: &mut Reader, ignores_case: bool) -> Result<(Class, CharSet), Message> {
    let opener = reader.place();
    let unclosed = || Message::error(opener.clone(), "this class has no `]` on its line");
    reader.bump();
    let is_negated = reader.eat("^");
    let (mut items, mut set) = (Vec::new(), CharSet::empty());
    while items.is_empty() || !reader.eat("]") {
        let place = reader.place();
        if let Some(name) = named(reader) {
            let unknown = || Message::error(place, format!("unknown class `[:{name}:]`"));
            let members = members(&name, ignores_case).ok_or_else(unknown)?;
            set = set.union(&members);
            // flex takes `[:^lower:]` as empty where case is ignored.
            items.push((!members.is_empty()).then_some(Item::Named(name)));
            continue;
        }
        let low = reader.byte().ok_or_else(unclosed)?;
        let high = match reader.peek(1) != Some(b']') && reader.eat("-") {
            true => reader.byte().ok_or_else(unclosed)?,
            false => low,
        };
        if low > high {
            return Err(Message::error(place, "this range runs backwards"));
        }
        let mut ranges = vec![(low.into(), high.into())];
        // flex folds a range by its ends.
        let (other_low, other_high) = (u32::from(low ^ 0x20), u32::from(high ^ 0x20));
        let has_case = low.is_ascii_alphabetic() && high.is_ascii_alphabetic();
        if ignores_case && has_case && other_low <= other_high {
            ranges.push((other_low, other_high));
        }
        set = set.union(&CharSet::new(ranges));
        items.push(Some(Item::Range(low, high)));
    }
    if is_negated {
        set = set.complement(&CharSet::any_byte());
    }
    let class = match items.into_iter().collect() {
        None => Class::of_set(&set, false),
        Some(items) => Class {
            is_negated,
            items,
            keeps_case: false,
        },
    };
    Ok((class, set))
}

fn named(reader: &mut Reader) -> Option<String> {
    if (reader.peek(0), reader.peek(1)) != (Some(b'['), Some(b':')) {
        return None;
    }
    let name = reader.peek_while(2, |byte| byte.is_ascii_alphabetic() || byte == b'^');
    let is_named = !name.is_empty() && reader.eat(&format!("[:{name}:]"));
    is_named.then(|| name.to_ascii_lowercase())
}

fn members(name: &str, ignores_case: bool) -> Option<CharSet> {
    let positive = name.strip_prefix('^');
    let is_member: fn(&u8) -> bool = match positive.unwrap_or(name) {
        "lower" | "upper" if ignores_case && positive.is_some() => return Some(CharSet::empty()),
        "lower" | "upper" if ignores_case => u8::is_ascii_alphabetic,
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| b" \t".contains(byte),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| (b' '..=b'~').contains(byte),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| b" \t\n\x0B\x0C\r".contains(byte),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    };
    let bytes = (0..=0xFF).filter(|byte| is_member(byte) != positive.is_some());
    Some(CharSet::new(
        bytes.map(|it| (it.into(), it.into())).collect(),
    ))
}
