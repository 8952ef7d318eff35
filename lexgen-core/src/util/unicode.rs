//! The Unicode data, which comes from regex-syntax.
//!
//! The derive brings that crate itself, and hands the data in. So a user's first build compiles
//! regex-syntax beside this crate and not before it, which saves an eighth of its time.

use std::sync::OnceLock;

pub type Ranges = Vec<(u32, u32)>;

#[derive(Clone, Copy)]
pub struct Unicode {
    /// The characters of one escape, such as `\w` or `\p{Greek}`, if it is known.
    pub class: fn(&str) -> Option<Ranges>,
    /// A range of characters, and those that equal one of them under simple case folding.
    pub folded: fn(char, char) -> Ranges,
}

static DATA: OnceLock<Unicode> = OnceLock::new();

impl Unicode {
    /// Must precede any parsing, unless this crate has the feature `data`.
    pub fn install(self) {
        _ = DATA.set(self);
    }

    pub(crate) fn get() -> Self {
        #[cfg(feature = "data")]
        DATA.get_or_init(|| crate::unicode_from_regex_syntax!());
        *DATA.get().expect("the derive installs the Unicode data")
    }
}

/// The [`Unicode`] of the calling crate's `regex_syntax`.
#[doc(hidden)]
#[macro_export]
macro_rules! unicode_from_regex_syntax {
    () => {{
        use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

        fn ranges(class: &ClassUnicode) -> Vec<(u32, u32)> {
            let range = |it: &ClassUnicodeRange| (it.start().into(), it.end().into());
            class.iter().map(range).collect()
        }

        $crate::internal::Unicode {
            class: |escape| match regex_syntax::parse(escape).ok()?.kind() {
                HirKind::Class(Class::Unicode(class)) => Some(ranges(class)),
                // That is how a class of one character, and one of none, come back.
                HirKind::Literal(bytes) => {
                    let only = str::from_utf8(&bytes.0).ok()?.chars().next()?;
                    Some(vec![(only.into(), only.into())])
                }
                HirKind::Class(Class::Bytes(_)) => Some(Vec::new()),
                _ => None,
            },
            folded: |first, last| {
                let mut class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
                class.case_fold_simple();
                ranges(&class)
            },
        }
    }};
}
