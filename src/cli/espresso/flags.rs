//! Espresso's flags. One that is not known here is refused, since it might change the result.

use std::ffi::OsString;

pub(super) const HELP: &str = "\
Flags:
  -Dexact                     search until the number of terms is proven
  -Dso                        minimize each output alone
  -Dopo                       choose each output's phase
  -Dmany                      minimize each PLA of the file
  -Dverify OLD NEW            exit with 0 if NEW is the function of OLD, and otherwise with 1
  -epos                       minimize the complement
  -of -ofd -ofr -ofdr -od -or -odr
                              print these of the cover (f), the don't-cares (d) and the zeros (r)
  -oeqntott -okiss            print equations, or bare rows
  -efast -estrong -eonset     taken, and the search is the same
  -s -t                       taken, and nothing more is printed
  -v                          print the version";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Subcommand {
    #[default]
    Minimize,
    Many,
    Exact,
    SingleOutputs,
    Phases,
    Verify,
    Version,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EspressoLayout {
    /// A PLA file with these of the sets `f`, `d` and `r`.
    Pla(&'static str),
    Equations,
    Kiss,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum FlagError {
    #[error(
        "Espresso's flag `{0}` is not supported; `primecover help espresso` lists those that are"
    )]
    Unsupported(String),
    #[error("`{0}` needs a value, as in `-Dexact`, `-epos` or `-oeqntott`")]
    NoValue(String),
    #[error("`{0}` is one file too many")]
    ExtraFile(String),
    #[error("`-Dverify` compares two files, and none is named")]
    NothingToVerify,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Flags {
    pub(super) subcommand: Subcommand,
    pub(super) inverts_all: bool,
    pub(super) layout: EspressoLayout,
    pub(super) files: Vec<OsString>,
}

impl Flags {
    pub(super) fn parse(words: &[OsString]) -> Result<Self, FlagError> {
        let layout = EspressoLayout::Pla("f");
        let mut flags = Self {
            subcommand: Subcommand::default(),
            inverts_all: false,
            layout,
            files: Vec::new(),
        };
        let mut words = words.iter();
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            let Some(flag) = text.strip_prefix('-').filter(|flag| !flag.is_empty()) else {
                flags.files.push(word.clone());
                continue;
            };
            // `-s` and `-t` take no value, so other flags may follow them in the same word.
            let mut flag = match flag.trim_start_matches(['s', 't']) {
                "" => continue,
                "do" => "D".to_owned(),
                "out" => "o".to_owned(),
                rest => rest.to_owned(),
            };
            if matches!(flag.as_str(), "D" | "e" | "o") {
                flag += &words
                    .next()
                    .ok_or_else(|| FlagError::NoValue(text.to_string()))?
                    .to_string_lossy();
            }
            flags.set(&flag).ok_or(FlagError::Unsupported(format!("-{flag}")))?;
        }
        let verifies = flags.subcommand == Subcommand::Verify;
        match flags.files.get(1 + usize::from(verifies)) {
            Some(extra) => Err(FlagError::ExtraFile(extra.to_string_lossy().into())),
            None if verifies && flags.files.is_empty() => Err(FlagError::NothingToVerify),
            None => Ok(flags),
        }
    }

    fn set(&mut self, flag: &str) -> Option<()> {
        match flag {
            "DESPRESSO" => self.subcommand = Subcommand::Minimize,
            "Dmany" => self.subcommand = Subcommand::Many,
            "Dexact" => self.subcommand = Subcommand::Exact,
            "Dso" | "Dsingle_output" => self.subcommand = Subcommand::SingleOutputs,
            "Dopo" => self.subcommand = Subcommand::Phases,
            "Dverify" => self.subcommand = Subcommand::Verify,
            "v" | "-version" => self.subcommand = Subcommand::Version,
            "h" | "-help" => self.subcommand = Subcommand::Help,
            "epos" => self.inverts_all = true,
            // These tune Espresso's own heuristic, and any valid cover answers them.
            "efast" | "estrong" | "eonset" => {}
            "oeqntott" => self.layout = EspressoLayout::Equations,
            "okiss" => self.layout = EspressoLayout::Kiss,
            _ => {
                let mut known = ["f", "d", "r", "fd", "fr", "dr", "fdr"].into_iter();
                self.layout =
                    EspressoLayout::Pla(known.find(|&sets| flag.strip_prefix('o') == Some(sets))?);
            }
        }
        Some(())
    }
}
