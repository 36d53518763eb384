//! The `.tru` files of the Digital simulator, which are XML.

use roxmltree::{Document, Node, ParsingOptions};

use super::outputs_from;
use crate::logic::{Function, MAX_TABLE_INPUTS, TruthTable};
use crate::read::{Allowance, Reading, Span, TextError, names, quote};

pub(super) fn detect(text: &str) -> bool {
    ["<?xml", "<truthTable"].iter().any(|start| text.trim_start().starts_with(start))
}

pub(super) fn read(text: &str, allowance: &mut Allowance) -> Result<Reading, TextError> {
    // Nothing may stand before the XML declaration, and `shift` puts the places right again.
    let xml = text.trim_start();
    let shift = text.len() - xml.len();
    let at = |node: Node| node.range().start + shift..node.range().end + shift;
    // Enough nodes for the most outputs that a function may have.
    let options = ParsingOptions { nodes_limit: 3000, ..ParsingOptions::default() };
    let document = Document::parse_with_options(xml, options).map_err(|error| {
        let lines = xml.split_inclusive('\n').take(error.pos().row as usize - 1);
        let start = shift + lines.map(str::len).sum::<usize>();
        TextError::new(start..text.len(), format!("this XML can't be read: {error}"))
    })?;
    let root = document.root_element();
    if !root.has_tag_name("truthTable") {
        let message = "this XML is no truth table; export the circuit's table and open that";
        return Err(TextError::new(at(root), message));
    }
    let all = |tag: &'static str| root.descendants().filter(move |node| node.has_tag_name(tag));
    let name = |node: Node| {
        node.attribute("name").or_else(|| child(node, "name")?.text()).unwrap_or("").to_owned()
    };
    let inputs: Vec<String> = all("variable").map(name).collect();
    if inputs.len() > MAX_TABLE_INPUTS {
        let message = format!("a truth table is limited to {MAX_TABLE_INPUTS} inputs");
        return Err(TextError::too_large(at(root), message));
    }
    names::check(&inputs, at(root))?;
    let mut columns = Vec::new();
    for result in all("result") {
        let values = child(result, "values").unwrap_or(result);
        allowance.place = at(values);
        allowance.spend(8 << inputs.len())?;
        let tables = column(values.text().unwrap_or("").trim(), inputs.len(), at(values))?;
        columns.push((name(result), tables));
    }
    let outputs = outputs_from(columns, allowance)?;
    let function =
        Function::new(inputs, outputs).map_err(|e| TextError::of_function(at(root), &e))?;
    Ok(Reading::new(function, "a truth table from Digital"))
}

fn child<'a, 'b>(node: Node<'a, 'b>, tag: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| child.has_tag_name(tag))
}

/// The ones and the don't-cares.
fn column(values: &str, width: usize, span: Span) -> Result<[TruthTable; 2], TextError> {
    let refuse = |message: String| Err(TextError::new(span.clone(), message));
    if let Some(other) = values.matches(|c| !"01xX".contains(c)).next() {
        return refuse(if values.starts_with('A') {
            "these values are in base64, as before 2021; open the file in Digital and save it again"
                .into()
        } else {
            format!("a value is 0, 1 or X, not {}", quote(other))
        });
    }
    if values.len() != 1 << width {
        let (found, rows) = (values.len(), 1 << width);
        return refuse(format!(
            "this column has {found} values, but {width} inputs make {rows} rows"
        ));
    }
    let mut tables = [TruthTable::empty(width), TruthTable::empty(width)];
    for (row, value) in values.bytes().enumerate().filter(|&(_, value)| value != b'0') {
        tables[usize::from(value != b'1')].insert(row as u64);
    }
    Ok(tables)
}
