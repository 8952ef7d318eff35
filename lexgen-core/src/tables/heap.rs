//! The storage of tables that are made at run time.

use lexgen_engine::format::{self, Storage};

pub struct Heap;

impl Storage for Heap {
    type List<T: 'static> = Vec<T>;
}

pub type Packed = format::Packed<Heap>;
