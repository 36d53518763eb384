//! All that a text can be read as, for a user to choose from.

use serde::{Deserialize, Serialize};

use super::choice::{Alternative, Choice, Remedy};
use super::doubt::{Meaning, Outcome, add_new, described, resolve, trials};
use super::options::ReadOptions;
use super::reading::Reading;
use super::{attempt, encoding};

/// All that a text can be read as.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct AllReadings {
    /// Those that a rule has decided against come last. Each replaces the choice in the options.
    pub(crate) alternatives: Vec<Alternative>,
    /// The one that the options give.
    pub(crate) in_use: Option<usize>,
}

/// All that the text can be read as, whatever has been chosen or ruled. The usual reading is first.
pub(crate) fn every_reading(text: &str, options: &ReadOptions) -> AllReadings {
    let text = &*encoding::prepared(text);
    let attempt = |options: &ReadOptions| attempt(text, options);
    let (mut trials, mut readings) = (trials(text, attempt), Vec::new());
    let unchosen = options.clone().with_choice(Choice::default());
    let mut others = match trials.run(&unchosen) {
        Ok(Outcome::Sure(reading)) => {
            readings.push((Alternative::usual(), Some(reading)));
            Vec::new()
        }
        Ok(Outcome::Doubtful(_, all)) => {
            readings = all;
            Vec::new()
        }
        Err(error) => error.alternatives().to_vec(),
    };
    let first = readings.first().and_then(|(_, reading)| reading.as_ref());
    others.extend(first.into_iter().flat_map(Reading::alternatives).cloned());
    for other in others {
        match trials.run(&unchosen.clone().with_remedy(other.remedy())) {
            Ok(Outcome::Sure(reading)) => add_new(&mut readings, other, Some(reading)),
            Ok(Outcome::Doubtful(_, further)) => {
                for (next, reading) in further {
                    add_new(&mut readings, other.followed_by(next), reading);
                }
            }
            Err(_) => {}
        }
    }
    let mut in_use = None;
    if let Ok(own) = resolve(text, options, attempt) {
        let is_own =
            |(_, it): &(_, Option<Reading>)| it.as_ref().is_some_and(|it| it.is_same(&own));
        in_use = readings.iter().position(is_own).or(Some(readings.len()));
        let given = Alternative::new("the flags that were given", Remedy::Several(options.choice));
        add_new(&mut readings, given, Some(own));
    }
    AllReadings { alternatives: readings.into_iter().map(described).collect(), in_use }
}
