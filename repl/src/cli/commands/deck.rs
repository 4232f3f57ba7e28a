//! `deck`: runs the SODIUM program on a file.

use std::io::Write;
use std::path::Path;

use super::{Args, Command, Context, Expect, Flag};
use crate::cli::files::{self, AtomicFile, Lines};
use crate::deck::{Deck, PROGRAM, Tables, binary, listing, rows};
use crate::error::{Error, Result, Status};
use crate::limits;
use crate::settings::Format;

pub(super) static DECK: Command = Command {
    name: "deck",
    usage: "FILE",
    summary: "Make the tables of JAERI's SODIUM program from its input deck",
    details: "The deck's first line counts the pressures, the liquid enthalpies and the vapor\n\
              enthalpies. The three groups follow, each from a new line, in kgf/m² and kcal/kg:\n\
              in FORTRAN's columns (6D12.5), or parted by spaces or commas.\n\n\
              Examples:\n  deck sodium.deck\n  deck sodium.deck --model sodium --binary tables.bin",
    operands: &[Expect::File, Expect::Nothing],
    options: &[
        Flag::new("binary", "Also write the tables as FORTRAN unformatted records")
            .value("OUT", Expect::File),
        Flag::new("as-printed", "Give temperatures as the report prints them: K + 273.16"),
        Flag::new("model", "Fill the tables from this model, with exact derivatives")
            .value("NAME", Expect::Fluid),
    ],
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let file = args.required("the deck")?;
    args.finish()?;
    let model = match args.value("model") {
        Some(name) => cx.settings.fluid(&name.text).map_err(|error| error.at(name.span))?,
        None => cx.settings.fluid(PROGRAM)?,
    };
    if file.text == "-" && cx.state.reads_input {
        return Err(Error::usage("standard input is already being read").at(file.span));
    }
    // It stays open, so that --binary cannot overwrite it.
    let mut lines = Lines::new(files::open(file.path())?, limits::LINE);
    let deck =
        Deck::read(&mut lines).map_err(|fault| Error::usage(format!("{}, {fault}", file.text)))?;
    let target = args.value("binary");
    let binary = target.as_ref().map(|out| create(out.path())).transpose()?;

    let tables = Tables::fill(&deck, &*model, args.flag("as-printed"))?;
    let shown = match cx.settings.format {
        Format::Text => listing::write(&tables, cx.out),
        _ => rows::write(
            &tables,
            &args.paper_units(&cx.settings, model.info()),
            &cx.settings,
            cx.out,
        ),
    };
    // A reader that has seen enough of the listing, as `head` has, still wants the file.
    match shown.and_then(|()| Ok(cx.out.flush()?)) {
        Err(error) if error.status() != Status::Answered => Err(error),
        shown => {
            if let Some((mut binary, out)) = binary.zip(target) {
                binary::write(&tables, &mut binary)
                    .map_err(|e| Error::file("write", out.path(), &e))?;
                binary.commit()?;
            }
            deck.warning().into_iter().chain(tables.warnings()).for_each(|text| cx.out.warn(&text));
            shown
        }
    }
}

fn create(out: &Path) -> Result<AtomicFile> {
    if files::is_standard_output(out) {
        return Err(Error::usage("--binary needs a file: standard output takes the listing"));
    }
    AtomicFile::create(out)
}
