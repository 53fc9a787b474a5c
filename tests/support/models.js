// Small families of instances, as XCSP3 text.

const pairs = (count) => [...Array(count).keys()].flatMap((j) => [...Array(j).keys()].map((i) => [i, j]));
const intensions = (expressions) => expressions.map((text) => `<intension>${text}</intension>`).join("\n");

export const model = (variables, constraints, objective) =>
  `<instance format="XCSP3" type="${objective ? "COP" : "CSP"}">
<variables>${variables}</variables>
<constraints>
${constraints}
</constraints>${objective ? `<objectives>${objective}</objectives>` : ""}
</instance>`;

export const queens = (size) =>
  model(
    `<array id="q" size="[${size}]">0..${size - 1}</array>`,
    intensions(pairs(size).map(([i, j]) => `and(ne(q[${i}],q[${j}]),ne(dist(q[${i}],q[${j}]),${j - i}))`)),
  );

/** Unsatisfiable, with a search that, without presolve, grows as the factorial of `holes`. */
export const pigeons = (holes) =>
  model(
    `<array id="p" size="[${holes + 1}]">1..${holes}</array>`,
    intensions(pairs(holes + 1).map(([i, j]) => `ne(p[${i}],p[${j}])`)),
  );

/** The shortest rulers of 5, 6 and 7 marks are 11, 17 and 25 long. */
export function golomb(marks) {
  const distances = pairs(marks);
  const order = [...Array(marks - 1).keys()].map((i) => `lt(x[${i}],x[${i + 1}])`);
  const links = distances.map(([i, j], k) => `eq(d[${k}],sub(x[${j}],x[${i}]))`);
  return model(
    `<array id="x" size="[${marks}]">0..${marks ** 2}</array>
     <array id="d" size="[${distances.length}]">1..${marks ** 2}</array>`,
    `${intensions(["eq(x[0],0)", ...order, ...links])}<allDifferent>d[]</allDifferent>`,
    `<minimize>x[${marks - 1}]</minimize>`,
  );
}

/** Satisfiable without a conflict, by one decision for each variable. */
export const path = (length) =>
  model(
    `<array id="x" size="[${length}]">0..2</array>`,
    "<slide><list>x[]</list><intension>ne(%0,%1)</intension></slide>",
  );
