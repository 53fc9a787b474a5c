//! The recorded search tree, at 20 bytes a node.
//!
//! Nodes are numbered as they open, which is preorder: a subtree is a range of numbers, and each run is a tree of
//! its own. Storage grows in chunks, so that no push copies the nodes before it.

use std::ops::Range;

use rustc_hash::FxHashMap;
use solver_core::unstable::Literal;
use solver_core::{Chooser, Heuristic, RunKind, Var};

/// How a node came to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    Run {
        heuristic: Heuristic,
        kind: RunKind,
    },
    /// `var = value`, or `var ≠ value` if the chooser is [`Chooser::Refutation`].
    Decision {
        var: Var,
        value: i64,
        chooser: Chooser,
    },
    /// A decision that leaves its variable several values.
    Split {
        literal: Literal,
        chooser: Chooser,
    },
    /// The sibling of the outermost of the `undone` latest decisions. Without a clause it refutes that one.
    Backjump {
        literal: Literal,
        undone: u32,
        has_clause: bool,
    },
}

impl Opening {
    /// What holds in the node and not above it. A root has nothing.
    pub fn literal(self) -> Option<Literal> {
        match self {
            Self::Run { .. } => None,
            Self::Decision {
                var,
                value,
                chooser: Chooser::Refutation,
            } => Some(Literal::NotEqual(var, value)),
            Self::Decision { var, value, .. } => Some(Literal::Equal(var, value)),
            Self::Split { literal, .. } | Self::Backjump { literal, .. } => Some(literal),
        }
    }

    /// The literal, if the opening itself removes the values against it. A learned clause does so in a filter call.
    pub fn imposed(self) -> Option<Literal> {
        match self {
            Self::Backjump {
                has_clause: true, ..
            } => None,
            _ => self.literal(),
        }
    }
}

/// How a node's propagation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Pending,
    Fixpoint,
    Conflict,
    Solution,
}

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
/// The kinds are all taken, so this chooser is the first of them with a bit that only backjumps use otherwise.
const RELAXATION: u8 = 1 << 7;
/// Stands for a value that is kept in `Tree::wide_values`.
const WIDE: i32 = i32::MIN;
const STILL_OPEN: u32 = 0;
const CHUNK: usize = 1 << 14;
const BLOCK: u32 = 128;
/// A backjump is followed by four more bytes, for how many decisions it undoes.
const ENCODED_NODE: usize = 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Node {
    /// For a root, the heuristic.
    var: u32,
    /// For a root, the kind of run.
    value: i32,
    parent: u32,
    end: u32,
    /// The level, above the eight bits of the tag.
    level_and_tag: u32,
}

impl Node {
    fn kind(self) -> u8 {
        self.level_and_tag as u8 & KIND_MASK
    }

    /// Whether it is an assignment or a split, which stays open until it is refuted or jumped over.
    fn opens_level(self) -> bool {
        self.kind() < REFUTATION
    }
}

fn chooser_bits(chooser: Chooser) -> u8 {
    match chooser {
        Chooser::Relaxation => RELAXATION,
        _ => chooser as u8,
    }
}

fn chooser_of(tag: u8) -> Chooser {
    if tag & RELAXATION != 0 {
        Chooser::Relaxation
    } else {
        CHOOSERS[usize::from(tag & KIND_MASK)]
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    chunks: Vec<Vec<Node>>,
    len: u32,
    wide_values: FxHashMap<u32, i64>,
    roots: Vec<u32>,
    solutions: Vec<u32>,
    conflicts: u32,
    backjumps: u32,
    /// The assignments and splits that lead to the last node.
    open_decisions: u32,
    /// The least and greatest level of each `BLOCK` nodes.
    block_levels: Vec<(u32, u32)>,
}

impl Tree {
    /// A level must fit in 24 bits.
    pub const MOST_NODES: u32 = 16_000_000;

    pub fn len(&self) -> u32 {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds the next node.
    #[inline]
    pub fn open(&mut self, opening: Opening) {
        match opening {
            Opening::Run { heuristic, kind } => {
                let heuristic = Heuristic::ALL
                    .iter()
                    .position(|&known| known == heuristic)
                    .unwrap_or(0);
                self.push(ROOT, heuristic as u32, kind as i64, 0);
            }
            Opening::Decision {
                var,
                value,
                chooser,
            } => self.push(chooser_bits(chooser), var.index() as u32, value, 0),
            Opening::Split { literal, chooser } => {
                self.push_literal(chooser_bits(chooser), literal, 0)
            }
            Opening::Backjump {
                literal,
                undone,
                has_clause,
            } => {
                let tag = if has_clause {
                    BACKJUMP | HAS_CLAUSE
                } else {
                    BACKJUMP
                };
                self.push_literal(tag, literal, undone);
            }
        }
    }

    /// How many assignments and splits lead to the last node.
    pub fn open_decisions(&self) -> u32 {
        self.open_decisions
    }

    /// Says how the last node ended. An ending only ever moves on, so saying it twice changes nothing.
    #[inline]
    pub fn end(&mut self, ending: Ending) {
        let last = self.len - 1;
        if ending as u8 <= self.ending(last) as u8 {
            return;
        }
        let bits = &mut self.node_mut(last).level_and_tag;
        *bits = *bits & !(3 << ENDING_SHIFT) | (ending as u32) << ENDING_SHIFT;
        match ending {
            Ending::Conflict => self.conflicts += 1,
            Ending::Solution => self.solutions.push(last),
            Ending::Pending | Ending::Fixpoint => {}
        }
    }

    fn push_literal(&mut self, tag: u8, literal: Literal, undone: u32) {
        let var = literal.var().index() as u32;
        self.push(tag | relation_bits(literal), var, literal.operand(), undone);
    }

    /// `tag` has no ending yet. Only a backjump has a use for `undone`.
    fn push(&mut self, tag: u8, var: u32, value: i64, undone: u32) {
        let (number, kind) = (self.len, tag & KIND_MASK);
        let parent = match kind {
            ROOT => self.backtrack(u32::MAX),
            REFUTATION => self.backtrack(1),
            BACKJUMP => self.backtrack(undone),
            _ => number - 1,
        };
        let level = if kind == ROOT {
            0
        } else {
            self.level(parent) + 1
        };
        if kind == ROOT {
            self.roots.push(number);
        }
        let narrow = i32::try_from(value).unwrap_or(WIDE);
        if narrow == WIDE {
            self.wide_values.insert(number, value);
        }
        if (number as usize).is_multiple_of(CHUNK) {
            self.chunks
                .push(Vec::with_capacity(if number == 0 { 0 } else { CHUNK }));
        }
        if number.is_multiple_of(BLOCK) {
            self.block_levels.push((level, level));
        }
        let levels = &mut self.block_levels[(number / BLOCK) as usize];
        *levels = (levels.0.min(level), levels.1.max(level));
        let node = Node {
            var,
            value: narrow,
            parent,
            end: STILL_OPEN,
            level_and_tag: level << 8 | u32::from(tag),
        };
        self.open_decisions += u32::from(node.opens_level());
        self.backjumps += u32::from(kind == BACKJUMP);
        self.chunks[number as usize / CHUNK].push(node);
        self.len += 1;
    }

    /// Closes the branch up to so many of its latest decisions, or all of it, and returns the node above.
    fn backtrack(&mut self, mut decisions: u32) -> u32 {
        let end = self.len;
        let Some(mut at) = end.checked_sub(1) else {
            return 0;
        };
        loop {
            let node = self.node_mut(at);
            node.end = end;
            if node.kind() == ROOT {
                return at;
            }
            at = node.parent;
            if node.opens_level() {
                self.open_decisions -= 1;
                decisions -= 1;
                if decisions == 0 {
                    return at;
                }
            }
        }
    }

    #[inline]
    fn node(&self, number: u32) -> Node {
        self.chunks[number as usize / CHUNK][number as usize % CHUNK]
    }

    #[inline]
    fn node_mut(&mut self, number: u32) -> &mut Node {
        &mut self.chunks[number as usize / CHUNK][number as usize % CHUNK]
    }

    #[inline]
    fn value(&self, number: u32) -> i64 {
        match self.node(number).value {
            WIDE => self.wide_values[&number],
            value => value.into(),
        }
    }

    pub fn opening(&self, number: u32) -> Opening {
        let (node, value) = (self.node(number), self.value(number));
        let (var, tag) = (Var::new(node.var as usize), node.level_and_tag as u8);
        let relation = usize::from(tag >> RELATION_SHIFT & 3);
        let literal = RELATIONS[relation](var, value);
        match node.kind() {
            ROOT => Opening::Run {
                heuristic: Heuristic::ALL[node.var as usize],
                kind: RUN_KINDS[value as usize],
            },
            BACKJUMP => Opening::Backjump {
                literal,
                undone: self.undone_by(number),
                has_clause: tag & HAS_CLAUSE != 0,
            },
            _ if relation > 0 => Opening::Split {
                literal,
                chooser: chooser_of(tag),
            },
            _ => Opening::Decision {
                var,
                value,
                chooser: chooser_of(tag),
            },
        }
    }

    /// The decisions that a backjump undoes lie between the node before it and its parent.
    fn undone_by(&self, backjump: u32) -> u32 {
        let parent = self.node(backjump).parent;
        let left = self.ancestry(backjump - 1).take_while(|&at| at != parent);
        left.filter(|&at| self.node(at).opens_level()).count() as u32
    }

    #[inline]
    pub fn ending(&self, number: u32) -> Ending {
        ENDINGS[(self.node(number).level_and_tag >> ENDING_SHIFT) as usize & 3]
    }

    /// How many decisions, refutations and backjumps lead to the node.
    #[inline]
    pub fn level(&self, number: u32) -> u32 {
        self.node(number).level_and_tag >> 8
    }

    pub fn parent(&self, number: u32) -> Option<u32> {
        let node = self.node(number);
        (node.kind() != ROOT).then_some(node.parent)
    }

    /// The node itself, then each node above it.
    pub fn ancestry(&self, number: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(number), |&below| self.parent(below))
    }

    /// The node and all below it.
    pub fn subtree(&self, number: u32) -> Range<u32> {
        match self.node(number).end {
            STILL_OPEN => number..self.len,
            end => number..end,
        }
    }

    /// The decision below a node and the refutation or backjump beside it, as far as they have been opened.
    pub fn children(&self, number: u32) -> [Option<u32>; 2] {
        let below = self.subtree(number);
        let left = Some(number + 1).filter(|left| below.contains(left));
        [
            left,
            left.map(|left| self.subtree(left).end)
                .filter(|right| below.contains(right)),
        ]
    }

    pub fn roots(&self) -> &[u32] {
        &self.roots
    }

    /// The number of the run that the node is in.
    pub fn run_of(&self, number: u32) -> usize {
        self.roots
            .partition_point(|&root| root <= number)
            .saturating_sub(1)
    }

    pub fn solutions(&self) -> &[u32] {
        &self.solutions
    }

    pub fn solutions_in(&self, nodes: Range<u32>) -> &[u32] {
        let before = |limit: u32| self.solutions.partition_point(|&node| node < limit);
        &self.solutions[before(nodes.start)..before(nodes.end.max(nodes.start))]
    }

    pub fn conflicts(&self) -> u32 {
        self.conflicts
    }

    pub fn backjumps(&self) -> u32 {
        self.backjumps
    }

    /// Every node but the roots.
    pub fn decisions(&self) -> u32 {
        self.len - self.roots.len() as u32
    }

    /// The least and the greatest level among some nodes, of which there must be one.
    pub fn levels_in(&self, nodes: Range<u32>) -> (u32, u32) {
        let (mut least, mut greatest, mut at) = (u32::MAX, 0, nodes.start);
        while at < nodes.end {
            let is_block = at.is_multiple_of(BLOCK) && nodes.end - at >= BLOCK;
            let levels = if is_block {
                self.block_levels[(at / BLOCK) as usize]
            } else {
                (self.level(at), self.level(at))
            };
            (least, greatest) = (least.min(levels.0), greatest.max(levels.1));
            at += if is_block { BLOCK } else { 1 };
        }
        (least, greatest)
    }

    pub fn memory_estimate(&self) -> usize {
        let nodes: usize = self
            .chunks
            .iter()
            .map(|chunk| chunk.capacity() * size_of::<Node>())
            .sum();
        let marks = 4 * (self.roots.capacity() + self.solutions.capacity());
        nodes + marks + 8 * self.block_levels.capacity() + 17 * self.wide_values.capacity()
    }

    /// Brings a copy that has `known` nodes up to date, by `most` nodes at most, when given to its [`Tree::extend`].
    pub fn encode(&self, known: u32, most: u32) -> Vec<u8> {
        // The copy's last node is sent again, since it may have ended meanwhile.
        let numbers = known.saturating_sub(1)..self.len.min(known.saturating_add(most));
        let mut bytes = Vec::with_capacity(numbers.len() * ENCODED_NODE);
        for number in numbers {
            let node = self.node(number);
            let ([a, b, c, d], [e, f, g, h, i, j, k, l]) =
                (node.var.to_le_bytes(), self.value(number).to_le_bytes());
            // Copying each field instead would make two calls a node in wasm.
            bytes.extend([node.level_and_tag as u8, a, b, c, d, e, f, g, h, i, j, k, l]);
            if node.kind() == BACKJUMP {
                bytes.extend(self.undone_by(number).to_le_bytes());
            }
        }
        bytes
    }

    pub fn extend(&mut self, mut encoded: &[u8]) {
        let mut is_known = !self.is_empty();
        while let Some((&[tag, a, b, c, d, value @ ..], rest)) =
            encoded.split_first_chunk::<ENCODED_NODE>()
        {
            encoded = rest;
            let mut undone = 0;
            if tag & KIND_MASK == BACKJUMP
                && let Some((&count, rest)) = encoded.split_first_chunk()
            {
                (undone, encoded) = (u32::from_le_bytes(count), rest);
            }
            if !std::mem::take(&mut is_known) {
                self.push(
                    tag & !(3 << ENDING_SHIFT),
                    u32::from_le_bytes([a, b, c, d]),
                    i64::from_le_bytes(value),
                    undone,
                );
            }
            self.end(ENDINGS[(tag >> ENDING_SHIFT) as usize & 3]);
        }
    }
}
