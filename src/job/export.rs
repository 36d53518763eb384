//! The jobs that make the text of a file, or of the clipboard.

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::store::{Link, SavedWork};
use crate::work::{BestKnown, NoCover};
use crate::write::worked::write_work;
use crate::write::{Format, write_cover, write_function};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Content {
    Work,
    Solution(Format),
    Cover(Format),
    Function(Format),
    /// The cover's equations alone.
    Expression,
}

#[derive(Debug, thiserror::Error, Serialize, Deserialize)]
pub(crate) enum ExportError {
    #[error(transparent)]
    NoCover(#[from] NoCover),
    /// The format can't hold this function, for the reason that its writer gave.
    #[error("{0}")]
    Unfit(String),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Export {
    pub(crate) content: Content,
    pub(crate) saved: SavedWork,
    pub(crate) best: BestKnown,
    /// What a written cover says about itself.
    pub(crate) remark: String,
}

impl Task for Export {
    type Output = Result<String, ExportError>;

    fn is_brief(&self) -> bool {
        self.content == Content::Expression && self.saved.work.source().is_small()
    }

    fn run(self, worker: &Worker<Self::Output>) -> Self::Output {
        let Self { content, saved, best, remark } = self;
        let work = &saved.work;
        let (function, notation) = (work.function(), work.settings().notation);
        let unfit = |error: &dyn std::error::Error| ExportError::Unfit(error.to_string());
        match content {
            Content::Work => Ok(saved.write()),
            Content::Solution(format) => {
                write_work(format, work, best.solution.as_deref(), &worker.until_stopped())
                    .map_err(|error| unfit(&error))
            }
            Content::Cover(format) => {
                write_cover(format, function, &work.result(&best)?, notation, Some(remark))
                    .map_err(|error| unfit(&error))
            }
            Content::Function(format) => {
                write_function(format, function).map_err(|error| unfit(&error))
            }
            Content::Expression => Ok(work.equations(&work.result(&best)?)),
        }
    }
}

/// The part of a link that follows its `#`.
#[derive(Serialize, Deserialize)]
pub(crate) struct WriteLink(pub(crate) SavedWork);

impl Task for WriteLink {
    type Output = String;

    fn is_brief(&self) -> bool {
        self.0.work.source().is_small()
    }

    fn run(self, _: &Worker<String>) -> String {
        Link::to_work(&self.0).to_string()
    }
}
