//! Sorted orders of shared tables and automata, each computed once, when first needed.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// An order, with its owner: holding the owner keeps its address from being used again.
type Entry = (Arc<dyn Any + Send + Sync>, Arc<[u32]>);

#[derive(Clone, Debug, Default)]
pub struct SortCache(Arc<Mutex<FxHashMap<usize, Entry>>>);

impl SortCache {
    /// The order that `sort` gave when this owner was first seen.
    pub fn order<T: Any + Send + Sync>(
        &self,
        owner: &Arc<T>,
        sort: impl FnOnce() -> Vec<u32>,
    ) -> Arc<[u32]> {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        entries
            .entry(Arc::as_ptr(owner).addr())
            .or_insert_with(|| (owner.clone(), sort().into()))
            .1
            .clone()
    }
}
