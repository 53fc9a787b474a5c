//! Turns `x + 1 < y` into `lt(add(x,1),y)`, only to suggest it.

pub const INFIX_ADVICE: &str = "XCSP3 writes each operator before its operands";

/// A longer text gets no suggestion, which also bounds the recursion.
pub const LONGEST_INFIX: usize = 200;

// How tightly each kind of operator binds.
const IMPLICATION: u8 = 1;
const OR: u8 = 2;
const AND: u8 = 3;
const COMPARISON: u8 = 4;
const SUM: u8 = 5;
const PRODUCT: u8 = 6;

/// A sign comes before any that it begins with.
const SIGNS: [(&str, &str, u8); 25] = [
    ("<=>", "iff", IMPLICATION),
    ("=>", "imp", IMPLICATION),
    ("->", "imp", IMPLICATION),
    ("||", "or", OR),
    ("|", "or", OR),
    ("or ", "or", OR),
    ("&&", "and", AND),
    ("&", "and", AND),
    ("and ", "and", AND),
    ("<=", "le", COMPARISON),
    ("≤", "le", COMPARISON),
    (">=", "ge", COMPARISON),
    ("≥", "ge", COMPARISON),
    ("!=", "ne", COMPARISON),
    ("<>", "ne", COMPARISON),
    ("≠", "ne", COMPARISON),
    ("==", "eq", COMPARISON),
    ("=", "eq", COMPARISON),
    ("<", "lt", COMPARISON),
    (">", "gt", COMPARISON),
    ("+", "add", SUM),
    ("-", "sub", SUM),
    ("*", "mul", PRODUCT),
    ("/", "div", PRODUCT),
    ("%", "mod", PRODUCT),
];

/// What to say of a text that is an expression with an infix operator. A symbol's name may hold hyphens.
pub fn infix_advice(text: &str, is_symbol: &dyn Fn(&str) -> bool) -> Option<String> {
    if text.trim().len() > LONGEST_INFIX {
        return None;
    }
    let mut parser = Parser {
        rest: text,
        is_symbol,
        has_infix: false,
    };
    let prefix = parser.expression(IMPLICATION)?;
    (parser.has_infix && parser.rest.trim().is_empty())
        .then(|| format!("{INFIX_ADVICE}; did you mean {prefix}?"))
}

struct Parser<'a> {
    rest: &'a str,
    is_symbol: &'a dyn Fn(&str) -> bool,
    has_infix: bool,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, sign: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    /// Operands joined by operators that bind at least as tightly as `weakest`.
    fn expression(&mut self, weakest: u8) -> Option<String> {
        let mut left = self.operand()?;
        let mut previous = None;
        loop {
            let next = self.rest.trim_start();
            let found = SIGNS.iter().find(|(sign, ..)| next.starts_with(sign));
            let Some(&(sign, name, strength)) = found.filter(|(.., strength)| *strength >= weakest)
            else {
                return Some(left);
            };
            // `a < b < c` does not mean `(a < b) < c`.
            if previous == Some(strength) && matches!(strength, COMPARISON | IMPLICATION) {
                return None;
            }
            self.eat(sign);
            left = format!("{name}({left},{})", self.expression(strength + 1)?);
            (previous, self.has_infix) = (Some(strength), true);
        }
    }

    fn operand(&mut self) -> Option<String> {
        if self.eat("(") {
            let inner = self.expression(IMPLICATION)?;
            return self.eat(")").then_some(inner);
        }
        if self.eat("-") {
            let operand = self.operand()?;
            let is_number = operand.bytes().all(|byte| byte.is_ascii_digit());
            self.has_infix |= !is_number;
            return Some(if is_number {
                format!("-{operand}")
            } else {
                format!("neg({operand})")
            });
        }
        let word = self.word()?;
        if !self.eat("(") {
            return Some(word.into());
        }
        let mut operands = vec![self.expression(IMPLICATION)?];
        while self.eat(",") {
            operands.push(self.expression(IMPLICATION)?);
        }
        self.eat(")")
            .then(|| format!("{word}({})", operands.join(",")))
    }

    /// A number, a parameter, or a name with its indices.
    fn word(&mut self) -> Option<&'a str> {
        let text = self.rest.trim_start();
        let start = usize::from(text.starts_with('%'));
        let end_with = |marks: &str| {
            let length = text[start..].find(|c: char| !c.is_alphanumeric() && !marks.contains(c));
            length.map_or(text.len(), |length| start + length)
        };
        let mut end = end_with("_-");
        if !(self.is_symbol)(&text[..end]) {
            end = end_with("_[]");
        }
        let word;
        (word, self.rest) = text.split_at(end);
        let is_whole = word.matches('[').count() == word.matches(']').count();
        (end > start && is_whole).then_some(word)
    }
}
