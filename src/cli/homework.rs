//! An assignment as the workbench takes it, and the link and the page that carry it to a class.

use std::path::{Path, PathBuf};

use super::{Failure, output};
use crate::course::assignment::Assignment;
use crate::practice::{DrillKind, Homework};
use crate::store::{Link, files};
use crate::work::{Limits, Settings};

const PAGE_NAME: &str = "primecover.html";
/// The page opens the link that follows this, up to the next double quote.
const LINK_MARK: &str = r#"<meta name="primecover-link" content=""#;

/// It is an error if a problem can't be done as its drill within these limits.
pub(super) fn of(
    assignment: &Assignment,
    drill: Option<DrillKind>,
    limits: Limits,
) -> Result<Homework, Failure> {
    let homework = assignment.homework(drill);
    for problem in &homework.specimen.problems {
        let cause = match problem.work(Settings::default(), limits).prime_generation() {
            Err(reason) => Some(reason.to_string()),
            Ok(_) => problem.start(Settings::default(), limits).err().map(|it| it.to_string()),
        };
        if let Some(cause) = cause {
            return Err(Failure(format!(
                "problem {} can't be opened: {cause}",
                problem.label.number
            )));
        }
    }
    Ok(homework)
}

/// Whether `--page` names where the page is served, and no file.
pub(super) fn is_address(page: &Path) -> bool {
    ["https://", "http://"].iter().any(|scheme| page.to_string_lossy().starts_with(scheme))
}

pub(super) fn link(homework: &Homework, page: Option<&Path>) -> Result<String, Failure> {
    let address = match page {
        Some(page) if is_address(page) => page.to_string_lossy(),
        Some(_) => {
            return Err(Failure(
                "for a link, --page is the page's address, which begins with https://".into(),
            ));
        }
        None => {
            output::note("Put the page's address in front of this, or give that with --page.");
            "".into()
        }
    };
    Ok(format!(
        "{}#{}\n",
        address.split('#').next().unwrap_or_default(),
        Link::to_homework(homework)
    ))
}

/// The whole workbench in one file, which opens on the homework.
pub(super) fn page(homework: &Homework, page: Option<&Path>) -> Result<String, Failure> {
    let missing = || {
        Failure(format!(
            "{PAGE_NAME} is not beside the program; name it with --page. `scripts/web` builds it"
        ))
    };
    let path = page.map(Path::to_owned).or_else(installed_page).ok_or_else(missing)?;
    let text = files::read_text(&path)?;
    let parts =
        text.split_once(LINK_MARK).and_then(|(head, rest)| Some((head, rest.split_once('"')?.1)));
    let (head, rest) = parts.ok_or_else(|| {
        Failure(format!("{} is not the workbench in one file; name {PAGE_NAME}", path.display()))
    })?;
    let link = Link::to_homework(homework).to_string();
    Ok(format!("{head}{LINK_MARK}{}\"{rest}", html_escape::encode_double_quoted_attribute(&link)))
}

/// Beside the program, or where the archive or `scripts/web` puts it.
fn installed_page() -> Option<PathBuf> {
    let program = std::env::current_exe().and_then(std::fs::canonicalize).ok()?;
    let places =
        [".", "../share/primecover", "../web"].map(|it| program.with_file_name(it).join(PAGE_NAME));
    places.into_iter().find(|place| place.is_file())
}
