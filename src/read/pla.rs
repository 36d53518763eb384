//! Berkeley PLA files, as Espresso reads them, but with nothing skipped in silence.

use super::error::line_number;
use super::typed::{MAX_ANSWER_CUBES, joined};
use super::{Allowance, ReadOptions, Reading, Span, TextError, names, quote, span_of};
use crate::logic::words::{count, list};
use crate::logic::{
    Answer, Bits, Cube, Form, Function, MAX_INPUTS, MAX_OUTPUTS, MAX_TABLE_INPUTS, Output,
    TruthTable,
};

/// Whether one of the first lines is a keyword that only a PLA file has.
pub(super) fn detect(text: &str) -> bool {
    let is_keyword = |line: &str| {
        let mut words = line.split_whitespace();
        let is_size = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
        match words.next().unwrap_or("").to_ascii_lowercase().as_str() {
            ".i" | ".o" => words.next().is_none_or(is_size),
            word => matches!(word, ".ilb" | ".type" | ".mv" | ".kiss" | ".model"),
        }
    };
    let lines = text.lines().map(str::trim_start).filter(|line| !line.starts_with('#'));
    lines.take(50).filter(|line| line.starts_with('.')).any(is_keyword)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, TextError> {
    // A text that could be past the limit is counted first, so that its refusal takes no memory.
    if text.len() > options.max_cubes {
        PlaReader::parse(text, false, &mut Allowance::new(options.max_cubes))?;
    }
    let mut allowance = Allowance::new(options.max_cubes);
    PlaReader::parse(text, true, &mut allowance)?.finish(&mut allowance)
}

/// The cubes as they stand, such as another minimizer's result. `.type r` is a product of sums.
pub(super) fn read_answer(
    text: &str,
    function: &Function,
    max_cubes: usize,
) -> Result<Answer, TextError> {
    let pla = PlaReader::parse(text, true, &mut Allowance::new(max_cubes.min(MAX_ANSWER_CUBES)))?;
    let (inputs, outputs) = (function.width(), function.outputs.len());
    if (pla.width, pla.columns.len()) != (inputs, outputs) {
        let message = format!(
            "the function has {} and {}, so the answer needs `.i {inputs}` and `.o {outputs}`",
            count(inputs, "input"),
            count(outputs, "output")
        );
        return Err(TextError::new(0..0, message));
    }
    // The columns go by their places, so a name of the function's must not stand in another's.
    for (given, own) in pla
        .names
        .iter()
        .zip([Vec::from_iter(function.input_names()), Vec::from_iter(function.output_names())])
    {
        if let Some((names, span)) = given
            && names
                .iter()
                .zip(&own)
                .any(|(name, wanted)| name != wanted && own.contains(&name.as_str()))
        {
            return Err(TextError::new(
                span.clone(),
                format!("put these in the function's order: {}", list(own, "and")),
            ));
        }
    }
    if pla.columns.iter().any(|column| !column.dont_cares.is_empty()) {
        return Err(TextError::new(0..0, "an answer has no don't-cares; take them out"));
    }
    let form = if pla.sets.ones { Form::SumOfProducts } else { Form::ProductOfSums };
    let cubes = pla.columns.into_iter().map(|column| form.choose(column.ones, column.zeros));
    Ok(Answer { cover: joined(cubes.collect(), form), factored: None })
}

/// Which sets the cubes give: `.type fd` has ones and don't-cares.
#[derive(Clone, Copy)]
struct Sets {
    ones: bool,
    dont_cares: bool,
    zeros: bool,
}

#[derive(Clone, Default)]
struct OutputCubes {
    ones: Vec<Cube>,
    dont_cares: Vec<Cube>,
    zeros: Vec<Cube>,
    /// Where each of the ones and of the zeros is written, if the two could clash.
    places: [Vec<usize>; 2],
}

/// A cube as far as it has been read.
#[derive(Default)]
struct PartialCube {
    start: usize,
    symbols: usize,
    care: Bits,
    value: Bits,
}

struct PlaReader<'a> {
    text: &'a str,
    keep: bool,
    width: usize,
    columns: Vec<OutputCubes>,
    sets: Sets,
    /// The names of the inputs and of the outputs.
    names: [Option<(Vec<String>, Span)>; 2],
    announced: Option<usize>,
    rows: usize,
    row: PartialCube,
    warnings: Vec<String>,
}

impl<'a> PlaReader<'a> {
    fn parse(text: &'a str, keep: bool, allowance: &mut Allowance) -> Result<Self, TextError> {
        let (columns, names, announced, row, warnings) = Default::default();
        let sets = Sets { ones: true, dont_cares: true, zeros: false };
        let mut pla =
            Self { text, keep, width: 0, columns, sets, names, announced, rows: 0, row, warnings };
        let lines = text.lines().map(str::trim);
        let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
        while let Some(line) = lines.next() {
            if !line.starts_with('.') {
                pla.symbols(line, allowance)?;
            } else if !pla.keyword(line)? {
                if let Some(line) = lines.next() {
                    pla.warn(line, "this and what follows come after `.e`, and are passed over");
                }
                break;
            }
        }
        pla.check_row_is_whole()?;
        pla.check_sizes(0..0)?;
        Ok(pla)
    }

    fn warn(&mut self, at: &str, message: &str) {
        if self.warnings.len() < 10 {
            let line = line_number(self.text, span_of(self.text, at).start);
            self.warnings.push(format!("line {line}: {message}"));
        }
    }

    fn check_sizes(&self, span: Span) -> Result<(), TextError> {
        if self.width == 0 || self.columns.is_empty() {
            return Err(TextError::new(
                span,
                "a PLA file must begin with its sizes, `.i` and `.o`",
            ));
        }
        Ok(())
    }

    fn check_row_is_whole(&self) -> Result<(), TextError> {
        let (PartialCube { start, symbols, .. }, size) =
            (&self.row, self.width + self.columns.len());
        if *symbols > 0 {
            let message = format!("this cube is cut short: it has {symbols} of {size} symbols");
            return Err(TextError::new(*start..self.text.len(), message));
        }
        Ok(())
    }

    /// Takes a keyword's line, and says whether the file goes on.
    fn keyword(&mut self, line: &'a str) -> Result<bool, TextError> {
        self.check_row_is_whole()?;
        let span = span_of(self.text, line);
        let mut words = line.split_whitespace().take_while(|word| !word.starts_with('#'));
        let keyword = words.next().unwrap_or(line).split('#').next().unwrap_or(line);
        let argument = words.clone().next().and_then(|word| word.split('#').next()).unwrap_or("");
        let refuse =
            |cause: &str| Err(TextError::new(span.clone(), format!("`{keyword}` {cause}")));
        let size = |limit: usize| match argument.parse::<u128>() {
            Ok(size @ 1..) if size <= limit as u128 => Ok(size as usize),
            Ok(1..) => {
                Err(TextError::too_large(span.clone(), format!("the limit here is {limit}")))
            }
            _ => Err(TextError::new(span.clone(), format!("`{keyword}` needs a number from 1 up"))),
        };
        match keyword.to_ascii_lowercase().as_str() {
            ".e" | ".end" => return Ok(false),
            ".i" if self.width > 0 => return refuse("is given twice"),
            ".o" if !self.columns.is_empty() => return refuse("is given twice"),
            ".i" => self.width = size(MAX_INPUTS)?,
            ".o" => self.columns = vec![OutputCubes::default(); size(MAX_OUTPUTS)?],
            ".p" => self.announced = argument.parse().ok(),
            list @ (".ilb" | ".ob") => {
                let names = words.take(MAX_INPUTS + 1).map(String::from).collect();
                if self.names[usize::from(list == ".ob")].replace((names, span.clone())).is_some() {
                    return refuse("is given twice; put all the names on one line");
                }
            }
            ".type" if self.rows > 0 => return refuse("must come before the first cube"),
            ".type" => match argument.to_ascii_lowercase().as_str() {
                sets @ ("f" | "fd" | "fr" | "fdr" | "r" | "dr") => {
                    let [ones, dont_cares, zeros] = ['f', 'd', 'r'].map(|set| sets.contains(set));
                    self.sets = Sets { ones, dont_cares, zeros };
                }
                _ => return refuse("must be f, fd, fr, fdr, r or dr"),
            },
            ".phase" if !words.any(|word| word.contains('0')) => {}
            ".mv" | ".kiss" | ".symbolic" | ".symbolic-output" | ".pair" | ".phase" => {
                return refuse("changes the problem, and is not supported; only plain PLAs are");
            }
            ".model" | ".names" => return refuse("belongs to BLIF; convert the file to a PLA"),
            _ => self.warn(line, &format!("{} is passed over", quote(keyword))),
        }
        Ok(true)
    }

    fn symbols(&mut self, line: &str, allowance: &mut Allowance) -> Result<(), TextError> {
        allowance.place = span_of(self.text, line);
        self.check_sizes(allowance.place.clone())?;
        let (line_start, rows_before) = (allowance.place.start, self.rows);
        for (at, symbol) in line.char_indices() {
            match symbol {
                '#' => break,
                ' ' | '\t' | '|' => continue,
                _ if symbol > '~' && symbol.is_whitespace() => continue,
                _ => {}
            }
            if self.row.symbols == 0 {
                self.row.start = line_start + at;
                if self.rows > rows_before && self.warnings.is_empty() {
                    self.warn(line, "a cube begins in the middle of the line; check `.i` and `.o`");
                }
            }
            let taken = match self.row.symbols.checked_sub(self.width) {
                None => self.input(symbol),
                Some(output) => self.output(output, symbol),
            };
            let wrong = |rule| format!("{rule}, not `{symbol}`");
            let place = line_start + at..line_start + at;
            allowance.keep(taken.map_err(|rule| TextError::new(place, wrong(rule)))?)?;
            self.row.symbols += 1;
            if self.row.symbols == self.width + self.columns.len() {
                self.row = PartialCube::default();
                self.rows += 1;
            }
        }
        Ok(())
    }

    fn input(&mut self, symbol: char) -> Result<usize, &'static str> {
        let bit = self.width - 1 - self.row.symbols;
        match symbol {
            '0' | '1' => {
                self.row.care.insert(bit);
                self.row.value.0[bit / 64] |= u64::from(symbol == '1') << (bit % 64);
            }
            '-' | '2' => {}
            _ => return Err("an input is 0, 1 or -"),
        }
        Ok(0)
    }

    /// Takes an output's symbol, and says how many cubes it adds.
    fn output(&mut self, output: usize, symbol: char) -> Result<usize, &'static str> {
        let (column, sets) = (&mut self.columns[output], self.sets);
        let (cubes, places) = match symbol {
            '1' | '4' if sets.ones => (&mut column.ones, Some(&mut column.places[0])),
            '0' if sets.zeros => (&mut column.zeros, Some(&mut column.places[1])),
            '-' | '2' if sets.dont_cares => (&mut column.dont_cares, None),
            '3' if sets.zeros => return Err("tools differ on 3 under this `.type`; write 0 or ~"),
            '0'..='4' | '-' | '~' => return Ok(0),
            _ => return Err("an output is 0, 1, - or ~"),
        };
        if self.keep {
            cubes.push(Cube::from_bits(self.width, self.row.care, self.row.value));
            if let Some(places) = places.filter(|_| sets.ones && sets.zeros) {
                places.push(self.row.start);
            }
        }
        Ok(1)
    }

    fn finish(mut self, allowance: &mut Allowance) -> Result<Reading, TextError> {
        let unnamed = self.names.each_ref().map(Option::is_none);
        let inputs = self.names(0, names::default_inputs(self.width))?;
        let names = self.names(1, names::default_outputs(self.columns.len()))?;
        if let Some(announced) = self.announced.filter(|&announced| announced != self.rows) {
            let rows = count(self.rows, "cube");
            self.warnings.push(format!("`.p` says {announced}, but the file has {rows}"));
        }
        let (mut outputs, mut has_gaps) = (Vec::new(), false);
        for (name, column) in names.into_iter().zip(std::mem::take(&mut self.columns)) {
            let given = column.dont_cares.len();
            let output = self.completed(name, column, allowance)?;
            has_gaps |= output.dont_cares.len() > given;
            outputs.push(output);
        }
        if has_gaps && self.sets.dont_cares {
            self.warnings.push("`.type fdr` leaves some points out; they are don't-cares".into());
        }
        let function =
            Function::new(inputs, outputs).map_err(|e| TextError::of_function(0..0, &e))?;
        let mut reading = Reading::new(function, "a PLA file");
        reading.assumptions.extend(match (self.sets.ones, self.sets.zeros) {
            (true, true) => Some("points that no cube names are don't-cares".into()),
            (false, _) => Some("points that no cube names are ones".into()),
            (true, false) => None,
        });
        reading.unnamed = unnamed;
        reading.warn(self.warnings);
        Ok(reading)
    }

    fn names(&mut self, list: usize, defaults: Vec<String>) -> Result<Vec<String>, TextError> {
        let Some((mut names, span)) = self.names[list].take() else { return Ok(defaults) };
        let wanted = count(defaults.len(), ["input", "output"][list]);
        if names.len() > defaults.len() {
            return Err(TextError::new(span, format!("these are too many names for {wanted}")));
        }
        if names.len() < defaults.len() {
            let message = format!("too few names for {wanted}; the rest get default names");
            self.warn(&self.text[span.clone()], &message);
        }
        for mut name in defaults.into_iter().skip(names.len()) {
            while names.contains(&name) {
                name.push('_');
            }
            names.push(name);
        }
        names::check(&names, span)?;
        Ok(names)
    }

    /// Fills in the set that the file leaves out.
    fn completed(
        &self,
        name: String,
        column: OutputCubes,
        allowance: &mut Allowance,
    ) -> Result<Output, TextError> {
        self.check_no_clash(&name, &column, allowance)?;
        let OutputCubes { mut ones, mut dont_cares, mut zeros, .. } = column;
        if self.sets.zeros {
            if self.sets.ones {
                zeros.extend(ones.iter().chain(&dont_cares));
            }
            let rest = allowance.complement(self.width, &zeros)?;
            allowance.keep(rest.len())?;
            if self.sets.ones { &mut dont_cares } else { &mut ones }.extend(rest);
        }
        Ok(Output { name, ones, dont_cares, entered: None })
    }

    fn check_no_clash(
        &self,
        name: &str,
        column: &OutputCubes,
        allowance: &mut Allowance,
    ) -> Result<(), TextError> {
        let OutputCubes { ones, zeros, places, .. } = column;
        if ones.is_empty() || zeros.is_empty() {
            return Ok(());
        }
        let mut suspects = Cube::universe(self.width);
        if self.width <= MAX_TABLE_INPUTS {
            let table = |cubes: &[Cube]| TruthTable::from_cubes(self.width, cubes);
            allowance.spend(ones.iter().chain(zeros).map(Allowance::to_tabulate).sum())?;
            let both = table(ones).combined(&table(zeros), |one, zero| one & zero);
            let Some(&first) = both.to_cubes().first() else { return Ok(()) };
            suspects = first.lowest_minterm().cube();
        }
        for (one, &one_at) in ones.iter().zip(&places[0]).filter(|one| one.0.meets(&suspects)) {
            allowance.spend(2 * zeros.len())?;
            for (zero, &zero_at) in zeros.iter().zip(&places[1]) {
                let Some(both) = one.intersection(zero) else { continue };
                let [one_line, zero_line] = [one_at, zero_at].map(|at| line_number(self.text, at));
                let message = format!(
                    "line {one_line} makes {} a one at {}, and line {zero_line} makes it a zero",
                    quote(name),
                    both.lowest_minterm().cube()
                );
                return Err(TextError::new(one_at.max(zero_at)..self.text.len(), message));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::read::testing::{reads, refuses, warns};

    #[test]
    fn each_type_gives_the_symbols_their_meaning() {
        for (kind, expected) in [
            ("f", "F 0"),
            ("fd", "F 0 d2"),
            ("fr", "F 0 d2 d3"),
            ("fdr", "F 0 d2 d3"),
            ("r", "F 0 2 3"),
            ("dr", "F 0 3 d2"),
        ] {
            let text = format!(".i 2\n.o 1\n.type {kind}\n00 1\n01 0\n10 -\n11 ~\n.e\n");
            reads(&text, &format!("A B: {expected}"));
        }
    }

    #[test]
    fn layout_inside_a_cube_does_not_count() {
        let text =
            "# two\n.i 2\n.o 2\n.ilb a<0> CS#\n.ob f g # out\n.phase 11\n1\n2|4\t3# one\n1112";
        reads(text, "a<0> CS#: f 2 3; g d3");
        reads(".i 1\n.o 1\n- 1\n1 -\n", "A: F 0 d1");
    }

    #[test]
    fn doubts_are_warned_of() {
        warns(".i 1\n.o 1\n.p 2\n1 1", "`.p` says 2");
        warns(".i 2\n.o 1\n.ilb B\n11 1", "too few names");
        warns(".i 1\n.o 1\n.colour red\n1 1", "`.colour` is passed over");
        warns(".i 1\n.o 1\n.type fdr\n1 1", "leaves some points out");
        warns(".i 1\n.o 1\n11 01", "middle of the line");
        warns(".i 1\n.o 1\n.e\n1 1", "after `.e`");
    }

    #[test]
    fn what_espresso_would_skip_is_refused() {
        refuses(".i 2\n.o 1\n1z 1", (3, 2), "an input is");
        refuses(".i 2\n.o 1\n11 1\n10\n.e", (4, 1), "cut short");
        refuses(".i 2\n11 1", (2, 1), "sizes");
        refuses(".i 1\n.o 1\n.type fr\n1 3", (4, 3), "tools differ");
        refuses(".i 2\n.o 1\n.type fr\n1- 1\n00 0\n-1 0", (6, 1), "line 4 makes `F` a one at 11");
        refuses(".i 300\n.o 1", (1, 1), "limit");
        refuses(".i 2\n.o 1\n.ilb a a", (3, 1), "twice");
        for keyword in [".mv", ".kiss", ".symbolic", ".pair", ".phase"] {
            refuses(&format!(".i 1\n.o 1\n{keyword} 0"), (3, 1), keyword);
        }
    }
}
