//! The ways in which one text can be read, and which of them is in use.

use serde::{Deserialize, Serialize};

use crate::read::{Alternative, FlipFlop, ReadError, ReadOptions, Reading, Remedy, read};

/// How to read a text.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct ReadingChoice {
    pub(crate) options: ReadOptions,
    /// 0 for the reading that the options give, and n for its nth alternative. It goes round.
    pub(crate) turn: usize,
}

impl From<ReadOptions> for ReadingChoice {
    fn from(options: ReadOptions) -> Self {
        Self { options, turn: 0 }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Readings {
    pub(crate) choice: ReadingChoice,
    /// Those of the reading that the options give.
    alternatives: Vec<Alternative>,
    /// Whether the options alone give an error.
    needs_alternative: bool,
    /// Whether the first reading came with a warning.
    is_doubtful: bool,
    pub(crate) has_next_states: bool,
    pub(crate) is_map: bool,
}

impl Readings {
    pub(crate) fn of(reading: &Reading) -> Self {
        Self {
            choice: reading.options.clone().into(),
            alternatives: reading.alternatives().cloned().collect(),
            needs_alternative: false,
            is_doubtful: reading.is_doubtful(),
            has_next_states: reading.has_next_states,
            is_map: reading.is_map(),
        }
    }

    /// A flip-flop that was chosen for another text is dropped if this one has no next state.
    pub(crate) fn read(text: &str, choice: &ReadingChoice) -> Result<(Reading, Self), ReadError> {
        let first = read(text, &choice.options);
        let mut readings = match &first {
            Ok(reading) => Self::of(reading),
            Err(error)
                if error.alternatives().iter().any(|it| it.remedy() == Remedy::NoFlipFlop) =>
            {
                let options = choice.options.clone().with_remedy(Remedy::NoFlipFlop);
                return Self::read(text, &ReadingChoice { options, ..*choice });
            }
            Err(error) => Self {
                alternatives: error.alternatives().to_vec(),
                needs_alternative: true,
                is_doubtful: true,
                ..Self::default()
            },
        };
        readings.choice =
            ReadingChoice { turn: readings.within_round(choice.turn), ..choice.clone() };
        let reading = match readings.choice.turn.checked_sub(1) {
            Some(nth) => read(
                text,
                &choice.options.clone().with_remedy(readings.alternatives[nth].remedy()),
            )?,
            None => first?,
        };
        readings.has_next_states = reading.has_next_states;
        Ok((reading, readings))
    }

    fn within_round(&self, turn: usize) -> usize {
        match self.alternatives.len() {
            count @ 1.. if self.needs_alternative && turn > 0 => 1 + (turn - 1) % count,
            count => turn % (count + 1),
        }
    }

    /// How many alternatives there are.
    pub(crate) fn count(&self) -> usize {
        self.alternatives.len()
    }

    /// The reading after this one, if there is another.
    pub(crate) fn next(&self) -> Option<ReadingChoice> {
        let turn = self.within_round(self.choice.turn + 1);
        (turn != self.choice.turn).then(|| ReadingChoice { turn, ..self.choice.clone() })
    }

    /// What the next reading is, in words that can follow "reads it", if it is worth a mention.
    pub(crate) fn next_in_words(&self) -> Option<String> {
        let next = self.next().filter(|_| self.is_doubtful || self.choice.turn > 0)?;
        Some(match next.turn.checked_sub(1) {
            Some(nth) => format!("with {}", self.alternatives[nth].meaning()),
            None => "as at first".into(),
        })
    }

    pub(crate) fn with_flip_flop(&self, flip_flop: Option<FlipFlop>) -> ReadingChoice {
        ReadOptions { flip_flop, ..self.choice.options.clone() }.into()
    }
}
