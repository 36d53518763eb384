//! How cubes and expressions are written as plain text, in a course's own notation.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::words::printable;
use super::{Condition, Cover, Cube, Expression, Form, Function, is_name_letter, quoted};

/// The symbol for a variable that a cube leaves free.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Dash {
    #[default]
    #[strum(serialize = "-")]
    Hyphen,
    X,
    #[strum(serialize = "*")]
    Star,
}

impl Dash {
    pub(crate) fn symbol(self) -> &'static str {
        self.into()
    }
}

/// The way to write NOT.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Not {
    #[default]
    Apostrophe,
    Bang,
    Tilde,
    /// Only LaTeX and HTML can draw it. Plain text has the apostrophe instead.
    Overbar,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Notation {
    pub(crate) dash: Dash,
    pub(crate) not: Not,
    /// The map has its first variables across the top, and not down the side.
    pub(crate) swap_axes: bool,
    /// The map shows each cell's minterm number.
    pub(crate) cell_numbers: bool,
}

impl Notation {
    pub(crate) fn cube(&self, cube: &Cube) -> String {
        cube.to_string().replace('-', self.dash.symbol())
    }

    pub(crate) fn negated(&self, name: &str) -> String {
        match self.not {
            Not::Apostrophe | Not::Overbar => format!("{name}'"),
            Not::Bang => format!("!{name}"),
            Not::Tilde => format!("~{name}"),
        }
    }
}

/// Writes one function's terms so that the reader of typed text takes them back.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    pub(crate) notation: Notation,
    /// Each input complemented, and true.
    literals: Vec<[String; 2]>,
    outputs: Vec<String>,
    and: String,
    or: String,
    /// False, and true.
    constants: [String; 2],
    /// The sign for NOT, if the function is written as a program's condition.
    program_not: Option<String>,
}

impl Spelling {
    pub(crate) fn new(function: &Function, notation: Notation) -> Self {
        let outputs = function.output_names().map(quoted).collect();
        if let Some(condition) = &function.condition {
            let Condition { literals, and, or, not, constants, .. } = (**condition).clone();
            return Self {
                notation,
                literals,
                outputs,
                and,
                or,
                constants,
                program_not: Some(not),
            };
        }
        let names = || function.input_names();
        let short = |name: &str| {
            name.starts_with(is_name_letter) && name.chars().skip(1).all(|c| c.is_ascii_digit())
        };
        let prefix_not = matches!(notation.not, Not::Bang | Not::Tilde);
        // Side by side, letters could spell a word operator: O and R, or N, O and T.
        let spells = |word: &str| {
            let mut rest = names();
            word.chars().all(|c| rest.any(|name| name.eq_ignore_ascii_case(&c.to_string())))
        };
        let packed = names().all(|name| name.chars().count() == 1)
            && !prefix_not
            && !["or", "not", "and"].into_iter().any(spells);
        let (and, or) = match (names().all(short), packed) {
            (true, true) => ("", " + "),
            (true, false) => (" ", " + "),
            (false, _) => (" & ", " | "),
        };
        let literals = names().map(quoted).map(|name| [notation.negated(&name), name]).collect();
        let (and, or, constants) = (and.into(), or.into(), ["0", "1"].map(String::from));
        Self { notation, literals, outputs, and, or, constants, program_not: None }
    }

    /// With a blank between letters that would stand side by side.
    pub(crate) fn spaced(self) -> Self {
        if self.and.is_empty() { Self { and: " ".into(), ..self } } else { self }
    }

    /// What stands between the literals of a product.
    pub(crate) fn and(&self) -> &str {
        &self.and
    }

    pub(crate) fn input(&self, variable: usize) -> &str {
        &self.literals[variable][1]
    }

    pub(crate) fn output(&self, output: usize) -> &str {
        &self.outputs[output]
    }

    pub(crate) fn literal(&self, variable: usize, value: bool) -> String {
        self.literals[variable][usize::from(value)].clone()
    }

    pub(crate) fn term(&self, cube: &Cube, form: Form) -> String {
        if cube.literal_count() == 0 {
            return self.constants[form.choose(1, 0)].clone();
        }
        written_term(cube, form, [&self.and, &self.or], |variable, value| {
            &self.literals[variable][usize::from(value)]
        })
    }

    pub(crate) fn expression<'a>(
        &self,
        cubes: impl IntoIterator<Item = &'a Cube>,
        form: Form,
    ) -> String {
        let mut cubes = Vec::from_iter(cubes);
        if cubes.is_empty() {
            return self.constants[form.choose(0, 1)].clone();
        }
        let is_program = self.program_not.is_some();
        if is_program {
            // An earlier test may guard a later one, as in `!p || p->done`.
            cubes.sort_by_cached_key(|cube| Vec::from_iter(cube.literals().map(|it| it.0)));
        }
        let has_brackets = is_program && form == Form::SumOfProducts && cubes.len() > 1;
        let term = |cube: &&Cube| match self.term(cube, form) {
            term if has_brackets && cube.literal_count() > 1 => format!("({term})"),
            term => term,
        };
        let terms = Vec::from_iter(cubes.iter().map(term));
        // Sums without brackets are kept apart, or they could spell a word or a longer name.
        let bare = terms.iter().filter(|term| !term.starts_with('(')).count();
        let and = if self.and.is_empty() && bare > 1 { " " } else { &self.and };
        terms.join(form.choose(&self.or, and))
    }

    /// An expression of any shape.
    pub(crate) fn formula(&self, expression: &Expression) -> String {
        self.nested(expression, 0)
    }

    /// It gets brackets unless it binds more tightly than `around`.
    fn nested(&self, expression: &Expression, around: u8) -> String {
        let (joint, binding) = match expression {
            Expression::Constant(value) => return self.constants[usize::from(*value)].clone(),
            Expression::Variable(variable) => return self.literal(*variable, true),
            Expression::Not(inner) if let Expression::Variable(variable) = **inner => {
                return self.literal(variable, false);
            }
            Expression::Not(inner) => {
                let inner = format!("({})", self.nested(inner, 0));
                let in_program = self.program_not.as_ref().map(|not| format!("{not}{inner}"));
                return in_program.unwrap_or_else(|| self.notation.negated(&inner));
            }
            Expression::Or(_) => (&*self.or, 1),
            Expression::Xor(_) => (" xor ", 2),
            Expression::Xnor(_) => (" xnor ", 2),
            // Letters out of their order could spell a word.
            Expression::And(all) if self.and.is_empty() && !is_in_order(all) => (" ", 3),
            Expression::And(_) => (&*self.and, 3),
        };
        let operands = expression.operands().iter().map(|operand| self.nested(operand, binding));
        let text = Vec::from_iter(operands).join(joint);
        if binding <= around { format!("({text})") } else { text }
    }

    /// A line such as `F = C(A xor B)` for each output that is shorter so than in the cover.
    pub(crate) fn parity_forms(&self, function: &Function, cover: &Cover) -> Vec<String> {
        let line = |output: usize| {
            let formula = self.formula(&super::parity_form(function, cover, output)?);
            Some(format!("{} = {formula}", self.output(output)))
        };
        // A program has no XOR of truth values that every language takes.
        cover.outputs().filter(|_| self.program_not.is_none()).filter_map(line).collect()
    }

    /// A line such as `F = B'C' + CD'` for each output of the cover.
    pub(crate) fn equations(&self, cover: &Cover) -> Vec<String> {
        let right = |output: usize| self.expression(cover.cubes_of(output), cover.form);
        cover.outputs.iter().map(|o| format!("{} = {}", self.output(o), right(o))).collect()
    }
}

fn is_in_order(factors: &[Expression]) -> bool {
    let variables = factors.iter().map(|factor| Some(factor.literal()?.0));
    let mut neighbours = variables.clone().zip(variables.skip(1));
    neighbours.all(|pair| !matches!(pair, (Some(first), Some(second)) if first > second))
}

/// A cube as a product, or as a sum in brackets, in any medium's operators and literals.
pub(crate) fn written_term<Literal: AsRef<str>>(
    cube: &Cube,
    form: Form,
    [and, or]: [&str; 2],
    literal: impl Fn(usize, bool) -> Literal,
) -> String {
    if cube.literal_count() == 0 {
        return form.choose("1", "0").into();
    }
    let has_brackets = form == Form::ProductOfSums && cube.literal_count() > 1;
    let mut text = String::with_capacity(8 * cube.literal_count());
    text.extend(has_brackets.then_some('('));
    for (place, (variable, value)) in cube.literals().enumerate() {
        text += if place == 0 { "" } else { form.choose(and, or) };
        text += literal(variable, form.choose(value, !value)).as_ref();
    }
    text.extend(has_brackets.then_some(')'));
    text
}

impl Cover {
    /// Shows it in the names of `function`, with a line such as `f = a'c + ab'` for each output.
    /// A cover that doesn't fit the function is shown by its cubes.
    pub fn display(&self, function: &Function) -> impl fmt::Display {
        fmt::from_fn(move |f| match self.must_fit(function) {
            Ok(()) => {
                let equations = Spelling::new(function, Notation::default()).equations(self);
                f.write_str(&printable(&equations.join("\n")))
            }
            Err(_) => fmt::Display::fmt(self, f),
        })
    }

    /// For each output that is an XOR or XNOR of some variables, or that times a product, a line
    /// such as `f = c(a xor b)`, if that has fewer literals than it has in this cover of `function`.
    pub fn parity_forms(&self, function: &Function) -> Vec<String> {
        let spelling = Spelling::new(function, Notation::default());
        self.must_fit(function).map_or(Vec::new(), |()| spelling.parity_forms(function, self))
    }
}
