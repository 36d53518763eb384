//! The words of a date in English, German, Spanish and French.

const MONTHS: [&str; 12] = [
    "january januar jänner enero janvier",
    "february februar febrero février",
    "march märz mrz marzo mars",
    "april abril avril",
    "may mai mayo",
    "june juni junio juin",
    "july juli julio juillet",
    "august agosto août",
    "september septiembre setiembre septembre",
    "october oktober octubre octobre",
    "november noviembre novembre",
    "december dezember diciembre décembre",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag \
    mittwoch donnerstag freitag samstag sonntag lunes martes miércoles jueves viernes sábado \
    domingo lundi mardi mercredi jeudi vendredi samedi dimanche";
/// As in `13th Feb 2027 at 9:05` and `2027-02-13T09:05`.
const PARTICLES: [&str; 14] =
    ["at", "t", "st", "nd", "rd", "th", "um", "de", "del", "a", "la", "las", "à", "er"];

fn shortens(word: &str, least: usize, names: &str) -> bool {
    word.chars().count() >= least && names.split(' ').any(|name| name.starts_with(word))
}

/// `mar` for `märz` or `marzo`, unless the word, in lower case, may be several months or none.
pub(super) fn month(word: &str) -> Option<&'static str> {
    let mut months = MONTHS.iter().filter(|names| shortens(word, 3, names));
    months.next().filter(|_| months.next().is_none()).map(|names| &names[..3])
}

/// Whether a word says nothing that the rest of a date doesn't.
pub(super) fn is_filler(word: &str) -> bool {
    PARTICLES.contains(&word) || shortens(word, 2, WEEKDAYS)
}
