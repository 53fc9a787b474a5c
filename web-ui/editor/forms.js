// The forms that completion offers and the reference lists, in both languages.
// A snippet's fields stand between « and ». As given, they fit arrays x and y of four variables, and a variable z.

/**
 * @typedef {object} Form
 * @property {"variables" | "constraints" | "objectives"} section
 * @property {string} meaning
 * @property {string} [xcsp3]
 * @property {string} [pycsp3]
 * @property {string} [pycsp3Name] Where the snippet does not begin with the name.
 */

/** @type {Omit<Form, "section">[]} */
const VARIABLES = [
  {
    meaning: "One variable",
    xcsp3: '<var id="«v»"> «0..9» </var>',
    pycsp3: "«v» = Var(dom=«range(10)»)",
    pycsp3Name: "Var",
  },
  {
    meaning: "An array of variables",
    xcsp3: '<array id="«a»" size="[«4»]"> «0..9» </array>',
    pycsp3: "«a» = VarArray(size=«4», dom=«range(10)»)",
    pycsp3Name: "VarArray",
  },
];

/** @type {Omit<Form, "section">[]} */
const CONSTRAINTS = [
  { meaning: "Posts the constraints between its parentheses", pycsp3: "satisfy(\n\t«x[0] + 1 < x[1]»,\n)" },
  {
    meaning: "A condition, with each operator before its operands",
    xcsp3: "<intension> «lt(add(x[0],1),x[1])» </intension>",
  },
  { meaning: "One condition implies another", pycsp3: "If(«x[0] == 0», Then=«z > 1»)" },
  {
    meaning: "One constraint for each <args>",
    xcsp3:
      "<group>\n\t<intension> «ne(%0,%1)» </intension>\n\t<args> «x[0] x[1]» </args>\n\t<args> «x[1] x[2]» </args>\n</group>",
  },
  {
    meaning: "The values form one of these tuples",
    xcsp3: "<extension>\n\t<list> «x[0] x[1]» </list>\n\t<supports> «(0,1)(1,2)» </supports>\n</extension>",
    pycsp3: "Table(scope=«[x[0], x[1]]», supports=«[(0, 1), (1, 2)]»)",
  },
  { meaning: "No two values are the same", xcsp3: "<allDifferent> «x[]» </allDifferent>", pycsp3: "AllDifferent(«x»)" },
  { meaning: "All values are the same", xcsp3: "<allEqual> «x[]» </allEqual>", pycsp3: "AllEqual(«x»)" },
  {
    meaning: "Each value is below the next",
    xcsp3: "<ordered>\n\t<list> «x[]» </list>\n\t<operator> «lt» </operator>\n</ordered>",
    pycsp3: "Increasing(«x», strict=«True»)",
  },
  {
    meaning: "The lists are in dictionary order",
    xcsp3: "<lex>\n\t<list> «x[]» </list>\n\t<list> «y[]» </list>\n\t<operator> «le» </operator>\n</lex>",
    pycsp3: "LexIncreasing(«x», «y»)",
  },
  {
    meaning: "The values first appear in this order",
    xcsp3: "<precedence>\n\t<list> «x[]» </list>\n\t<values> «0 1 2» </values>\n</precedence>",
    pycsp3: "Precedence(«x», values=«[0, 1, 2]»)",
  },
  {
    meaning: "A weighted sum meets a condition",
    xcsp3:
      "<sum>\n\t<list> «x[]» </list>\n\t<coeffs> «1 2 3 4» </coeffs>\n\t<condition> («le»,«10») </condition>\n</sum>",
    pycsp3: "Sum(«x * [1, 2, 3, 4]») «<= 10»",
  },
  {
    meaning: "How often a value is taken",
    xcsp3: "<count>\n\t<list> «x[]» </list>\n\t<values> «0» </values>\n\t<condition> («eq»,«2») </condition>\n</count>",
    pycsp3: "Count(«x», value=«0») «== 2»",
  },
  {
    meaning: "How many different values are taken",
    xcsp3: "<nValues>\n\t<list> «x[]» </list>\n\t<condition> («le»,«2») </condition>\n</nValues>",
    pycsp3: "NValues(«x») «<= 2»",
  },
  {
    meaning: "How often each of several values is taken",
    xcsp3:
      "<cardinality>\n\t<list> «x[]» </list>\n\t<values> «0 1» </values>\n\t<occurs> «2 1» </occurs>\n</cardinality>",
    pycsp3: "Cardinality(«x», occurrences={«0: 2, 1: 1»})",
  },
  {
    meaning: "The smallest value meets a condition",
    xcsp3: "<minimum>\n\t<list> «x[]» </list>\n\t<condition> («eq»,«z») </condition>\n</minimum>",
    pycsp3: "Minimum(«x») «== z»",
  },
  {
    meaning: "The largest value meets a condition",
    xcsp3: "<maximum>\n\t<list> «x[]» </list>\n\t<condition> («eq»,«z») </condition>\n</maximum>",
    pycsp3: "Maximum(«x») «== z»",
  },
  {
    meaning: "A variable picks an entry of a list",
    xcsp3: "<element>\n\t<list> «x[]» </list>\n\t<index> «y[0]» </index>\n\t<value> «z» </value>\n</element>",
    pycsp3: "«x»[«y[0]»] == «z»",
    pycsp3Name: "element",
  },
  {
    meaning: "x[i] = j exactly when y[j] = i",
    xcsp3: "<channel>\n\t<list> «x[]» </list>\n\t<list> «y[]» </list>\n</channel>",
    pycsp3: "Channel(«x», «y»)",
  },
  {
    meaning: "The successors form one round trip; x[i] = i stays out of it",
    xcsp3: "<circuit> «x[]» </circuit>",
    pycsp3: "Circuit(«x»)",
  },
  {
    meaning: "No two tasks run at once",
    xcsp3: "<noOverlap>\n\t<origins> «x[]» </origins>\n\t<lengths> «1 1 1 2» </lengths>\n</noOverlap>",
    pycsp3: "NoOverlap(origins=«x», lengths=«[1, 1, 1, 2]»)",
  },
  {
    meaning: "The tasks that run at once stay within a capacity",
    xcsp3:
      "<cumulative>\n\t<origins> «x[]» </origins>\n\t<lengths> «2 1 2 1» </lengths>\n\t<heights> «1 2 1 3» </heights>\n" +
      "\t<condition> (le,«3») </condition>\n</cumulative>",
    pycsp3: "Cumulative(origins=«x», lengths=«[2, 1, 2, 1]», heights=«[1, 2, 1, 3]») <= «3»",
  },
  {
    meaning: "Each item goes in a bin, and no bin is overfull",
    xcsp3:
      "<binPacking>\n\t<list> «x[]» </list>\n\t<sizes> «3 2 2 1» </sizes>\n\t<condition> (le,«4») </condition>\n</binPacking>",
    pycsp3: "BinPacking(«x», sizes=«[3, 2, 2, 1]») <= «4»",
  },
  {
    meaning: "The items taken are light enough, and worth enough",
    xcsp3:
      "<knapsack>\n\t<list> «x[]» </list>\n\t<weights> «3 2 2 1» </weights>\n\t<condition> (le,«5») </condition>\n" +
      "\t<profits> «4 3 2 1» </profits>\n\t<condition> (ge,«6») </condition>\n</knapsack>",
    pycsp3: "Knapsack(«x», weights=«[3, 2, 2, 1]», wlimit=«5», profits=«[4, 3, 2, 1]») >= «6»",
  },
  {
    meaning: "An automaton accepts the sequence",
    xcsp3:
      "<regular>\n\t<list> «x[]» </list>\n\t<transitions> «(a,0,a)(a,1,b)(b,0,a)» </transitions>\n\t<start> «a» </start>\n" +
      "\t<final> «a b» </final>\n</regular>",
    pycsp3:
      'Regular(scope=«x», automaton=Automaton(start=«"a"», final=«["a", "b"]», transitions=«[("a", 0, "a"), ("a", 1, "b"), ("b", 0, "a")]»))',
  },
  {
    meaning: "The variables take these values",
    xcsp3: "<instantiation>\n\t<list> «x[0] x[1]» </list>\n\t<values> «2 3» </values>\n</instantiation>",
  },
];

/** @type {Omit<Form, "section">[]} */
const OBJECTIVES = [
  { meaning: "Seeks the smallest value", xcsp3: "<minimize> «z» </minimize>", pycsp3: "minimize(«z»)" },
  {
    meaning: "Seeks the largest value",
    xcsp3: '<maximize type="sum"> «x[]» </maximize>',
    pycsp3: "maximize(«Sum(x)»)",
  },
];

/** @typedef {{section: Form["section"], name: string, meaning: string, snippet: string}} Entry */

/**
 * @param {Language} language
 * @returns {Entry[]}
 */
export function entries(language) {
  /** @type {[Form["section"], Omit<Form, "section">[]][]} */
  const sections = [
    ["variables", VARIABLES],
    ["constraints", CONSTRAINTS],
    ["objectives", OBJECTIVES],
  ];
  const found = [];
  for (const [section, forms] of sections) {
    for (const form of forms) {
      const snippet = form[language];
      if (!snippet) continue;
      const name = (language === "pycsp3" && form.pycsp3Name) || (snippet.match(/\w+/)?.[0] ?? "");
      found.push({ section, name, meaning: form.meaning, snippet });
    }
  }
  return found;
}

/** @param {string} snippet */
export function withoutFields(snippet) {
  return snippet.replace(/[«»]/g, "").replaceAll("\t", "  ");
}

/** XCSP3's operators. */
export const OPERATORS = {
  "eq(a,b)": "a = b",
  "ne(a,b)": "a ≠ b",
  "lt(a,b)": "a < b",
  "le(a,b)": "a ≤ b",
  "gt(a,b)": "a > b",
  "ge(a,b)": "a ≥ b",
  "add(a,b)": "a + b",
  "sub(a,b)": "a − b",
  "mul(a,b)": "a × b",
  "div(a,b)": "a ÷ b, whole",
  "mod(a,b)": "the remainder",
  "pow(a,b)": "a to the power b",
  "neg(a)": "−a",
  "abs(a)": "|a|",
  "dist(a,b)": "|a − b|",
  "min(a,b)": "the smaller",
  "max(a,b)": "the larger",
  "not(p)": "p is false",
  "and(p,q)": "both",
  "or(p,q)": "at least one",
  "xor(p,q)": "exactly one",
  "iff(p,q)": "both or neither",
  "imp(p,q)": "p implies q",
  "if(p,a,b)": "a if p, or else b",
  "in(a,set(b,c))": "a is b or c",
};

/** What a PyCSP3 model uses besides its forms. */
export const PYTHON_NOTES = {
  "==  !=  <  <=  >  >=": "comparisons",
  "(p) & (q)": "both; not Python's and",
  "(p) | (q)": "at least one; not Python's or",
  "~(p)": "p is false",
  data: "what -data gives",
  'variant("name")': "whether -variant is this",
  "solve()": "SAT, OPTIMUM, UNSAT or UNKNOWN",
  "values(x)": "the solution, after solve()",
  "value(z)": "the same, for one variable",
};
