//! Tells the name of a file from a function.

/// Whether a text ends as the name of a function's file does: `adder.pla` is not a product of
/// letters.
pub(crate) fn is_file_name(text: &str) -> bool {
    const ENDINGS: &str = "pla csv tsv txt tru eqn md json xlsx ods blif truth vhd vhdl";
    let ending = text.rsplit_once('.').map_or("", |(_, ending)| ending);
    ENDINGS.split(' ').any(|known| ending.eq_ignore_ascii_case(known))
        && !text.contains(['=', '"', '\n'])
        && !text.contains(" + ")
}
