//! `sweep`: runs a script once for each value of a name. The work is [`crate::sweep`]'s.

use std::io::{self, IsTerminal};

use super::{Args, Command, Context, Expect, Flag, failure};
use crate::cli::files::{self, AtomicFile, Progress, TableFile};
use crate::cli::script::WholeScript;
use crate::error::{At, Error, Result};
use crate::render;
use crate::settings::{Format, Settings};
use crate::shell::batch;
use crate::sweep::{self, Case, Columns, Mentions, Script, Sweep, Swept};
use crate::syntax::tree::Operands;
use crate::tabular::sheet::Sought;

pub(super) static SWEEP: Command = Command {
    name: "sweep",
    usage: "SCRIPT NAME=VALUES... [WANTED...]",
    summary: "Run a script once for each value of a name, or each row of a file",
    details: "Each value replaces the script's own assignment to that name. With --rows, the values come\n\
              from the columns whose headings are names of the script. What is wanted is a name, a\n\
              property such as b.x, or a calculation. A row that fails is marked, and the\n\
              rest go on.\n\n\
              Examples:\n  sweep rankine.fluid top=80:20:200bar efficiency\n  \
              sweep rankine.fluid top=80:5:200bar efficiency moisture -o chart.svg\n  \
              sweep turbine.fluid --rows log.csv efficiency --format csv",
    operands: &[Expect::File, Expect::Nothing],
    options: &[
        Flag::new("output", "Write to this file: a chart if it ends in .svg")
            .short('o')
            .value("FILE", Expect::File),
        Flag::new("rows", "Run once for each row of this CSV file or workbook")
            .value("FILE", Expect::File),
        batch::SHEET,
        batch::DECIMAL,
        batch::DELIMITER,
    ],
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let (file, rows) = (args.required("the script")?, args.value("rows"));
    let piped = [Some(&file), rows.as_ref()].into_iter().flatten().filter(|word| word.text == "-");
    if piped.count() + usize::from(cx.state.reads_input) > 1 {
        return Err(Error::usage("standard input is already being read"));
    }
    let text = WholeScript::read(file.path())?;
    let (lines, Operands { given, wanted }) = (&text.lines, text.operands(args, cx.session)?);
    let mut swept = Vec::new();
    for (name, ranges, span) in &given {
        let values = cx.session.scope(&cx.settings).values(ranges).at(span)?;
        swept.push(Swept { name: name.text.clone(), values });
    }
    if swept.is_empty() && rows.is_none() {
        let advice = "give a name its values, as in top=80:20:200bar, or a file with --rows";
        return Err(Error::usage(format!("there is nothing to sweep: {advice}")));
    }

    let options = batch::options(args)?;
    let mentions =
        Mentions::of(lines.iter().map(|line| &**line).chain(args.operands().map(|w| &*w.text)));
    let (mut table_file, progress) = match &rows {
        Some(rows) => TableFile::open(rows.path()).map(|(file, bar)| (Some(file), bar))?,
        None => (None, Progress::of_rows(sweep::count(&swept)?)),
    };
    let sought = Sought { is_wanted: &|_, heading| mentions.named_by(heading).is_some(), count: 1 };
    let name = args.value("sheet").map(|word| word.text);
    let sheet = table_file.as_mut().map(|f| f.sheet(name.as_deref(), options.delimiters, sought));
    let sheet = sheet.transpose().map_err(|error| progress.explain(error))?;

    let mut names = sheet.as_ref().map(|sheet| mentions.in_sheet(sheet)).unwrap_or_default();
    names.extend(swept.iter().map(|one| one.name.clone()));
    let mut script = Script::new(cx.session, &cx.settings, names)?;
    for (line, number) in lines.iter().zip(1..) {
        match script.push(&format!("line {number}"), line, cx.state) {
            Ok(true) => {}
            Ok(false) => break,
            Err(error) if error.stops => return Err(error),
            Err(error) => {
                let place = format!("{}, line {number}", file.text);
                let status = render::error(&error, line, Some(&place), cx.settings.format, cx.out);
                return Err(Error::silent(status));
            }
        }
    }
    wanted.into_iter().try_for_each(|(title, statement)| script.want(title, statement))?;
    let swept_names: Vec<_> = swept.iter().map(|one| &*one.name).collect();
    let choose =
        |sheet| Columns::choose(sheet, &mentions, &mut script, &swept_names, options.decimal);
    let columns = sheet.as_ref().map(choose).transpose()?;
    let read: Vec<_> = columns.iter().flat_map(Columns::names).collect();
    for (one, (.., span)) in swept.iter().zip(&given) {
        script.give(&one.name, Some(&one.values.value(0)?)).at(span)?;
    }
    script.want_the_rest()?;

    let output = args.output();
    let is_chart = output.as_ref().is_some_and(|word| word.ending() == "svg");
    let settings = settings(args, &cx.settings, script.settings(), is_chart)?;
    script.warnings.iter().for_each(|warning| cx.out.warn(warning));
    let program = script.program();
    for name in swept_names.iter().filter(|name| program.ignores(name)) {
        cx.out.warn(&format!("nothing that is wanted depends on `{name}`"));
    }
    if !read.is_empty() {
        cx.out.note(&format!("from the file: {}", read.join(", ")));
    }

    let headings =
        sheet.iter().flat_map(|sheet| sheet.headings()).map(|h| h.text.clone()).collect();
    let cases: Box<dyn Iterator<Item = _>> = match columns.as_ref().zip(sheet) {
        Some((columns, sheet)) => {
            Box::new(columns.cases(sheet).map(|case| case.map_err(|e| progress.explain(e))))
        }
        None => Box::new([Ok(Case::default())].into_iter()),
    };
    let draft = output.as_ref().map(|word| AtomicFile::create(word.path())).transpose()?;
    if draft.is_none() && io::stdout().is_terminal() {
        progress.end();
    }
    let sweep = Sweep::new(&program, (headings, cases), &swept, &settings, |n| progress.count(n))?;
    let title = file.path().file_name().unwrap_or_default().to_string_lossy();
    let result = match draft {
        None => sweep::table(sweep, &settings, cx.out),
        Some(draft) if is_chart => files::save_as(draft, |out| sweep::plot(sweep, &title, out)),
        Some(draft) => files::save_as(draft, |out| sweep::table(sweep, &settings, out)),
    };
    progress.end();
    failure(result?.message(), settings.format, cx)
}

/// The settings of the output. The script chooses the units, unless an option does.
fn settings(args: &Args, line: &Settings, script: &Settings, is_chart: bool) -> Result<Settings> {
    let format = if is_chart { Some(Format::Text) } else { args.table_format(line) };
    let format =
        format.ok_or_else(|| Error::usage("a sweep is written as .csv, .json, .txt or .svg"))?;
    let system = if args.flag("units") { line.system } else { script.system };
    Ok(Settings { format, system, atmosphere: script.atmosphere, ..line.clone() })
}
