//! Work on all cores, with results in order and few pieces in memory.

use std::collections::VecDeque;
use std::sync::mpsc::channel;
use std::thread;

/// Pieces that may wait for each worker, so that none idles while this thread reads and writes.
const BACKLOG: usize = 4;
/// As much as the main thread has, since a script may nest deeply.
const STACK: usize = 8 << 20;

/// Applies `work` to each piece that `next` gives, and hands the results to `finish` in order.
///
/// With one core, or where there are no threads, this thread does all.
pub(crate) fn in_order<A: Send, B: Send, E>(
    mut next: impl FnMut() -> Result<Option<A>, E>,
    work: impl Fn(A) -> B + Sync,
    mut finish: impl FnMut(B) -> Result<(), E>,
) -> Result<(), E> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let start = |_| {
            let ((to_worker, pieces), (results, from_worker)) = (channel(), channel());
            let work = &work;
            let serve = move || pieces.into_iter().all(|piece| results.send(work(piece)).is_ok());
            thread::Builder::new().stack_size(STACK).spawn_scoped(scope, serve).ok()?;
            Some((to_worker, from_worker))
        };
        let workers: Vec<_> = (0..cores).filter(|_| cores > 1).map_while(start).collect();
        let (mut turns, mut pending) = (workers.iter().cycle(), VecDeque::new());
        // The pieces before one that cannot be read are still finished. A channel fails only if its
        // worker has panicked, which the scope passes on.
        let ending = loop {
            let piece = match next() {
                Ok(Some(piece)) => piece,
                ending => break ending.map(drop),
            };
            let Some((to_worker, from_worker)) = turns.next() else {
                finish(work(piece))?;
                continue;
            };
            let Ok(()) = to_worker.send(piece) else { break Ok(()) };
            pending.push_back(from_worker);
            if pending.len() > BACKLOG * workers.len() {
                let Some(Ok(oldest)) = pending.pop_front().map(|from| from.recv()) else {
                    break Ok(());
                };
                finish(oldest)?;
            }
        };
        pending
            .into_iter()
            .map_while(|from_worker| from_worker.recv().ok())
            .try_for_each(finish)?;
        ending
    })
}
