//! Many cases on the threads of one process.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Plan;
use crate::failure::Outcome;
use crate::host::threads::Pool;

/// Does `work` for each case: small ones side by side on a thread each, then large ones in turn on
/// all threads. The results are in the order of `plans`. The first error stops the rest.
pub fn side_by_side<T: Send>(
    plans: &[Plan],
    work: impl Fn(&Plan) -> Outcome<T> + Sync,
) -> Outcome<Vec<T>> {
    let threads = rayon::current_num_threads();
    let shared = plans.iter().filter(|plan| plan.is_small()).count() >= threads.max(2);
    let (mut small, mut large): (Vec<_>, Vec<_>) =
        plans.iter().partition(|plan| shared && plan.is_small());
    // Cases that share a start run one after another, since only the most recent starts are cached.
    let mut firsts = HashMap::new();
    let mut first = |plan: &&Plan| {
        if plan.start.1 > 0 {
            *firsts.entry(plan.start.0).or_insert(plan.index)
        } else {
            plan.index
        }
    };
    small.sort_by_cached_key(&mut first);
    large.sort_by_cached_key(first);
    let next = AtomicUsize::new(0);
    // Each worker has a separate one-thread pool. In a shared pool, a thread could steal another case, and its first
    // case would stall until the stolen one had finished.
    let worker = || {
        let queue = std::iter::from_fn(|| small.get(next.fetch_add(1, Ordering::Relaxed)));
        let done = Pool::new(Some(1)).and_then(|pool| {
            pool.install(|| {
                queue.map(|plan| Ok((plan.index, work(plan)?))).collect::<Outcome<Vec<_>>>()
            })
        });
        done.inspect_err(|_| next.store(small.len(), Ordering::Relaxed))
    };
    let mut results = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads.min(small.len())).map(|_| scope.spawn(worker)).collect();
        let done = workers
            .into_iter()
            .map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        done.collect::<Outcome<Vec<_>>>()
            .map(|parts| parts.into_iter().flatten().collect::<Vec<_>>())
    })?;
    for plan in large {
        results.push((plan.index, work(plan)?));
    }
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
