//! `sweep`: runs a script once for each value of a name. The work is [`crate::sweep`]'s.

use super::{Args, Command, Context, Expect, rows};
use crate::cli::files::{Progress, TableFile};
use crate::cli::script::WholeScript;
use crate::error::{At, Error, ErrorBarError, Result};
use crate::render;
use crate::settings::{Format, Settings};
use crate::shell::batch::FLAGS;
use crate::sweep::{self, Mentions, Script, Sweep, Swept};
use crate::syntax::tree::{Operands, Statement};
use crate::syntax::{NamesRead, parse_operands};
use crate::tabular::sheet::Spreadsheet;
use crate::tabular::{self, Options, Plan};

pub(super) static SWEEP: Command = Command {
    name: "sweep",
    usage: "SCRIPT NAME=VALUES... [WANTED...]",
    summary: "Run a script once for each value of a name, or each row of a file",
    details: "Each value replaces the script's own assignment to that name. With --rows, the values come\n\
              from the columns whose headings are names of the script, or that --column names. What is\n\
              wanted is a name, a property such as b.x, or a calculation. A row that fails is marked,\n\
              and the rest go on.\n\n\
              Examples:\n  sweep rankine.fluid top=80:20:200bar efficiency\n  \
              sweep rankine.fluid top=80:5:200bar efficiency moisture -o chart.svg\n  \
              sweep turbine.fluid --rows log.csv --column p_in=PT101 --every 1h efficiency -o out.xlsx",
    operands: &[Expect::File, Expect::Nothing],
    options: FLAGS,
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let (file, rows) = (args.required("the script")?, args.value("rows"));
    let piped = [Some(&file), rows.as_ref()].into_iter().flatten().filter(|word| word.text == "-");
    if piped.count() + usize::from(cx.state.reads_input) > 1 {
        return Err(Error::usage("standard input is already being read"));
    }
    let text = WholeScript::read(file.path())?;
    let Operands { given, wanted } = text.operands(args, cx.session)?;
    let mut swept = Vec::new();
    for (name, ranges, span) in &given {
        let mut read = NamesRead::default();
        read.ranges(ranges);
        if cx.session.is_uncertain(&read) {
            return Err(ErrorBarError::Swept(name.text.clone())).at(span);
        }
        let values = cx.session.scope(&cx.settings).values(ranges).at(span)?;
        swept.push(Swept { name: name.text.clone(), values });
    }
    let of_file = FLAGS[3..].iter().find(|flag| args.flag(flag.long) && rows.is_none());
    if let Some(flag) =
        of_file.filter(|flag| !["sheet", "decimal", "delimiter"].contains(&flag.long))
    {
        return Err(Error::usage(format!("--{} is for the file of --rows", flag.long)));
    } else if swept.is_empty() && rows.is_none() {
        let advice = "give a name its values, as in top=80:20:200bar, or a file with --rows";
        return Err(Error::usage(format!("there is nothing to sweep: {advice}")));
    }
    let mut options = rows::options(args, cx, file.path(), true)?;
    let across = across(&mut options, &text, cx)?;

    let words = args.operands().map(|word| &*word.text).chain(options.across.as_deref());
    let mentions = Mentions::of(text.lines.iter().map(|line| &**line).chain(words));
    let (mut table_file, progress) = match &rows {
        Some(rows) => TableFile::open(rows.path()).map(|(file, bar)| (Some(file), bar))?,
        None => (None, Progress::of_rows(sweep::count(&swept)?)),
    };
    let explain = |error| progress.explain(error);
    let sheet = table_file
        .as_mut()
        .map(|own| mentions.seek(&options, |sought| own.sheet(&options, sought)));
    let mut sheet = sheet.transpose().map_err(explain)?.unwrap_or_else(Spreadsheet::blank);
    let found = mentions.in_sheet(&sheet, &options).map_err(explain)?;

    let swept_names: Vec<_> = swept.iter().map(|one| &*one.name).collect();
    let names = [
        found.iter().map(|own| own.1.clone()).collect(),
        swept.iter().map(|one| one.name.clone()).collect(),
    ];
    let mut script = Script::new(cx.session, &cx.settings, names, &options)?;
    push_lines(&mut script, &text, &file.text, cx)?;
    wanted.into_iter().try_for_each(|(title, statement)| script.want(title, statement))?;
    swept.iter().filter_map(|one| one.values.value(0).ok()).for_each(|value| script.expect(&value));
    let mut columns = script.read(&sheet, &found, &swept_names, &options).map_err(explain)?;
    for (one, (.., span)) in swept.iter().zip(&given) {
        script.give(&one.name, Some(&one.values.value(0)?)).at(span)?;
    }
    script.want_the_rest()?;
    if let Some((title, statement)) =
        across.filter(|(title, _)| !script.wants(title) && !swept_names.contains(&&**title))
    {
        script.want(title.clone(), statement).map_err(|error| error.of_line("--x"))?;
    }

    let settings = settings(args, &cx.settings, script.settings(), options.format);
    script.warnings.iter().for_each(|warning| cx.out.warn(warning));
    let naming =
        (rows.is_some() && !script.unbound.is_empty()).then(|| script.naming(&sheet, &found));
    let program = script.program(columns.has_barometer())?;
    for name in swept_names.iter().filter(|name| program.ignores(name)) {
        cx.out.warn(&format!("nothing that is wanted depends on `{name}`"));
    }
    let sweep = Sweep::new(program, &swept, (&mut sheet, &mut columns), &settings, naming)
        .map_err(explain)?;
    let plan = Plan::new(&sweep, &sheet, columns, &options).map_err(explain)?;
    rows::run(&plan, sheet, &progress, args, cx)
}

/// What `--x` asks for, as something that is wanted. The options keep its title.
fn across(
    options: &mut Options,
    script: &WholeScript,
    cx: &Context<'_>,
) -> Result<Option<(String, Statement)>> {
    let Some(text) = options.across.take() else { return Ok(None) };
    let is_name = |word: &str| cx.session.has(word) || script.names().any(|name| name == word);
    let Operands { given, mut wanted } =
        parse_operands(&text, 0, &is_name).map_err(|e| Error::from(e).of_line("--x"))?;
    let only = wanted.pop().filter(|_| wanted.is_empty() && given.is_empty());
    let only = only.ok_or_else(|| Error::usage("--x takes one result, as in --x Q"))?;
    options.across = Some(only.0.clone());
    Ok(Some(only))
}

fn push_lines(
    script: &mut Script,
    text: &WholeScript,
    file: &str,
    cx: &mut Context<'_>,
) -> Result<()> {
    for (line, number) in text.lines.iter().zip(1..) {
        match script.push(&format!("line {number}"), line, cx.state) {
            Ok(true) => {}
            Ok(false) => break,
            Err(error) if error.stops => return Err(error),
            Err(error) => {
                let place = format!("{file}, line {number}");
                let status = render::error(&error, line, Some(&place), cx.settings.format, cx.out);
                return Err(Error::silent(status));
            }
        }
    }
    Ok(())
}

/// The settings of the output. The script chooses the units, unless an option does.
fn settings(args: &Args, line: &Settings, script: &Settings, format: tabular::Format) -> Settings {
    let format = match format {
        tabular::Format::Text(_) | tabular::Format::Chart => Format::Text,
        tabular::Format::Json => Format::Json,
        _ => Format::Csv,
    };
    let system = if args.flag("units") { line.system } else { script.system };
    Settings { format, system, atmosphere: script.atmosphere, ..line.clone() }
}
