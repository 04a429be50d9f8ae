//! The log, on standard error: what was read, what was slow and what panicked.

use std::fmt::Arguments;
use std::io::{self, Write};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::time::{Duration, Instant};

use pentaglot_core::wording::shorten;
use tracing_subscriber::fmt::time::Uptime;

/// Work that takes longer is logged.
const SLOW: Duration = Duration::from_millis(200);

/// An editor that does not read the log must not stop the server, so lines beyond these are dropped.
const WAITING_LINES: usize = 1024;

/// One event, on one line whatever the names in it hold.
struct Line(Option<SyncSender<String>>);

pub fn to_terminal() {
    start(None);
}

pub fn to_editor() {
    let (queue, lines) = sync_channel::<String>(WAITING_LINES);
    let write = move || lines.iter().try_for_each(|line| io::stderr().write_all(line.as_bytes()));
    if std::thread::Builder::new().spawn(write).is_ok() {
        start(Some(queue));
    }
}

/// Does `work`, and logs it if it was slow.
pub fn timed<T>(what: Arguments, work: impl FnOnce() -> T) -> T {
    let began = Instant::now();
    let result = work();
    note_if_slow(what, began);
    result
}

pub fn note_if_slow(what: Arguments, began: Instant) {
    if began.elapsed() > SLOW {
        tracing::warn!("{what} took {} ms", began.elapsed().as_millis());
    }
}

fn start(queue: Option<SyncSender<String>>) {
    let format = tracing_subscriber::fmt().with_target(false).with_timer(Uptime::default());
    let subscriber = format.with_writer(move || Line(queue.clone())).finish();
    let ours =
        tracing_subscriber::filter::Targets::new().with_target("pentaglot", tracing::Level::INFO);
    let _ = tracing::subscriber::set_global_default(
        tracing_subscriber::layer::SubscriberExt::with(subscriber, ours),
    );
    std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));
    let (system, processor) = (std::env::consts::OS, std::env::consts::ARCH);
    tracing::info!("Pentaglot {} on {system} {processor}", env!("CARGO_PKG_VERSION"));
}

impl Write for Line {
    fn write(&mut self, event: &[u8]) -> io::Result<usize> {
        let line = shorten(String::from_utf8_lossy(event).trim(), usize::MAX) + "\n";
        match &self.0 {
            Some(queue) => drop(queue.try_send(line)),
            None => io::stderr().write_all(line.as_bytes())?,
        }
        Ok(event.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
