//! The names of what can be asked for: `h`, `density`, `dv/dp_h`, `liquid.cp`, `L`, `hfg`,
//! `uncertainty.rho`.

use fluid_core::property::TABLE;
use fluid_core::text::nearest;
use fluid_core::{Property, Side, Variable};

use super::error::{Result, SyntaxErrorKind as Fault};
use super::lexer::{is_name_char, leading_name};
use super::parser::{Parser, TokenKind};
use super::tree::{Key, Term};
use super::words::{SATURATION_KEYS, SIDES, UNCERTAINTY};
use crate::text::UnknownWord;

impl Parser<'_> {
    /// Takes a key. A slash belongs to it in `a.dv/dp_h`, and not in `a.density/b.density`.
    pub(super) fn key(&mut self) -> Result<Key> {
        let start = self.lexer.skip_space();
        let rest = self.lexer.rest();
        if leading_name(rest).is_empty() {
            return Err(self.expected("a property"));
        }
        let plain = &rest[..rest.find(|c| !is_name_char(c) && c != '.').unwrap_or(rest.len())];
        let below = rest[plain.len()..].strip_prefix('/').map_or("", leading_name);
        let ratio = if below.is_empty() { plain } else { &rest[..plain.len() + 1 + below.len()] };
        let found = [ratio, plain].into_iter().find_map(|text| Some((text, meaning(text)?)));
        let Some((text, (side, term))) = found else {
            let is_slope = without_side(plain).1.trim_start_matches(UNCERTAINTY).starts_with('d');
            let text = if is_slope { ratio } else { plain };
            return Err(unknown_property(without_side(text).1).at(start..start + text.len()));
        };
        let span = self.lexer.advance(text.len());
        self.mark(TokenKind::Property, span.clone());
        Ok(Key { text: text.to_owned(), side, term, span })
    }
}

/// Whether a word names something that can be asked for.
pub(crate) fn is_key(word: &str) -> bool {
    meaning(word).is_some()
}

fn without_side(text: &str) -> (Option<Side>, &str) {
    let split =
        |(name, side)| Some((Some(side), text.strip_prefix::<&str>(name)?.strip_prefix('.')?));
    SIDES.into_iter().find_map(split).unwrap_or((None, text))
}

fn meaning(text: &str) -> Option<(Option<Side>, Term)> {
    let (side, name) = without_side(text);
    if let Some(of) = name.strip_prefix(UNCERTAINTY) {
        return uncertainty(side, of);
    }
    let slope = || {
        let (of, by) = name.strip_prefix('d')?.split_once("/d")?;
        let of = Property::from_name(of).filter(|of| of.row().is_some())?;
        Some(Term::Slope(of, Variable::from_name(by)?))
    };
    let term = match name {
        "L" => Some(Term::Change(Variable::Enthalpy)),
        "L/T" => Some(Term::Change(Variable::Entropy)),
        _ if without_side(name).0.is_some() => None,
        _ => Property::from_name(name).map(Term::Property).or_else(slope),
    };
    term.map(|term| (side, term)).or_else(|| steam_table_key(text))
}

/// What follows `uncertainty.`. A phase may be named before that or after, but only once.
fn uncertainty(side: Option<Side>, of: &str) -> Option<(Option<Side>, Term)> {
    let latent_heat =
        Some((None, Term::Change(Variable::Enthalpy))).filter(|_| of == "latent_heat");
    let (own, term) = latent_heat.or_else(|| meaning(of).filter(|_| !of.contains(UNCERTAINTY)))?;
    let property = match term {
        Term::Property(of) if side.is_none() || own.is_none() => of.uncertainty(),
        Term::Change(Variable::Enthalpy) if side.is_none() && own.is_none() => {
            Property::UNCERTAINTY_OF_LATENT_HEAT
        }
        _ => return None,
    };
    Some((side.or(own), Term::Property(property)))
}

/// `hf`, `hg`, `hfg` and their like.
fn steam_table_key(text: &str) -> Option<(Option<Side>, Term)> {
    SATURATION_KEYS.into_iter().find_map(|(names, variable)| {
        Some(match SIDES.get(names.iter().position(|name| *name == text)?) {
            Some(&(_, side)) => (Some(side), Term::Property(variable.into())),
            None => (None, Term::Change(variable)),
        })
    })
}

/// The error for a name that is no property.
pub(super) fn unknown_property(name: &str) -> Fault {
    /// What other programs and books call some of them.
    const ELSEWHERE: [(&str, &str); 4] =
        [("temp", "T"), ("d", "rho"), ("gamma", "kappa"), ("beta", "alpha")];
    if name.trim_end_matches('.') == UNCERTAINTY.trim_end_matches('.') {
        let advice = "say of what, as in uncertainty.rho";
        return Fault::Unknown(UnknownWord::new("property", name, None, advice));
    } else if let Some(of) = name.strip_prefix(UNCERTAINTY) {
        let advice = "`info` lists the uncertainties that a model states";
        return match is_key(of) {
            true => Fault::Unknown(UnknownWord::new("property", name, None, advice)),
            false => unknown_property(without_side(of).1),
        };
    } else if let Some((_, of)) = name.split_once('.').filter(|(_, of)| is_key(of))
        && nearest(&name[..name.len() - of.len()], [UNCERTAINTY]).is_some()
    {
        return Fault::Unknown(UnknownWord::new(
            "property",
            name,
            Some(&format!("{UNCERTAINTY}{of}")),
            "",
        ));
    }
    let known = TABLE.iter().flat_map(|row| [row.symbol, row.name]);
    let meant = nearest(name, known.chain(ELSEWHERE.map(|(word, _)| word))).map(|near| {
        ELSEWHERE.iter().find(|(word, _)| *word == near).map_or(near, |(_, symbol)| symbol)
    });
    let advice = match name.contains('/') {
        true => "a derivative is written as dcp/dp_T: of a property, by an input, at another input",
        false => "`help properties` lists them",
    };
    Fault::Unknown(UnknownWord::new("property", name, meant, advice))
}
