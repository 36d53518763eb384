//! The job that deals a student their problems. Drawing a large exercise takes a while.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::practice::{Homework, OwnHomework};

#[derive(Serialize, Deserialize)]
pub(crate) struct Deal {
    pub(crate) homework: Arc<Homework>,
    pub(crate) student: String,
}

impl Task for Deal {
    type Output = OwnHomework;

    fn run(self, _: &Worker<OwnHomework>) -> OwnHomework {
        OwnHomework::new(self.homework, &self.student)
    }
}
