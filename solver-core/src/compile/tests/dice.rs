//! Random variables, terms and conditions.

use std::sync::Arc;

use crate::Place;
use crate::model::*;
use crate::random::Random;

pub struct Dice {
    random: Random,
    /// Whether every term is a variable of its own, which is when a claim of consistency applies.
    pub is_plain: bool,
    /// The values of each variable so far. It may be declared with more, and then a constraint restricts it.
    pub values: Vec<Vec<i64>>,
    declared: Vec<ValueSet>,
    /// From this many variables on, terms reuse them.
    pub pool: usize,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self {
            random: Random::new(seed),
            is_plain: seed.is_multiple_of(2),
            values: Vec::new(),
            declared: Vec::new(),
            pool: 6,
        }
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.random.index(count)
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below((high - low + 1) as usize) as i64
    }

    pub fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn several<T>(&mut self, count: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..count).map(|_| make(self)).collect()
    }

    pub fn numbers(&mut self, count: usize, low: i64, high: i64) -> Vec<i64> {
        self.several(count, |dice| dice.between(low, high))
    }

    pub fn set(&mut self, most: usize, low: i64, high: i64) -> ValueSet {
        let count = self.below(most + 1);
        self.numbers(count, low, high).into_iter().collect()
    }

    /// Declaring more values than it takes keeps an expression from being tabulated, and varies the layout.
    pub fn variable(&mut self, low: i64, high: i64) -> Var {
        let room = (3000 / self.values.iter().map(Vec::len).product::<usize>()).clamp(1, 5);
        let count = self.between(2, 6).min(room as i64) as usize;
        let is_boolean = (low, high) == (0, 1);
        let mut values = self.numbers(count, low, high);
        if !is_boolean && self.chance(6) {
            values[0] = self.one_of(&[70, 130, 200_000]);
        }
        let mut declared: ValueSet = values.iter().copied().collect();
        self.values.push(declared.values().collect());
        if !is_boolean && self.chance(30) {
            let reach = self.one_of(&[9, 40, 700, 300_000]);
            declared = declared.union(&ValueSet::range(
                low - if low < 0 { reach } else { 0 },
                reach,
            ));
        }
        self.declared.push(declared);
        Var::new(self.values.len() - 1)
    }

    pub fn term(&mut self, low: i64, high: i64) -> Expr {
        let fits = |values: &Vec<i64>| {
            (low < 0 || values[0] >= 0) && (high > 1 || values.iter().all(|&value| value <= 1))
        };
        let reusable: Vec<usize> = (0..self.values.len())
            .filter(|&at| fits(&self.values[at]))
            .collect();
        match self.below(100) {
            _ if self.is_plain => Expr::Var(self.variable(low, high)),
            0..12 => Expr::Const(self.between(low, high)),
            12..24 if low < 0 => self.expression(1),
            draw if !reusable.is_empty() && (draw < 40 || self.values.len() >= self.pool) => {
                Expr::Var(Var::new(self.one_of(&reusable)))
            }
            _ => Expr::Var(self.variable(low, high)),
        }
    }

    pub fn terms(&mut self, count: usize, low: i64, high: i64) -> Terms {
        self.several(count, |dice| dice.term(low, high))
    }

    /// From two to five terms.
    pub fn list(&mut self, low: i64, high: i64) -> Terms {
        let count = 2 + self.below(4);
        self.terms(count, low, high)
    }

    pub fn constants(&mut self, count: usize, low: i64, high: i64) -> Terms {
        self.numbers(count, low, high)
            .into_iter()
            .map(Expr::Const)
            .collect()
    }

    pub fn constants_or_terms(&mut self, count: usize, low: i64, high: i64) -> Terms {
        if self.chance(60) {
            self.constants(count, low, high)
        } else {
            self.terms(count, low, high)
        }
    }

    fn leaf(&mut self) -> Expr {
        match self.below(10) {
            0..3 => Expr::Const(self.between(-3, 4)),
            3 if self.values.len() < self.pool => Expr::Var(self.variable(0, 1)),
            draw if !self.values.is_empty() && (draw < 6 || self.values.len() >= self.pool) => {
                Expr::Var(Var::new(self.below(self.values.len())))
            }
            _ => Expr::Var(self.variable(-3, 4)),
        }
    }

    pub fn expression(&mut self, depth: usize) -> Expr {
        use Operator::*;
        if depth == 0 || self.chance(25) {
            return self.leaf();
        }
        let operator = self.one_of(&[
            Neg, Abs, Sqr, Add, Add, Sub, Sub, Mul, Mul, Div, Mod, Pow, Min, Max, Dist, If, Eq,
        ]);
        let count = match operator {
            Eq => return self.predicate(depth - 1),
            If => {
                return Expr::call(
                    If,
                    [
                        self.predicate(depth - 1),
                        self.expression(depth - 1),
                        self.expression(depth - 1),
                    ],
                );
            }
            Pow => {
                return Expr::call(
                    Pow,
                    [
                        self.expression(depth - 1),
                        Expr::call(Min, [self.leaf(), Expr::Const(3)]),
                    ],
                );
            }
            Neg | Abs | Sqr => 1,
            Add | Mul | Min | Max => self.one_of(&[2, 2, 3]),
            _ => 2,
        };
        Expr::call(
            operator,
            self.several(count, |dice| dice.expression(depth - 1)),
        )
    }

    pub fn predicate(&mut self, depth: usize) -> Expr {
        use Operator::*;
        let count = self.one_of(&[2, 2, 2, 2, 3]);
        if depth > 0 && self.chance(50) {
            let operator = self.one_of(&[Not, And, Or, Or, Xor, Iff, Imp]);
            let count = [(Not, 1), (Imp, 2)]
                .iter()
                .find(|fixed| fixed.0 == operator)
                .map_or(count, |fixed| fixed.1);
            let operand = |dice: &mut Self| {
                if dice.chance(15) {
                    dice.term(0, 1)
                } else {
                    dice.predicate(depth - 1)
                }
            };
            return Expr::call(operator, self.several(count, operand));
        }
        match self.one_of(&[Lt, Le, Ge, Gt, Eq, Eq, Eq, Ne, In, NotIn]) {
            operator @ (In | NotIn) => {
                let (left, count) = (self.expression(depth), self.below(4));
                let members = if self.chance(80) {
                    self.constants(count, -3, 4)
                } else {
                    self.several(count, Self::leaf)
                };
                Expr::call(operator, [left].into_iter().chain(members))
            }
            operator => Expr::call(operator, self.several(count, |dice| dice.expression(depth))),
        }
    }

    pub fn order(&mut self) -> Comparison {
        self.one_of(&[
            Comparison::Lt,
            Comparison::Le,
            Comparison::Ge,
            Comparison::Gt,
        ])
    }

    pub fn condition(&mut self, low: i64, high: i64) -> Condition {
        let right = |dice: &mut Self| dice.constants_or_terms(1, low, high).remove(0);
        match self.below(10) {
            0 => Condition::In(self.set(4, low, high)),
            1 => Condition::In(ValueSet::range(
                self.between(low, (low + high) / 2),
                self.between((low + high) / 2, high),
            )),
            2 => Condition::NotIn(self.set(3, low, high)),
            3 => Condition::Compare(Comparison::Ne, right(self)),
            4..7 => Condition::Compare(Comparison::Eq, right(self)),
            _ => Condition::Compare(self.order(), right(self)),
        }
    }

    pub fn index(&mut self, length: usize) -> Index {
        let start = self.one_of(&[0, 0, 1, -1]);
        Index {
            term: self.term(start - 1, start + length as i64),
            start,
        }
    }

    pub fn model(&self, kinds: Vec<Kind>) -> Model {
        let vars = || (0..self.values.len()).map(Var::new);
        let restrict = |var: Var| {
            let values = Arc::new(self.values[var.index()].iter().copied().collect());
            Kind::UnaryTable {
                term: Expr::Var(var),
                values,
                supports: true,
            }
        };
        let cells = vars().map(Some).collect();
        Model {
            declarations: vec![Declaration {
                name: "x".into(),
                shape: vec![self.values.len()],
                cells,
                symbolic: false,
                note: None,
            }],
            variables: self
                .declared
                .iter()
                .zip(0..)
                .map(|(domain, cell)| Variable {
                    domain: Arc::new(domain.clone()),
                    declaration: 0,
                    cell,
                })
                .collect(),
            constraints: vars()
                .map(restrict)
                .chain(kinds)
                .map(|kind| Constraint {
                    kind,
                    place: Place::default(),
                    label: None,
                })
                .collect(),
            ..Model::default()
        }
    }

    /// Whether every variable is declared within a few words of values.
    pub fn is_narrow(&self) -> bool {
        self.declared
            .iter()
            .all(|domain| domain.bounds().is_some_and(|(low, high)| high - low < 200))
    }
}
