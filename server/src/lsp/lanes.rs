//! Where work is done. Quick answers share a pool of threads. Each kind of slow work has a lane of
//! its own, so that it holds up neither those nor another kind.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pentaglot_core::{RunControl, limits};
use tokio::sync::{Semaphore, oneshot};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

const REQUEST_FAILED: i64 = -32803;

/// Does one piece of work at a time.
pub struct Lane {
    turn: Arc<Semaphore>,
}

/// Set once nobody waits for the work any more.
#[derive(Clone, Default)]
pub struct Cancellation(Arc<AtomicBool>);

struct CancelOnDrop(Cancellation);

impl Default for Lane {
    fn default() -> Self {
        Self { turn: Arc::new(Semaphore::new(1)) }
    }
}

impl Lane {
    /// Dropping the future cancels the work, or if it has not begun, forgets it.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Cancellation) -> T + Send + 'static,
    ) -> Result<T> {
        let turn = self.turn.clone().acquire_owned().await;
        let guard = CancelOnDrop(Cancellation::default());
        let (cancellation, runtime) = (guard.0.clone(), tokio::runtime::Handle::current());
        let (result, received) = oneshot::channel();
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(move || {
            let (_turn, _inside) = (turn, runtime.enter());
            let _ = result.send(work(&cancellation));
        });
        thread.map_err(|error| failure(format!("cannot start a thread: {error}")))?;
        received.await.map_err(panicked)
    }
}

impl Cancellation {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl RunControl for Cancellation {
    fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    fn progress(&self, _done: usize, _total: usize) {}
}

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Does quick `work` on a thread that may block. A panic becomes an error, and work whose request is
/// cancelled while it waits for a thread is never begun.
pub async fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    let (result, received) = oneshot::channel();
    tokio::task::spawn_blocking(move || {
        if !result.is_closed() {
            let _ = result.send(work());
        }
    });
    received.await.map_err(panicked)
}

fn panicked(_: oneshot::error::RecvError) -> Error {
    Error {
        message: "the request failed because of a fault in Pentaglot".into(),
        ..Error::internal_error()
    }
}

/// A refusal that the editor shows to the user.
pub fn failure(message: impl Into<String>) -> Error {
    Error {
        code: ErrorCode::ServerError(REQUEST_FAILED),
        message: message.into().into(),
        data: None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_and_the_next_request_is_answered() {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        let failed: Result<()> = runtime.block_on(in_background(|| panic!("a fault")));
        assert_eq!(failed.unwrap_err().code, ErrorCode::InternalError);
        assert_eq!(runtime.block_on(in_background(|| 7)), Ok(7));
    }

    #[test]
    fn slow_work_stops_when_nobody_waits_and_holds_up_no_quick_work() {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        let (lane, (begun, has_begun)) = (Lane::default(), oneshot::channel());
        runtime.block_on(async {
            let endless = Box::pin(lane.run(move |cancellation| {
                begun.send(()).unwrap();
                while !cancellation.is_cancelled() {
                    std::thread::yield_now();
                }
            }));
            let still_running = futures::future::select(endless, has_begun).await;
            assert_eq!(in_background(|| 7).await, Ok(7));
            drop(still_running);
            assert_eq!(lane.run(|_| 8).await, Ok(8));
        });
    }
}
