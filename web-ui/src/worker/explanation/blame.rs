//! Figure 5 of the paper: who is blamed for a conflict early, midway and late.

use notation::{Notation, and_list};
use replay::Step;
use solver_core::unstable::Literal;
use solver_core::{Cause, Credit, Heuristic, Var};

use super::claims::capitalised;
use crate::protocol::explanation::{Blame, Share};

const MOST_SHARES: usize = 40;

fn decimal(value: f64) -> String {
    format!("{value:.2}")
        .trim_end_matches('0')
        .trim_end_matches('.')
        .into()
}

pub fn blame(notation: Notation, steps: &[Step]) -> Option<Blame> {
    let Step::Conflict { cause, credits, .. } = steps.last()? else {
        return None;
    };
    let early = match steps[0] {
        Step::Decision {
            var,
            value,
            positive: true,
            ..
        } => format!(
            "The decision `{}` began this propagation, so {} is charged with a failure.",
            notation.literal(Literal::Equal(var, value)),
            notation.noun(var)
        ),
        Step::Decision { var, value, .. } => format!(
            "The refutation `{}` began this propagation. Only assignments count, so nobody is blamed.",
            notation.literal(Literal::NotEqual(var, value))
        ),
        Step::Split { literal, .. } => format!(
            "The split `{}` began this propagation. Only assignments count, so nobody is blamed.",
            notation.literal(literal)
        ),
        Step::Backjump { .. } => {
            "A backjump began this propagation. Only assignments count, so nobody is blamed.".into()
        }
        _ => "No decision began this propagation, so nobody is blamed.".into(),
    };
    let (midway, shares) = midway(notation, credits);
    Some(Blame {
        early,
        midway,
        shares,
        late: late(notation, *cause),
    })
}

fn midway(notation: Notation, credits: &[Credit]) -> (String, Vec<Share>) {
    if credits.is_empty() {
        return (
            "This queue holds constraints, so no variable was picked and there is no list L."
                .into(),
            Vec::new(),
        );
    }
    let solver = notation.solver;
    let total = credits
        .iter()
        .fold(0, |sum: u64, credit| sum.saturating_add(credit.delta));
    let last = Var::new(solver.variable_count() - 1);
    let (n, depth, heuristic) = (
        solver.variable_count() - usize::from(solver.is_cost_limit(last)),
        solver.assignment_depth(),
        solver.heuristic_in_charge(),
    );
    let points = decimal(credits.iter().map(|credit| credit.increment).sum());
    let rule = match heuristic {
        Heuristic::Pick0 => "Each pick in L gains 1.".into(),
        Heuristic::Pick1 => "Each pick in L gains its Δ.".into(),
        Heuristic::Pick2 => "The picks in L share 100 points by their Δ.".into(),
        _ => {
            format!(
                "By their Δ, the picks share `100 × (n − depth) ÷ n` `= 100 × ({n} − {depth}) ÷ {n} = {points}`"
            )
        }
    };
    let shares = credits.iter().take(MOST_SHARES).map(|credit| {
        let gain = decimal(credit.increment);
        let arithmetic = match heuristic {
            Heuristic::Pick0 | Heuristic::Pick1 => format!("+{gain}"),
            _ => format!("{points} × {} ÷ {total} = {gain}", credit.delta),
        };
        Share {
            name: notation.name(credit.var),
            delta: credit.delta,
            arithmetic,
        }
    });
    let cut = (credits.len() > MOST_SHARES)
        .then(|| format!(" The first {MOST_SHARES} of {}:", credits.len()));
    (rule + &cut.unwrap_or_default(), shares.collect())
}

fn late(notation: Notation, cause: Cause) -> String {
    let culprit = capitalised(&notation.cause(cause));
    if matches!(cause, Cause::Nogood(_) | Cause::Clause(_)) || notation.solver.is_relaxation(cause)
    {
        return format!(
            "{culprit} failed last. It is no constraint of the model, so it has no weight."
        );
    }
    if let [only] = notation.scope(cause)[..] {
        let name = notation.noun(only);
        return format!(
            "{culprit} failed last, so its weight rises by 1 for {name}, unless a decision has assigned that."
        );
    }
    let scope = and_list(&notation.scope(cause), 5, |&var| notation.noun(var));
    format!(
        "{culprit} failed last, so its weight rises by 1 for whichever of {scope} no decision has assigned."
    )
}
