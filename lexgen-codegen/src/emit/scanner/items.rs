//! Collects items, and writes data as few tokens.

use std::collections::HashMap;

use crate::plan::bytes::{BlockTest, Bytes};

#[derive(Default)]
pub struct Items {
    source: String,
    statics: usize,
    sets: HashMap<Bytes, usize>,
}

impl Items {
    pub fn into_source(self) -> String {
        self.source
    }

    pub fn add(&mut self, item: &str) {
        self.source.push_str(item);
        self.source.push('\n');
    }

    /// A reference to an array of `bytes`. A constant is copied wherever it is used, so that the
    /// optimiser sees it; all but the shortest arrays go in a static, so that they are not.
    pub fn bytes(&mut self, bytes: &[u8]) -> String {
        const SHORT: usize = 16;
        let literal = byte_string(bytes);
        if bytes.len() <= SHORT {
            return literal;
        }
        let (id, len) = (self.statics, bytes.len());
        self.statics += 1;
        self.add(&format!(
            "static __DATA{id}: [::core::primitive::u8; {len}] = *{literal};"
        ));
        format!("&__DATA{id}")
    }

    /// A `Packed` of `numbers`, each as narrow as the greatest allows.
    pub fn packed(&mut self, numbers: &[u32]) -> String {
        let width = match numbers.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        format!(
            "__rt::Packed {{ width: {width}, bytes: {} }}",
            self.bytes(&bytes)
        )
    }

    /// The name of a constant `ByteSet`.
    pub fn set(&mut self, test: &BlockTest) -> String {
        let fresh = self.sets.len();
        let id = *self.sets.entry(test.bytes).or_insert(fresh);
        if id == fresh {
            let BlockTest {
                bytes,
                ranges,
                lowered,
                negated,
            } = test;
            self.add(&format!(
                "const __SET{id}: __rt::ByteSet = __rt::ByteSet {{
                    ranges: &{ranges:?}, lowered: &{lowered:?}, negated: {negated}, bits: {:?}
                }};",
                bytes.words()
            ));
        }
        format!("__SET{id}")
    }
}

pub fn byte_string(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut literal = String::with_capacity(bytes.len() * 4 + 3);
    literal.push_str("b\"");
    for &byte in bytes {
        if byte.is_ascii_alphanumeric() {
            literal.push(byte as char);
        } else {
            literal.push_str("\\x");
            literal.push(HEX[byte as usize / 16] as char);
            literal.push(HEX[byte as usize % 16] as char);
        }
    }
    literal.push('"');
    literal
}

/// The one of `expressions` that is for the current mode.
pub fn by_mode(expressions: &[String]) -> Option<String> {
    let (last, others) = expressions.split_last()?;
    let arms: String = others
        .iter()
        .enumerate()
        .map(|(mode, it)| format!("{mode} => {it},"))
        .collect();
    Some(format!("match __mode {{ {arms} _ => {last} }}"))
}
