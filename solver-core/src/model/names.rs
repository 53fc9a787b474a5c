//! The names that XCSP3 gives to operators, comparisons and constraints.

use super::{Comparison, Connective, Extremum, Kind, Operator};

macro_rules! named {
    ($type:ident { $($variant:ident $name:literal)* }) => {
        impl $type {
            /// The name in XCSP3.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }
        }
    };
}

named!(Comparison { Lt "lt" Le "le" Ge "ge" Gt "gt" Eq "eq" Ne "ne" });
named!(Connective { And "and" Or "or" Not "not" Xor "xor" Iff "iff" IfThen "ifThen" IfThenElse "ifThenElse" });
named!(Operator {
    Neg "neg" Abs "abs" Sqr "sqr" Add "add" Sub "sub" Mul "mul" Div "div" Mod "mod" Pow "pow" Min "min" Max "max"
    Dist "dist" Lt "lt" Le "le" Ge "ge" Gt "gt" Eq "eq" Ne "ne" Not "not" And "and" Or "or" Xor "xor" Iff "iff"
    Imp "imp" If "if" In "in" NotIn "notin"
});

impl Kind {
    /// The name of the XCSP3 element.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Intension(_) => "intension",
            Self::UnaryTable { .. } | Self::Table { .. } | Self::HybridTable { .. } => "extension",
            Self::Regular { .. } => "regular",
            Self::Mdd { .. } => "mdd",
            Self::AllDifferent { .. }
            | Self::AllDifferentLists { .. }
            | Self::AllDifferentMatrix { .. } => "allDifferent",
            Self::AllEqual { .. } | Self::AllEqualLists { .. } => "allEqual",
            Self::Ordered { .. } => "ordered",
            Self::Lex { .. } => "lex",
            Self::Precedence { .. } => "precedence",
            Self::Sum { .. } => "sum",
            Self::Count { .. } => "count",
            Self::NValues { .. } => "nValues",
            Self::Cardinality { .. } => "cardinality",
            Self::Extremum {
                which: Extremum::Minimum,
                ..
            } => "minimum",
            Self::Extremum {
                which: Extremum::Maximum,
                ..
            } => "maximum",
            Self::ExtremumArg {
                which: Extremum::Minimum,
                ..
            } => "minimumArg",
            Self::ExtremumArg {
                which: Extremum::Maximum,
                ..
            } => "maximumArg",
            Self::Element { .. } | Self::Member { .. } | Self::MatrixElement { .. } => "element",
            Self::SelfChannel { .. } | Self::Channel { .. } | Self::ValueChannel { .. } => {
                "channel"
            }
            Self::Stretch { .. } => "stretch",
            Self::NoOverlap { .. } => "noOverlap",
            Self::Cumulative(_) => "cumulative",
            Self::BinPacking { .. } => "binPacking",
            Self::Knapsack(_) => "knapsack",
            Self::Flow(_) => "flow",
            Self::Circuit { .. } => "circuit",
            Self::Instantiation { .. } => "instantiation",
            Self::Clause(_) => "clause",
            Self::Reified { kind, .. } => kind.name(),
            Self::Logic { connective, .. } => connective.name(),
        }
    }
}
