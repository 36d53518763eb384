//! Jobs in web workers: the page's end, and the worker's. Requests and reports travel as JSON.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver, Sender};

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::wasm_bindgen;

use super::page::{Page, log_panics};
use crate::job::{JobReport, Order, Request, Runner};
use crate::limit::Cancel;

struct Running {
    cancel: Cancel,
    /// Dropping it before the job's last report fails the job.
    report: Box<dyn Fn(JobReport) + Send + Sync>,
}

pub(super) struct Jobs {
    orders: (Sender<Order>, Receiver<Order>),
    running: BTreeMap<u32, Running>,
    last_id: u32,
}

impl Default for Jobs {
    fn default() -> Self {
        Self { orders: mpsc::channel(), running: BTreeMap::new(), last_id: 0 }
    }
}

impl Jobs {
    /// It wakes nobody, since the page draws after each report that it passes on.
    pub(super) fn runner(&self) -> Runner {
        let orders = self.orders.0.clone();
        Runner::new(move |order| _ = orders.send(order), || {})
    }

    /// Has the page stop the jobs that nobody wants any more, and start the new ones.
    pub(super) fn hand_over(&mut self, page: &Page) {
        let unwanted = self.running.extract_if(.., |_, job| job.cancel.is_cancelled());
        unwanted.for_each(|(id, _)| page.stop_job(id));
        let wanted = self.orders.1.try_iter().filter(|order| !order.cancel.is_cancelled());
        for Order { request, cancel, report } in wanted {
            self.last_id += 1;
            self.running.insert(self.last_id, Running { cancel, report });
            // The worker refuses an empty request, which fails the job.
            page.start_job(self.last_id, &serde_json::to_string(&request).unwrap_or_default());
        }
    }

    pub(super) fn hear(&mut self, id: u32, report: Option<&str>) {
        match (self.running.get(&id), report.and_then(parsed)) {
            (Some(job), Some(report)) => (job.report)(report),
            _ => _ = self.running.remove(&id),
        }
    }
}

/// An expression nests deeper than the parser's usual limit, and the reader has its own.
fn parsed<T: DeserializeOwned>(json: &str) -> Option<T> {
    let mut parser = serde_json::Deserializer::from_str(json);
    parser.disable_recursion_limit();
    T::deserialize(&mut parser).ok()
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_to_page(report: &str);
}

/// Runs a job in this worker, and posts each report. Only ending the worker stops it.
#[wasm_bindgen(js_name = runJob)]
pub fn run_job(request: &str) {
    log_panics();
    let post = |report| post_to_page(&serde_json::to_string(&report).unwrap_or_default());
    parsed::<Request>(request).into_iter().for_each(|it| it.run(&Cancel::default(), &post));
}
