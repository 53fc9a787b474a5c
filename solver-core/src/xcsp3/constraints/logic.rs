//! Meta-constraints: and, or, not, xor, iff, ifThen and ifThenElse around other constraints.

use super::{Shared, read_nested};
use crate::error::Error;
use crate::model::{Connective, Kind};
use crate::xcsp3::input::Element;
use crate::xcsp3::limits::{self, Budget, LOGIC_NESTING};
use crate::xcsp3::slide::slide_copies;
use crate::xcsp3::syntax::Context;
use crate::xcsp3::templates::group_copies;

/// `depth` counts this meta-constraint and those around it.
pub fn meta_constraint(
    context: Context,
    element: &Element,
    connective: Connective,
    shared: &mut Shared,
    depth: u64,
) -> Result<Kind, Error> {
    limits::within(depth, LOGIC_NESTING, "levels of nested meta-constraints")
        .map_err(|error| error.at(element.place))?;
    let count = element.all_children().len();
    let wanted = match connective {
        Connective::Not => Some((1, "one constraint")),
        Connective::IfThen => Some((2, "two constraints")),
        Connective::IfThenElse => Some((3, "three constraints")),
        Connective::And | Connective::Or | Connective::Xor | Connective::Iff => None,
    };
    if let Some((wanted, words)) = wanted
        && count != wanted
    {
        return Err(element.invalid(format!(
            "<{}> takes {words}, but has {count}; <and> makes one of several",
            element.name
        )));
    }
    // Where any number of operands may stand, a container could mean one of them or many.
    let takes_containers = wanted.is_some() || connective == Connective::And;
    shared.operands.resize_with(count, Shared::default);
    let mut operands = Vec::with_capacity(count);
    for (child, shared) in element.each_child().zip(&mut shared.operands) {
        if !takes_containers && matches!(child.name.as_str(), "group" | "block") {
            return Err(Error::unsupported(format!(
                "a <{}> directly inside <{}> is ambiguous; put it in <and>, or list its constraints one by one",
                child.name, element.name
            ))
            .at(child.place));
        }
        context.budget.store(Budget::CONSTRAINT)?;
        operands
            .push(operand(context, child, shared, depth).map_err(|error| error.at(child.place))?);
    }
    Ok(Kind::Logic {
        connective,
        operands,
    })
}

/// A block, a group or a slide is one operand, which holds when all its constraints do.
fn operand(
    context: Context,
    element: &Element,
    shared: &mut Shared,
    depth: u64,
) -> Result<Kind, Error> {
    let operands = match element.name.as_str() {
        "block" => return meta_constraint(context, element, Connective::And, shared, depth + 1),
        name @ ("group" | "slide") if !context.arguments.is_empty() => {
            return Err(Error::unsupported(format!(
                "a <{name}> inside a template is not supported"
            )));
        }
        "group" => group_copies(context, element, depth + 1)?,
        "slide" => slide_copies(context, element, depth + 1)?,
        _ => return read_nested(context, element, shared, depth),
    };
    Ok(Kind::Logic {
        connective: Connective::And,
        operands,
    })
}
