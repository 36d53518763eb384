//! Why two texts can't be compared.

use crate::limit::Stop;
use crate::logic::FunctionError;
use crate::read::ReadError;

/// Why two functions could not be compared.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EqualError {
    /// The text with this index could not be read.
    #[error("{1}")]
    Unreadable(usize, ReadError),
    /// A lone text is not a chain of two expressions or more.
    #[error("there is nothing to compare with; give two functions, or a chain such as X = Y = Z")]
    NoChain,
    /// The outputs, which are listed, can't be paired.
    #[error("the outputs don't match: the first has {0}, and the second has {1}")]
    Outputs(String, String),
    /// The two have too many variables between them.
    #[error(transparent)]
    Function(#[from] FunctionError),
    /// A limit came first.
    #[error("it is not known whether they are equal, since {0}")]
    Stopped(#[from] Stop),
}
