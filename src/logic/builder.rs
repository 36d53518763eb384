//! Making a function in code, one output after another.

use rustc_hash::FxHashSet;

use super::{
    Cube, Function, FunctionError, MAX_INPUTS, MAX_TABLE_INPUTS, Minterm, Output, TruthTable,
};

/// Makes a [`Function`]. The first input is the high bit of a minterm's number.
///
/// Where a value is asked for, `true` and `false` will do, and `None` is a don't-care.
///
/// ```
/// use primecover::Function;
///
/// let adder = Function::builder(["a", "b", "c"])
///     .closure("sum", |x| x[0] ^ x[1] ^ x[2])
///     .cubes("carry", ["11-".parse()?, "1-1".parse()?, "-11".parse()?], [])
///     .build()?;
/// assert_eq!(adder.evaluate(&[true, false, true])?, [Some(false), Some(true)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FunctionBuilder {
    inputs: Vec<String>,
    /// The outputs so far, or the first error.
    outputs: Result<Vec<Output>, FunctionError>,
}

/// The ones and the don't-cares.
type CubeLists = (Vec<Cube>, Vec<Cube>);

impl FunctionBuilder {
    fn new(inputs: Vec<String>) -> Self {
        let fits = (1..=MAX_INPUTS).contains(&inputs.len());
        Self { outputs: fits.then(Vec::new).ok_or(FunctionError::InputCount(inputs.len())), inputs }
    }

    /// Adds an output that is given by cubes. Where the two lists overlap, it is a don't-care.
    pub fn cubes(
        self,
        name: impl Into<String>,
        ones: impl IntoIterator<Item = Cube>,
        dont_cares: impl IntoIterator<Item = Cube>,
    ) -> Self {
        self.output(name.into(), |width| {
            let lists: CubeLists = (Vec::from_iter(ones), Vec::from_iter(dont_cares));
            lists.0.iter().chain(&lists.1).try_for_each(|cube| cube.must_have_width(width))?;
            Ok(lists)
        })
    }

    /// Adds an output that is given by the numbers of its minterms.
    pub fn minterms(self, name: impl Into<String>, ones: &[u64], dont_cares: &[u64]) -> Self {
        self.output(name.into(), |width| {
            let is_too_large = |number: &&u64| width < 64 && **number >> width > 0;
            if let Some(&large) = ones.iter().chain(dont_cares).find(is_too_large) {
                return Err(FunctionError::MintermTooLarge(large));
            }
            let free: FxHashSet<&u64> = dont_cares.iter().collect();
            if let Some(&both) = ones.iter().find(|one| free.contains(one)) {
                return Err(FunctionError::Contradiction(both));
            }
            let cube = |&number: &u64| Minterm::new(width, number).cube();
            Ok((ones.iter().map(cube).collect(), dont_cares.iter().map(cube).collect()))
        })
    }

    /// Adds an output that is given by its value in each row, from minterm 0 up. Only for up to 20
    /// inputs.
    pub fn truth_table(
        self,
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<Option<bool>>>,
    ) -> Self {
        self.output(name.into(), |width| tabulated(width, values.into_iter().map(Into::into)))
    }

    /// Adds an output that `value` works out from the inputs' values, which come in their order.
    /// It is called for every row, so this is only for up to 20 inputs.
    pub fn closure<V: Into<Option<bool>>>(
        self,
        name: impl Into<String>,
        mut value: impl FnMut(&[bool]) -> V,
    ) -> Self {
        self.output(name.into(), |width| {
            let row = |number: u64| (0..width).rev().map(move |bit| number >> bit & 1 == 1);
            let rows = 0..1 << width.min(MAX_TABLE_INPUTS);
            tabulated(width, rows.map(|number| value(&Vec::from_iter(row(number))).into()))
        })
    }

    /// The function.
    ///
    /// # Errors
    ///
    /// The first thing that was wrong with the names, the values, or their number.
    pub fn build(self) -> Result<Function, FunctionError> {
        Function::new(self.inputs, self.outputs?)
    }

    fn output(
        mut self,
        name: String,
        lists: impl FnOnce(usize) -> Result<CubeLists, FunctionError>,
    ) -> Self {
        self.outputs = self.outputs.and_then(|mut outputs| {
            let (ones, dont_cares) = lists(self.inputs.len())?;
            outputs.push(Output { name, ones, dont_cares, ..Output::default() });
            Ok(outputs)
        });
        self
    }
}

fn tabulated(
    width: usize,
    mut values: impl Iterator<Item = Option<bool>>,
) -> Result<CubeLists, FunctionError> {
    if width > MAX_TABLE_INPUTS {
        return Err(FunctionError::TooWideForTable(width));
    }
    let (mut ones, mut dont_cares) = (TruthTable::empty(width), TruthTable::empty(width));
    for minterm in 0..1 << width {
        match values.next().ok_or(FunctionError::TableLength(1 << width))? {
            Some(true) => ones.insert(minterm),
            Some(false) => {}
            None => dont_cares.insert(minterm),
        }
    }
    match values.next() {
        Some(_) => Err(FunctionError::TableLength(1 << width)),
        None => Ok((ones.to_cubes(), dont_cares.to_cubes())),
    }
}

impl Function {
    /// A function of one output, named `F`. The first input is the high bit of a minterm's number.
    pub fn from_minterms(
        inputs: &[&str],
        ones: &[u64],
        dont_cares: &[u64],
    ) -> Result<Self, FunctionError> {
        Self::builder(inputs.iter().copied()).minterms("F", ones, dont_cares).build()
    }

    /// Begins a function of these inputs, to which any number of outputs can be added.
    pub fn builder(inputs: impl IntoIterator<Item = impl Into<String>>) -> FunctionBuilder {
        FunctionBuilder::new(inputs.into_iter().map(Into::into).collect())
    }
}
