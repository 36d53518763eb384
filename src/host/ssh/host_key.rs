//! The server's own key. It is made once and kept, so that guests are asked to trust it only once.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use russh::keys::ssh_key::LineEnding;
use russh::keys::ssh_key::private::Ed25519Keypair;
use russh::keys::{HashAlg, PrivateKey, decode_secret_key};

use crate::store::{FileError, files};

#[derive(Debug, thiserror::Error)]
pub(crate) enum HostKeyError {
    #[error("the host key {} can't be made: {}", .0.display(), files::cause(.1))]
    Unmade(PathBuf, io::Error),
    #[error(transparent)]
    Unreadable(#[from] FileError),
    #[error("{} is not a private key without a passphrase; it is left as it is", .0.display())]
    NoKey(PathBuf),
    #[cfg(unix)]
    #[error("the host key {} is open to other users; run chmod 600 on it", .0.display())]
    Exposed(PathBuf),
}

/// The key in the file, which is made first if there is none.
pub(crate) fn host_key(path: &Path) -> Result<PrivateKey, HostKeyError> {
    if !path.exists() {
        create(path).map_err(|error| HostKeyError::Unmade(path.into(), error))?;
    }
    let text = files::read_text(path)?;
    let key = decode_secret_key(&text, None).map_err(|_| HostKeyError::NoKey(path.into()))?;
    #[cfg(unix)]
    if fs::metadata(path).is_ok_and(|file| std::os::unix::fs::MetadataExt::mode(&file) & 0o077 != 0)
    {
        return Err(HostKeyError::Exposed(path.into()));
    }
    Ok(key)
}

pub(crate) fn fingerprint(key: &PrivateKey) -> String {
    key.fingerprint(HashAlg::Sha256).to_string()
}

fn create(path: &Path) -> io::Result<()> {
    let mut seed = [0; 32];
    getrandom::fill(&mut seed).map_err(io::Error::other)?;
    let text = PrivateKey::from(Ed25519Keypair::from_seed(&seed))
        .to_openssh(LineEnding::LF)
        .map_err(io::Error::other)?;
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // A temporary file is its owner's alone from the start.
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    match file.persist_noclobber(path) {
        // If another server got there first, its key serves both.
        Err(failure) if failure.error.kind() != io::ErrorKind::AlreadyExists => Err(failure.error),
        _ => Ok(()),
    }
}
