//! Small models, each made to trigger one rule of presolve.

use crate::compile::tests::dice::Dice;

/// The domains of the variables `x0`, `x1`, ..., and constraints on them.
pub struct Sketch {
    pub domains: Vec<(i64, i64)>,
    pub constraints: Vec<String>,
}

type Generator = fn(&mut Dice) -> Sketch;

/// Each with words that the report has when its rule applies.
pub const GENERATORS: &[(&str, Generator)] = &[
    ("Merged", equations),
    ("Merged", implications),
    ("only stand", named_bounds),
    ("Reused", repeated_expressions),
    ("of ≠", disequalities),
    ("at most one", exclusions),
    ("same terms", same_terms),
    ("linear equations", system),
    ("linear equations", system_with_huge_coefficients),
    ("Added up", loads),
    ("Joined", pairs),
    ("Hall", hall_intervals),
    ("Found a cycle", differences),
    ("check for cycles", guarded_cycles),
    ("check for cycles", cycles_through_choices),
    ("run together", stretching_tasks),
    ("probing", implications),
    ("on lists", different_lists),
    ("Reused", repeated_elements),
];

const COMPARISONS: &[&str] = &["eq", "ne", "le", "lt", "ge", "gt"];

fn intension(predicate: String) -> String {
    format!("<intension>{predicate}</intension>")
}

fn sum(terms: &[(i64, usize)], comparison: &str, right: impl std::fmt::Display) -> String {
    let list: String = terms.iter().map(|term| format!("x{} ", term.1)).collect();
    let coeffs: String = terms.iter().map(|term| format!("{} ", term.0)).collect();
    format!(
        "<sum><list>{list}</list><coeffs>{coeffs}</coeffs><condition>({comparison},{right})</condition></sum>"
    )
}

fn ranges(dice: &mut Dice, count: usize, size: i64) -> Vec<(i64, i64)> {
    dice.several(count, |dice| {
        let low = dice.between(-2, 1);
        (low, low + size - 1 - dice.between(0, 1))
    })
}

/// Two different numbers below `count`.
fn two(dice: &mut Dice, count: usize) -> (usize, usize) {
    let first = dice.below(count);
    (first, (first + 1 + dice.below(count - 1)) % count)
}

fn any_constraint(dice: &mut Dice, count: usize) -> String {
    let ((a, b), c) = (two(dice, count), dice.below(count));
    let (comparison, k) = (dice.one_of(COMPARISONS), dice.between(-1, 2));
    match dice.below(9) {
        0 => format!("<allDifferent>x{a} add(x{b},{k}) x{c}</allDifferent>"),
        1 => sum(&[(2, a), (-1, b), (k, c)], comparison, 1),
        2 => intension(format!(
            "or({comparison}(x{a},{k}),le({k},x{b}),ne(x{c},0))"
        )),
        3 => intension(format!("{comparison}(div(x{a},x{b}),mod(x{c},2))")),
        4 => intension(format!("or(x{a},not(x{b}),eq(mod(3,x{c}),0))")),
        5 => format!(
            "<maximum><list>x{a} x{b}</list><condition>({comparison},x{c})</condition></maximum>"
        ),
        6 => intension(format!("{comparison}(if(x{a},x{b},{k}),dist(x{c},x{a}))")),
        7 => intension(format!("imp(gt(x{c},0),{comparison}(x{a},x{b}))")),
        _ => intension(format!("{comparison}(x{a},add(x{b},{k}))")),
    }
}

fn with_noise(dice: &mut Dice, domains: Vec<(i64, i64)>, mut constraints: Vec<String>) -> Sketch {
    for _ in 0..dice.below(3) {
        let at = dice.below(constraints.len() + 1);
        constraints.insert(at, any_constraint(dice, domains.len()));
    }
    Sketch {
        domains,
        constraints,
    }
}

fn equations(dice: &mut Dice) -> Sketch {
    let mut domains = ranges(dice, 5, 4);
    domains[dice.below(5)] = (0, 1);
    let mut constraints = vec![any_constraint(dice, 5)];
    for _ in 0..1 + dice.below(3) {
        let ((a, b), k) = (two(dice, 5), dice.between(-1, 1));
        constraints.push(match dice.below(5) {
            0 => intension(format!("eq(x{a},add(x{b},{k}))")),
            1 => sum(&[(2, a), (2, b)], "eq", 2 * k),
            2 => format!("<allEqual>x{a} x{b}</allEqual>"),
            3 => intension(format!(
                "and(le(add(x{a},x{b}),{k}),ge(x{a},sub({k},x{b})))"
            )),
            _ => intension(format!(
                "and(lt(x{a},add(x{b},{k},1)),ge(sub(x{a},{k}),x{b}))"
            )),
        });
    }
    with_noise(dice, domains, constraints)
}

fn literal(dice: &mut Dice, var: usize) -> String {
    let forms = ["#", "not(#)", "eq(#,0)", "eq(#,1)", "ne(#,1)"];
    dice.one_of(&forms).replace('#', &format!("x{var}"))
}

fn implications(dice: &mut Dice) -> Sketch {
    let constraints = dice.several(8, |dice| {
        let (a, b) = two(dice, 7);
        let operator = dice.one_of(&["or", "or", "imp", "imp", "le", "iff", "xor", "ne"]);
        intension(format!(
            "{operator}({},{})",
            literal(dice, a),
            literal(dice, b)
        ))
    });
    with_noise(dice, vec![(0, 1); 7], constraints)
}

fn named_bounds(dice: &mut Dice) -> Sketch {
    let mut constraints = Vec::new();
    for name in 0..4 {
        let (of, comparison) = (4 + dice.below(2), dice.one_of(COMPARISONS));
        let (a, b) = two(dice, 6);
        let clause = format!("or({},x{a},{})", literal(dice, name), literal(dice, b));
        constraints.push(intension(clause));
        let naming = format!("eq(x{name},{comparison}(x{of},{}))", dice.between(0, 1));
        constraints.insert(dice.below(constraints.len() + 1), intension(naming));
    }
    let domains = [vec![(0, 1); 4], ranges(dice, 2, 4)].concat();
    with_noise(dice, domains, constraints)
}

fn repeated_expressions(dice: &mut Dice) -> Sketch {
    let operator = dice.one_of(&["mul", "max", "dist", "div", "mod", "le", "and"]);
    let calls = [format!("{operator}(x0,x1)"), format!("{operator}(x1,x0)")];
    let mut constraints = Vec::new();
    for result in [2, 3] {
        constraints.push(intension(format!("eq(x{result},{})", dice.one_of(&calls))));
    }
    let (comparison, call) = (dice.one_of(COMPARISONS), dice.one_of(&calls));
    let other = format!("<sum><list>{call} x4</list><condition>({comparison},1)</condition></sum>");
    constraints.insert(dice.below(3), other);
    let mut domains = ranges(dice, 5, 4);
    if matches!(operator, "le" | "and") {
        domains[2..4].fill((0, 1));
    }
    with_noise(dice, domains, constraints)
}

fn disequalities(dice: &mut Dice) -> Sketch {
    let offsets = dice.numbers(5, 0, 1);
    let mut constraints = Vec::new();
    for a in 0..5 {
        for b in 0..a {
            let (x, y) = (
                format!("add(x{a},{})", offsets[a]),
                format!("add(x{b},{})", offsets[b]),
            );
            match dice.below(12) {
                0 => {}
                1 => constraints.push(format!("<allDifferent>{x} {y}</allDifferent>")),
                2 => constraints.push(intension(format!("gt(dist({x},{y}),0)"))),
                _ => constraints.push(intension(format!("ne({x},{y})"))),
            }
        }
    }
    let domains = offsets.iter().map(|offset| (-offset, 3 - offset)).collect();
    with_noise(dice, domains, constraints)
}

fn exclusions(dice: &mut Dice) -> Sketch {
    let literals: Vec<String> = (0..7).map(|var| literal(dice, var)).collect();
    let mut constraints = Vec::new();
    for (at, a) in literals.iter().enumerate() {
        for b in &literals[..at] {
            match dice.below(6) {
                0 => {}
                1 => constraints.push(intension(format!("le(add({a},{b}),1)"))),
                _ => constraints.push(intension(format!("not(and({a},{b}))"))),
            }
        }
    }
    with_noise(dice, vec![(0, 1); 7], constraints)
}

fn same_terms(dice: &mut Dice) -> Sketch {
    let coeffs = dice.several(3, |dice| dice.one_of(&[1, 1, -1, 2]));
    let constraints = dice.several(3, |dice| {
        let (factor, comparison) = (dice.one_of(&[1, 1, -1, 2]), dice.one_of(COMPARISONS));
        let terms: Vec<_> = coeffs.iter().map(|it| it * factor).zip(0..).collect();
        let [a, b, c] = [0, 1, 2].map(|at| format!("mul({},x{at})", terms[at].0));
        let (limit, other) = (dice.between(0, 1) * factor, 3 + dice.below(2));
        match dice.below(4) {
            0 => sum(&terms, comparison, format!("x{other}")),
            1 => intension(format!(
                "or(gt(x{other},0),{comparison}(add({a},{b},{c}),{limit}))"
            )),
            _ => sum(&terms, comparison, limit),
        }
    });
    let domains = ranges(dice, 5, 4);
    with_noise(dice, domains, constraints)
}

fn equations_up_to(dice: &mut Dice, count: usize, most: i64) -> Sketch {
    let domains = ranges(dice, 4, 5);
    let planted: Vec<i64> = domains.iter().map(|it| dice.between(it.0, it.1)).collect();
    let constraints = dice.several(count, |dice| {
        let terms: Vec<_> = dice.numbers(4, -most, most).into_iter().zip(0..).collect();
        let value: i64 = terms.iter().map(|&(coeff, at)| coeff * planted[at]).sum();
        sum(&terms, "eq", value + i64::from(dice.chance(8)))
    });
    with_noise(dice, domains, constraints)
}

fn system(dice: &mut Dice) -> Sketch {
    let count = 2 + dice.below(3);
    equations_up_to(dice, count, 3)
}

fn system_with_huge_coefficients(dice: &mut Dice) -> Sketch {
    let count = 4 + dice.below(2);
    equations_up_to(dice, count, 500_000_000)
}

/// Three jobs on two machines, by 0/1 variables or by a variable for each job.
fn loads(dice: &mut Dice) -> Sketch {
    let (weights, is_direct) = (dice.numbers(3, 1, 3), dice.chance(30));
    let mut constraints = Vec::new();
    for job in (0..3).filter(|_| !is_direct) {
        let comparison = dice.one_of(&["eq", "eq", "ge"]);
        constraints.push(sum(&[(1, job), (1, job + 3)], comparison, 1));
    }
    for machine in 0..2 {
        let term = |job: usize| match is_direct {
            true => format!("mul({},eq(x{job},{machine}))", weights[job]),
            false => format!("mul({},x{})", weights[job], job + 3 * machine),
        };
        let (comparison, load) = (dice.one_of(&["le", "le", "eq"]), 6 + dice.below(2));
        let extra = if dice.chance(20) {
            term(0)
        } else {
            String::new()
        };
        let list = format!("{} {} {} {extra}", term(0), term(1), term(2));
        constraints.push(format!(
            "<sum><list>{list}</list><condition>({comparison},x{load})</condition></sum>"
        ));
    }
    with_noise(
        dice,
        [vec![(0, 1); 6], vec![(1, 4); 2]].concat(),
        constraints,
    )
}

/// One variable has several words of values.
fn pairs(dice: &mut Dice) -> Sketch {
    let constraints = dice.several(7, |dice| {
        let ((a, b), k) = (two(dice, 3), dice.between(2, 4));
        match dice.below(5) {
            0 => intension(format!("or(ne(mod(x{a},{k}),0),ne(mod(x{b},{k}),0))")),
            1 => intension(format!(
                "imp(gt(div({k},x{a}),0),or(eq(x{b},{k}),lt(sqr(x{b}),5)))"
            )),
            2 => intension(format!("ne(mod(add(x{a},mul(2,x{b})),{k}),1)")),
            3 => format!(
                "<extension><list>x{a} x{b}</list><conflicts>(0,{k})(1,0)</conflicts></extension>"
            ),
            _ => intension(format!("or(ne(x{a},{k}),le(x{b},1))")),
        }
    });
    let mut domains = ranges(dice, 3, 4);
    domains[dice.below(3)] = (-3, dice.one_of(&[4, 60, 61, 70]));
    with_noise(dice, domains, constraints)
}

pub fn only_all_different(dice: &mut Dice) -> Sketch {
    let domains = dice.several(5, |dice| {
        let low = dice.between(0, 3);
        (low, low + dice.one_of(&[0, 1, 1, 2, 2, 5]))
    });
    let term = |var| format!("add(x{var},{}) ", dice.between(-1, 1));
    let list: String = (0..5).map(term).collect();
    Sketch {
        domains,
        constraints: vec![format!("<allDifferent>{list}</allDifferent>")],
    }
}

fn hall_intervals(dice: &mut Dice) -> Sketch {
    let sketch = only_all_different(dice);
    with_noise(dice, sketch.domains, sketch.constraints)
}

fn differences(dice: &mut Dice) -> Sketch {
    let constraints = dice.several(7, |dice| {
        let ((a, b), k) = (two(dice, 4), dice.between(-1, 1));
        match dice.below(4) {
            0 => sum(&[(1, a), (1, b)], dice.one_of(&["le", "ge"]), k),
            1 => format!("<ordered><list>x{a} x{b}</list><lengths>{k}</lengths><operator>ge</operator></ordered>"),
            _ => intension(format!("le(add(x{a},{k}),x{b})")),
        }
    });
    let domains = ranges(dice, 4, 5);
    with_noise(dice, domains, constraints)
}

fn guarded_cycles(dice: &mut Dice) -> Sketch {
    let constraints = dice.several(5, |dice| {
        let ((a, b), k) = (two(dice, 3), dice.between(0, 1));
        let guard = 3 + dice.below(2);
        let (guard, factor) = (literal(dice, guard), dice.one_of(&[1, 1, 1, 2]));
        intension(match dice.below(8) {
            0 => format!("le(add(x{a},x3),x{b})"),
            1 => format!("or(le(add(x{a},1),x{b}),le(add(x{b},1),x{a}))"),
            2 => format!("imp({guard},eq(x{a},add(mul({factor},x{b}),{k})))"),
            3 => format!("le(if({guard},x{a},x{b}),x{})", dice.below(3)),
            _ => format!("imp({guard},le(add(mul({factor},x{a}),{k}),mul({factor},x{b})))"),
        })
    });
    with_noise(
        dice,
        [vec![(0, 7); 3], vec![(0, 1); 2]].concat(),
        constraints,
    )
}

fn cycles_through_choices(dice: &mut Dice) -> Sketch {
    let mut constraints = vec![
        dice.one_of(&[
            "<maximum><list>x0 add(x1,-1)</list><condition>(eq,x2)</condition></maximum>",
            "<minimum><list>add(x0,1) x1</list><condition>(eq,x2)</condition></minimum>",
            "<element><list>x0 x1 6</list><index>x3</index><value>x2</value></element>",
        ])
        .to_owned(),
    ];
    for var in 0..2 {
        let (comparison, k) = (dice.one_of(&["lt", "gt"]), dice.between(-1, 1));
        constraints.push(intension(format!(
            "or(x4,{comparison}(add(x{var},{k}),x2))"
        )));
    }
    with_noise(
        dice,
        vec![(0, 7), (0, 7), (0, 7), (0, 2), (0, 1)],
        constraints,
    )
}

fn stretching_tasks(dice: &mut Dice) -> Sketch {
    let lengths = dice.several(3, |dice| dice.one_of(&["1", "2", "x1", "x2", "x3"]));
    let tasks = format!(
        "<cumulative><origins>x0 x1 x2</origins><lengths>{}</lengths><heights>2 2 1</heights>\
         <condition>(le,3)</condition></cumulative>",
        lengths.join(" ")
    );
    let domains = ranges(dice, 4, 6);
    with_noise(dice, domains, vec![tasks, intension("le(x0,x1)".into())])
}

/// Lists that share variables, and may repeat one.
fn different_lists(dice: &mut Dice) -> Sketch {
    let (count, length) = (3 + dice.below(2), 1 + dice.below(4));
    let lists = dice.several(count, |dice| {
        let names = dice.several(length, |dice| format!("x{}", dice.below(6)));
        format!("<list>{}</list>", names.join(" "))
    });
    let constraint = format!("<allDifferent>{}</allDifferent>", lists.concat());
    with_noise(dice, vec![(0, 2); 6], vec![constraint])
}

/// Several conditions on entries that are often the same one.
fn repeated_elements(dice: &mut Dice) -> Sketch {
    let mut domains = ranges(dice, 5, 4);
    (domains[0], domains[1]) = ((0, 2), (0, 1));
    let lookups = [
        "<list>x2 x3 x4</list><index>x0</index>",
        "<list>x2 x3 x4</list><index>x1</index>",
        "<list startIndex='1'>x2 x3 x4</list><index>x0</index>",
        "<list>2 0 1</list><index>x0</index>",
        "<list>2 0 1</list><index>add(x1,1)</index>",
        "<matrix>(1,0)(2,1)(0,3)</matrix><index>x0 x1</index>",
        "<matrix>(1,0)(2,1)(0,3)</matrix><index>x1 x0</index>",
        "<matrix>(x2,x3)(x4,x2)(x3,x4)</matrix><index>x0 x1</index>",
        "<matrix>(x3,x2)(x4,x2)(x0,x4)</matrix><index>x0 x1</index>",
    ];
    let first = dice.below(lookups.len() - 1);
    let constraints = dice.several(3, |dice| {
        let lookup = lookups[first + usize::from(dice.chance(30))];
        let (comparison, right) = (
            dice.one_of(COMPARISONS),
            dice.one_of(&["x0", "x3", "x4", "1"]),
        );
        format!("<element>{lookup}<condition>({comparison},{right})</condition></element>")
    });
    with_noise(dice, domains, constraints)
}
