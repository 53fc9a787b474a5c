//! Values beyond 32 bits, and terms whose range passes the solver's integers.

use solver_core::{
    Enumeration, Error, ErrorKind, Heuristic, Instance, Options, Progress, Solver, ValueOrder,
};

use crate::forms::{Answer, brute_force, solve};

const MOST_WORK: u64 = 2_000_000;
const LARGEST: i64 = (1 << 62) - 1;

fn instance(domains: &[&str], constraints: &str, objective: &str) -> Instance {
    let mut text = String::from("<instance format='XCSP3'><variables>");
    for (name, domain) in NAMES.iter().zip(domains) {
        text += &format!("<var id='{name}'>{domain}</var>");
    }
    text += &format!("</variables>\n<constraints>{constraints}</constraints>");
    if !objective.is_empty() {
        text += &format!("\n<objectives>{objective}</objectives>");
    }
    Instance::read((text + "</instance>").as_bytes()).unwrap()
}

fn intension(predicate: &str) -> String {
    format!("<intension>{predicate}</intension>")
}

fn options(heuristic: Heuristic, value: ValueOrder) -> Options {
    let mut options = Options::default();
    (options.heuristic, options.value) = (heuristic, value);
    options
}

/// `None` if the search does not end, as happens when it walks through a wide domain.
fn finish(instance: &Instance, options: &Options) -> Result<Option<Answer>, Error> {
    let mut options = options.clone();
    options.enumeration = Enumeration::Count;
    let mut solver = Solver::new(instance, &options)?;
    while solver.run(10_000)? != Progress::Finished {
        if solver.statistics().work > MOST_WORK {
            return Ok(None);
        }
    }
    Ok(Some(match instance.goal() {
        None => Answer::Count(solver.statistics().solutions),
        Some(_) => Answer::Optimum(solver.solution().and_then(|best| best.cost())),
    }))
}

#[track_caller]
fn assert_count(domains: &[&str], constraints: &str, count: u64) {
    let found = solve(&instance(domains, constraints, ""), &Options::default());
    assert_eq!(found, Ok(Answer::Count(count)), "{constraints}");
}

#[test]
fn domains_tables_and_coefficients_reach_the_limit() {
    let all = format!("-{LARGEST}..{LARGEST}");
    assert_count(&[&all], &intension("gt(abs(a),4611686018427387900)"), 6);
    assert_count(
        &[&all, &all],
        &intension("eq(add(a,b),9223372036854775804)"),
        3,
    );
    assert_count(
        &[&all, "0..9"],
        &intension(&format!("eq(a,mul(b,{LARGEST}))")),
        2,
    );
    let rows = format!("(1,2)(-2147483648,3)({LARGEST},*)(9223372036854775807,1)");
    let table = |kind| format!("<extension><list>a b</list><{kind}>{rows}</{kind}></extension>");
    assert_count(&[&all, "1..3"], &table("supports"), 5);
    assert_count(
        &[&format!("1 -2147483648 {LARGEST}"), "1..3"],
        &table("conflicts"),
        4,
    );
}

#[test]
fn a_value_beyond_53_bits_is_exact() {
    let later = instance(
        &["1..1152921504606846976"],
        &intension("gt(a,615000000000000000)"),
        "<minimize>a</minimize>",
    );
    let best = Answer::Optimum(Some(615_000_000_000_000_001));
    assert_eq!(solve(&later, &Options::default()), Ok(best));
}

#[test]
fn a_schedule_in_nanoseconds() {
    let cumulative = "<cumulative><origins>a b c d</origins><lengths>3000000000 2000000000 3000000000 4000000000</lengths>\
        <heights>1 1 1 1</heights><condition>(le,2)</condition></cumulative>";
    let end = "<minimize>max(add(a,3000000000),add(b,2000000000),add(c,3000000000),add(d,4000000000))</minimize>";
    let schedule = instance(&["0..20000000000"; 4], cumulative, end);
    let best = Answer::Optimum(Some(6_000_000_000));
    assert_eq!(solve(&schedule, &Options::default()), Ok(best));
}

#[test]
fn a_huge_power_is_compared_with_something_small() {
    // 100^20 is beyond 128 bits.
    let below = (2..=100u64)
        .flat_map(|a| (2..=20).filter(move |&b| a.saturating_pow(b) < 4096))
        .count() as u64;
    let all = 99 * 19;
    for (predicate, count) in [
        ("eq(pow(a,b),4096)", 5),
        ("ne(pow(a,b),4096)", all - 5),
        ("lt(pow(a,b),4096)", below),
        ("ge(pow(a,b),4096)", all - below),
        ("le(neg(pow(a,b)),-4096)", all - below),
        ("eq(min(pow(a,b),4096),4096)", all - below),
        ("in(pow(a,b),set(4096,3))", 5),
        ("in(pow(a,b),4096..+infinity)", all - below),
        ("imp(eq(b,20),eq(pow(a,b),1048576))", all - 98),
        ("eq(add(pow(a,b),pow(b,a)),17)", 2),
        ("gt(pow(pow(a,b),pow(a,b)),256)", all - 1),
    ] {
        assert_count(&["2..100", "2..20"], &intension(predicate), count);
    }
    for (condition, count) in [
        ("(gt,4095)", all - below),
        ("(in,4096..+infinity)", all - below),
        ("(notin,{3,4096})", all - 5),
    ] {
        let sum = format!("<sum><list>pow(a,b)</list><condition>{condition}</condition></sum>");
        assert_count(&["2..100", "2..20"], &sum, count);
    }
}

#[test]
fn a_huge_product_is_compared_with_something_small() {
    let grocery = intension("and(le(a,b,c,d),eq(add(a,b,c,d),711),eq(mul(a,b,c,d),711000000))");
    assert_count(&["1..100000"; 4], &grocery, 1);
    let taxicab = intension("eq(add(pow(a,3),pow(b,3)),1729)");
    assert_count(&["1..1000000000000"; 2], &taxicab, 4);
}

#[test]
fn an_objective_is_refused_only_if_its_best_value_is_too_large() {
    let run = |constraint: &str, goal: &str, options: &Options| {
        let objective = format!("<{goal} type='product'>a b c</{goal}>");
        let domain = "3 5 4000000000 5000000000";
        solve(
            &instance(&[domain; 3], &intension(constraint), &objective),
            options,
        )
    };
    for heuristic in [Heuristic::Auto, Heuristic::Dom] {
        for value in [ValueOrder::Min, ValueOrder::Max] {
            let options = options(heuristic, value);
            let optimum = |cost| Ok(Answer::Optimum(cost));
            assert_eq!(run("lt(a,b)", "minimize", &options), optimum(Some(45)));
            assert_eq!(
                run("le(add(a,b,c),13)", "maximize", &options),
                optimum(Some(75))
            );
            assert_eq!(
                run("eq(add(a,b,c),12)", "minimize", &options),
                optimum(None)
            );
            for goal in ["minimize", "maximize"] {
                let error = run("gt(min(a,b),5)", goal, &options).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Unsupported);
                assert!(error.to_string().starts_with("line 3"), "{error}");
                assert!(
                    error.message().contains("best value reaches about 2^61"),
                    "{error}"
                );
            }
        }
    }
}

#[test]
fn two_huge_sides_are_refused_with_their_place() {
    let both = instance(&["2..100"; 2], &intension("eq(pow(a,b),pow(b,a))"), "");
    let error = solve(&both, &Options::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert_eq!(error.place().unwrap().line, 2);
    assert!(error.message().contains("can exceed 2^62"), "{error}");
}

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// Makes instances over a few values of very different sizes.
struct Generator(fastrand::Rng);

impl Generator {
    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    fn value(&mut self) -> i64 {
        let near = self.one_of(&[
            0,
            0,
            0,
            0,
            2,
            64,
            1 << 31,
            1 << 32,
            1 << 53,
            1 << 61,
            LARGEST,
        ]);
        (near + self.0.i64(-2..=2)).min(LARGEST) * self.one_of(&[1, 1, 1, -1])
    }

    fn term(&mut self, depth: u32) -> String {
        if depth == 0 || self.0.u8(..5) == 0 {
            return match self.0.u8(..5) {
                0 => self.value().to_string(),
                _ => self.one_of(&NAMES).to_owned(),
            };
        }
        let [x, y, z] = [(); 3].map(|()| self.term(depth - 1));
        match self.0.u8(..10) {
            0 => format!("{}({x})", self.one_of(&["neg", "abs", "sqr"])),
            1 => format!("{}({x},{y},{z})", self.one_of(&["mul", "add", "min"])),
            2 => format!("if({},{x},{y})", self.test(depth - 1)),
            3..=5 => format!("{}({x},{y})", self.one_of(&["mul", "pow"])),
            _ => {
                let names = ["add", "sub", "div", "mod", "min", "max", "dist"];
                format!("{}({x},{y})", self.one_of(&names))
            }
        }
    }

    fn test(&mut self, depth: u32) -> String {
        let (left, right) = (self.term(depth), self.term(0));
        let comparison = self.one_of(&["lt", "le", "ge", "gt", "eq", "ne"]);
        match self.0.u8(..8) {
            0 => format!("in({left},set({right},{},1))", self.value()),
            1 => format!("{comparison}({},{left},{right})", self.value()),
            _ => format!("{comparison}({left},{right})"),
        }
    }

    fn constraint(&mut self) -> String {
        match self.0.u8(..8) {
            0 => intension(&format!("imp({},{})", self.test(0), self.test(2))),
            1 => intension(&format!("xor({},{})", self.test(1), self.test(1))),
            2 | 3 => {
                let condition = match self.0.u8(..4) {
                    0 => format!("(notin,{{0,{}}})", self.value()),
                    1 => format!("(in,{}..+infinity)", self.value()),
                    _ => format!(
                        "({},{})",
                        self.one_of(&["le", "gt", "ne", "eq"]),
                        self.term(0)
                    ),
                };
                let list = format!("{} {}", self.term(1), self.term(0));
                let coeffs = format!("{} {}", self.value(), self.term(0));
                format!(
                    "<sum><list>{list}</list><coeffs>{coeffs}</coeffs><condition>{condition}</condition></sum>"
                )
            }
            _ => intension(&self.test(2)),
        }
    }

    fn objective(&mut self) -> String {
        let goal = self.one_of(&["minimize", "maximize"]);
        let kind = self.one_of(&["sum", "product", "minimum", "maximum"]);
        format!(
            "<{goal} type='{kind}'>{} {}</{goal}>",
            self.term(1),
            self.term(0)
        )
    }
}

#[test]
fn huge_values_agree_with_brute_force() {
    let cases = std::env::var("PICKDOM_CASES").map_or(150, |cases| cases.parse().unwrap()) * 20;
    let (mut answered, mut unfinished) = (0, 0);
    for seed in 0..cases {
        let mut generator = Generator(fastrand::Rng::with_seed(seed));
        let values = NAMES.map(|_| [(); 3].map(|()| generator.value()));
        let listed = values.map(|[x, y, z]| format!("{x} {y} {z}"));
        let mut constraints = generator.constraint();
        for (name, values) in NAMES.iter().zip(&listed) {
            constraints +=
                &format!("<extension><list>{name}</list><supports>{values}</supports></extension>");
        }
        let objective = if seed % 4 == 0 {
            generator.objective()
        } else {
            String::new()
        };
        let build = |domains: &[String; 4]| {
            instance(
                &domains.each_ref().map(String::as_str),
                &constraints,
                &objective,
            )
        };
        // Declaring all the values between keeps the terms from becoming tables.
        let spanned = values.map(|[x, y, z]| format!("{}..{}", x.min(y).min(z), x.max(y).max(z)));
        let options = options(
            generator.one_of(Heuristic::ALL),
            generator.one_of(ValueOrder::ALL),
        );
        let story = format!(
            "seed {seed}: {listed:?} {:?} {:?} {constraints} {objective}",
            options.heuristic, options.value
        );
        match finish(
            &build(if seed % 3 == 0 { &listed } else { &spanned }),
            &options,
        ) {
            // Search can end up walking through the values of a wide auxiliary variable.
            Ok(None) => unfinished += 1,
            Ok(Some(found)) => {
                assert_eq!(found, brute_force(&build(&listed)), "{story}");
                answered += 1;
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Unsupported, "{story}: {error}");
                assert!(error.place().is_some(), "{story}: {error}");
            }
        }
    }
    assert!(unfinished * 200 < cases, "{unfinished} searches do not end");
    assert!(
        answered * 3 > cases * 2,
        "only {answered} of {cases} are answered"
    );
}
