//! Names a module's functions so that, sorted by name, like ones stand together, where gzip finds what they share.
//!
//! The copies of a generic function differ in name only by a hash, which says nothing and changes with any edit.

use walrus::{FunctionKind, Module};

/// A mangled name ends in this, 16 hexadecimal digits and `E`.
const HASH_PREFIX: &str = "17h";

/// Puts each function's size before its hash.
pub fn rename(module: &mut Module) {
    for function in module.funcs.iter_mut() {
        if let FunctionKind::Local(local) = &function.kind
            && let Some(name) = &mut function.name
            && let Some(hash) = name.rfind(HASH_PREFIX)
        {
            name.insert_str(hash, &format!("{:07}", local.size()));
        }
    }
}
