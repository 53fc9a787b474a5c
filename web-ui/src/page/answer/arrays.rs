//! The model's variables as they were declared. A small array is a table, and a large one a picture.

use std::rc::Rc;

use yew::prelude::*;

use super::figure::{Figure, save_svg};
use super::pictures::{Grid, Picture, Tint};
use super::shown::Shown;
use crate::page::controls::FillButton;
use crate::page::format;
use crate::protocol::solutions::{Declaration, Slot};

const LARGEST_TABLE: usize = 625;
/// Over all tables, so that a new solution is laid out within a frame or two.
const MOST_TABLE_CELLS: usize = 2_500;
/// At first, and then for each click.
const ARRAYS_AT_ONCE: usize = 24;
const SINGLES_AT_ONCE: usize = 200;
const LONGEST_ROW: usize = 20;

fn cell(shown: &Shown, var: Option<Slot>, tint: Option<Tint>) -> Html {
    let Some(var) = var else {
        return html! { <td class="undefined"></td> };
    };
    let class = classes!(
        tint.map(Tint::class),
        shown.is_marked(&[var]).then_some("changed")
    );
    html! { <td {class} title={shown.equation(var)}>{ shown.value_name(var) }</td> }
}

/// An array of more than two dimensions is a table for each value of its leading indices.
fn tables(shown: &Shown, array: &Declaration, grid: &Grid) -> Html {
    let count = array.cells.len();
    let (leading, rows, columns) = match &array.shape[..] {
        [leading @ .., rows, columns] => (leading, *rows as usize, *columns as usize),
        _ => {
            let longest = if grid.widest_text() > 3 {
                LONGEST_ROW / 2
            } else {
                LONGEST_ROW
            };
            (&[][..], count.div_ceil(longest), count.min(longest))
        }
    };
    let is_wrapped = array.shape.len() == 1 && rows > 1;
    let has_row_heads = array.shape.len() > 1 || is_wrapped;
    let table = |first: usize| {
        let name = format!(
            "{}{}",
            array.name,
            Grid::indices(leading, first / (rows * columns))
        );
        let heads = (0..columns).map(|column| {
            html! { <th scope="col">{ if is_wrapped { format!("+{column}") } else { column.to_string() } }</th> }
        });
        let body = (0..rows).map(|row| {
            let start = first + row * columns;
            let cells = (start..count.min(start + columns)).map(|at| cell(shown, grid.var(at), grid.tint(at)));
            html! {
                <tr>
                    if has_row_heads { <th scope="row">{ if is_wrapped { start } else { row } }</th> }
                    { for cells }
                </tr>
            }
        });
        html! {
            <table class="value-grid" aria-label={name.clone()}>
                if !leading.is_empty() { <caption>{ name }</caption> }
                <thead><tr>if has_row_heads { <th></th> }{ for heads }</tr></thead>
                <tbody>{ for body }</tbody>
            </table>
        }
    };
    (0..count)
        .step_by((rows * columns).max(1))
        .map(table)
        .collect()
}

fn array(shown: &Shown, at: usize, stem: &str, is_table: bool) -> Html {
    let array = &shown.layout.declarations[at];
    let sizes: String = array.shape.iter().map(|size| format!("[{size}]")).collect();
    let heading = html! {
        <><h3>{ &array.name }<span class="muted">{ sizes }</span></h3><p class="muted">{ array.note.clone() }</p></>
    };
    let (grid, file_name) = (
        Rc::new(Grid::new(shown, at)),
        format!("{stem}.{}.svg", array.name),
    );
    if !is_table {
        let picture: Rc<dyn Picture> = grid;
        return html! { <div class="array large"><Figure {picture} {heading} {file_name} /></div> };
    }
    let tables = tables(shown, array, &grid);
    let save =
        move |event: MouseEvent| save_svg(&*grid, 1.0, &event.target_unchecked_into(), &file_name);
    html! {
        <div class="array">
            <div class="picture-head">
                { heading }
                <div class="picture-tools"><button title="Export this array" onclick={save}>{ "SVG" }</button></div>
            </div>
            <div class="value-grids">{ tables }</div>
        </div>
    }
}

fn single(shown: &Shown, declaration: &Declaration) -> Html {
    let var = declaration.cells[0] as Slot;
    html! {
        <div title={shown.equation(var)}>
            <dt>{ &declaration.name }</dt>
            <dd class={classes!("value", shown.is_marked(&[var]).then_some("changed"))}>{ shown.value_name(var) }</dd>
            if let Some(note) = &declaration.note { <dd class="muted">{ note }</dd> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct ArraysProps {
    pub shown: Shown,
    /// The start of the name of each exported file.
    pub stem: AttrValue,
}

#[component]
pub fn Arrays(ArraysProps { shown, stem }: &ArraysProps) -> Html {
    let portions = use_state(|| 1);
    let (most_singles, most_arrays) = (*portions * SINGLES_AT_ONCE, *portions * ARRAYS_AT_ONCE);
    let (mut singles, mut arrays, mut room) = (Vec::new(), Vec::new(), MOST_TABLE_CELLS);
    let declarations = &shown.layout.declarations;
    for (at, declaration) in declarations.iter().enumerate() {
        if declaration.shape.is_empty() {
            if singles.len() < most_singles {
                singles.push(single(shown, declaration));
            }
        } else if arrays.len() < most_arrays {
            let is_table = declaration.cells.len() <= LARGEST_TABLE.min(room);
            if is_table {
                room -= declaration.cells.len();
            }
            arrays.push(array(shown, at, stem, is_table));
        }
    }
    let (hidden, omitted) = (
        declarations.len() - singles.len() - arrays.len(),
        shown.layout.omitted_declarations,
    );
    html! {
        <section class="panel" aria-label="Values">
            <header class="panel-head"><h2>{ "Values" }</h2><FillButton /></header>
            <div class="panel-body arrays">
                if !singles.is_empty() { <dl class="singles">{ for singles }</dl> }
                { for arrays }
                if hidden > 0 {
                    <p class="large">
                        <button onclick={move |_| portions.set(*portions + 1)}>
                            { format!("Show more ({} left)", format::count(hidden as u64)) }
                        </button>
                    </p>
                } else if omitted > 0 {
                    <p class="large muted">{ format!("The exports also have {}.", format::counted(omitted, "more declaration")) }</p>
                }
            </div>
        </section>
    }
}
