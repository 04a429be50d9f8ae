use std::any::Any;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Keeps one value of each type, so that work outlives the keystroke that asked for it.
#[derive(Debug, Default)]
pub struct Memory {
    values: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl Memory {
    /// The `T` that is kept here. It starts as its default, and changes through locks of its own.
    pub fn get<T: Any + Send + Sync + Default>(&self) -> Arc<T> {
        self.get_or_make(T::default)
    }

    /// The `T` that is kept here, else what `make` returns. Every other caller waits for `make`, so
    /// slow work belongs behind [`get`](Self::get).
    pub fn get_or_make<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> Arc<T> {
        let mut values = lock(&self.values);
        if let Some(known) = values.iter().find_map(|value| Arc::clone(value).downcast().ok()) {
            return known;
        }
        let value = Arc::new(make());
        values.push(value.clone());
        value
    }
}

/// Locks `mutex` even after a panic: a fault in one piece of work must not spoil the next.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
