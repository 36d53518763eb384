//! From the text to the primes: the cube table, the columns or the tested cubes, and the primes.

use super::{MAX_TABLE_ROWS, Writer};
use crate::limit::{Meter, Stop};
use crate::logic::words::count;
use crate::method::{
    Candidates, Columns, Consensus, CubeTable, Decoding, Fit, Listing, SmallCube, Stage, Step,
    Typeset,
};
use crate::write::document::{Align, Block, Symbol, Table, TableRow};

/// The most minterms that a table lists for one cube.
const MOST_MINTERMS: usize = 16;

impl Writer<'_> {
    pub(super) fn prime_generation(&mut self, meter: &Meter) -> Result<(), Stop> {
        let prime_generation = &self.derivation.prime_generation;
        let mut stage = None;
        for step in self.derivation.prime_generation_steps() {
            meter.spend(500)?;
            let sentence =
                |writer: &Self| writer.narrator.prime_generation_step(prime_generation, &step);
            if stage.replace(step.stage()) != Some(step.stage()) {
                self.heading(match step.stage() {
                    Stage::Decoding if step == Step::Complement => "The complement",
                    Stage::Decoding => "From the expression to its minterms",
                    Stage::Merging => "Merging",
                    Stage::TopDown => "Trying every cube, largest first",
                    Stage::Consensus => "Iterated consensus",
                    _ => "The primes",
                });
                if let (Step::Test { .. }, Listing::TopDown(candidates)) =
                    (&step, &prime_generation.listing)
                {
                    self.candidates(candidates);
                }
            }
            match step {
                Step::Expand { .. } | Step::Consensus { .. } => self.step(0, false, sentence),
                Step::Merge { .. } | Step::Test { .. } if !self.every_merge => {}
                Step::Merge { .. } | Step::Test { .. } => self.step(0, true, sentence),
                _ => self.say(sentence(self)),
            }
            match (&step, &prime_generation.decoding, &prime_generation.listing) {
                (Step::CubeTable, Decoding::Table(table), _) => self.cube_table(table),
                (Step::Group, _, Listing::Merging(columns)) => self.columns(columns),
                (Step::Primes, _, Listing::Consensus(list)) => {
                    self.consensus(list);
                    self.primes();
                }
                (Step::Primes, ..) => self.primes(),
                _ => {}
            }
        }
        Ok(())
    }

    fn points_title(&self) -> &'static str {
        self.narrator.method.goal.form.choose("Minterms", "Maxterms")
    }

    /// "0,1,8,9", with a don't-care in brackets if it stands alone.
    fn minterms(&self, cube: SmallCube) -> String {
        if cube.dimension() == 0 && self.narrator.chart.points.is_dont_care(cube.value) {
            return format!("({})", cube.value);
        }
        shortened(cube.minterms().map(|minterm| minterm.to_string()).collect(), ",")
    }

    fn cube_table(&mut self, cubes: &CubeTable) {
        if cubes.cubes.len() > MAX_TABLE_ROWS {
            return self.too_large("The cube table", count(cubes.cubes.len(), "row"));
        }
        let titles = [(Align::Left, "Term"), (Align::Centre, "Cube"), (Align::Left, "0-cubes")];
        let mut table = Table::new("", &titles);
        for (index, &cube) in cubes.cubes.iter().enumerate() {
            let minterm = |(minterm, is_repeat): (u16, bool)| match is_repeat {
                true => self.medium.struck(&minterm.to_string()),
                false => minterm.to_string(),
            };
            let term = [cube.to_cube(self.narrator.chart.width())];
            table.push(vec![
                self.pen.expression(&term, cubes.form),
                self.narrator.cube(cube),
                shortened(cubes.expansion(index).map(minterm).collect(), ", "),
            ]);
        }
        self.add(Block::Tables(vec![table]));
    }

    /// A prime's label, or the reason why it has none.
    fn prime_label(&self, cube: SmallCube) -> String {
        let chart = self.narrator.chart;
        chart.prime_row(cube).map_or("useless".into(), |row| self.medium.strong(&chart.label(row)))
    }

    fn columns(&mut self, columns: &Columns) {
        if columns.entries.is_empty() {
            return;
        }
        if columns.entries.len() > MAX_TABLE_ROWS {
            return self.too_large("The columns", count(columns.entries.len(), "line"));
        }
        let points = &self.narrator.chart.points;
        let has_free = points.all().any(|minterm| points.is_dont_care(minterm));
        self.say(format!(
            "A cube that merges gets a tick, and one that is left without is a prime.{}",
            if has_free { " The don't-cares are in brackets." } else { "" }
        ));
        let tables = (0..columns.columns.len()).map(|column| self.column(columns, column));
        self.add(Block::Tables(tables.collect()));
    }

    fn column(&self, columns: &Columns, column: usize) -> Table {
        let mut titles = vec![
            (Align::Centre, "1s"),
            (Align::Left, self.points_title()),
            (Align::Centre, "Cube"),
        ];
        titles.extend(self.is_shared().then_some((Align::Left, "Fits")));
        titles.push((Align::Left, ""));
        let mut table = Table::new(format!("{column}-cubes"), &titles);
        for group in columns.groups(column) {
            for (place, entry) in columns.entries[group].iter().enumerate() {
                let number =
                    if place == 0 { entry.cube.group().to_string() } else { String::new() };
                let shown =
                    |text: String| if entry.is_repeat { self.medium.struck(&text) } else { text };
                let mut cells = vec![
                    number,
                    shown(self.minterms(entry.cube)),
                    shown(self.narrator.cube(entry.cube)),
                ];
                cells.extend(
                    self.is_shared().then(|| self.tag(self.narrator.chart.points.fits(entry.cube))),
                );
                cells.push(match (entry.is_repeat, entry.is_prime()) {
                    (true, _) if self.medium.has_drawings() => String::new(),
                    (true, _) => "repeat".into(),
                    (_, true) => self.prime_label(entry.cube),
                    _ => self.medium.symbol(Symbol::Tick).into(),
                });
                table.rows.push(TableRow { cells, is_ruled: place == 0 });
            }
        }
        table
    }

    fn candidates(&mut self, candidates: &Candidates) {
        self.say(
            "A cube that lies in a larger one which was accepted is passed over. Every other \
             cube is tested.",
        );
        let titles =
            ["Dashes", "Cubes", "Passed over", "Rejected"].map(|title| (Align::Right, title));
        let mut table = Table::new("", &[&titles[..], &[(Align::Left, "Accepted")]].concat());
        for size in &candidates.sizes {
            let cubes = &candidates.cubes[size.clone()];
            let with = |wanted: Fit| cubes.iter().filter(move |(_, fit)| *fit == wanted);
            let mut accepted: Vec<String> =
                with(Fit::Accepted).map(|&(cube, _)| self.narrator.cube(cube)).collect();
            if accepted.len() > 6 {
                accepted = vec![count(accepted.len(), "cube")];
            }
            let counts = [
                cubes[0].0.dimension(),
                cubes.len(),
                with(Fit::PassedOver).count(),
                with(Fit::Outside).count(),
            ];
            table.push(counts.iter().map(usize::to_string).chain([accepted.join(", ")]).collect());
        }
        self.add(Block::Tables(vec![table]));
    }

    fn consensus(&mut self, list: &Consensus) {
        match list.terms.len() {
            0 => return,
            rows if rows > MAX_TABLE_ROWS => {
                return self.too_large("The list", count(rows, "term"));
            }
            _ => {}
        }
        let titles = ["", "Term", "From", ""].map(|title| (Align::Left, title));
        let mut table = Table::new("The list", &titles);
        for (at, term) in list.terms.iter().enumerate() {
            table.push(vec![
                (at + 1).to_string(),
                self.narrator.listed_term(list, at),
                term.sources.map_or("given".into(), |[a, b]| format!("{} and {}", a + 1, b + 1)),
                match term.absorbed_by {
                    Some(by) => format!("absorbed by {}", by + 1),
                    None => self.prime_label(term.cube),
                },
            ]);
        }
        self.add(Block::Tables(vec![table]));
    }

    fn primes(&mut self) {
        let chart = self.narrator.chart;
        match chart.primes().len() {
            0 => return,
            rows if rows > MAX_TABLE_ROWS => {
                return self.too_large("Their table", count(rows, "row"));
            }
            _ => {}
        }
        let mut titles =
            vec![(Align::Left, "Prime"), (Align::Centre, "Cube"), (Align::Left, "Term")];
        titles.extend(self.is_shared().then_some((Align::Left, "Fits")));
        titles.extend([(Align::Right, "Literals"), (Align::Left, "Covers")]);
        let mut table = Table::new("", &titles);
        for (id, row) in chart.primes().iter().enumerate() {
            let covered = row.columns().map(|column| self.narrator.number(column));
            let mut cells =
                vec![chart.label(id), self.narrator.cube(row.cube), self.narrator.term(id)];
            cells.extend(self.is_shared().then(|| self.tag(row.tag)));
            cells.extend([row.literals.to_string(), shortened(covered.collect(), ", ")]);
            table.push(cells);
        }
        self.add(Block::Tables(vec![table]));
    }
}

/// The items, or the two ends of a long list.
fn shortened(items: Vec<String>, joint: &str) -> String {
    match &items[..] {
        [first @ .., last] if items.len() > MOST_MINTERMS => {
            [&first[..3].join(joint), "...", last].join(joint)
        }
        _ => items.join(joint),
    }
}
