//! Spares glibc's allocator most of its system calls. Others take no notice.

use std::hint::black_box;
use std::sync::Once;

/// To be called as a thread starts. Neither block is touched, so it costs no memory.
pub fn prepare() {
    // Once a block this large has been freed, as much is kept for reuse. Otherwise an analysis's
    // pages go back at each keystroke, and the next one faults them in again.
    static KEEPING: Once = Once::new();
    KEEPING.call_once(|| drop(black_box(Vec::<u8>::with_capacity(30 << 20))));
    // This one then comes from the thread's own heap, which would otherwise grow a page at a time.
    drop(black_box(Vec::<u8>::with_capacity(16 << 20)));
}
