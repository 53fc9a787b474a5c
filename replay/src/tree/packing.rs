//! A node as numbers: the 8 bytes that the tree stores, and the bytes that are sent to a copy of the tree.

use solver_core::unstable::Literal;
use solver_core::{Chooser, Heuristic, RunKind, Var};

use super::opening::{Ending, Opening};

const CHOOSERS: [Chooser; 6] = [
    Chooser::Heuristic,
    Chooser::LastConflict,
    Chooser::Neighbourhood,
    Chooser::Probing,
    Chooser::User,
    Chooser::Refutation,
];
const RUN_KINDS: [RunKind; 6] = [
    RunKind::Complete,
    RunKind::Probing,
    RunKind::Neighbourhood,
    RunKind::Bold,
    RunKind::Given,
    RunKind::Bounding,
];
const ENDINGS: [Ending; 4] = [
    Ending::Pending,
    Ending::Fixpoint,
    Ending::Conflict,
    Ending::Solution,
];

const RELATIONS: [fn(Var, i64) -> Literal; 4] = [
    Literal::Equal,
    Literal::NotEqual,
    Literal::AtMost,
    Literal::AtLeast,
];

/// From its low bits up, a tag holds the chooser, `BACKJUMP` or `ROOT`; the ending; the relation of a split or a
/// backjump; and whether a backjump has a clause. An assignment and a refutation both have relation 0.
const KIND_MASK: u8 = 7;
const BACKJUMP: u8 = 6;
const ROOT: u8 = 7;
const REFUTATION: u8 = Chooser::Refutation as u8;
const ENDING_SHIFT: u8 = 3;
const RELATION_SHIFT: u8 = 5;
const HAS_CLAUSE: u8 = 1 << 7;
/// The kinds are all taken, so these choosers are the first of them with a bit that only backjumps use otherwise.
const RELAXATION: u8 = HAS_CLAUSE;
const RESUMPTION: u8 = HAS_CLAUSE | 1;
const DIVISION: u8 = HAS_CLAUSE | 2;
const SCARCE_VALUE: u8 = HAS_CLAUSE | 3;
/// The bytes in which most nodes are sent: the tag and the operands.
pub const SHORT_FORM: usize = 5;

#[derive(Clone, Copy)]
pub struct Tag(u8);

impl Tag {
    fn kind(self) -> u8 {
        self.0 & KIND_MASK
    }

    pub fn is_root(self) -> bool {
        self.kind() == ROOT
    }

    pub fn is_refutation(self) -> bool {
        self.kind() == REFUTATION
    }

    pub fn is_backjump(self) -> bool {
        self.kind() == BACKJUMP
    }

    /// Whether it is an assignment or a split, which stays open until it is refuted or jumped over.
    pub fn opens_level(self) -> bool {
        self.kind() < REFUTATION
    }

    /// Whether it refutes an assignment. It has that one's variable and value, and so is sent as its tag alone.
    pub fn repeats_operands(self) -> bool {
        self.0 & (KIND_MASK | 3 << RELATION_SHIFT) == REFUTATION
    }

    #[inline]
    pub fn ending(self) -> Ending {
        ENDINGS[usize::from(self.0 >> ENDING_SHIFT & 3)]
    }

    fn with_ending(self, ending: Ending) -> Self {
        Self(self.0 & !(3 << ENDING_SHIFT) | (ending as u8) << ENDING_SHIFT)
    }
}

fn chooser_bits(chooser: Chooser) -> u8 {
    match chooser {
        Chooser::Relaxation => RELAXATION,
        Chooser::Resumption => RESUMPTION,
        Chooser::Division => DIVISION,
        Chooser::ScarceValue => SCARCE_VALUE,
        _ => chooser as u8,
    }
}

fn chooser_of(tag: u8) -> Chooser {
    match tag & (HAS_CLAUSE | KIND_MASK) {
        RELAXATION => Chooser::Relaxation,
        RESUMPTION => Chooser::Resumption,
        DIVISION => Chooser::Division,
        SCARCE_VALUE => Chooser::ScarceValue,
        kind => CHOOSERS[usize::from(kind)],
    }
}

fn relation_bits(literal: Literal) -> u8 {
    let relation = match literal {
        Literal::Equal(..) => 0,
        Literal::NotEqual(..) => 1,
        Literal::AtMost(..) => 2,
        Literal::AtLeast(..) => 3,
    };
    relation << RELATION_SHIFT
}

/// What a node says by itself, apart from its place in the tree.
#[derive(Clone, Copy)]
pub struct Packed {
    pub tag: Tag,
    /// For a root, the heuristic.
    pub var: u32,
    /// For a root, the kind of run.
    pub value: i64,
    /// How many decisions a backjump undoes. Other nodes have 0.
    pub undone: u32,
}

impl Packed {
    #[inline(always)]
    pub fn new(opening: Opening) -> Self {
        match opening {
            Opening::Run { heuristic, kind } => {
                let place = Heuristic::ALL.iter().position(|&known| known == heuristic);
                Self {
                    tag: Tag(ROOT),
                    var: place.unwrap_or(0) as u32,
                    value: kind as i64,
                    undone: 0,
                }
            }
            Opening::Decision {
                var,
                value,
                chooser,
            } => Self::of_literal(chooser_bits(chooser), Literal::Equal(var, value), 0),
            Opening::Split { literal, chooser } => {
                Self::of_literal(chooser_bits(chooser), literal, 0)
            }
            Opening::Backjump {
                literal,
                undone,
                has_clause,
            } => {
                let clause_bit = if has_clause { HAS_CLAUSE } else { 0 };
                Self::of_literal(BACKJUMP | clause_bit, literal, undone)
            }
        }
    }

    #[inline]
    fn of_literal(bits: u8, literal: Literal, undone: u32) -> Self {
        Self {
            tag: Tag(bits | relation_bits(literal)),
            var: literal.var().index() as u32,
            value: literal.operand(),
            undone,
        }
    }

    pub fn opening(self) -> Opening {
        let (Tag(bits), var, value) = (self.tag, Var::new(self.var as usize), self.value);
        let relation = usize::from(bits >> RELATION_SHIFT & 3);
        let literal = RELATIONS[relation](var, value);
        match self.tag.kind() {
            ROOT => Opening::Run {
                heuristic: Heuristic::ALL[self.var as usize],
                kind: RUN_KINDS[value as usize],
            },
            BACKJUMP => Opening::Backjump {
                literal,
                undone: self.undone,
                has_clause: bits & HAS_CLAUSE != 0,
            },
            _ if relation > 0 => Opening::Split {
                literal,
                chooser: chooser_of(bits),
            },
            _ => Opening::Decision {
                var,
                value,
                chooser: chooser_of(bits),
            },
        }
    }

    /// Operands that are kept aside say that the variable, the value and the decisions undone follow in full.
    pub fn write_long_form(self, bytes: &mut Vec<u8>) {
        bytes.push(self.tag.0);
        bytes.extend(Operands::aside(0).0.to_le_bytes());
        bytes.extend(self.var.to_le_bytes());
        bytes.extend(self.value.to_le_bytes());
        bytes.extend(self.undone.to_le_bytes());
    }

    /// Takes the first node off the bytes. One that [repeats operands](Tag::repeats_operands) comes without any.
    #[inline(always)]
    pub fn read(bytes: &mut &[u8]) -> Option<Self> {
        let tag = Tag(*bytes.split_off_first()?);
        let operands = if tag.repeats_operands() {
            [0; 4]
        } else {
            take(bytes)?
        };
        Some(match Operands(u32::from_le_bytes(operands)).unpack() {
            Unpacked::Small { var, value } => Self {
                tag,
                var,
                value,
                undone: 0,
            },
            Unpacked::Aside(_) => Self {
                tag,
                var: u32::from_le_bytes(take(bytes)?),
                value: i64::from_le_bytes(take(bytes)?),
                undone: u32::from_le_bytes(take(bytes)?),
            },
        })
    }
}

#[inline(always)]
fn take<const COUNT: usize>(bytes: &mut &[u8]) -> Option<[u8; COUNT]> {
    let (&first, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(first)
}

/// A variable of 15 bits above a value of 16. If the top bit is set, they are larger, and the rest says where they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operands(u32);

pub enum Unpacked {
    Small { var: u32, value: i64 },
    Aside(u32),
}

impl Operands {
    const ASIDE: u32 = 1 << 31;

    #[inline(always)]
    pub fn small(var: u32, value: i64) -> Option<Self> {
        let value = i16::try_from(value).ok()?;
        (var < 1 << 15).then_some(Self(var << 16 | u32::from(value as u16)))
    }

    pub fn aside(index: u32) -> Self {
        Self(Self::ASIDE | index)
    }

    #[inline(always)]
    pub fn unpack(self) -> Unpacked {
        if self.0 & Self::ASIDE != 0 {
            return Unpacked::Aside(self.0 ^ Self::ASIDE);
        }
        Unpacked::Small {
            var: self.0 >> 16,
            value: (self.0 as i16).into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub operands: Operands,
    /// The parent's number, above the eight bits of the tag.
    parent_and_tag: u32,
}

impl Node {
    /// Its ending is pending, whatever the tag says.
    #[inline(always)]
    pub fn new(tag: Tag, operands: Operands, parent: u32) -> Self {
        Self {
            operands,
            parent_and_tag: parent << 8 | u32::from(tag.with_ending(Ending::Pending).0),
        }
    }

    /// Writes nothing, and returns `false`, if it needs [`Packed::write_long_form`].
    #[inline(always)]
    pub fn write_short_form(self, bytes: &mut Vec<u8>) -> bool {
        let (tag, is_aside) = (self.tag(), self.operands.0 & Operands::ASIDE != 0);
        if tag.is_backjump() || (is_aside && !tag.repeats_operands()) {
            return false;
        }
        // Which nodes repeat operands cannot be predicted, so these are written and then taken back.
        let [a, b, c, d] = self.operands.0.to_le_bytes();
        bytes.extend_from_slice(&[tag.0, a, b, c, d]);
        bytes.truncate(bytes.len() - 4 * usize::from(tag.repeats_operands()));
        true
    }

    #[inline]
    pub fn tag(self) -> Tag {
        Tag(self.parent_and_tag as u8)
    }

    #[inline]
    pub fn parent(self) -> u32 {
        self.parent_and_tag >> 8
    }

    #[inline]
    pub fn set_ending(&mut self, ending: Ending) {
        self.parent_and_tag = self.parent() << 8 | u32::from(self.tag().with_ending(ending).0);
    }
}
