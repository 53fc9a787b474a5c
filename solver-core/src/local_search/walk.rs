//! The walk itself: weights lead it to a solution, and annealing to better ones.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::build::build;
use super::graph::{Graph, Node};
use super::moves::{Moves, any_value, culprit, nearest, propose, propose_reordering};
use super::state::State;
use super::symmetry::Sorter;
use crate::check::{self, Solution};
use crate::model::{Goal, Model, ValueSet, Var};
use crate::random::Random;

/// For one step: how many choices are sought, unless they have this many moves before that.
const CULPRITS: usize = 6;
const ENOUGH_MOVES: usize = 48;
/// The reorderings that are drawn for a choice in a sequence.
const SEQUENCE_MOVES: usize = 10;
/// Weights start at 1, and a step that finds nothing adds this much. Large additions make the walk erratic.
const CONSTRAINT_ADDITION: f64 = 0.1;
const COST_ADDITION: f64 = 0.005;
/// A term of a greatest cost starts with this much more, so that its limit counts almost as a bound of its domain.
const PEAK_WEIGHT: f64 = 10.0;
/// Later additions count for more, by this factor for each whole unit added, so that old ones are forgotten.
const WEIGHT_GROWTH: f64 = 1.0002;
const GREATEST_ADDITION: f64 = 1e6;
/// In each cooling the temperature falls from the first to the second of these shares of a usual change of cost.
const HOT: f64 = 0.3;
const COLD: f64 = 0.003;
/// The steps of the first cooling for each choice, and how each later one grows.
const FIRST_COOLING: f64 = 100.0;
const COOLING_GROWTH: f64 = 1.4;
/// The share of the steps of annealing that try to reorder a stretch.
const REORDERINGS: f64 = 0.3;

#[derive(Clone)]
pub struct LocalSearch {
    model: Arc<Model>,
    graph: Rc<Graph>,
    state: State,
    random: Random,
    addition: f64,
    /// The mean change of cost of a move, and the temperature as a share of that.
    usual_change: f64,
    heat: f64,
    cooling_steps: f64,
    /// The best solution known, from here or elsewhere.
    best: Option<Solution>,
    /// An assignment that violated nothing, and has yet to be checked.
    candidate: Option<Vec<i64>>,
    fewest_violated: usize,
    moves: Moves,
    culprits: Vec<u32>,
    /// If the graph leaves out the model's orders.
    sorter: Option<Sorter>,
    needs_orders: bool,
}

impl LocalSearch {
    /// `narrowed` has the domains that are smaller than declared. Unless it `keeps_orders`, the search leaves out the
    /// constraints that look as if they break a symmetry. `None` if the model is too large, or has nothing to choose.
    pub fn new(
        model: &Arc<Model>,
        narrowed: &[(Var, ValueSet)],
        keeps_orders: bool,
        seed: u64,
    ) -> Option<Self> {
        let orders = Sorter::orders(model).filter(|_| !keeps_orders);
        let graph = Rc::new(build(model, narrowed, orders.is_none())?);
        let mut search = Self {
            model: model.clone(),
            state: State::new(model, &graph),
            random: Random::new(seed),
            addition: 1.0,
            usual_change: 1.0,
            heat: HOT,
            cooling_steps: FIRST_COOLING * graph.choices.len() as f64,
            best: None,
            candidate: None,
            fewest_violated: usize::MAX,
            moves: Moves::default(),
            culprits: Vec::new(),
            sorter: orders.map(|orders| Sorter::new(model, &graph, orders)),
            needs_orders: false,
            graph,
        };
        let first = search.first_values();
        search.state.reset(&first);
        // Building takes several times as long as working everything out once.
        search.state.spend(16 * search.state.work() as usize);
        Some(search)
    }

    /// Random values, distinct where they must be. One of two values starts at the smaller, as most are in a solution.
    fn first_values(&mut self) -> Vec<i64> {
        let (graph, mut values) = (&self.graph, Vec::new());
        for choice in &graph.choices {
            values.push(match choice.domain.len() {
                2 => nearest(&choice.domain, i64::MIN),
                _ => any_value(&choice.domain, &mut self.random),
            });
        }
        for group in graph.groups.iter().filter(|group| group.are_distinct) {
            let mut taken = FxHashSet::default();
            for &member in &group.members {
                let (domain, value) = (
                    &graph.choices[member as usize].domain,
                    &mut values[member as usize],
                );
                let mut tries = domain.len();
                while !taken.insert(*value) && tries > 0 {
                    let next = nearest(domain, *value + 1);
                    *value = if next > *value {
                        next
                    } else {
                        nearest(domain, i64::MIN)
                    };
                    tries -= 1;
                    self.state.spend(1);
                }
            }
        }
        values
    }

    pub fn work(&self) -> u64 {
        self.state.work() + self.sorter.as_ref().map_or(0, Sorter::work)
    }

    /// Whether the orders that it leaves out have proved to do more than break a symmetry. It is then of no use.
    pub fn needs_orders(&self) -> bool {
        self.needs_orders
    }

    /// The fewest constraints that an assignment has violated.
    pub fn fewest_violated(&self) -> usize {
        self.fewest_violated
    }

    /// The present value of each of the model's variables.
    pub fn assignment(&self) -> Vec<i64> {
        self.state.assignment()
    }

    /// Whether it has found what it was looking for, and has nothing left to do until that is taken.
    pub fn is_done(&self) -> bool {
        self.candidate.is_some() && self.graph.cost.is_none()
    }

    /// The best solution found since the last call, if the checker accepts it.
    pub fn take_solution(&mut self) -> Option<Solution> {
        self.state.spend(8 * self.model.constraints.len());
        let candidate = self.candidate.take()?;
        let candidate = match &mut self.sorter {
            Some(sorter) => sorter.sorted(candidate),
            None => Some(candidate),
        };
        let solution = candidate.and_then(|values| check::accept(&self.model, values).ok());
        if solution.is_none() {
            self.needs_orders = self.sorter.is_some();
            // The measures are not exact, as where a term divides by zero.
            let elsewhere = self.first_values();
            self.state.reset(&elsewhere);
        }
        solution
    }

    /// From now on only solutions better than this one are sought.
    pub fn beat(&mut self, best: &Solution) {
        let (Some(node), Some(objective)) = (self.graph.cost, best.cost()) else {
            return;
        };
        let is_first = self.best.replace(best.clone()).is_none();
        let is_maximised = self.model.objective.as_ref().map(|it| it.goal) == Some(Goal::Maximize);
        let cost = if is_maximised {
            objective.saturating_neg()
        } else {
            objective
        };
        self.ask_for_less_than(cost, node);
        if is_first {
            self.return_to_best();
            self.measure_usual_change(node);
            for &peak in &self.graph.peaks {
                self.state.add_weight(peak, PEAK_WEIGHT);
            }
        }
    }

    fn return_to_best(&mut self) {
        let best = self.best.as_ref();
        let Some(chosen) = best.and_then(|best| self.graph.chosen(best.values())) else {
            return;
        };
        self.state.reset(&chosen);
        self.addition = 1.0;
    }

    fn measure_usual_change(&mut self, cost: Node) {
        let (before, mut total, mut count) = (self.state.value(cost), 1.0, 1.0);
        for _ in 0..50 {
            if let Some(drawn) = self.any_move(cost) {
                self.state.attempt(&self.graph, self.moves.changes(drawn));
                let change = self.state.value(cost).abs_diff(before);
                self.state.undo();
                total += change as f64;
                count += f64::from(u8::from(change > 0));
            }
        }
        self.usual_change = total / count;
        self.state.set_step(cost, self.usual_change);
    }

    pub fn step(&mut self) {
        self.state.spend(8);
        let violated = self.state.violated();
        self.fewest_violated = self.fewest_violated.min(violated.len());
        if violated.is_empty() {
            return self.note_solution();
        }
        let node = violated[self.random.index(violated.len())];
        if Some(node) == self.graph.cost && self.best.is_some() {
            self.anneal(node);
        } else {
            self.mend(node);
        }
    }

    fn note_solution(&mut self) {
        self.state.spend(self.graph.of_variable.len() / 2);
        self.candidate = Some(self.assignment());
        if let Some(cost) = self.graph.cost {
            self.ask_for_less_than(self.state.value(cost), cost);
        }
    }

    /// The greatest of some terms stays as it is under most moves. So each term gets the limit instead, and is mended
    /// like a constraint.
    fn ask_for_less_than(&mut self, cost: i64, node: Node) {
        let limited = match &self.graph.peaks[..] {
            [] => &[node],
            peaks => peaks,
        };
        for &node in limited {
            self.state.set_limit(node, cost.saturating_sub(1));
        }
        self.state.spend(limited.len());
    }

    fn mend(&mut self, violated: Node) {
        self.moves.clear();
        self.culprits.clear();
        for _ in 0..CULPRITS {
            if self.moves.len() < ENOUGH_MOVES
                && let Some(culprit) =
                    culprit(&self.graph, &mut self.state, violated, &mut self.random)
                && !self.culprits.contains(&culprit.choice)
            {
                self.culprits.push(culprit.choice);
                propose(
                    &self.graph,
                    &self.state,
                    &culprit,
                    &mut self.random,
                    &mut self.moves,
                );
                self.propose_for_sequence(culprit.choice);
            }
        }
        // The first of equals wins, so their order must be random.
        self.moves.shuffle(&mut self.random);
        let (mut least, mut best) = (f64::INFINITY, None);
        for candidate in 0..self.moves.len() {
            let change = self
                .state
                .attempt(&self.graph, self.moves.changes(candidate));
            self.state.undo();
            if change < least {
                (least, best) = (change, Some(candidate));
            }
        }
        let noise = 1e-9 * self.addition;
        if least >= -noise {
            self.add_weight(violated, CONSTRAINT_ADDITION);
        }
        if let Some(best) = best.filter(|_| least <= noise) {
            self.state.attempt(&self.graph, self.moves.changes(best));
            self.state.keep();
        }
    }

    /// In a sequence, a swap breaks four links and a reversal only two.
    fn propose_for_sequence(&mut self, choice: u32) {
        let group = self.graph.choices[choice as usize].group;
        if group.is_some_and(|group| self.graph.groups[group as usize].is_sequence) {
            for _ in 0..SEQUENCE_MOVES {
                let (state, moves) = (&mut self.state, &mut self.moves);
                propose_reordering(&self.graph, state, choice, &mut self.random, moves);
            }
        }
    }

    fn add_weight(&mut self, node: Node, share: f64) {
        self.state.add_weight(node, share * self.addition);
        self.addition *= 1.0 + share * (WEIGHT_GROWTH - 1.0);
        if self.addition > GREATEST_ADDITION {
            self.state.divide_weights(self.addition);
            self.addition = 1.0;
        }
    }

    fn any_move(&mut self, violated: Node) -> Option<usize> {
        let culprit = culprit(&self.graph, &mut self.state, violated, &mut self.random)?;
        self.moves.clear();
        if self.random.fraction() < REORDERINGS {
            propose_reordering(
                &self.graph,
                &mut self.state,
                culprit.choice,
                &mut self.random,
                &mut self.moves,
            );
            if self.moves.len() > 0 {
                return Some(0);
            }
        }
        propose(
            &self.graph,
            &self.state,
            &culprit,
            &mut self.random,
            &mut self.moves,
        );
        self.state.spend(self.moves.len());
        let at = self.random.index(self.moves.len().max(1));
        (at < self.moves.len()).then_some(at)
    }

    /// One step of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983).
    fn anneal(&mut self, cost: Node) {
        self.heat *= 1.0 - libm::log(HOT / COLD) / self.cooling_steps;
        if self.heat < COLD {
            self.heat = HOT;
            self.cooling_steps *= COOLING_GROWTH;
            return self.return_to_best();
        }
        let Some(drawn) = self.any_move(cost) else {
            return;
        };
        let temperature = self.heat * self.usual_change * self.state.slope(cost);
        let tolerance = -temperature * libm::log(1.0 - self.random.fraction());
        if self.state.attempt(&self.graph, self.moves.changes(drawn)) <= tolerance {
            self.state.keep();
        } else {
            self.state.undo();
            // While nothing else is violated the cost gains weight, so that the walk crosses to other solutions.
            if self.state.violated().len() == 1 {
                self.add_weight(cost, COST_ADDITION);
            }
        }
    }
}

#[cfg(test)]
impl LocalSearch {
    /// Whether the values that were kept up to date by differences are those that working them out afresh gives.
    pub fn is_consistent(&self) -> bool {
        let choices = self.graph.choices.iter();
        let chosen: Vec<i64> = choices
            .map(|choice| self.state.value(choice.node))
            .collect();
        let mut fresh = self.state.clone();
        fresh.reset(&chosen);
        let mut nodes = (0..self.graph.nodes.len()).map(Node::new);
        nodes.all(|node| fresh.value(node) == self.state.value(node))
            && fresh.violated().len() == self.state.violated().len()
    }
}
