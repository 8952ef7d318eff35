//! Prints what finds a pattern's groups: for `#[captures]`, trailing context and closers.

use lexgen_core::internal::format::closer::Node;
use lexgen_core::internal::format::{self, Closer, Tagged};
use lexgen_core::internal::slicing::{Split, Step};
use lexgen_core::internal::{CharSet, Finder, Groups, Heap, tagged};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::data::{Data, structure, variant};
use super::items::{Items, name, number};

/// A `fn(Text, start, end) -> [Option<Range<usize>>; N]` that gives the groups of a lexeme.
pub fn finder(groups: &Groups, private: &TokenStream) -> TokenStream {
    let sliced = |steps: &[Step]| {
        let (places, steps) = ((0..=last_place(steps)).map(place), steps.iter().map(step));
        quote!({
            #(fn #places() {})*
            let (place0, place1) = (start, end);
            #(#steps)*
        })
    };
    let search = match &groups.finder {
        Finder::Slicing(steps) => sliced(steps),
        Finder::Automaton(automaton, steps) => {
            let automaton = tagged(automaton).print(&mut Items::default());
            let shortcut = steps.as_deref().map(sliced);
            let shortcut = shortcut.map(|it| quote!(if text.bytes[start..end].is_ascii() #it else));
            let end = match groups.stops_at_opener {
                true => quote!(groups::longest_match(tagged, text, start, end)),
                false => quote!(end),
            };
            quote!(#shortcut {
                let tagged: &Tagged = const { &#automaton };
                marks = groups::marks(tagged, text, start, #end);
            })
        }
    };
    let ranges = groups.list.iter().enumerate().map(|(index, group)| {
        let [start, end] = [2 * index, 2 * index + 1].map(number);
        match group.is_optional {
            true => quote!(groups::group(marks[#start], marks[#end])),
            false => quote!(Some(marks[#start]..marks[#end])),
        }
    });
    let count = number(groups.list.len());
    quote!({
        use #private::scanner::*;
        // A constant of the user's would turn a local of its name into a pattern.
        fn text() {} fn start() {} fn end() {} fn marks() {} fn tagged() {}

        #[inline(always)]
        fn find(text: Text<'_>, start: usize, end: usize)
            -> [::core::option::Option<::core::ops::Range<usize>>; #count]
        {
            let mut marks = [groups::UNSET; 2 * #count];
            #search
            [#(#ranges),*]
        }
        find
    })
}

fn step(step: &Step) -> TokenStream {
    match step {
        Step::Split(new, split) => {
            let search = |function: TokenStream, span: &[usize; 2], set: &CharSet| {
                let ([from, to], set) = (span.map(place), ranges(set));
                quote!(groups::#function(text.bytes, #from, #to, #set))
            };
            let moved = |from: usize, sign: TokenStream, len: usize| {
                let (from, len) = (place(from), (len > 0).then(|| number(len)).into_iter());
                quote!(#from #(#sign #len)*)
            };
            let value = match split {
                Split::After(from, len) => moved(*from, quote!(+), *len),
                Split::Before(from, len) => moved(*from, quote!(-), *len),
                Split::First(span, set) => search(quote!(first_of), span, set),
                Split::Last(span, set) => search(quote!(behind_last_of), span, set),
            };
            let new = place(*new);
            quote!(let #new = #value;)
        }
        Step::Mark(mark, at) => {
            let (mark, at) = (number(*mark as usize), place(*at));
            quote!(marks[#mark] = #at;)
        }
        Step::If(test, passed, failed) => {
            let ([from, to], offset) = (test.span.map(place), number(test.offset));
            let [passed, failed] = [passed, failed].map(|steps| steps.iter().map(self::step));
            let bytes = ranges(&test.bytes);
            quote! {
                if groups::is_one_of(text.bytes, #from + #offset, #to, #bytes) {
                    #(#passed)*
                } else {
                    #(#failed)*
                }
            }
        }
    }
}

fn place(index: usize) -> Ident {
    name("place", index)
}

/// The greatest of the places that `steps` find.
fn last_place(steps: &[Step]) -> usize {
    let last = |step: &Step| match step {
        Step::Split(place, _) => *place,
        Step::Mark(..) => 1,
        Step::If(_, passed, failed) => last_place(passed).max(last_place(failed)),
    };
    steps.iter().map(last).fold(1, usize::max)
}

fn ranges(bytes: &CharSet) -> TokenStream {
    let range = |&(low, high): &(u32, u32)| {
        let (low, high) = (low as u8, high as u8);
        quote!((#low, #high))
    };
    let ranges = bytes.ranges().iter().map(range);
    quote!(&[#(#ranges),*])
}

impl Data for Tagged<Heap> {
    /// In a block with items of its own, since its alphabet is not the lexer's.
    fn print(&self, _: &mut Items) -> TokenStream {
        let items = &mut Items::default();
        let print: fn(&Self, &mut Items) -> TokenStream =
            fields!(Tagged: alphabet, automaton, spans, moves, registers);
        let (value, items) = (print(self, items), &items.tokens);
        quote!({ #items #value })
    }
}

data! {
    Closer<Heap> => fields!(Closer: opener, groups, nodes, start, sets, needle, lead, is_needle,
        unclosed);
    format::Split<Heap> => |it, items| match it {
        format::Split::Preferred(tagged) => {
            let tagged = tagged.print(items);
            quote!(Split::Preferred(#tagged))
        }
        format::Split::ByLength { lexeme, context, shortest } => {
            let [lexeme, context] = [lexeme, context].map(|part| part.print(items));
            quote!(Split::ByLength { lexeme: #lexeme, context: #context, shortest: #shortest })
        }
    };
    Node => |(test, next), _| variant(&format!("(closer::Test::{test:?}, {next})"));
}
