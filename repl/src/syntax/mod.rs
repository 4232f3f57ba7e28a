//! From text to a tree.
//!
//! ```text
//! line       = [ statement ] [ "#" comment ] ;
//! statement  = [ name "=" ] ( query | expression ( [ "in" unit ] | { wanted } ) )
//!            | goal "for" unknown { "," unknown }
//!            | "require" ( "none" | expression order expression { order expression } )
//!            | "compare" query | "states" { wanted } | "use" [ fluid ] | "units" [ system ]
//!            | "atmosphere" [ literal ] | "budget" expression [ "in" unit ] ;
//!
//! goal       = "solve" equation { "," equation }
//!            | ( "maximize" | "minimize" ) expression [ "in" unit ] ;
//! equation   = expression "=" expression ;
//! unknown    = name [ "from" expression "to" expression ] [ "in" unit ] ;
//! order      = "<" | "<=" | ">" | ">=" ;
//!
//! query      = [ fluid ] { ( "sat" | input | choice | wanted ) [ "," ] } ;
//! fluid      = name [ ":" name ] { "+table" | "+extend" } ;
//! input      = variable "=" range { "," range }
//!            | literals { "," literals } ;            (* the unit tells the variable *)
//! range      = expression [ ":" ( expression | count ) ":" expression ] ;
//! literals   = literal ( [ ":" ( literal | count ) ":" literal ] | { plusminus literal } ) ;
//! count      = digits "log" ;                          (* with no space, so `log` may be a name *)
//! choice     = "phase" "=" phase | "root" "=" digits | ( "from" | "eta" ) "=" expression ;
//! wanted     = key [ "in" unit ] [ "," ] ;
//! key        = [ side "." ] ( property | "d" property "/d" variable | "L" | "L/T" | "hfg" | ... ) ;
//! side       = "liquid" | "vapor" ;
//!
//! expression = product { ( "+" | "-" ) product } { plusminus product } ;
//! plusminus  = "±" | "+/-" ;
//! product    = factor { ( "*" | "/" ) factor } ;
//! factor     = "-" factor | operand [ "^" factor ] ;
//! operand    = literal
//!            | function "(" expression { "," expression } ")"
//!            | ( name | "(" expression ")" | "(" query ")" ) [ "." ( key | side ) ] ;
//! literal    = [ "+" | "-" ] number [ unit ] ;
//!
//! (* what follows the first words of `run` and `sweep`, and of `plot` *)
//! operands   = { ( name "=" range { "," range } | expression [ "in" unit ] ) [ "," ] } ;
//! plot       = { variable "=" literal ":" literal | expression | "," } ;
//! ```
//!
//! Numbers and units are spelled as `fluid_units` reads them. The parser knows no session and no
//! model. It is told only which words are the user's names, since `100kW/n` is a division if `n` is
//! one, and kilowatts per newton if not.
//!
//! Besides the tree it gives the [`Token`]s that it read and what could come [`Next`], so that
//! highlighting and completion need no grammar of their own.

mod error;
mod error_bar;
mod expression;
mod key;
mod lexer;
mod names;
mod operands;
mod parser;
mod query;
mod search;
mod statement;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
mod words;

pub use error::{SyntaxError, SyntaxErrorKind};
pub(crate) use key::is_key;
pub use lexer::Span;
pub(crate) use lexer::is_name_char;
pub(crate) use names::NamesRead;
pub(crate) use operands::{parse_literal, parse_operands, parse_phase, parse_plot, parse_root};
pub(crate) use parser::{IsName, Next, Parse};
pub use parser::{Token, TokenKind};
pub(crate) use query::{parse_query, parse_wanted};
pub(crate) use statement::{SUFFIXES, assigned_in, is_assignment, parse};
pub use tree::Warning;
pub(crate) use words::{
    COMMAND_NAMES, CONSTANTS, FREE_COMMANDS, FUNCTIONS, PHASES, SATURATION_KEYS, SIDES,
    UNCERTAINTY, function_named, is_constant, reserved_as,
};
