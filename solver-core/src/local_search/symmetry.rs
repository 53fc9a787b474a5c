//! Lets the walk do without the constraints that only break a symmetry.
//!
//! An `ordered`, `lex` or `precedence` on interchangeable items helps a proof, but forbids most moves. So the walk
//! leaves it out, and its solutions are sorted afterwards. How the variables follow the items is a guess from the
//! shapes of the arrays. A guess counts only if it gives a solution of the same cost, and the checker has the last word.

use std::rc::Rc;
use std::sync::Arc;

use tiny_sort::stable::sort_by;

use super::graph::Graph;
use super::order::Order;
use super::state::State;
use crate::model::{Model, ValueSet};

/// A model with more orders than this seldom has them for symmetry.
const MOST_ORDERS: usize = 20;
/// Sorting by one order may upset another, as with the rows and columns of a matrix.
const MOST_ROUNDS: usize = 20;
/// Sorting cannot pause, so it gives up after this much work.
const MOST_WORK: u64 = 5_000_000;

/// Of an array's dimensions that have a place for each item, those that stand for the items.
#[derive(Clone, Copy)]
enum Dimensions {
    First,
    Last,
    All,
}

/// How the variables follow the items.
#[derive(Clone, Copy)]
enum Guess {
    OwnVariables,
    Arrays {
        dimensions: Dimensions,
        /// Whether a variable with a value for each item names one of them.
        renames: bool,
    },
}

const fn arrays(dimensions: Dimensions, renames: bool) -> Guess {
    Guess::Arrays {
        dimensions,
        renames,
    }
}

const GUESSES: [Guess; 7] = [
    Guess::OwnVariables,
    arrays(Dimensions::First, false),
    arrays(Dimensions::First, true),
    arrays(Dimensions::Last, false),
    arrays(Dimensions::Last, true),
    arrays(Dimensions::All, false),
    arrays(Dimensions::All, true),
];

/// Where each item goes when they are sorted by their keys.
fn sorted_places(keys: &[Vec<i64>]) -> Vec<usize> {
    let mut items = Vec::from_iter(0..keys.len());
    sort_by(&mut items, |&a, &b| keys[a].cmp(&keys[b]));
    let mut places = vec![0; items.len()];
    for (place, &item) in items.iter().enumerate() {
        places[item] = place;
    }
    places
}

/// The value that names the same item after the move. Items count from 0 or 1, and one more value may stand for none.
fn renamed(value: i64, domain: &ValueSet, places: &[usize]) -> i64 {
    let count = places.len() as i64;
    let first = i64::from(!domain.contains(0));
    let names_items = domain.len() <= count as u64 + 1 && domain.contains(first + count - 1);
    if names_items && (first..first + count).contains(&value) {
        first + places[(value - first) as usize] as i64
    } else {
        value
    }
}

/// Where a cell of an array goes when the items move.
fn moved_cell(cell: usize, shape: &[usize], dimensions: Dimensions, places: &[usize]) -> usize {
    let fits = |size: &usize| *size == places.len();
    let only = match dimensions {
        Dimensions::First => shape.iter().position(fits),
        Dimensions::Last => shape.iter().rposition(fits),
        Dimensions::All => None,
    };
    let (mut moved, mut stride) = (0, 1);
    for (at, size) in shape.iter().enumerate().rev() {
        let index = cell / stride % size;
        let follows = fits(size) && only.is_none_or(|only| only == at);
        moved += stride * if follows { places[index] } else { index };
        stride *= size;
    }
    moved
}

/// Sorts the solutions of a graph that leaves out the orders.
#[derive(Clone)]
pub struct Sorter {
    model: Arc<Model>,
    graph: Rc<Graph>,
    orders: Rc<[Order]>,
    /// For trying guesses out.
    state: State,
}

impl Sorter {
    /// All of the model's orders, unless it has none or too many.
    pub fn orders(model: &Model) -> Option<Vec<Order>> {
        let mut orders = Vec::new();
        for constraint in &model.constraints {
            orders.extend(Order::of(model, &constraint.kind));
            if orders.len() > MOST_ORDERS {
                return None;
            }
        }
        (!orders.is_empty()).then_some(orders)
    }

    pub fn new(model: &Arc<Model>, graph: &Rc<Graph>, orders: Vec<Order>) -> Self {
        Self {
            model: model.clone(),
            graph: graph.clone(),
            orders: orders.into(),
            state: State::new(model, graph),
        }
    }

    pub fn work(&self) -> u64 {
        self.state.work()
    }

    /// A solution of the same cost in which every order holds, if the guesses lead to one.
    pub fn sorted(&mut self, mut solution: Vec<i64>) -> Option<Vec<i64>> {
        let (orders, deadline) = (self.orders.clone(), self.work() + MOST_WORK);
        for _ in 0..MOST_ROUNDS {
            let mut was_sorted = true;
            for order in orders.iter() {
                let keys = order.keys(&solution);
                if keys.is_sorted() {
                    continue;
                }
                if self.work() > deadline {
                    return None;
                }
                was_sorted = false;
                solution = self.sorted_by(order, &keys, &solution)?;
            }
            if was_sorted {
                return Some(solution);
            }
        }
        None
    }

    /// The solution with the items in the order of their `keys`, by the first guess that works.
    fn sorted_by(
        &mut self,
        order: &Order,
        keys: &[Vec<i64>],
        solution: &[i64],
    ) -> Option<Vec<i64>> {
        let (places, cost) = (sorted_places(keys), self.work_out(solution)?);
        for guess in GUESSES {
            if self.work_out(&self.follow(guess, order, &places, solution)) != Some(cost) {
                continue;
            }
            let moved = self.state.assignment();
            let new_keys = order.keys(&moved);
            if (keys.iter().zip(&places)).all(|(key, &place)| *key == new_keys[place]) {
                return Some(moved);
            }
        }
        None
    }

    /// Takes the chosen variables from the assignment, and gives the cost unless something is then violated.
    fn work_out(&mut self, assignment: &[i64]) -> Option<i64> {
        self.state.reset(&self.graph.chosen(assignment)?);
        let cost = self.graph.cost.map_or(0, |cost| self.state.value(cost));
        self.state.violated().is_empty().then_some(cost)
    }

    fn follow(&self, guess: Guess, order: &Order, places: &[usize], before: &[i64]) -> Vec<i64> {
        let mut after = before.to_vec();
        let Guess::Arrays {
            dimensions,
            renames,
        } = guess
        else {
            order.permute(places, before, &mut after);
            return after;
        };
        for (variable, &value) in self.model.variables.iter().zip(before) {
            let array = &self.model.declarations[variable.declaration as usize];
            let cell = moved_cell(variable.cell as usize, &array.shape, dimensions, places);
            if let Some(target) = array.cells[cell] {
                after[target.index()] = match renames {
                    true => renamed(value, &variable.domain, places),
                    false => value,
                };
            }
        }
        after
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::local_search::build::build;
    use crate::search::tests::instance;

    /// Sorts these values under an order for each two neighbours. Each variable of the ballast adds to the work.
    fn bubble_sort(values: &[i64], ballast: usize) -> Option<Vec<i64>> {
        let count = values.len();
        let variables = format!(
            "<array id='x' size='[{count}]'>0..99</array><array id='y' size='[{ballast}]'>0 1</array>"
        );
        let mut constraints = "<sum><list>y[]</list><condition>(le,1)</condition></sum>".to_owned();
        for at in 1..count {
            let pair = format!("x[{}] x[{at}]", at - 1);
            constraints +=
                &format!("<ordered><list>{pair}</list><operator>le</operator></ordered>");
        }
        let instance = instance(&variables, &constraints, "");
        let model = instance.model();
        let graph = Rc::new(build(model, &[], false).unwrap());
        let mut sorter = Sorter::new(model, &graph, Sorter::orders(model).unwrap());
        let sorted = sorter.sorted([values, &vec![0; ballast]].concat())?;
        Some(sorted[..count].to_vec())
    }

    #[test]
    fn sorting_gives_up_after_too_many_rounds() {
        // The last value moves forward by one place in a round, and one more round sees that all is sorted.
        let rising_then = |last| Vec::from_iter((1..=20).chain([last]));
        let sorted = Vec::from_iter([1].into_iter().chain(1..=20));
        assert_eq!(bubble_sort(&rising_then(1), 2), Some(sorted));
        assert_eq!(bubble_sort(&rising_then(0), 2), None);
    }

    #[test]
    fn sorting_gives_up_after_too_much_work() {
        let falling = Vec::from_iter((0..20).rev());
        assert_eq!(bubble_sort(&falling, 100), Some(Vec::from_iter(0..20)));
        assert_eq!(bubble_sort(&falling, 20_000), None);
    }

    #[test]
    fn a_cell_follows_its_item_along_the_chosen_dimensions() {
        // Cell [0][1][2] of a 3 × 2 × 3 array, as items 0, 1 and 2 go to places 1, 2 and 0.
        let moved = |dimensions| moved_cell(5, &[3, 2, 3], dimensions, &[1, 2, 0]);
        assert_eq!(moved(Dimensions::First), 6 + 3 + 2);
        assert_eq!(moved(Dimensions::Last), 3);
        assert_eq!(moved(Dimensions::All), 6 + 3);
    }

    #[test]
    fn only_a_variable_with_a_value_for_each_item_is_renamed() {
        let images = |low, high| {
            let domain = ValueSet::range(low, high);
            Vec::from_iter((low..=high).map(|value| renamed(value, &domain, &[1, 2, 0])))
        };
        assert_eq!(images(0, 2), [1, 2, 0]);
        assert_eq!(images(1, 3), [2, 3, 1]);
        assert_eq!(images(-1, 2), [-1, 1, 2, 0]);
        assert_eq!(images(0, 1), [0, 1]);
        assert_eq!(images(0, 4), [0, 1, 2, 3, 4]);
    }
}
