//! The comparison with the reference as a WebAssembly module, which `wasm.mjs` runs.

#![cfg(target_family = "wasm")]

use lexgen_differential::{Comparison, LEXERS};
use lexgen_model::Inputs;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print(text: *const u8, length: usize);
}

fn print_line(line: String) {
    print(line.as_ptr(), line.len());
}

/// Returns how many texts it compared, and traps on a difference.
#[unsafe(no_mangle)]
pub extern "C" fn compare() -> usize {
    std::panic::set_hook(Box::new(|panic| print_line(panic.to_string())));
    let mut texts = 0;
    for lexers in LEXERS {
        print_line(format!("seed {}", lexers.0));
        let comparison = Comparison::new(lexers);
        let mut inputs = Inputs::new(&comparison.reference);
        for offset in 0..=132 {
            let parts = [inputs.filler(offset), inputs.soup(2 * offset, 6)];
            comparison.in_every_way(&parts.concat(), &mut inputs.rng);
            texts += 1;
        }
    }
    texts
}
