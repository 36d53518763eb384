//! Sentences for decoding and for finding the primes.

use super::Narrator;
use crate::logic::words::{capitalized, count, list};
use crate::method::{
    Candidates, Columns, CubeTable, Decoding, Fit, Listing, PrimeGeneration, SmallCube, Step,
};

impl Narrator<'_> {
    pub(crate) fn prime_generation_step(
        &self,
        prime_generation: &PrimeGeneration,
        step: &Step,
    ) -> String {
        match (step, &prime_generation.decoding, &prime_generation.listing) {
            (Step::Evaluate, ..) => self.evaluate(),
            (Step::CubeTable, Decoding::Table(table), _) => self.cube_table(table),
            (Step::Expand { term }, Decoding::Table(table), _) => self.expand(table, *term),
            (Step::Complement, ..) => self.complement(),
            (Step::Group, _, Listing::Merging(columns)) => self.group(columns),
            (Step::Merge { entry }, _, Listing::Merging(columns)) => self.merge(columns, *entry),
            (Step::Test { candidate }, _, Listing::TopDown(candidates)) => {
                self.test(candidates, *candidate)
            }
            (Step::GivenTerms, _, Listing::Consensus(list)) => self.given_terms(list),
            (Step::Consensus { term }, _, Listing::Consensus(list)) => self.consensus(list, *term),
            (.., listing) => self.primes(listing),
        }
    }

    fn evaluate(&self) -> String {
        let points = &self.chart.points;
        let is_one = |&minterm: &u16| {
            self.method.goal.form.choose(points.ones(minterm) != 0, points.allowed(minterm) == 0)
        };
        let ones = list(points.all().filter(is_one), "and");
        format!(
            "The expression is worked out on each of the {} rows of the truth table. It is 1 at \
             {}.",
            points.all().len(),
            if ones.is_empty() { "none of them" } else { &ones }
        )
    }

    fn cube_table(&self, table: &CubeTable) -> String {
        let cubes = list(table.cubes.iter().map(|&cube| self.cube(cube)), "and");
        let rule = table.form.choose(
            "Each product becomes a cube, with 1 for a variable, 0 for its complement",
            "Each sum becomes the cube on which it is 0, with 0 for a variable, 1 for its \
             complement",
        );
        format!("{rule} and a dash where it is missing: {cubes}.")
    }

    fn expand(&self, table: &CubeTable, term: usize) -> String {
        let cube = table.cubes[term];
        let written = self.typeset.expression(&[cube.to_cube(self.chart.width())], table.form);
        let minterms = list(cube.minterms(), "and");
        let mut text = match cube.dimension() {
            0 => format!(
                "{written} is {}, which has no dash: it is the 0-cube {minterms}.",
                self.cube(cube)
            ),
            _ => format!(
                "{written} is {}. Filling in its dashes gives the 0-cubes {minterms}.",
                self.cube(cube)
            ),
        };
        let repeats: Vec<u16> =
            table.expansion(term).filter(|(_, repeat)| *repeat).map(|(m, _)| m).collect();
        match repeats.len() {
            0 => {}
            1 => text += &format!(" {} is there already, so the repeat is removed.", repeats[0]),
            _ => {
                text += &format!(
                    " {} are there already, so the repeats are removed.",
                    list(repeats, "and")
                )
            }
        }
        if term + 1 == table.cubes.len() {
            text += &format!(" That makes {} in all.", count(table.distinct_minterms(), "0-cube"));
        }
        text
    }

    fn complement(&self) -> String {
        let zeros =
            self.numbers((0..self.chart.columns().len()).filter(|&it| !self.chart.is_pair(it)));
        format!(
            "A product of sums comes from minimizing the complement, with the same don't-cares. \
             So the points to cover are the zeros: {}.",
            if zeros.is_empty() { "there are none" } else { &zeros }
        )
    }

    fn group(&self, columns: &Columns) -> String {
        let points = &self.chart.points;
        let free = points.all().filter(|&minterm| points.is_dont_care(minterm)).count();
        let mut listed = count(columns.first_merge() - free, self.point());
        if free > 0 {
            listed += &format!(" and {}", count(free, "don't-care"));
        }
        format!(
            "The first column lists {listed}, grouped by their number of 1 bits. Only cubes of \
             neighbouring groups can differ in just one bit."
        )
    }

    fn merge(&self, columns: &Columns, index: usize) -> String {
        let entry = &columns.entries[index];
        let [low, high] = entry.sources();
        let variable = self.chart.width() - 1 - entry.merged_bit.trailing_zeros() as usize;
        let tag = self.chart.points.fits(entry.cube);
        let unticked: Vec<SmallCube> =
            [low, high].into_iter().filter(|&cube| self.chart.points.fits(cube) != tag).collect();
        let ending = match unticked[..] {
            _ if entry.is_repeat => "It has been made before, so the repeat is struck out.".into(),
            [] => "Both get a tick.".into(),
            [kept] => format!(
                "{} fits more outputs than that, so this gives it no tick.",
                self.cube(kept)
            ),
            _ => "Each fits more outputs than that, so this gives them no tick.".into(),
        };
        format!(
            "{} and {} differ only in {}, so they merge into {}. {ending}",
            self.described(low),
            self.described(high),
            self.typeset.input(variable),
            self.cube(entry.cube)
        )
    }

    /// "000- (0,1)", while the minterms are few enough to help.
    fn described(&self, cube: SmallCube) -> String {
        if cube.dimension() > 2 {
            return self.cube(cube);
        }
        let minterms: Vec<String> = cube.minterms().map(|minterm| minterm.to_string()).collect();
        format!("{} ({})", self.cube(cube), minterms.join(","))
    }

    fn test(&self, candidates: &Candidates, index: usize) -> String {
        let (cube, fit) = candidates.cubes[index];
        let points = &self.chart.points;
        let (zero, whole) =
            self.method.goal.form.choose(("zero", "function"), ("one", "complement"));
        match (fit, cube.minterms().find(|&minterm| points.allowed(minterm) == 0)) {
            (Fit::Outside, Some(at)) => {
                format!(
                    "{} holds {at}, a {zero} of the function, so it is rejected.",
                    self.described(cube)
                )
            }
            (Fit::Outside, None) => format!(
                "{} holds a {zero} of every output, so it is rejected.",
                self.described(cube)
            ),
            _ => format!(
                "{} lies inside the {whole}, and in no larger cube that was accepted, so it is a \
                 prime.",
                self.described(cube)
            ),
        }
    }

    fn primes(&self, listing: &Listing) -> String {
        let (rows, useless) = (self.chart.primes(), self.chart.useless_primes());
        if rows.len() + useless.len() == 0 {
            return format!("There is no {} to cover, so there is no prime.", self.point());
        }
        let reason = match listing {
            Listing::Merging(_) => "nothing more merges, and the cubes with no tick",
            Listing::Consensus(_) => {
                "every other consensus lies in a term of the list, so those left"
            }
            Listing::TopDown(_) => {
                "no smaller cube fits outside those accepted, so the accepted cubes"
            }
        };
        let cubes = list(
            rows.iter().map(|row| row.cube).chain(useless.iter().copied()).map(|c| self.cube(c)),
            "and",
        );
        let mut text = format!("{} are the primes: {cubes}.", capitalized(reason));
        let useless_cubes = list(useless.iter().map(|&cube| self.cube(cube)), "and");
        match useless.len() {
            0 => {}
            1 => {
                text += &format!(
                    " {useless_cubes} holds only don't-cares, so it is useless and gets no row."
                )
            }
            _ => {
                text += &format!(
                    " {useless_cubes} hold only don't-cares, so they are useless and get no row."
                )
            }
        }
        text
    }
}
