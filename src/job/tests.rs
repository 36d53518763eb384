//! How jobs end, and how many threads they get.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, mpsc};

use super::*;
use crate::threads::ThreadPool;
use crate::work::{BestKnown, Work, gallery};

fn solve() -> Solve {
    let source = gallery::find("cyclic").unwrap().source();
    Solve {
        work: Work::new(source, Default::default(), Default::default()),
        known: BestKnown::default(),
    }
}

#[test]
fn a_job_on_a_thread_wakes_its_owner_until_it_is_done() {
    let (pool, (wake, woken)) = (ThreadPool::new(1, || {}), mpsc::channel());
    let job = Runner::new(
        move |order| pool.submit(order.cancel.clone(), || order.run()),
        move || _ = wake.send(()),
    )
    .start(solve());
    while job.is_running() {
        woken.recv().unwrap();
    }
    assert_eq!(job.status(), JobStatus::Done);
    assert_eq!(job.into_result().unwrap().solution.unwrap().cost().terms(), 3);
}

#[test]
fn a_job_stops_when_its_last_handle_lets_go() {
    let (send, orders) = mpsc::channel();
    let mut job = Runner::new(move |order| _ = send.send(order), || {}).start(solve());
    let (order, other_handle): (Order, _) = (orders.recv().unwrap(), job.clone());
    job.stop();
    assert_eq!((job.status(), order.cancel.is_cancelled()), (JobStatus::Stopped, false));
    drop(other_handle);
    assert!(order.cancel.is_cancelled());
}

#[test]
fn a_panic_fails_the_job_and_spares_its_thread() {
    let runner = Runner::new(Order::run, || {});
    let job = runner.start(ChangeWork { work: solve().work, change: Change::TogglePick(99) });
    assert!(matches!(job.status(), JobStatus::Failed(JobFailure::Panic(_))));
    assert!(!is_running_here());
}

#[test]
fn a_pool_has_no_more_threads_than_it_is_allowed() {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    let pool = ThreadPool::new(2, || _ = THREADS.fetch_add(1, Ordering::SeqCst));
    let (gate, (report, reports)) = (Arc::new(Barrier::new(3)), mpsc::channel());
    for number in 0..8 {
        let (gate, report) = (gate.clone(), report.clone());
        let has_waited = std::sync::Once::new();
        let report = Box::new(move |_| {
            // The first two keep their threads busy until all eight are in.
            has_waited.call_once(|| {
                (number < 2).then(|| gate.wait());
                report.send(number).unwrap();
            })
        });
        let order = Order { request: solve().into(), cancel: Default::default(), report };
        pool.submit(order.cancel.clone(), || order.run());
    }
    gate.wait();
    assert_eq!(reports.iter().take(8).sum::<usize>(), 28);
    assert_eq!(THREADS.load(Ordering::SeqCst), 2);
}

#[test]
fn saved_work_and_drills_come_back_from_a_worker() {
    for text in [
        include_str!("../../tests/fixtures/stored/work-1.json"),
        include_str!("../../tests/fixtures/stored/drill-1.json"),
    ] {
        let open = OpenFile {
            name: String::new(),
            file: crate::read::FileText { text: text.into(), warning: None },
            limits: Default::default(),
        };
        let opened = Runner::new(Order::run, || {}).start(open).into_result().unwrap().unwrap();
        let sent = serde_json::to_string(&opened).unwrap();
        let work = |opened: Opened| match opened {
            Opened::Saved(saved, _) => format!("{} {:?}", saved.write(), saved.drill),
            _ => panic!("it is neither"),
        };
        assert_eq!(work(serde_json::from_str(&sent).unwrap()), work(opened));
    }
}

#[test]
fn a_search_goes_on_from_the_covers_that_saved_work_holds() {
    // Scattered ones of 11 variables, which no search settles in a moment.
    let ones = (0..2048_u32)
        .filter(|number| number.wrapping_mul(2_654_435_761).wrapping_pow(3) >> 31 == 1);
    let text = format!("m({})", Vec::from_iter(ones.map(|it| it.to_string())).join(","));
    let source = crate::work::Source::new(&text, crate::read(&text, &Default::default()).unwrap());
    let mut work = Work::new(source, Default::default(), Default::default());
    let best = |work: &Work, time| {
        let mut work = work.clone();
        work.limits.solver_time = Some(std::time::Duration::from_millis(time));
        let solve = Solve { work, known: Default::default() };
        Runner::new(Order::run, || {}).start(solve).into_result().unwrap()
    };
    let found = best(&work, 300);
    assert_eq!(found.covers().filter(|cover| work.note_found(cover)).count(), 2);
    let saved = crate::store::SavedWork { work, drill: None }.write();
    let opened = crate::store::SavedWork::open(&saved, Default::default()).unwrap().work;
    for (later, earlier) in best(&opened, 20).covers().zip(found.covers()) {
        assert!(later.cost().terms() <= earlier.cost().terms());
    }
}
