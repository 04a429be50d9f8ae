use pentaglot_core::limits;

/// Runs `work` where rayon's iterators use all cores, on stacks that are deep enough.
pub fn on_all_cores<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build();
    Ok(pool.map_err(|error| format!("cannot start threads: {error}"))?.install(work))
}
