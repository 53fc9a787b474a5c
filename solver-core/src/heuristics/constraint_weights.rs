//! A weight for each constraint and variable, and for each variable their sum over the constraints that have
//! another future variable. A variable is future until search assigns it, unless it never had a choice.

use std::rc::Rc;

use super::degrees::Degrees;
use crate::engine::{Domains, Engine, Network, Store};
use crate::model::Var;

#[derive(Clone, Copy)]
struct Futures {
    count: u32,
    /// Once the count is below 2, the position in the scope of the variable whose degree leaves this constraint out.
    last: u32,
}

#[derive(Clone)]
pub struct ConstraintWeights {
    pub degrees: Degrees,
    network: Rc<Network>,
    /// In the order of all scopes, end to end.
    weights: Vec<f64>,
    futures: Vec<Futures>,
    is_future: Vec<bool>,
}

impl ConstraintWeights {
    pub fn new(engine: &Engine, initial: f64) -> Self {
        let (network, domains) = (engine.network().clone(), engine.domains());
        let is_future: Vec<bool> = domains
            .variables()
            .map(|var| !domains.is_fixed(var))
            .collect();
        let (mut degrees, mut weights, mut futures) =
            (Degrees::new(is_future.len()), Vec::new(), Vec::new());
        for scope in
            (0..network.propagator_count() as u32).map(|constraint| network.scope(constraint))
        {
            let count = scope.iter().filter(|var| is_future[var.index()]).count() as u32;
            futures.push(Futures {
                count,
                last: scope
                    .iter()
                    .position(|var| is_future[var.index()])
                    .unwrap_or(0) as u32,
            });
            weights.resize(weights.len() + scope.len(), initial);
            if count > 1 {
                scope
                    .iter()
                    .for_each(|&var| degrees.set(var, degrees.get(var) + initial));
            }
        }
        Self {
            degrees,
            network,
            weights,
            futures,
            is_future,
        }
    }

    pub fn future_count(&self, constraint: u32) -> u32 {
        self.futures[constraint as usize].count
    }

    /// Adds to the weight of each variable of a constraint; `amount` is told whether the variable is future.
    pub fn reward(
        &mut self,
        constraint: u32,
        domains: &mut Store,
        amount: impl Fn(Var, bool, &Domains) -> f64,
    ) {
        let (futures, span) = (
            self.futures[constraint as usize],
            self.network.scope_span(constraint),
        );
        domains.spend(span.len() / 8);
        for ((&var, weight), position) in self
            .network
            .scope(constraint)
            .iter()
            .zip(&mut self.weights[span])
            .zip(0..)
        {
            let amount = amount(var, self.is_future[var.index()], domains);
            *weight += amount;
            if amount != 0.0 && (futures.count > 1 || position != futures.last) {
                self.degrees.gain(var, amount, domains);
            }
        }
    }

    pub fn assign(&mut self, var: Var, domains: &mut Store) {
        self.is_future[var.index()] = false;
        for constraint in self.network.propagators_of(var) {
            let futures = &mut self.futures[constraint as usize];
            futures.count -= 1;
            if futures.count == 1 {
                let scope = self.network.scope(constraint);
                let last = scope
                    .iter()
                    .take_while(|var| !self.is_future[var.index()])
                    .count();
                futures.last = last as u32;
                self.degrees.adjust(
                    scope[last],
                    -self.weights[self.network.scope_span(constraint).start + last],
                    domains,
                );
            }
        }
    }

    pub fn unassign(&mut self, var: Var, domains: &mut Store) {
        self.is_future[var.index()] = true;
        for constraint in self.network.propagators_of(var) {
            let futures = &mut self.futures[constraint as usize];
            futures.count += 1;
            if futures.count == 2 {
                let last = futures.last as usize;
                let weight = self.weights[self.network.scope_span(constraint).start + last];
                self.degrees
                    .adjust(self.network.scope(constraint)[last], weight, domains);
            }
        }
    }
}
