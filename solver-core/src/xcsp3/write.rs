//! A solution as an `<instantiation>`.

use crate::check::Solution;
use crate::model::Model;

pub fn write_instantiation(model: &Model, solution: &Solution, optimum: bool) -> String {
    let mut text = format!(
        "<instantiation type=\"{}\"",
        if optimum { "optimum" } else { "solution" }
    );
    if let Some(cost) = solution.cost() {
        text += &format!(" cost=\"{cost}\"");
    }
    text += ">\n  <list>";
    for declaration in &model.declarations {
        text += &format!(
            " {}{}",
            declaration.name,
            "[]".repeat(declaration.shape.len())
        );
    }
    text += " </list>\n  <values>";
    for cell in model
        .declarations
        .iter()
        .flat_map(|declaration| &declaration.cells)
    {
        text.push(' ');
        match *cell {
            Some(var) => text += &model.value_name(var, solution.values()[var.index()]),
            None => text.push('*'),
        }
    }
    text + " </values>\n</instantiation>"
}
