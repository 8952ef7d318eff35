//! Classes in brackets.

use super::Parser;
use super::escape::{Escape, Unit};
use crate::syntax::pattern::{PatternError, Result, sets};
use crate::util::charset::CharSet;

type Operator = fn(&CharSet, &CharSet) -> CharSet;

/// They bind alike, from the left, and less tightly than writing items side by side.
const OPERATORS: [(&str, Operator); 3] = [
    ("&&", CharSet::intersection),
    ("--", CharSet::difference),
    ("~~", CharSet::symmetric_difference),
];

enum Item {
    Unit(u32),
    Set(CharSet),
}

/// What ends the items of a class.
#[derive(Clone, Copy)]
pub enum Closer {
    Bracket,
    /// The items are the text of a subpattern.
    EndOfSource,
}

/// Items side by side. Ranges are kept apart, since only they still need their case folded.
struct Operand {
    ranges: Vec<(u32, u32)>,
    sets: CharSet,
}

impl Parser<'_> {
    /// What follows the `[` at `start`.
    pub fn class(&mut self, start: usize) -> Result<CharSet> {
        self.nested(start, |parser| {
            parser.skip_layout();
            let negated = parser.cursor.eat("^");
            let leading = parser.leading_literals();
            let set = parser.class_items(start, leading, Closer::Bracket)?;
            Ok(parser.negated_if(negated, set))
        })
    }

    /// Reads operands and operators through the `closer`.
    pub fn class_items(
        &mut self,
        class: usize,
        leading: Vec<(u32, u32)>,
        closer: Closer,
    ) -> Result<CharSet> {
        let (mut set, mut next) = self.operand(class, leading, closer)?;
        while let Some(operator) = next {
            let (right, following) = self.operand(class, Vec::new(), closer)?;
            set = operator(&set, &right);
            next = following;
        }
        Ok(set)
    }

    pub fn negated_if(&self, negated: bool, set: CharSet) -> CharSet {
        if negated {
            set.complement(&self.flags.universe())
        } else {
            set
        }
    }

    /// At the start of a class, any number of `-`, or else one `]`, stand for themselves.
    fn leading_literals(&mut self) -> Vec<(u32, u32)> {
        let mut literals = self.gather(usize::MAX, |c| c == '-');
        if literals.is_empty() {
            literals = self.gather(1, |c| c == ']');
        }
        literals.chars().map(|c| (c.into(), c.into())).collect()
    }

    /// Reads through the next operator, which it returns too, or through the `closer`.
    fn operand(
        &mut self,
        class: usize,
        ranges: Vec<(u32, u32)>,
        closer: Closer,
    ) -> Result<(CharSet, Option<Operator>)> {
        let sets = CharSet::empty();
        let mut operand = Operand { ranges, sets };
        let operator = loop {
            self.skip_layout();
            let start = self.cursor.offset();
            let is_closed = match closer {
                Closer::Bracket => self.cursor.eat("]"),
                Closer::EndOfSource => self.cursor.peek().is_none(),
            };
            if is_closed {
                break None;
            } else if let Some(&(_, it)) = OPERATORS.iter().find(|(sign, _)| self.cursor.eat(sign))
            {
                break Some(it);
            } else if self.cursor.eat("[") {
                let inner = match self.posix_class() {
                    Some(set) => set,
                    None => self.class(start)?,
                };
                operand.sets = operand.sets.union(&inner);
            } else if self.is_at_subpattern() {
                operand.sets = operand.sets.union(&self.subpattern_in_class()?);
            } else {
                self.range_or_item(class, &mut operand)?;
            }
        };
        let mut literals = CharSet::new(operand.ranges);
        if !literals.is_ascii() {
            // A range may reach across the surrogates.
            literals = literals.intersection(&CharSet::any_char());
        }
        let literals = sets::folded(literals, self.flags.case());
        Ok((literals.union(&operand.sets), operator))
    }

    fn range_or_item(&mut self, class: usize, operand: &mut Operand) -> Result<()> {
        let start = self.cursor.offset();
        let first = self.class_item(class)?;
        let last = if self.eat_range_dash() {
            Some(self.class_item(class)?)
        } else {
            None
        };
        match (first, last) {
            (Item::Set(set), None) => operand.sets = operand.sets.union(&set),
            (Item::Unit(only), None) => operand.ranges.push((only, only)),
            (Item::Unit(low), Some(Item::Unit(high))) if low <= high => {
                operand.ranges.push((low, high))
            }
            (Item::Unit(_), Some(Item::Unit(_))) => {
                let help = r"put the lower end first, or write `\-` for a dash";
                return Err(self.error(start, "this range runs backwards", help));
            }
            (_, Some(_)) => {
                let message = "the ends of a range must be single characters";
                return Err(self.error(start, message, r"write `\-` for a dash"));
            }
        }
        Ok(())
    }

    /// A `-` makes a range unless it ends the items, starts a `--` or precedes a subpattern.
    fn eat_range_dash(&mut self) -> bool {
        let before = self.cursor;
        self.skip_layout();
        if self.cursor.eat("-") {
            self.skip_layout();
            if !matches!(self.cursor.peek(), None | Some(']' | '-')) && !self.is_at_subpattern() {
                return true;
            }
        }
        self.cursor = before;
        false
    }

    fn class_item(&mut self, class: usize) -> Result<Item> {
        let start = self.cursor.offset();
        let escape = match self.cursor.bump() {
            None => {
                let help = match self.cursor.text_from(class).starts_with("[^]") {
                    true => {
                        r"this `]` is in the class: write `(?s:.)` for any character, or add a `]`"
                    }
                    false => r"add a `]`, or write `\[` for the character",
                };
                return Err(PatternError::new(class..class + 1, "unclosed class", help));
            }
            Some('\\') => self.escape(start)?,
            Some(c) => Escape::Unit(Unit::Char(c)),
        };
        match escape {
            Escape::Unit(Unit::Char(c)) if !c.is_ascii() && !self.flags.unicode => Err(self.error(
                start,
                "Unicode mode is off here, so a class holds bytes and not this character",
                r"write `(?u:[..])` for characters, or `\xNN` for a byte",
            )),
            Escape::Unit(Unit::Char(c)) => Ok(Item::Unit(c.into())),
            Escape::Unit(Unit::Byte(byte)) => Ok(Item::Unit(byte.into())),
            Escape::Set(set) => Ok(Item::Set(set)),
            Escape::Reference(_) => Err(self.error(
                start,
                "a back-reference cannot stand inside a class",
                r"write it outside the brackets; a character by its code is `\x01`",
            )),
            Escape::Assertion(_) => Err(self.error(
                start,
                "an assertion cannot stand inside a class",
                r"write it as an alternative, as in `([ab]|\z)`; a backspace is `\x08`, and `<` and `>` need no `\`",
            )),
        }
    }

    /// Reads `:alpha:]` or `:^alpha:]`. With any other name, the `[` opened a plain class.
    fn posix_class(&mut self) -> Option<CharSet> {
        let mut ahead = self.cursor;
        if !ahead.eat(":") {
            return None;
        }
        let negated = ahead.eat("^");
        let set =
            sets::posix(ahead.eat_while(|c| c.is_ascii_lowercase())).filter(|_| ahead.eat(":]"))?;
        self.cursor = ahead;
        Some(self.negated_if(negated, sets::folded(set, self.flags.case())))
    }
}
