//! Domains laid out as the model's arrays. A variable or a value names itself in `data-` attributes, so that one
//! listener serves them all.

use std::rc::Rc;

use yew::prelude::*;

use super::marks::{fate_class, role_class, text};
use crate::protocol::Outline;
use crate::protocol::explanation::{Block, Domain, Fate, Layout, Mark};

#[derive(PartialEq, Properties)]
struct CellProps {
    domain: Rc<Domain>,
    outline: Rc<Outline>,
    in_grid: bool,
}

#[component]
fn Cell(
    CellProps {
        domain,
        outline,
        in_grid,
    }: &CellProps,
) -> Html {
    let is_fixed = domain.size == 1;
    // In a grid a settled value stands alone, as in a puzzle.
    let stands_alone = *in_grid
        && is_fixed
        && domain
            .marks
            .iter()
            .all(|mark| !matches!(mark.2, Fate::Now | Fate::InPick));
    let shown = domain
        .marks
        .iter()
        .enumerate()
        .filter(|(_, mark)| !stands_alone || mark.2 == Fate::Present);
    let marks = shown.map(|(at, &mark @ Mark(low, _, fate))| {
        let gap = if domain.is_abridged && at + 1 == domain.marks.len() { "… " } else { "" };
        let words =
            if fate == Fate::Absent { String::new() } else { format!("{gap}{}", text(outline, domain.var, mark)) };
        // The text is drawn from the attribute: faint marks are a picture, and the name below says what is left.
        html! { <span class={fate_class(fate)} data-value={low.to_string()} data-text={words}></span> }
    });
    let left = domain
        .marks
        .iter()
        .filter(|mark| mark.2 == Fate::Present)
        .map(|&mark| text(outline, domain.var, mark));
    let name = format!("{}: {}", domain.label, left.collect::<Vec<_>>().join(" "));
    let class = classes!(
        "domain",
        role_class(domain.role),
        is_fixed.then_some("is-fixed"),
        stands_alone.then_some("stands-alone")
    );
    html! {
        <button {class} data-var={domain.var.to_string()} aria-label={name} title={domain.label.clone()}>
            if !*in_grid { <span class="domain-name">{ &domain.label }</span> }
            <span class="marks">{ for marks }</span>
        </button>
    }
}

pub fn block(block: &Block, outline: &Rc<Outline>) -> Html {
    let (class, style, boxes) = match block.layout {
        Layout::Rows { values: None } => ("rows", String::new(), None),
        Layout::Rows {
            values: Some(values),
        } => ("rows aligned", format!("--values: {values}"), None),
        Layout::Board => {
            let values = block
                .cells
                .iter()
                .flatten()
                .next()
                .map_or(0, |domain| domain.marks.len());
            ("rows aligned board", format!("--values: {values}"), None)
        }
        Layout::Grid {
            columns,
            values,
            boxes,
        } => {
            let across = values.map_or(1, |values| (values - 1).isqrt() + 1);
            let class = if values.is_some() {
                "grid pencilled"
            } else {
                "grid"
            };
            (
                class,
                format!("--columns: {columns}; --across: {across}"),
                boxes.map(|side| (side, columns)),
            )
        }
    };
    let in_grid = matches!(block.layout, Layout::Grid { .. });
    let cells = block.cells.iter().zip(0u32..).map(|(domain, at)| {
        let cell = domain
            .clone()
            .map(|domain| html! { <Cell {domain} outline={outline.clone()} {in_grid} /> });
        let edges = boxes.map(|(side, columns)| {
            classes!(
                (at % side == 0).then_some("box-left"),
                (at / columns % side == 0).then_some("box-top")
            )
        });
        if in_grid {
            html! { <div class={edges}>{ cell }</div> }
        } else {
            cell.unwrap_or_default()
        }
    });
    html! {
        <div class="block">
            if !block.title.is_empty() && (in_grid || block.note.is_some() || block.title.contains(' ')) {
                <h3>{ &block.title }if let Some(note) = &block.note { <span class="muted">{ " " }{ note }</span> }</h3>
            }
            <div {class} {style}>{ for cells }</div>
        </div>
    }
}
