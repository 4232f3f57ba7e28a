//! The words that can stand at a place in a statement.

use fluid_core::property::{Row, TABLE};
use fluid_core::{Info, Variable, registry};

use super::command::State;
use super::uncertainty::uncertainty_keys;
use crate::answer::Subject;
use crate::eval::{Scope, Value};
use crate::order::Sort;
use crate::syntax::tree::{Expression, Name};
use crate::syntax::{
    CONSTANTS, FREE_COMMANDS, FUNCTIONS, Next, PHASES, SATURATION_KEYS, SIDES, SUFFIXES,
};
use crate::units::{System, common_units};
use crate::worksheet::Session;

/// Rarer words are offered only after so many letters, to keep the first list short.
const LETTERS_FOR_RARE: usize = 2;

/// Offers only what a model has, if the model is known.
#[derive(Clone, Copy)]
pub(super) struct Vocabulary<'a> {
    pub(super) session: &'a Session,
    pub(super) state: &'a State,
    pub(super) info: Option<&'static Info>,
}

/// Words that nothing more can be joined to.
pub(super) fn whole(words: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    words.into_iter().map(|word| format!("{} ", word.as_ref())).collect()
}

impl<'a> Vocabulary<'a> {
    fn scope(self) -> Scope<'a> {
        self.session.scope(&self.session.settings)
    }

    /// The words for a place, where `stem` has been typed. They need not start with it.
    pub(super) fn words(self, next: &Next, stem: &str) -> Vec<String> {
        match next {
            Next::Command => whole(self.state.commands.iter().map(|c| c.name).chain(FREE_COMMANDS)),
            Next::Keyword(keyword) => whole([keyword]),
            Next::Fluid => self.fluids(stem),
            Next::System => whole(System::NAMES.map(|(name, _)| name)),
            Next::Phase => whole(PHASES.map(|(name, _)| name)),
            Next::Operand => {
                let functions = FUNCTIONS.iter().map(|(name, _)| format!("{name}("));
                let rare = functions
                    .chain(CONSTANTS.map(|(name, ..)| name.into()))
                    .filter(|_| is_long(stem));
                self.session.sheet.names().map(str::to_owned).chain(rare).collect()
            }
            Next::Member(owner) => match self.of_point(owner) {
                Some((this, Subject::State)) => this.keys(Subject::State, stem),
                Some((this, _)) => {
                    let own = ["liquid", "vapor", "p", "T", "L", "dp/dT", "sigma"];
                    let own = own.into_iter().chain(steam_table_keys()).map(str::to_owned);
                    own.chain(uncertainty_keys(this.info, stem)).collect()
                }
                None => Vec::new(),
            },
            Next::Wanted(None) => wanted(self.keys(Subject::State, stem)),
            Next::Wanted(Some(owner)) => {
                self.of_point(owner).map_or(Vec::new(), |(this, of)| wanted(this.keys(of, stem)))
            }
            Next::Query { fluid, subject, given, has_inlet } => match self.of_query(fluid.as_ref())
            {
                Some(this) => this.query(*subject, given, *has_inlet, stem),
                None => Vec::new(),
            },
            Next::Unit(dimension) => whole(common_units(*dimension)),
            Next::Log => vec!["log:".to_owned()],
            Next::UnitFor(expression) => match self.scope().value(expression) {
                Ok(Value::Number(number)) => whole(common_units(number.dimension)),
                _ => Vec::new(),
            },
        }
    }

    /// The vocabulary of a state or a saturation point.
    fn of_point(self, expression: &Expression) -> Option<(Self, Subject)> {
        let Value::Point(point, _) = self.scope().value(expression).ok()? else { return None };
        Some((Self { info: Some(point.info()), ..self }, point.subject()))
    }

    /// The vocabulary of a query's model. A query without one has no words.
    fn of_query(self, fluid: Option<&Name>) -> Option<Self> {
        let info = match fluid {
            Some(name) => self.session.settings.fluid(&name.text).ok()?.info(),
            None => self.info.or(self.session.fluid.as_ref().map(|fluid| fluid.info()))?,
        };
        Some(Self { info: Some(info), ..self })
    }

    /// The names of fluids or, once one is spelled out, its models too.
    fn fluids(self, stem: &str) -> Vec<String> {
        let models = registry::models().unwrap_or_default();
        let registered = models.iter().flat_map(|info| [&[info.fluid()], info.aliases()].concat());
        let mut names: Vec<&str> = registered.collect();
        names.extend(self.session.settings.config.names());
        names.order_by(Ord::cmp);
        let name = stem.split(':').next().unwrap_or_default();
        match (self.session.settings.fluid(name), stem.rsplit_once('+')) {
            (_, Some((model, _))) => {
                let is_model = self.session.settings.fluid(model).is_ok();
                let is_new =
                    |suffix: &&&str| is_model && model.split('+').all(|own| own != **suffix);
                whole(SUFFIXES.iter().filter(is_new).map(|suffix| format!("{model}+{suffix}")))
            }
            (Ok(fluid), None) => {
                let siblings = models.iter().filter(|info| info.fluid() == fluid.info().fluid());
                [whole(names), whole(siblings.map(|info| format!("{name}:{}", info.model())))]
                    .concat()
            }
            // No space yet: a model may follow.
            (Err(_), None) => names.into_iter().map(str::to_owned).collect(),
        }
    }

    /// The next word of a query that has these inputs.
    fn query(
        self,
        subject: Subject,
        given: &[Variable],
        has_inlet: bool,
        stem: &str,
    ) -> Vec<String> {
        use Variable::{Pressure, Temperature};
        let takes = |a, b| a != b && self.info.is_none_or(|info| info.takes(a, b));
        let inputs = |fits: &dyn Fn(Variable) -> bool| {
            let rows = TABLE.iter().filter(|row| Variable::from_name(row.symbol).is_some_and(fits));
            rows.map(|row| spelling(row, stem)).map(|name| format!("{name}=")).collect()
        };
        let (mut words, more): (Vec<_>, &[_]) = match (subject, given) {
            (Subject::Saturation, []) => (inputs(&|v| matches!(v, Pressure | Temperature)), &[]),
            (Subject::Saturation, _) => (wanted(self.keys(subject, stem)), &[]),
            (_, []) if has_inlet => (Vec::new(), &["p=", "eta="]),
            (_, [_]) if has_inlet => (wanted(self.keys(subject, stem)), &["eta="]),
            (_, []) => {
                let has_line = self.info.is_none_or(|info| info.saturation().is_some());
                let firsts = inputs(&|v| Variable::ALL.iter().any(|&other| takes(v, other)));
                (firsts, if has_line { &["sat "] } else { &[] })
            }
            (_, &[first]) => {
                let may_be_outlet = first == Pressure && takes(first, Variable::Entropy);
                (inputs(&|v| takes(first, v)), if may_be_outlet { &["from="] } else { &[] })
            }
            _ => (wanted(self.keys(subject, stem)), &["phase=", "root="]),
        };
        words.extend(more.iter().map(|&word| word.to_owned()));
        words
    }

    /// What a point can be asked for.
    fn keys(self, subject: Subject, stem: &str) -> Vec<String> {
        let side = SIDES
            .into_iter()
            .find(|(name, _)| stem.split('.').next() == Some(name) && stem.contains('.'));
        let prefix = side.map_or(String::new(), |(name, _)| format!("{name}."));
        let offered =
            TABLE.iter().filter(|row| self.info.is_none_or(|info| info.offers(row.property)));
        let names = offered.map(|row| spelling(row, &stem[prefix.len()..]));
        let mut keys: Vec<_> = names.map(|name| format!("{prefix}{name}")).collect();
        if side.is_none() && is_long(stem) {
            keys.extend(SIDES.map(|(name, _)| format!("{name}.")));
        }
        let uncertainties = uncertainty_keys(self.info, &stem[prefix.len()..]);
        keys.extend(uncertainties.iter().map(|key| format!("{prefix}{key}")));
        if subject == Subject::Saturation {
            keys.extend(["L", "dp/dT"].into_iter().chain(steam_table_keys()).map(str::to_owned));
        }
        keys
    }
}

/// Keys as words of a list. One that ends with its phase goes on.
fn wanted(keys: Vec<String>) -> Vec<String> {
    keys.into_iter().map(|key| if key.ends_with('.') { key } else { key + " " }).collect()
}

fn steam_table_keys() -> impl Iterator<Item = &'static str> {
    SATURATION_KEYS.into_iter().flat_map(|(names, _)| names)
}

/// A property's symbol, or its long name if the stem can only be for that.
fn spelling(row: &Row, stem: &str) -> &'static str {
    let fits_symbol = row.symbol.to_lowercase().starts_with(&stem.to_lowercase());
    if is_long(stem) && !fits_symbol { row.name } else { row.symbol }
}

fn is_long(stem: &str) -> bool {
    stem.chars().count() >= LETTERS_FOR_RARE
}
