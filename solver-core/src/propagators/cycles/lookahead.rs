//! Propagating inequalities on a copy of the bounds, and adding up those that raised a bound twice.

use rustc_hash::FxHashMap;

use super::{Inequality, Node, System};
use crate::engine::{Domains, Literal, VALUE_LIMIT};
use crate::model::Var;
use crate::propagators::linear::{collect_terms, common_divisor};

/// Adding up may take this many more steps than propagating has taken.
const SPARE_ADDING_STEPS: usize = 64;

/// An inequality raised a node to a bound.
#[derive(Clone, Copy)]
struct Rise {
    node: Node,
    bound: i128,
    inequality: u32,
    /// The node's rise before this one.
    previous: Option<usize>,
}

/// `Σ terms <= limit`, which holds wherever the facts do.
#[derive(Default)]
struct Total {
    terms: Vec<(Var, i128)>,
    limit: i128,
    facts: Vec<Literal>,
}

/// What becomes of the terms that are not on the cycle.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sides {
    /// Each gives way to its bound at once, which lets rounding see a factor that the others share.
    Replaced,
    /// They may cancel out, and then need not be cited.
    Kept,
}

pub(super) struct Lookahead<'a> {
    system: &'a System,
    domains: &'a Domains,
    /// The option that is taken to hold.
    supposed: Option<u32>,
    rises: Vec<Rise>,
    latest: FxHashMap<Node, usize>,
    pub steps: usize,
    adding_steps: usize,
    most_steps: usize,
}

/// The least value of a variable, or of its negation.
fn least(var: Var, is_negated: bool, domains: &Domains) -> i128 {
    if is_negated {
        (-domains.max(var)).into()
    } else {
        domains.min(var).into()
    }
}

impl<'a> Lookahead<'a> {
    pub fn new(system: &'a System, domains: &'a Domains, most_steps: usize) -> Self {
        Self {
            system,
            domains,
            supposed: None,
            rises: Vec::new(),
            latest: FxHashMap::default(),
            steps: 0,
            adding_steps: 0,
            most_steps,
        }
    }

    /// Returns facts that hold and cannot all hold, if it finds that a variable's bounds creep for ever.
    pub fn refute(&mut self, position: usize) -> Option<Vec<Literal>> {
        if let Some(nogood) = self.run(position) {
            return Some(nogood);
        }
        let system = self.system;
        let choices = system.choices.get(&system.vars[position])?;
        choices.iter().find_map(|options| {
            let mut nogood = Vec::new();
            for option in options.clone() {
                nogood.extend(self.refute_option(option, position)?);
            }
            Some(nogood)
        })
    }

    fn refute_option(&mut self, option: u32, position: usize) -> Option<Vec<Literal>> {
        let inequality = &self.system.inequalities[option as usize];
        self.steps += 1;
        if let Some(guard) = inequality
            .guard
            .filter(|guard| guard.is_false(self.domains))
        {
            return Some(vec![!guard]);
        }
        let mut total = Total::default();
        total.add(1, inequality, 1)?;
        if total.is_violated(self.domains)? {
            return total.into_nogood(self.domains);
        }
        self.supposed = Some(option);
        self.run(position)
    }

    /// The guard that an inequality needs to be true. An option is supposed to hold, so it needs none.
    fn guard(&self, number: u32) -> Option<Literal> {
        let guard = self.system.inequalities[number as usize].guard;
        guard.filter(|_| number < self.system.first_option)
    }

    /// Propagates from one variable, and returns a nogood if it finds a cycle.
    fn run(&mut self, position: usize) -> Option<Vec<Literal>> {
        (self.steps < self.most_steps).then_some(())?;
        self.rises.clear();
        self.latest.clear();
        self.start_from(2 * position)?;
        self.start_from(2 * position + 1)?;
        let mut next = 0;
        while next < self.rises.len() && self.steps < self.most_steps {
            let rise = self.rises[next];
            let may_add = 2 * self.adding_steps <= self.steps + SPARE_ADDING_STEPS;
            if rise.previous.is_some()
                && may_add
                && let Some(nogood) = self.add_up(next, Sides::Replaced)
            {
                return self.add_up(next, Sides::Kept).or(Some(nogood));
            }
            if self.latest[&rise.node] == next {
                self.spread(rise.node)?;
            }
            next += 1;
        }
        None
    }

    /// Propagation has usually passed a node's last change on already, so its neighbours are spread too.
    fn start_from(&mut self, node: Node) -> Option<()> {
        let system = self.system;
        self.spread(node)?;
        for &number in &system.uses[node] {
            for term in &system.inequalities[number as usize].terms {
                self.steps += 1;
                if self.steps >= self.most_steps || !self.rises.is_empty() {
                    return Some(());
                }
                if let Some(neighbour) = system.node(term.var, term.coeff > 0) {
                    self.spread(neighbour)?;
                }
            }
        }
        Some(())
    }

    fn bound(&self, var: Var, is_negated: bool) -> i128 {
        let node = self.system.node(var, is_negated);
        match node.and_then(|node| self.latest.get(&node)) {
            Some(&rise) => self.rises[rise].bound,
            None => least(var, is_negated, self.domains),
        }
    }

    /// Applies the inequalities that a node is in. `None` if one fails, which propagation is about to find by itself.
    fn spread(&mut self, node: Node) -> Option<()> {
        let system = self.system;
        for &number in &system.uses[node] {
            let inequality = &system.inequalities[number as usize];
            self.steps += 1;
            let is_idle = number >= system.first_option && self.supposed != Some(number);
            if is_idle
                || self
                    .guard(number)
                    .is_some_and(|guard| !guard.is_true(self.domains))
            {
                continue;
            }
            self.steps += inequality.terms.len();
            let mut slack = i128::from(inequality.limit);
            for term in &inequality.terms {
                let least = i128::from(term.coeff.abs()) * self.bound(term.var, term.coeff < 0);
                slack = slack.checked_sub(least)?;
            }
            if slack < 0 {
                return None;
            }
            for term in &inequality.terms {
                let Some(opposite) = system.node(term.var, term.coeff > 0) else {
                    continue;
                };
                let room = slack / i128::from(term.coeff.abs());
                let bound = -(self.bound(term.var, term.coeff < 0) + room);
                if bound > self.bound(term.var, term.coeff > 0) {
                    let previous = self.latest.insert(opposite, self.rises.len());
                    self.rises.push(Rise {
                        node: opposite,
                        bound,
                        inequality: number,
                        previous,
                    });
                }
            }
        }
        Some(())
    }

    fn count_adding(&mut self, steps: usize) {
        self.steps += steps;
        self.adding_steps += steps;
    }

    /// The last rise before `end` of the node that a term reads.
    fn rise_before(&mut self, (var, coeff): (Var, i128), end: usize) -> Option<usize> {
        let mut rise = *self.latest.get(&self.system.node(var, coeff < 0)?)?;
        while rise >= end {
            self.count_adding(1);
            rise = self.rises[rise].previous?;
        }
        Some(rise)
    }

    /// Starts with the inequality of a rise, and cancels its latest cause by the inequality of that, again and again.
    fn add_up(&mut self, mut at: usize, sides: Sides) -> Option<Vec<Literal>> {
        let system = self.system;
        let Rise {
            node: head,
            inequality: first,
            ..
        } = self.rises[at];
        let mut total = Total::default();
        total.add(1, &system.inequalities[first as usize], 1)?;
        total.facts.extend(self.guard(first));
        // A cycle that has been found is worth going round once more, whatever the budget.
        while self.steps < self.most_steps || sides == Sides::Kept {
            self.count_adding(2 + total.terms.len());
            let mut cause: Option<(usize, i128)> = None;
            for term in std::mem::take(&mut total.terms) {
                let is_head = system.node(term.0, term.1 > 0) == Some(head);
                let rise = self.rise_before(term, at).filter(|_| !is_head);
                cause = cause.max(rise.map(|rise| (rise, term.1)));
                if is_head || rise.is_some() || sides == Sides::Kept {
                    total.terms.push(term);
                } else {
                    total.take_bound(term, self.domains)?;
                }
            }
            let divisor = total.round();
            if total.is_violated(self.domains)? {
                return total.into_nogood(self.domains);
            }
            let (rise, coeff) = cause?;
            let number = self.rises[rise].inequality;
            let inequality = &system.inequalities[number as usize];
            let var = system.vars[self.rises[rise].node / 2];
            let theirs = inequality.terms.iter().find(|term| term.var == var)?.coeff;
            total.add(theirs.abs().into(), inequality, (coeff / divisor).abs())?;
            total.facts.extend(self.guard(number));
            at = rise;
        }
        None
    }
}

/// These give `None` where a number grows too large.
impl Total {
    /// Multiplies this by a factor, and adds a multiple of an inequality.
    fn add(&mut self, factor: i128, inequality: &Inequality, times: i128) -> Option<()> {
        for (_, coeff) in &mut self.terms {
            *coeff *= factor;
        }
        for term in &inequality.terms {
            self.terms.push((term.var, times * i128::from(term.coeff)));
        }
        collect_terms(&mut self.terms)?;
        let added = times * i128::from(inequality.limit);
        self.limit = self.limit.checked_mul(factor)?.checked_add(added)?;
        let fits = |&(_, coeff): &(Var, i128)| coeff.abs() < VALUE_LIMIT.into();
        self.terms.iter().all(fits).then_some(())
    }

    /// Puts the least value of a term in its place.
    fn take_bound(&mut self, (var, coeff): (Var, i128), domains: &Domains) -> Option<()> {
        let least = coeff.abs() * least(var, coeff < 0, domains);
        self.limit = self.limit.checked_sub(least)?;
        self.facts.push(if coeff < 0 {
            Literal::AtMost(var, domains.max(var))
        } else {
            Literal::AtLeast(var, domains.min(var))
        });
        Some(())
    }

    /// The facts, with the bounds that violate it.
    fn into_nogood(mut self, domains: &Domains) -> Option<Vec<Literal>> {
        for term in std::mem::take(&mut self.terms) {
            self.take_bound(term, domains)?;
        }
        Some(self.facts)
    }

    /// Divides by the common factor of the coefficients, and returns it.
    fn round(&mut self) -> i128 {
        let divisor = common_divisor(&self.terms);
        for (_, coeff) in &mut self.terms {
            *coeff /= divisor;
        }
        self.limit = self.limit.div_euclid(divisor);
        divisor
    }

    fn is_violated(&self, domains: &Domains) -> Option<bool> {
        let mut sum: i128 = 0;
        for &(var, coeff) in &self.terms {
            sum = sum.checked_add(coeff.abs() * least(var, coeff < 0, domains))?;
        }
        Some(sum > self.limit)
    }
}
