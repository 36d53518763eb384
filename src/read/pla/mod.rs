//! Berkeley PLA files, as Espresso reads them, but with nothing skipped in silence.

use super::error::line_number;
use super::typed::{MAX_ANSWER_CUBES, joined, stand_in_for};
use super::{Allowance, ReadOptions, Reading, Span, TextError, names, quote, sets, span_of};
use crate::logic::words::{count, list};
use crate::logic::{Answer, Bits, Cost, Cube, Form, Function, MAX_INPUTS, MAX_OUTPUTS, Output};

/// Whether one of the first lines is a keyword that only a PLA file has.
pub(super) fn detect(text: &str) -> bool {
    let is_keyword = |line: &str| {
        let mut words = line.split_whitespace();
        let is_size = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
        match words.next().unwrap_or("").to_ascii_lowercase().as_str() {
            ".i" | ".o" => words.next().is_none_or(is_size),
            word => matches!(word, ".ilb" | ".type" | ".mv" | ".kiss"),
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

/// The cubes as they stand, such as another minimizer's result. `.type r` is a product of sums,
/// and so is what Espresso marks with `#.phase 0`.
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
            && !stand_in_for(names, &own[..names.len().min(own.len())])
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
    let is_zeros = |output: usize| pla.sets.ones == pla.inverted.contains(output);
    let form = if (0..outputs).all(is_zeros) { Form::ProductOfSums } else { Form::SumOfProducts };
    let (mut allowance, mut cubes) = (Allowance::new(max_cubes.min(MAX_ANSWER_CUBES)), Vec::new());
    let mut written = Cost::default();
    for (output, column) in pla.columns.iter().enumerate() {
        let own = if pla.sets.ones { &column.ones } else { &column.zeros };
        written = written + joined(vec![own.clone()], form).cost();
        // A cover has one form, so among sums of products the others are multiplied out.
        let is_odd = is_zeros(output) && form == Form::SumOfProducts;
        cubes.push(if is_odd { allowance.complement(inputs, own)? } else { own.clone() });
    }
    let is_mixed = form == Form::SumOfProducts && (0..outputs).any(is_zeros);
    Ok(Answer { factored: is_mixed.then_some(written), ..joined(cubes, form).into() })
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
    /// The list of names that may go on in the next line.
    open_list: Option<usize>,
    /// The outputs whose cubes are those of the complement, as `#.phase` says in a result.
    inverted: Bits,
    /// The outputs whose complement is to be minimized, as `.phase` asks.
    to_invert: Bits,
    announced: Option<usize>,
    rows: usize,
    row: PartialCube,
    warnings: Vec<String>,
}

impl<'a> PlaReader<'a> {
    fn parse(text: &'a str, keep: bool, allowance: &mut Allowance) -> Result<Self, TextError> {
        let (columns, names, open_list, inverted, to_invert, announced, row, warnings) =
            Default::default();
        let sets = Sets { ones: true, dont_cares: true, zeros: false };
        let mut pla = Self {
            text,
            keep,
            width: 0,
            columns,
            sets,
            names,
            open_list,
            inverted,
            to_invert,
            announced,
            rows: 0,
            row,
            warnings,
        };
        let lines = text.lines().map(str::trim);
        let is_comment = |line: &str| line.starts_with('#') && !line.starts_with("#.phase ");
        let mut lines = lines.filter(|line| !line.is_empty() && !is_comment(line));
        while let Some(line) = lines.next() {
            if line.starts_with('#') {
                pla.inverted = pla.phases(line.split_whitespace().nth(1)).unwrap_or(pla.inverted);
            } else if !line.starts_with('.') {
                pla.plain_line(line, allowance)?;
            } else if !pla.keywords(line)? {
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

    /// The outputs that have a 0 in a word such as `101`.
    fn phases(&self, word: Option<&str>) -> Option<Bits> {
        let word = word.filter(|word| {
            word.len() == self.columns.len() && word.bytes().all(|b| b"01".contains(&b))
        })?;
        Some(word.match_indices('0').map(|(output, _)| output).collect())
    }

    /// Takes a cube, more names for the list above, or a title.
    #[inline]
    fn plain_line(&mut self, line: &'a str, allowance: &mut Allowance) -> Result<(), TextError> {
        let is_cube = || {
            line.split('#')
                .next()
                .unwrap_or(line)
                .chars()
                .all(|c| "01234-~|".contains(c) || c.is_whitespace())
        };
        match self.open_list.take().filter(|&list| self.lacks_names(list)) {
            Some(list) if !is_cube() => self.add_names(list, line, line),
            _ if self.width == 0 && !is_cube() => {}
            _ => return self.symbols(line, allowance),
        }
        Ok(())
    }

    fn lacks_names(&self, list: usize) -> bool {
        let given = self.names[list].as_ref().map_or(0, |(names, _)| names.len());
        given < [self.width, self.columns.len()][list]
    }

    fn add_names(&mut self, list: usize, line: &str, names: &str) {
        let words = names.split_whitespace().take_while(|word| !word.starts_with('#'));
        let (names, _) = self.names[list].get_or_insert((Vec::new(), span_of(self.text, line)));
        names.extend(words.filter(|word| *word != "\\").take(MAX_INPUTS + 1).map(String::from));
        self.open_list = Some(list);
    }

    /// Takes a line of keywords, as in `.i 2 .o 1`, and says whether the file goes on.
    fn keywords(&mut self, mut line: &'a str) -> Result<bool, TextError> {
        const KNOWN: [&str; 9] = [".i", ".o", ".p", ".ilb", ".ob", ".type", ".phase", ".e", ".end"];
        loop {
            let mut words =
                line.split_whitespace().skip(1).take_while(|word| !word.starts_with('#'));
            let next =
                words.find(|word| KNOWN.contains(word)).map(|word| span_of(line, word).start);
            let goes_on = self.keyword(line[..next.unwrap_or(line.len())].trim_end())?;
            match next.filter(|_| goes_on) {
                Some(next) => line = &line[next..],
                None => return Ok(goes_on),
            }
        }
    }

    /// Takes a keyword with its arguments, and says whether the file goes on.
    fn keyword(&mut self, line: &'a str) -> Result<bool, TextError> {
        self.open_list = None;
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
                let list = usize::from(list == ".ob");
                if self.names[list].is_some() && !self.lacks_names(list) {
                    return refuse("is given twice");
                }
                self.add_names(list, line, &line[keyword.len()..]);
            }
            ".type" if self.rows > 0 => return refuse("must come before the first cube"),
            ".type" => match argument.to_ascii_lowercase().as_str() {
                sets @ ("f" | "fd" | "fr" | "fdr" | "r" | "dr") => {
                    let [ones, dont_cares, zeros] = ['f', 'd', 'r'].map(|set| sets.contains(set));
                    self.sets = Sets { ones, dont_cares, zeros };
                }
                _ => return refuse("must be f, fd, fr, fdr, r or dr"),
            },
            ".phase" if !words.clone().any(|word| word.contains('0')) => {}
            ".phase" => match self.phases(Some(&words.collect::<String>())) {
                Some(outputs) => self.to_invert = outputs,
                None => return refuse("needs a 0 or a 1 for each output, and comes after `.o`"),
            },
            ".mv" | ".kiss" | ".symbolic" | ".symbolic-output" | ".pair" => {
                return refuse("changes the problem, and is not supported; only plain PLAs are");
            }
            ".model" if self.rows == 0 => {}
            ".names" => return refuse("belongs to BLIF, which has `.inputs` and no `.i`"),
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
            let mut output = self.completed(name, column, allowance)?;
            if let Some(zeros) =
                output.zeros.as_mut().filter(|_| self.inverted.contains(outputs.len()))
            {
                std::mem::swap(&mut output.ones, zeros);
            } else if self.inverted.contains(outputs.len()) {
                output.ones = allowance.complement(self.width, &output.ones)?;
                allowance.keep(output.ones.len())?;
            }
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
        let (function, zeros) = (&reading.function, self.inverted | self.to_invert);
        let named =
            |outputs: Bits| list(outputs.iter().map(|at| &function.outputs[at].name), "and");
        if !self.inverted.is_empty() {
            reading.assumptions.push(format!(
                "after `#.phase` the cubes are the zeros of {}",
                named(self.inverted)
            ));
        }
        if zeros == function.all_outputs() {
            reading.preferred_form = Some(Form::ProductOfSums);
            reading
                .assumptions
                .push("the phase asks for the complement, which gives a product of sums".into());
        } else if !self.to_invert.is_empty() {
            self.warnings.push(format!(
                "`.phase` asks for the complement of only {}, but outputs that share terms have one form; the phase is passed over",
                named(self.to_invert)
            ));
        }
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
        let OutputCubes { ones, dont_cares, zeros, .. } = column;
        let mut output = Output { name, ones, dont_cares, ..Output::default() };
        if self.sets.zeros && self.sets.ones {
            sets::free_the_rest(&mut output, zeros, self.width, allowance)?;
        } else if self.sets.zeros {
            output.ones = allowance.complement(self.width, &zeros)?;
            allowance.keep(output.ones.len())?;
        }
        Ok(output)
    }

    fn check_no_clash(
        &self,
        name: &str,
        column: &OutputCubes,
        allowance: &mut Allowance,
    ) -> Result<(), TextError> {
        let OutputCubes { ones, zeros, places, .. } = column;
        let Some(both) = sets::common_point(ones, zeros, allowance)? else { return Ok(()) };
        let place = |cubes: &[Cube], places: &[usize]| {
            cubes.iter().position(|cube| cube.contains(&both.cube())).map_or(0, |at| places[at])
        };
        let (one_at, zero_at) = (place(ones, &places[0]), place(zeros, &places[1]));
        let [one_line, zero_line] = [one_at, zero_at].map(|at| line_number(self.text, at));
        let message = format!(
            "line {one_line} makes {} a one at {}, and line {zero_line} makes it a zero",
            quote(name),
            both.cube()
        );
        Err(TextError::new(one_at.max(zero_at)..self.text.len(), message))
    }
}

#[cfg(test)]
mod tests;
