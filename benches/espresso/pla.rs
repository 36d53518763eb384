//! PLA files, read and written without the code that is being measured.

use std::fmt;
use std::path::Path;

use color_eyre::eyre::{Result, WrapErr, ensure};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The names are left out, since Espresso misreads a file that has too few.
#[derive(Default)]
pub struct Pla {
    inputs: usize,
    outputs: usize,
    kind: Option<String>,
    cubes: Vec<Vec<char>>,
}

impl Pla {
    pub fn read(path: &Path) -> Result<Self> {
        let parsed =
            std::fs::read_to_string(path).map_err(Into::into).and_then(|text| Self::parse(&text));
        parsed.wrap_err_with(|| format!("can't read {}", path.display()))
    }

    pub fn parse(text: &str) -> Result<Self> {
        let (mut pla, mut symbols) = (Self::default(), Vec::new());
        for line in text.lines().filter_map(|line| line.split('#').next()) {
            match Vec::from_iter(line.split_whitespace())[..] {
                [".i", count] => pla.inputs = count.parse()?,
                [".o", count] => pla.outputs = count.parse()?,
                [".type", kind] => pla.kind = Some(kind.into()),
                [".e" | ".end"] => break,
                [word, ..] if word.starts_with('.') || pla.inputs == 0 => {}
                _ => symbols.extend(line.chars().filter(|&c| !c.is_whitespace() && c != '|')),
            }
        }
        let length = pla.inputs + pla.outputs;
        ensure!(pla.inputs > 0 && pla.outputs > 0, ".i or .o is missing");
        ensure!(symbols.len().is_multiple_of(length), "the last cube is cut short");
        pla.cubes = symbols.chunks(length).map(<[char]>::to_vec).collect();
        Ok(pla)
    }

    /// One output, with a random half of the minterms as its ones.
    pub fn half_full(inputs: usize, seed: u64) -> Self {
        let minterms = permutation(1 << inputs, &mut ChaCha8Rng::seed_from_u64(seed));
        let cube = |minterm: &usize| format!("{minterm:0inputs$b}1").chars().collect();
        let cubes = minterms[..minterms.len() / 2].iter().map(cube).collect();
        Self { inputs, outputs: 1, kind: None, cubes }
    }

    /// With the inputs, outputs and cubes in another order, and about half the inputs inverted.
    pub fn shuffled(self, seed: u64) -> Self {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let (inputs, outputs) =
            (permutation(self.inputs, random), permutation(self.outputs, random));
        let inverted: Vec<bool> =
            inputs.iter().map(|_| random.next_u32().is_multiple_of(2)).collect();
        let rewrite = |cube: &Vec<char>| {
            let inputs = inputs.iter().map(|&input| match (cube[input], inverted[input]) {
                ('0', true) => '1',
                ('1', true) => '0',
                (symbol, _) => symbol,
            });
            inputs.chain(outputs.iter().map(|output| cube[self.inputs + output])).collect()
        };
        let order = permutation(self.cubes.len(), random);
        Self { cubes: order.iter().map(|&cube| rewrite(&self.cubes[cube])).collect(), ..self }
    }

    pub fn terms(&self) -> u64 {
        self.cubes.len() as u64
    }

    pub fn literals(&self) -> u64 {
        let symbols = self.cubes.iter().flat_map(|cube| &cube[..self.inputs]);
        symbols.filter(|symbol| matches!(symbol, '0' | '1')).count() as u64
    }
}

impl fmt::Display for Pla {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, ".i {}\n.o {}", self.inputs, self.outputs)?;
        self.kind.iter().try_for_each(|kind| writeln!(f, ".type {kind}"))?;
        for (inputs, outputs) in self.cubes.iter().map(|cube| cube.split_at(self.inputs)) {
            writeln!(f, "{} {}", String::from_iter(inputs), String::from_iter(outputs))?;
        }
        writeln!(f, ".e")
    }
}

fn permutation(count: usize, random: &mut ChaCha8Rng) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    (1..count).for_each(|last| order.swap(last, random.next_u64() as usize % (last + 1)));
    order
}
