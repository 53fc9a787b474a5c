//! minimum, maximum, channel and circuit.

use tiny_sort::stable::sort;

use super::Posted;
use super::counting::member;
use super::formula::{compare, fixed_value, is, not};
use crate::compile::Builder;
use crate::engine::Sense;
use crate::error::Error;
use crate::model::{Comparison, Condition, Expr, Index, ValueSet};
use crate::propagators::channel::{Numbered, OneHot, PointsBack};
use crate::propagators::circuit::Circuit;
use crate::propagators::extremum::Extremum;

pub fn extremum(
    builder: &mut Builder,
    is_maximum: bool,
    list: &[Expr],
    condition: &Condition,
) -> Posted {
    use Comparison::*;
    if list.is_empty() {
        return Ok(false);
    }
    if let Condition::Compare(comparison, right) = condition {
        let each = |builder: &mut Builder, comparison| -> Result<(), Error> {
            for term in list.iter() {
                builder.require(&compare(comparison, term, right))?;
            }
            Ok(())
        };
        match (comparison, is_maximum, fixed_value(builder, right)) {
            (Lt | Le, true, _) | (Gt | Ge, false, _) => {
                return each(builder, *comparison).map(|()| true);
            }
            (Eq, _, Some(value)) => {
                each(builder, if is_maximum { Le } else { Ge })?;
                return member(builder, list, &Condition::In(ValueSet::range(value, value)));
            }
            (Lt | Le | Gt | Ge, _, Some(value)) => {
                return member(
                    builder,
                    list,
                    &Condition::Compare(*comparison, Expr::Const(value)),
                );
            }
            _ => {}
        }
    }
    let mut terms = list
        .iter()
        .map(|term| builder.offset_var(term))
        .collect::<Result<Vec<_>, _>>()?;
    sort(&mut terms);
    terms.dedup();
    let best = if is_maximum { i64::max } else { i64::min };
    let bounds = terms.iter().map(|&(var, offset)| {
        (
            builder.domains.min(var) + offset,
            builder.domains.max(var) + offset,
        )
    });
    let (low, high) = bounds
        .reduce(|a, b| (best(a.0, b.0), best(a.1, b.1)))
        .expect("the list is not empty");
    let result = builder.quantity(low, high, condition)?;
    builder.note_extremum(&terms, result, is_maximum);
    builder.describe(result, Sense::Extremum);
    if is_maximum {
        let maximum = Extremum::<true>::new(terms, result, &mut builder.domains);
        builder.post(maximum);
    } else {
        let minimum = Extremum::<false>::new(terms, result, &mut builder.domains);
        builder.post(minimum);
    }
    Ok(true)
}

fn numbered(builder: &mut Builder, list: &[Expr], start: i64) -> Result<Numbered, Error> {
    if i32::try_from(start).is_err() {
        return Err(Error::unsupported(format!(
            "the start index {start} exceeds 32 bits"
        )));
    }
    Ok(Numbered {
        vars: builder.vars(list)?.into(),
        start,
    })
}

pub fn channel(builder: &mut Builder, first: (&[Expr], i64), second: (&[Expr], i64)) -> Posted {
    if first.0.is_empty() {
        return Ok(true);
    }
    let has_converse = first.0.len() == second.0.len() && first != second;
    let (from, to) = (
        numbered(builder, first.0, first.1)?,
        numbered(builder, second.0, second.1)?,
    );
    for (from, to) in [(&from, &to), (&to, &from)]
        .into_iter()
        .take(1 + usize::from(has_converse))
    {
        // A bit for each two positions, in a vector that doubles as it grows.
        builder
            .allowance
            .take(from.vars.len() as u64, to.vars.len() as u64 / 4)?;
        let pointers = PointsBack::new(from.clone(), to.clone(), &mut builder.domains);
        builder.post(pointers);
    }
    builder.all_different(first.0, &ValueSet::default())?;
    Ok(true)
}

pub fn value_channel(builder: &mut Builder, list: &[Expr], index: &Index) -> Posted {
    let one_hot = OneHot {
        flags: numbered(builder, list, index.start)?,
        index: builder.var(&index.term)?,
    };
    builder.post(one_hot);
    Ok(true)
}

pub fn circuit(builder: &mut Builder, list: &[Expr], start: i64, size: Option<&Expr>) -> Posted {
    if list.len() < 2 {
        builder.fail();
        return Ok(true);
    }
    let nodes = numbered(builder, list, start)?;
    builder.all_different(list, &ValueSet::default())?;
    builder.post(Circuit::new(nodes));
    if let Some(size) = size {
        let visited: Vec<Expr> = list
            .iter()
            .zip(start..)
            .map(|(term, node)| not(is(term, node)))
            .collect();
        builder.sum(
            &visited,
            None,
            &Condition::Compare(Comparison::Eq, size.clone()),
        )?;
    }
    Ok(true)
}
