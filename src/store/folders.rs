//! Where a user's own files are kept. Without a home folder, that is under the working one.

use std::path::PathBuf;

use etcetera::{BaseStrategy, choose_base_strategy};

pub(crate) fn config_folder() -> PathBuf {
    choose_base_strategy().map_or(".config".into(), |base| base.config_dir()).join("primecover")
}

pub(crate) fn state_folder() -> PathBuf {
    let base =
        choose_base_strategy().map(|base| base.state_dir().unwrap_or_else(|| base.data_dir()));
    base.unwrap_or(".local/state".into()).join("primecover")
}
