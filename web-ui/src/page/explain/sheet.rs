//! Domains laid out as the model's arrays. A variable or a value names itself in `data-` attributes, so that one
//! listener serves them all.

use std::rc::Rc;

use yew::prelude::*;

use super::marks::{Lit, fate_class, role_class, text};
use crate::protocol::Outline;
use crate::protocol::explanation::{Block, Domain, Fate, Layout, Mark};

const MOST_SLIM_VALUES: u32 = 12;
/// Across a whole grid.
const MOST_SLIM_PENCIL_MARKS: u32 = 27;

#[derive(PartialEq, Properties)]
struct CellProps {
    domain: Rc<Domain>,
    outline: Rc<Outline>,
    in_grid: bool,
    is_tab_stop: bool,
    /// The lost values that the lit premises cite.
    cited: Vec<(i64, i64)>,
}

#[component]
fn Cell(
    CellProps {
        domain,
        outline,
        in_grid,
        is_tab_stop,
        cited,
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
    let marks = shown.map(|(at, &mark @ Mark(low, high, fate))| {
        let is_cited = !matches!(fate, Fate::Present | Fate::Absent) && cited.iter().any(|range| range.0 <= high && low <= range.1);
        let gap = if domain.is_abridged && at + 1 == domain.marks.len() { "… " } else { "" };
        let words =
            if fate == Fate::Absent { String::new() } else { format!("{gap}{}", text(outline, domain.var, mark)) };
        // The text is drawn from the attribute: faint marks are a picture, and the name below says what is left.
        let belief = domain.beliefs.get(at).copied().flatten();
        let class = classes!(fate_class(fate), is_cited.then_some("is-cited"), belief.map(|_| "is-believed"));
        let style = belief.map(|share| format!("--belief: {share:.3}"));
        let title = belief.map(|share| format!("{} = {words}: a belief of {:.0}%", domain.label, 100.0 * share));
        html! { <span {class} {style} {title} data-value={low.to_string()} data-text={words}></span> }
    });
    let left = domain
        .marks
        .iter()
        .filter(|mark| mark.2 == Fate::Present)
        .map(|&mark| text(outline, domain.var, mark));
    let left = if domain.size == 0 {
        "no value".into()
    } else {
        left.collect::<Vec<_>>().join(" ")
    };
    let name = format!("{}: {left}", domain.label);
    let class = classes!(
        "domain",
        role_class(domain.role),
        is_fixed.then_some("is-fixed"),
        (!cited.is_empty()).then_some("is-premise"),
        stands_alone.then_some("stands-alone")
    );
    html! {
        <button {class} data-var={domain.var.to_string()} aria-label={name} title={domain.label.clone()}
            tabindex={if *is_tab_stop { "0" } else { "-1" }}>
            if !*in_grid { <span class="domain-name">{ &domain.label }</span> }
            <span class="marks">{ for marks }</span>
        </button>
    }
}

/// Whether the block is still easy to read in half of the panel.
pub fn is_slim(block: &Block) -> bool {
    match block.layout {
        Layout::Rows { values } => values.is_some_and(|values| values <= MOST_SLIM_VALUES),
        Layout::Board => block.cells.len() <= MOST_SLIM_VALUES as usize,
        Layout::Grid {
            columns, values, ..
        } => values.is_some_and(|values| columns * values.isqrt() <= MOST_SLIM_PENCIL_MARKS),
    }
}

fn has_heading(block: &Block) -> bool {
    let in_grid = matches!(block.layout, Layout::Grid { .. });
    !block.title.is_empty() && (in_grid || block.note.is_some() || block.title.contains(' '))
}

/// The width of a row's marks, in em.
fn marks_width(domain: &Domain, layout: Layout, outline: &Outline) -> f64 {
    if let Layout::Rows {
        values: Some(values),
    } = layout
    {
        return 1.7 * f64::from(values);
    }
    let width = |&mark: &Mark| 0.6 * (text(outline, domain.var, mark).chars().count() + 1) as f64;
    let total: f64 = domain.marks.iter().map(width).sum();
    // Ranges split as the search goes on. Room for that keeps the size steady.
    if domain.marks.iter().any(|mark| mark.0 < mark.1) {
        total.max(18.0)
    } else {
        total
    }
}

/// For a sheet of rows alone, its width and height in em, from which the styles choose a size that fills the panel.
pub fn extent(blocks: &[Block], outline: &Outline) -> Option<String> {
    let (mut width, mut height) = (1.0_f64, 0.0);
    for block in blocks {
        if !matches!(block.layout, Layout::Rows { .. }) {
            return None;
        }
        let (mut names, mut marks) = (0, 0.0_f64);
        for domain in block.cells.iter().flatten() {
            names = names.max(domain.label.chars().count());
            marks = marks.max(marks_width(domain, block.layout, outline));
            height += 1.5;
        }
        width = width.max(1.8 + 0.6 * names as f64 + marks);
        height += if has_heading(block) { 1.9 } else { 0.4 };
    }
    Some(format!("--wide: {width:.1}; --tall: {height:.1}"))
}

/// `focused` is the variable that last had the focus.
pub fn block(block: &Block, outline: &Rc<Outline>, lit: &Lit, focused: Option<u32>) -> Html {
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
                format!(
                    "--columns: {columns}; --rows: {}; --across: {across}",
                    block.cells.len().div_ceil(columns.max(1) as usize)
                ),
                boxes.map(|side| (side, columns)),
            )
        }
    };
    let longest = block
        .cells
        .iter()
        .flatten()
        .map(|domain| domain.label.chars().count())
        .max();
    let style = format!("--name: {}; {style}", longest.unwrap_or(0));
    let in_grid = matches!(block.layout, Layout::Grid { .. });
    let columns = if let Layout::Grid { columns, .. } = block.layout {
        columns
    } else {
        1
    };
    let vars = || block.cells.iter().flatten().map(|domain| domain.var);
    let tab_stop = vars().find(|&var| Some(var) == focused).or(vars().next());
    let cells = block.cells.iter().zip(0u32..).map(|(domain, at)| {
        let cell = domain.clone().map(|domain| {
            let cited = lit.of(domain.var).to_vec();
            let is_tab_stop = tab_stop == Some(domain.var);
            html! { <Cell {domain} {is_tab_stop} outline={outline.clone()} {in_grid} {cited} /> }
        });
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
            if has_heading(block) {
                <h3>{ &block.title }if let Some(note) = &block.note { <span class="muted">{ " " }{ note }</span> }</h3>
            }
            <div {class} {style} data-columns={columns.to_string()}>{ for cells }</div>
        </div>
    }
}
