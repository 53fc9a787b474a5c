//! The recorded search tree, at 20 bytes a node.
//!
//! Nodes are numbered as they open, which is preorder: a subtree is a range of numbers, and each run is a tree of
//! its own. Storage grows in chunks, so that no push copies the nodes before it.

use std::ops::Range;

use rustc_hash::FxHashMap;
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
const RUN_KINDS: [RunKind; 4] = [
    RunKind::Complete,
    RunKind::Probing,
    RunKind::Neighbourhood,
    RunKind::Bold,
];
const ENDINGS: [Ending; 4] = [
    Ending::Pending,
    Ending::Fixpoint,
    Ending::Conflict,
    Ending::Solution,
];

/// A tag holds the chooser, or `ROOT`, in its low bits, and the ending above them.
const KIND_MASK: u8 = 7;
const ROOT: u8 = 7;
const REFUTATION: u8 = Chooser::Refutation as u8;
const ENDING_SHIFT: u8 = 3;
/// Stands for a value that is kept in `Tree::wide_values`.
const WIDE: i32 = i32::MIN;
const STILL_OPEN: u32 = 0;
const CHUNK: usize = 1 << 14;
const BLOCK: u32 = 128;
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
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    chunks: Vec<Vec<Node>>,
    len: u32,
    wide_values: FxHashMap<u32, i64>,
    roots: Vec<u32>,
    solutions: Vec<u32>,
    conflicts: u32,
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
                self.push(ROOT, heuristic as u32, kind as i64);
            }
            Opening::Decision {
                var,
                value,
                chooser,
            } => self.push(chooser as u8, var.index() as u32, value),
        }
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

    fn push(&mut self, kind: u8, var: u32, value: i64) {
        let number = self.len;
        let parent = if kind == ROOT || kind == REFUTATION {
            self.backtrack(kind == ROOT)
        } else {
            number - 1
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
            level_and_tag: level << 8 | u32::from(kind),
        };
        self.chunks[number as usize / CHUNK].push(node);
        self.len += 1;
    }

    /// Closes the branch up to its latest assignment, or all of it, and returns the node above.
    fn backtrack(&mut self, wholly: bool) -> u32 {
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
            if !wholly && node.kind() != REFUTATION {
                return at;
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
        match node.kind() {
            ROOT => Opening::Run {
                heuristic: Heuristic::ALL[node.var as usize],
                kind: RUN_KINDS[value as usize],
            },
            kind => Opening::Decision {
                var: Var::new(node.var as usize),
                value,
                chooser: CHOOSERS[kind as usize],
            },
        }
    }

    #[inline]
    pub fn ending(&self, number: u32) -> Ending {
        ENDINGS[(self.node(number).level_and_tag >> ENDING_SHIFT) as usize & 3]
    }

    /// How many decisions, of either sign, lead to the node.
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

    /// The assignment and the refutation below a node, as far as they have been opened.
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
        let mut bytes = vec![0; numbers.len() * ENCODED_NODE];
        for (number, encoded) in numbers.zip(bytes.as_chunks_mut::<ENCODED_NODE>().0) {
            let node = self.node(number);
            let ([a, b, c, d], [e, f, g, h, i, j, k, l]) =
                (node.var.to_le_bytes(), self.value(number).to_le_bytes());
            // Copying slices instead would make two calls a node in wasm.
            *encoded = [node.level_and_tag as u8, a, b, c, d, e, f, g, h, i, j, k, l];
        }
        bytes
    }

    pub fn extend(&mut self, encoded: &[u8]) {
        let mut is_known = !self.is_empty();
        for &[tag, a, b, c, d, value @ ..] in encoded.as_chunks::<ENCODED_NODE>().0 {
            if !std::mem::take(&mut is_known) {
                self.push(
                    tag & KIND_MASK,
                    u32::from_le_bytes([a, b, c, d]),
                    i64::from_le_bytes(value),
                );
            }
            self.end(ENDINGS[(tag >> ENDING_SHIFT) as usize & 3]);
        }
    }
}
