//! Each of the page's examples has a PyCSP3 source, which describes the same problem as its XCSP3.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use solver_core::unstable::model::{Expr, Kind, Model, Operator};
use solver_core::{Instance, Var};

/// Writes the comparisons and the commutative operators in one way only.
fn normal(expr: &Expr) -> Expr {
    use Operator::*;
    let Expr::Call(operator, operands) = expr else {
        return expr.clone();
    };
    let mut operands: Vec<Expr> = operands.iter().map(normal).collect();
    match operator {
        Add | Mul | Min | Max | Dist | Eq | Ne | And | Or => operands.sort(),
        Gt | Ge => operands.reverse(),
        _ => {}
    }
    let operator = match operator {
        Gt => Lt,
        Ge => Le,
        other => *other,
    };
    Expr::call(operator, operands)
}

/// PyCSP3 sorts symbols and tuples, so values go by their names, and rows in order.
fn describe(model: &Model, kind: &Kind) -> String {
    let name = |term: &Expr, value: i64| match term {
        Expr::Var(var) => model.value_name(*var, value),
        _ => value.to_string(),
    };
    match kind {
        Kind::Intension(expr) => {
            let expr = normal(expr);
            if let Expr::Call(operator, operands) = &expr
                && let [Expr::Const(value), term] = &operands[..]
            {
                return format!("{operator:?} {} {term:?}", name(term, *value));
            }
            format!("{expr:?}")
        }
        Kind::Table {
            list,
            table,
            supports,
        } => {
            let mut rows: Vec<Vec<String>> = Vec::new();
            for row in table.rows() {
                let cells = list.iter().zip(row);
                rows.push(cells.map(|(term, &cell)| name(term, cell.into())).collect());
            }
            rows.sort();
            format!("{list:?} {supports} {rows:?}")
        }
        other => format!("{other:?}"),
    }
}

/// A line for each variable, each constraint and the objective. The order of the constraints does not count.
fn problem(model: &Model) -> Vec<String> {
    let mut lines = Vec::new();
    for var in (0..model.variables.len()).map(Var::new) {
        let values = model.domain(var).values();
        let mut values: Vec<_> = values.map(|value| model.value_name(var, value)).collect();
        values.sort();
        lines.push(format!("{var:?} is {} in {values:?}", model.name(var)));
    }
    for constraint in &model.constraints {
        lines.push(describe(model, &constraint.kind));
    }
    if let Some(objective) = &model.objective {
        let terms: Vec<_> = objective.terms.iter().map(normal).collect();
        lines.push(format!(
            "{:?} {:?} {terms:?}",
            objective.goal, objective.aggregate
        ));
    }
    lines.sort();
    lines
}

fn problem_in(path: &Path) -> Vec<String> {
    problem(Instance::read(&fs::read(path).unwrap()).unwrap().model())
}

#[test]
#[ignore = "PICKDOM_PYTHON must name a Python with PyCSP3, as under `cargo xtask test`"]
fn with_pycsp3_each_source_gives_its_example() {
    let python = env::var_os("PICKDOM_PYTHON").expect("PICKDOM_PYTHON is set");
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../www/examples");
    let compiled = Path::new(env!("CARGO_TARGET_TMPDIR")).join("example.xml");
    let mut faults = Vec::new();
    for entry in fs::read_dir(examples).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "xml") {
            continue;
        }
        fs::write(&compiled, "").unwrap();
        let run = Command::new(&python)
            .arg(path.with_extension("py"))
            .arg(format!("-output={}", compiled.display()))
            .output()
            .unwrap();
        let complaint = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.success() && complaint.is_empty(), "{complaint}");
        let (given, made) = (problem_in(&path), problem_in(&compiled));
        if given != made {
            let only_given = given.iter().find(|line| !made.contains(line));
            let only_made = made.iter().find(|line| !given.contains(line));
            faults.push(format!(
                "{}\n  XCSP3:  {only_given:?}\n  PyCSP3: {only_made:?}",
                path.display()
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
