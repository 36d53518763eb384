//! Every kind of job, and what comes back from it.

use serde::{Deserialize, Serialize};

use super::{
    ChangeWork, CheckAnswer, Deal, EditableText, Export, FindHint, ListReadings, OpenFile,
    ReadAnswer, ReadFunction, Solve, StartWork, Task, Worker, WriteLink,
};
use crate::limit::Cancel;

/// A task that is listed in [`Request`].
pub(crate) trait Listed: Task + Into<Request> {
    /// Nothing if the reply is to another kind of request.
    fn output(reply: Reply) -> Option<Self::Output>;
}

macro_rules! requests {
    ($($task:ident),* $(,)?) => {
        #[derive(Serialize, Deserialize)]
        pub(crate) enum Request {
            $($task(Box<$task>),)*
        }

        #[derive(Serialize, Deserialize)]
        pub(crate) enum Reply {
            $($task(Box<<$task as Task>::Output>),)*
        }

        impl Request {
            pub(super) fn reply(self, cancel: &Cancel, publish: &(dyn Fn(Reply) + Sync)) -> Reply {
                match self {
                    $(Self::$task(task) => {
                        let reply = |output| Reply::$task(Box::new(output));
                        let publish = &|output| publish(reply(output));
                        reply(task.run(&Worker { cancel, publish }))
                    })*
                }
            }
        }

        $(
            impl From<$task> for Request {
                fn from(task: $task) -> Self {
                    Self::$task(Box::new(task))
                }
            }

            impl Listed for $task {
                fn output(reply: Reply) -> Option<Self::Output> {
                    if let Reply::$task(output) = reply { Some(*output) } else { None }
                }
            }
        )*
    };
}

requests! {
    ChangeWork,
    CheckAnswer,
    Deal,
    EditableText,
    Export,
    FindHint,
    ListReadings,
    OpenFile,
    ReadAnswer,
    ReadFunction,
    Solve,
    StartWork,
    WriteLink,
}
