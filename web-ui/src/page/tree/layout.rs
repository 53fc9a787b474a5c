//! A tidy layout (Reingold and Tilford) of the part of the tree that is on show.
//!
//! Its cost does not depend on the size of the tree: it takes the runs and the levels near the cursor, and folds
//! whatever exceeds a number of marks.

use replay::{Ending, IndexedTree};

use super::folding::Folding;
use super::wording;
use crate::page::drawing::{Point, text_width};
use crate::page::format;
use crate::protocol::Outline;

pub const ROW: f64 = 44.0;
pub const RADIUS: f64 = 7.0;
pub const TRIANGLE: Point = (13.0, 24.0);
const GAP: f64 = 12.0;
const RUN_GAP: f64 = 22.0;

/// How much of the tree is laid out.
#[derive(Clone, Copy, PartialEq)]
pub struct Reach {
    /// On each side of the cursor's.
    pub runs: usize,
    /// Above the cursor; twice as many are laid out in all.
    pub levels: usize,
    pub marks: usize,
}

impl Reach {
    pub const LIVE: Self = Self {
        runs: 4,
        levels: 24,
        marks: 300,
    };
    pub const SCREEN: Self = Self {
        runs: 30,
        levels: 150,
        marks: 2_000,
    };
    pub const FILE: Self = Self {
        runs: 500,
        levels: 400,
        marks: 20_000,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkKind {
    Node(Ending),
    /// The opposite of a decision, never tried. Its `node` is its parent's.
    Unexplored,
    Folded {
        nodes: u32,
        has_solution: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub node: u32,
    pub kind: MarkKind,
    pub at: Point,
    /// A position in the layout, before this one.
    pub parent: Option<usize>,
    pub is_left: bool,
    /// On the edge above or, without a parent, over the mark.
    pub label: String,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub marks: Vec<Mark>,
    pub top_left: Point,
    pub bottom_right: Point,
}

pub struct Plan<'a> {
    pub tree: &'a IndexedTree,
    pub outline: &'a Outline,
    pub folding: &'a Folding,
    pub cursor: u32,
    pub has_labels: bool,
    pub reach: Reach,
}

/// For each row of a subtree from the top down, how far it extends to the left and the right of its root.
type Contour = Vec<(f64, f64)>;

/// How far to the right of `left` the root of `right` must stand.
fn distance(left: &Contour, right: &Contour) -> f64 {
    left.iter()
        .zip(right)
        .map(|(left, right)| left.1 - right.0)
        .fold(0.0, f64::max)
}

fn merge(into: &mut Contour, contour: &Contour, shift: f64) {
    for (row, &(left, right)) in contour.iter().enumerate() {
        match into.get_mut(row) {
            Some(known) => *known = (known.0.min(left + shift), known.1.max(right + shift)),
            None => into.push((left + shift, right + shift)),
        }
    }
}

impl Layout {
    pub fn new(plan: &Plan) -> Self {
        let (tree, mut layout) = (plan.tree, Self::default());
        if plan.cursor >= tree.len() {
            return layout;
        }
        let run = tree.run_of(plan.cursor);
        let mut forest = Contour::new();
        for number in
            run.saturating_sub(plan.reach.runs)..tree.roots().len().min(run + plan.reach.runs + 1)
        {
            let top = tree
                .ancestry(plan.cursor)
                .take(plan.reach.levels)
                .last()
                .filter(|_| number == run);
            let first = layout.marks.len();
            let mut contour = layout.place(plan, top.unwrap_or(tree.roots()[number]), None, 0);
            // The labels of a root's edges lie between its row and the next, where no other root may stand.
            if let [root, children, ..] = &mut contour[..] {
                *root = (root.0.min(children.0), root.1.max(children.1));
            }
            layout.marks[first].at.0 = if first == 0 {
                0.0
            } else {
                distance(&forest, &contour) + RUN_GAP
            };
            merge(&mut forest, &contour, layout.marks[first].at.0);
        }
        // So far each mark has been placed relative to its parent.
        for position in 0..layout.marks.len() {
            layout.marks[position].at.0 += layout.marks[position]
                .parent
                .map_or(0.0, |parent| layout.marks[parent].at.0);
        }
        let (left, right) = forest.iter().fold((0.0, 0.0), |(left, right), row| {
            (row.0.min(left), row.1.max(right))
        });
        layout.top_left = (left - 16.0, -40.0);
        layout.bottom_right = (right + 16.0, (forest.len() - 1) as f64 * ROW + 22.0);
        layout
    }

    pub fn find(&self, node: u32) -> Option<&Mark> {
        self.marks.iter().find(|mark| mark.node == node)
    }

    fn place(&mut self, plan: &Plan, node: u32, parent: Option<usize>, row: usize) -> Contour {
        let (tree, position) = (plan.tree, self.marks.len());
        let below = tree.subtree(node);
        let is_crowded = position >= plan.reach.marks || row >= 2 * plan.reach.levels;
        let must_fold = is_crowded && below.len() > 1 && !below.contains(&plan.cursor);
        let kind = if must_fold || plan.folding.is_folded(tree, node, plan.cursor) {
            MarkKind::Folded {
                nodes: below.len() as u32,
                has_solution: !tree.solutions_in(below).is_empty(),
            }
        } else {
            MarkKind::Node(tree.ending(node))
        };
        let label = match (parent, tree.parent(node)) {
            (None, None) => wording::opening(tree, plan.outline, node),
            (None, Some(_)) => {
                format!(
                    "Run {} · {} levels down",
                    tree.run_of(node) + 1,
                    format::count(tree.level(node))
                )
            }
            _ if plan.has_labels => wording::opening(tree, plan.outline, node),
            _ => String::new(),
        };
        let is_left = parent.is_some_and(|parent| self.marks[parent].node + 1 == node);
        let mut contour = self.add(Mark {
            node,
            kind,
            at: (0.0, row as f64 * ROW),
            parent,
            is_left,
            label,
        });
        if let (MarkKind::Node(_), [Some(left), right]) = (kind, tree.children(node)) {
            let left_contour = self.place(plan, left, Some(position), row + 1);
            let right_position = self.marks.len();
            let right_contour = match right {
                Some(right) => self.place(plan, right, Some(position), row + 1),
                None => self.add_unexplored(plan, left, position),
            };
            let half = (distance(&left_contour, &right_contour) + GAP).max(3.0 * GAP) / 2.0;
            (
                self.marks[position + 1].at.0,
                self.marks[right_position].at.0,
            ) = (-half, half);
            let mut children = Contour::new();
            merge(&mut children, &left_contour, -half);
            merge(&mut children, &right_contour, half);
            contour.extend(children);
        }
        contour
    }

    fn add_unexplored(&mut self, plan: &Plan, sibling: u32, parent: usize) -> Contour {
        let label = match plan.tree.opening(sibling).literal() {
            Some(literal) if plan.has_labels => plan.outline.literal(!literal),
            _ => String::new(),
        };
        let (node, at) = (
            self.marks[parent].node,
            (0.0, self.marks[parent].at.1 + ROW),
        );
        self.add(Mark {
            node,
            kind: MarkKind::Unexplored,
            at,
            parent: Some(parent),
            is_left: false,
            label,
        })
    }

    /// Returns the contour of the mark alone, with its label.
    fn add(&mut self, mark: Mark) -> Contour {
        let is_folded = matches!(mark.kind, MarkKind::Folded { .. });
        let (own, label) = (
            if is_folded { TRIANGLE.0 } else { RADIUS },
            text_width(&mark.label),
        );
        let mut contour = vec![match mark.parent {
            None => (-own.max(label / 2.0), own.max(label / 2.0)),
            Some(_) if mark.is_left => (-own.max(label), own),
            Some(_) => (-own, own.max(label)),
        }];
        contour.extend(is_folded.then_some((-own, own)));
        self.marks.push(mark);
        contour
    }
}

#[cfg(test)]
mod tests {
    use replay::{Opening, Tree};
    use solver_core::{Chooser, Heuristic, RunKind, Var};

    use super::*;

    fn grow(tree: &mut Tree, depth: u32) {
        tree.end(if depth == 0 {
            Ending::Conflict
        } else {
            Ending::Fixpoint
        });
        for chooser in [Chooser::Heuristic, Chooser::Refutation]
            .into_iter()
            .filter(|_| depth > 0)
        {
            tree.open(Opening::Decision {
                var: Var::new(0),
                value: 0,
                chooser,
            });
            grow(
                tree,
                if chooser == Chooser::Heuristic {
                    depth - 1
                } else {
                    depth.saturating_sub(2)
                },
            );
        }
    }

    fn lay_out(depth: u32, unhide: bool) -> (IndexedTree, Layout) {
        let (mut tree, mut folding, outline) =
            (Tree::default(), Folding::default(), Outline::default());
        for _ in 0..2 {
            tree.open(Opening::Run {
                heuristic: Heuristic::Dom,
                kind: RunKind::Complete,
            });
            grow(&mut tree, depth);
        }
        let tree = IndexedTree::from(&tree);
        tree.roots()
            .iter()
            .filter(|_| unhide)
            .for_each(|&root| folding.unhide(&tree, root));
        let (cursor, reach) = (tree.len() - 1, Reach::SCREEN);
        let plan = Plan {
            tree: &tree,
            outline: &outline,
            folding: &folding,
            cursor,
            has_labels: true,
            reach,
        };
        let layout = Layout::new(&plan);
        (tree, layout)
    }

    #[test]
    fn marks_of_a_row_keep_their_order_and_their_distance() {
        let (tree, layout) = lay_out(8, true);
        assert_eq!(layout.marks.len(), tree.len() as usize);
        for (position, mark) in layout.marks.iter().enumerate() {
            let mut row = layout.marks[position + 1..]
                .iter()
                .filter(|later| later.at.1 == mark.at.1);
            assert!(row.all(|later| later.at.0 - mark.at.0 >= 2.0 * RADIUS + GAP));
        }
    }

    #[test]
    fn a_large_tree_folds_into_few_marks_that_account_for_every_node() {
        for unhide in [false, true] {
            let (tree, layout) = lay_out(20, unhide);
            let nodes = |mark: &Mark| {
                if let MarkKind::Folded { nodes, .. } = mark.kind {
                    nodes
                } else {
                    1
                }
            };
            assert_eq!(layout.marks.iter().map(nodes).sum::<u32>(), tree.len());
            assert!(
                layout.marks.len() < Reach::SCREEN.marks + 100
                    && layout.find(tree.len() - 1).is_some()
            );
        }
    }
}
