//! The form for the configurations, the budget and the seeds.

use solver_core::Options;
use solver_core::unstable::options::{Kind, Role, Setting};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::parts::{alert, menu, swatch};
use crate::page::compare::lab::Lab;
use crate::page::compare::lab::plan::{Budget, MOST_ENTRANTS, Plan, SEEDS};

pub fn view(lab: &Lab, plan: &Plan) -> Html {
    let is_timed = matches!(plan.budget, Budget::Seconds(_));
    let set_amount = lab.on(move |state, event: InputEvent| {
        let amount = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number();
        state.plan.budget = if is_timed {
            Budget::Seconds(amount)
        } else {
            Budget::Nodes(amount)
        };
    });
    let units = menu(
        lab,
        "Budget unit".into(),
        vec!["nodes".into(), "seconds".into()],
        is_timed.into(),
        |state, at| {
            state.plan.budget = [Budget::NODES, Budget::SECONDS][at];
        },
    );
    let counts = SEEDS
        .map(|count| {
            if count == 0 {
                "none".into()
            } else {
                count.to_string()
            }
        })
        .to_vec();
    let chosen = SEEDS
        .iter()
        .position(|&count| count == plan.seeds)
        .unwrap_or(0);
    let seeds = menu(lab, "Seeds".into(), counts, chosen, |state, at| {
        state.plan.seeds = SEEDS[at]
    });
    html! {
        <section class="compare-section" aria-label="Configurations">
            <header>
                <h2>{ "Configurations" }</h2>
                <div class="compare-controls">
                    <span class="field">
                        <label>{ "Budget " }<Amount amount={plan.budget.amount()} oninput={set_amount} /></label>
                        { units }
                    </span>
                    <label class="field">{ "Seeds" }{ seeds }</label>
                </div>
            </header>
            <ul class="compare-entrants">
                { for (0..plan.entrants.len()).map(|at| entrant(lab, plan, at)) }
                <li key="add" class="compare-add">
                    <button disabled={plan.entrants.len() >= MOST_ENTRANTS}
                        onclick={lab.on(|state, _| state.plan.add_entrant())}>{ "Add configuration" }</button>
                </li>
            </ul>
            // `if` keeps the number of children, or Yew would make the list anew and close its details.
            if let Some(fault) = plan.fault() { { alert(fault.into()) } }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct AmountProps {
    amount: f64,
    oninput: Callback<InputEvent>,
}

/// Leaves the text alone while it stands for the amount, so that `0.0` can be typed on the way to `0.05`.
#[component]
fn Amount(props: &AmountProps) -> Html {
    let input = use_node_ref();
    use_effect_with((input.clone(), props.amount), |(input, amount)| {
        let input = input
            .cast::<HtmlInputElement>()
            .filter(|it| !amount.is_nan() && it.value_as_number() != *amount);
        input
            .iter()
            .for_each(|input| input.set_value_as_number(*amount));
    });
    html! { <input ref={input} type="number" min="0" step="any" oninput={&props.oninput} /> }
}

/// One entrant's menus.
struct Settings<'a> {
    lab: &'a Lab,
    at: usize,
    options: &'a Options,
}

impl Settings<'_> {
    fn menu(&self, setting: &'static Setting) -> Html {
        let values = setting.samples();
        let current = setting.get(self.options);
        let chosen = values
            .iter()
            .position(|value| *value == current)
            .unwrap_or(0);
        let words = match setting.kind {
            Kind::Choice(choices) => choices
                .iter()
                .map(|choice| choice.title.to_owned())
                .collect(),
            _ => values
                .iter()
                .map(|value| Setting::text_of(value).unwrap_or_else(|| "default".into()))
                .collect(),
        };
        let at = self.at;
        let label = format!("{} of configuration {}", heading(setting), at + 1);
        menu(self.lab, label, words, chosen, move |state, choice| {
            setting
                .set(&mut state.plan.entrants[at].options, values[choice].clone())
                .expect("a sample is of its setting's kind");
        })
    }

    fn row(&self, setting: &'static Setting) -> Html {
        html! { <label><span>{ heading(setting) }</span>{ self.menu(setting) }</label> }
    }
}

/// The words that the tables of results have for the setting, with a capital.
fn heading(setting: &Setting) -> String {
    let mut noun = setting.noun();
    noun[..1].make_ascii_uppercase();
    noun
}

fn entrant(lab: &Lab, plan: &Plan, at: usize) -> Html {
    let entrant = &plan.entrants[at];
    let settings = Settings {
        lab,
        at,
        options: &entrant.options,
    };
    let colour = entrant.colour;
    let remove = lab.on(move |state, _| state.plan.entrants.retain(|other| other.colour != colour));
    html! {
        <li key={entrant.colour}>
            <div class="compare-entrant">
                { swatch(entrant.colour) }
                { for Setting::with_role(Role::Heuristic).map(|setting| settings.menu(setting)) }
                <button class="quiet" aria-label={format!("Remove configuration {}", at + 1)}
                    disabled={plan.entrants.len() <= 2} onclick={remove}>{ "×" }</button>
            </div>
            <p class="compare-note">{ entrant.options.heuristic.description().score_in_words() }</p>
            <details>
                <summary>{ "More settings" }</summary>
                { for Setting::with_role(Role::Strategy).map(|setting| settings.row(setting)) }
            </details>
        </li>
    }
}
