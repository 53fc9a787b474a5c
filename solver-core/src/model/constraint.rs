//! The constraints of XCSP3-core. Any term may be a variable, an integer or an expression.
//!
//! The reader guarantees that lists which go together have matching lengths.

use std::ops::Range;
use std::sync::Arc;

use super::{Expr, HybridCell, Table, Transition, ValueSet, Var};
use crate::error::Place;

pub type Terms = Vec<Expr>;

#[derive(Clone, Debug)]
pub struct Constraint {
    pub kind: Kind,
    /// The element, or the `<args>` of a group's copy.
    pub place: Place,
    /// The `id` and `note` of the element, or of the group or block around it.
    pub label: Option<Arc<Label>>,
}

/// The copies of one template.
#[derive(Clone, Debug)]
pub struct Group {
    /// The `<group>` or `<slide>`.
    pub place: Place,
    /// Positions in the model's constraints. Not empty.
    pub copies: Range<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label {
    pub id: Option<String>,
    pub note: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Lt,
    Le,
    Ge,
    Gt,
    Eq,
    Ne,
}

/// A test on the quantity that a constraint computes, which stands on the left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Compare(Comparison, Expr),
    In(ValueSet),
    NotIn(ValueSet),
}

/// Which of several fitting positions is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    Any,
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extremum {
    Minimum,
    Maximum,
}

/// A term that points into a list whose first position is numbered `start`.
#[derive(Clone, Debug)]
pub struct Index {
    pub term: Expr,
    pub start: i64,
}

/// How a 0/1 variable is tied to the truth of a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reification {
    /// `reifiedBy`: it is 1 exactly when the constraint holds.
    Equivalent,
    /// `hreifiedFrom`: 1 forces the constraint.
    Implies,
    /// `hreifiedTo`: the constraint forces 1.
    ImpliedBy,
}

/// How a meta-constraint combines the truths of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
    /// Has one operand.
    Not,
    /// An odd number of the operands hold.
    Xor,
    /// All the operands hold, or none does.
    Iff,
    /// Has two operands.
    IfThen,
    /// Has three operands.
    IfThenElse,
}

/// What binPacking asks of the loads.
#[derive(Clone, Debug)]
pub enum BinLoads {
    /// Every bin in use satisfies the condition.
    Used(Condition),
    /// A condition for each bin from `start`, empty or not; no other bin may be used. Limits and loads are these.
    Each {
        start: i64,
        conditions: Vec<Condition>,
    },
}

/// An automaton, perhaps nondeterministic.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub state_count: u32,
    /// The name of each state, or none if there are too many to show.
    pub state_names: Vec<String>,
    pub transitions: Vec<Transition>,
    pub start: u32,
    pub finals: Vec<u32>,
}

#[derive(Clone, Debug)]
pub struct Cumulative {
    pub origins: Terms,
    pub lengths: Terms,
    pub ends: Option<Terms>,
    pub heights: Terms,
    pub condition: Condition,
}

#[derive(Clone, Debug)]
pub struct Knapsack {
    pub list: Terms,
    pub weights: Terms,
    pub weight_condition: Condition,
    pub profits: Terms,
    pub profit_condition: Condition,
}

#[derive(Clone, Debug)]
pub struct Flow {
    pub list: Terms,
    /// Outflow minus inflow, for each node.
    pub balance: Vec<i64>,
    /// From and to, as positions in `balance`.
    pub arcs: Vec<(usize, usize)>,
    pub cost: Option<(Terms, Condition)>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Intension(Expr),
    /// An extension on one term.
    UnaryTable {
        term: Expr,
        values: Arc<ValueSet>,
        supports: bool,
    },
    Table {
        list: Terms,
        table: Arc<Table>,
        supports: bool,
    },
    HybridTable {
        list: Terms,
        rows: Arc<Vec<Vec<HybridCell>>>,
        supports: bool,
    },
    Regular {
        list: Terms,
        automaton: Arc<Automaton>,
    },
    /// The root is the start, and the terminal is the one final state.
    Mdd {
        list: Terms,
        diagram: Arc<Automaton>,
    },
    AllDifferent {
        list: Terms,
        except: ValueSet,
    },
    AllDifferentLists {
        lists: Vec<Terms>,
        except: Vec<Vec<i64>>,
    },
    AllDifferentMatrix {
        rows: Vec<Terms>,
        except: ValueSet,
    },
    AllEqual {
        list: Terms,
        except: ValueSet,
    },
    /// The lists are all the same tuple, apart from those that are an excepted one.
    AllEqualLists {
        lists: Vec<Terms>,
        except: Vec<Vec<i64>>,
    },
    Ordered {
        list: Terms,
        lengths: Option<Terms>,
        comparison: Comparison,
    },
    /// With `matrix`, the columns are ordered as well.
    Lex {
        lists: Vec<Terms>,
        comparison: Comparison,
        matrix: bool,
    },
    /// Without `values`, they are the union of the domains in increasing order.
    Precedence {
        list: Terms,
        values: Option<Vec<i64>>,
        covered: bool,
    },
    Sum {
        list: Terms,
        coeffs: Option<Terms>,
        condition: Condition,
    },
    Count {
        list: Terms,
        values: Terms,
        condition: Condition,
    },
    NValues {
        list: Terms,
        except: ValueSet,
        condition: Condition,
    },
    /// Each of `occurs` is `(eq, term)` or `(in, range)`.
    Cardinality {
        list: Terms,
        values: Terms,
        occurs: Vec<Condition>,
        closed: bool,
    },
    /// minimum and maximum. The older form has an `index`, and may lack the condition.
    Extremum {
        which: Extremum,
        list: Terms,
        index: Option<Box<(Index, Rank)>>,
        condition: Option<Condition>,
    },
    /// minimumArg and maximumArg; positions count from `start`.
    ExtremumArg {
        which: Extremum,
        list: Terms,
        start: i64,
        rank: Rank,
        condition: Condition,
    },
    Element {
        list: Terms,
        index: Index,
        rank: Rank,
        condition: Condition,
    },
    /// element without an index: some entry satisfies the condition.
    Member {
        list: Terms,
        condition: Condition,
    },
    MatrixElement {
        rows: Vec<Terms>,
        indices: Box<[Index; 2]>,
        condition: Condition,
    },
    /// channel on one list.
    SelfChannel {
        list: Terms,
        start: i64,
    },
    /// channel on two lists; the first is not the longer.
    Channel {
        first: Terms,
        first_start: i64,
        second: Terms,
        second_start: i64,
    },
    /// channel between a 0/1 list and the position of its one 1.
    ValueChannel {
        list: Terms,
        index: Index,
    },
    /// `widths` are inclusive; `patterns` are the permitted successions.
    Stretch {
        list: Terms,
        values: Vec<i64>,
        widths: Vec<(i64, i64)>,
        patterns: Option<Vec<(i64, i64)>>,
    },
    /// Each box has an origin and a length in every dimension.
    NoOverlap {
        origins: Vec<Terms>,
        lengths: Vec<Terms>,
        zero_ignored: bool,
    },
    Cumulative(Box<Cumulative>),
    BinPacking {
        list: Terms,
        sizes: Vec<i64>,
        loads: BinLoads,
    },
    Knapsack(Box<Knapsack>),
    Flow(Box<Flow>),
    Circuit {
        list: Terms,
        start: i64,
        size: Option<Expr>,
    },
    Instantiation {
        list: Terms,
        values: Vec<i64>,
    },
    /// Each literal is `b` or `not(b)`.
    Clause(Terms),
    Reified {
        kind: Box<Kind>,
        how: Reification,
        var: Var,
    },
    /// A meta-constraint. An operand with a term that divides by zero is false.
    Logic {
        connective: Connective,
        operands: Vec<Kind>,
    },
}
