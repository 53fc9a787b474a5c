//! A solution, laid out as the model's arrays.

use std::rc::Rc;

use yew::prelude::*;

use crate::protocol::{ArrayValues, SolutionView};

/// A longer row of a one-dimensional array is wrapped.
const LONGEST_ROW: usize = 10;

fn grid(name: String, cells: &[String], columns: usize) -> Html {
    let rows = cells
        .chunks(columns)
        .map(|row| html! { <tr>{ for row.iter().map(|value| html! { <td>{ value }</td> }) }</tr> });
    html! { <table class="value-grid"><caption>{ name }</caption><tbody>{ for rows }</tbody></table> }
}

/// An array of more than two dimensions is a grid for each value of its leading indices.
fn array(ArrayValues { name, shape, cells }: &ArrayValues) -> Html {
    let [leading @ .., rows, columns] = &shape[..] else {
        return grid(name.clone(), cells, LONGEST_ROW);
    };
    let layers = cells
        .chunks((rows * columns) as usize)
        .zip(0..)
        .map(|(cells, mut layer)| {
            let mut indices = String::new();
            for size in leading.iter().rev() {
                indices.insert_str(0, &format!("[{}]", layer % size));
                layer /= size;
            }
            grid(format!("{name}{indices}"), cells, *columns as usize)
        });
    layers.collect()
}

#[derive(Properties)]
pub struct GridsProps {
    pub solution: Rc<SolutionView>,
    /// At full speed solutions can come faster than a large one is laid out.
    pub is_hurried: bool,
}

impl PartialEq for GridsProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solution, &other.solution) && self.is_hurried == other.is_hurried
    }
}

#[component]
pub fn Grids(
    GridsProps {
        solution,
        is_hurried,
    }: &GridsProps,
) -> Html {
    if *is_hurried
        && solution
            .arrays
            .iter()
            .map(|array| array.cells.len())
            .sum::<usize>()
            > 200
    {
        return html! { <p class="muted">{ "Pause to see the values." }</p> };
    }
    html! {
        <>
            <div class="value-grids">{ for solution.arrays.iter().map(array) }</div>
            if solution.is_abridged { <p class="muted">{ "These are the first values. The download has them all." }</p> }
        </>
    }
}
