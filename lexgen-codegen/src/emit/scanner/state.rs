//! Prints the room for what a lexer carries from one item to the next.

use lexgen_core::internal::Heap;
use lexgen_core::internal::format::{Role, Tables};
use proc_macro2::TokenStream;
use quote::quote;

pub fn expand(tables: &Tables<Heap>) -> TokenStream {
    let state = &tables.state;
    let fails_at_end = state.endings.iter().any(|it| it.error_at_end.is_some());
    let has_more = state.action_roles.contains(&Role::More);
    let waits = fails_at_end || has_more;
    let parts = [tables.contexts > 1, waits, state.layout.is_some()];
    let has_state = parts.contains(&true) || !state.endings.is_empty();
    let [contexts, waiting, lines] = parts.map(usize::from);
    let levels = lines * tables.max_depth;
    quote! {
        #[automatically_derived]
        impl Stateful for __Scanner {
            const HAS_STATE: bool = #has_state;
            const HAS_MORE: bool = #has_more;

            type Context = [u16; #contexts];
            type Waiting = [Waiting; #waiting];
            type Line = [Line; #lines];
            type Levels = [u32; #levels];
        }
    }
}
