// The look of the PDF. typst.lua turns each class of the Markdown into a call of the `r-` function here.

#let ink = rgb("#1b3a57")
#let grey = luma(90)
#let tint = rgb("#edf1f5")
#let red = rgb("#a31515")
#let amber = rgb("#8a5200")
#let green = rgb("#1c6332")
#let foot = 22mm
#let hairline = 0.4pt + luma(190)

#let memorandum(title, reference, kind, page-number, body) = {
  set document(title: sys.inputs.title, date: none)
  let margin-note(body) = context if here().page() > 1 { text(8.5pt, fill: grey, body) }
  set page(
    paper: if sys.inputs.units == "us" { "us-letter" } else { "a4" },
    margin: (x: 22mm, top: 26mm, bottom: foot),
    header: margin-note(layout(size => {
      // A very long title is cut here; the cover has it whole.
      let letters = sys.inputs.title.clusters()
      let short = if letters.len() > 160 { letters.slice(0, 160).join() + "…" } else { title }
      grid(
        columns: (1fr, auto), column-gutter: 2em, align: bottom, inset: (bottom: 4pt),
        stroke: (bottom: none), short, reference, grid.hline(stroke: hairline),
      )
    })),
    footer: margin-note[#kind #h(1fr) #page-number],
  )
  set text(font: ("Libertinus Serif", "DejaVu Sans", "STIX Two Math"), size: 10.5pt, lang: sys.inputs.lang)
  set text(hyphenate: false)
  set smartquote(enabled: false)
  set par(leading: 0.58em, spacing: 0.9em)
  set list(spacing: 0.7em)
  set enum(spacing: 0.8em)
  set table(inset: (x: 4pt, y: 3.6pt), stroke: none)
  show math.equation: set text(font: ("New Computer Modern Math", "STIX Two Math"), size: 0.97em)
  show raw: set text(font: "DejaVu Sans Mono", size: 8pt)
  show raw.where(block: true): block.with(width: 100%, fill: luma(246), inset: 6pt)
  show heading: set text(fill: ink)
  show heading.where(level: 1): set text(17pt)
  show heading.where(level: 1): set block(above: 1.8em, below: 0.8em)
  show heading.where(level: 2): set text(12.5pt)
  show heading.where(level: 2): set block(above: 1.5em, below: 0.75em)
  show heading.where(level: 3): set text(11pt)
  show heading.where(level: 3): set block(above: 1.3em, below: 0.7em)
  body
}

#let r-page(_) = context counter(page).display()
#let r-pages(_) = context counter(page).final().first()
#let r-break = h(0.01pt)

// Cover and first pages

#let r-cover(body) = { body; pagebreak() }
#let r-letterhead(body) = { body; v(0.6fr) }
#let r-logo(body) = block(height: 25mm, width: 60mm, {
  show image: picture => layout(size => {
    let natural = measure(picture)
    scale(calc.min(60mm / natural.width, 25mm / natural.height) * 100%, reflow: true, picture)
  })
  body
})
#let r-company(body) = block(text(13pt, fill: ink, weight: "bold", body))
#let r-kind(body) = block(below: 1.2em, sticky: true, text(17pt, fill: ink, weight: "bold", body))
#let r-title(body) = block(width: 100%, stroke: (y: 1.2pt + ink), inset: (y: 9mm), below: 9mm, {
  let length = sys.inputs.title.clusters().len()
  text(if length > 400 { 12pt } else if length > 120 { 18pt } else { 26pt }, body)
})
#let r-parties(body) = text(13pt, body)
#let r-control(body) = {
  v(1fr)
  set table(inset: (x: 4pt, y: 6pt), stroke: 0.5pt + grey)
  show table.cell: set align(horizon)
  body
}
#let r-blank(_) = box(width: 36mm, height: 8mm)
#let r-verdict(body) = block(width: 100%, fill: tint, stroke: (left: 3pt + ink), inset: 10pt, body)
#let r-contents(body) = context {
  show outline.entry.where(level: 1): set block(above: 0.95em)
  show outline.entry.where(level: 1): set text(weight: "bold")
  set outline.entry(fill: text(weight: "regular", fill: grey, repeat(gap: 0.3em)[.]))
  let listed = heading.where(level: 1).or(heading.where(level: 2)).after(here())
  let part(target) = text(9.5pt, outline(title: none, target: target, indent: 1.2em))
  // Two columns, parted at the chapter nearest the middle.
  let entries = query(listed)
  let chapters = entries.enumerate().filter(((_, entry)) => entry.level == 1)
  block(above: 2.4em, breakable: entries.len() > 70, {
    body
    if entries.len() < 16 { part(listed) } else {
      let middle = chapters.sorted(key: ((place, _)) => calc.abs(2 * place - entries.len())).first().last()
      grid(
        columns: (1fr, 1fr), column-gutter: 9mm,
        part(listed.before(middle.location(), inclusive: false)), part(listed.after(middle.location())),
      )
    }
  })
}
#let r-new-page(body) = { pagebreak(weak: true); body }

// Words

#let r-number(body) = text(fill: ink, weight: "bold", body) + h(0.35em)
#let r-name(body) = text(weight: "bold", body)
#let r-source(body) = h(1em) + h(1fr) + box(text(8.5pt, fill: grey, body))
#let r-aside(body) = text(0.92em, fill: grey, body)
#let r-detail(body) = pad(left: 1em, body)
#let r-hash(body) = text(font: "DejaVu Sans Mono", size: 7.5pt, body)
#let r-given(body) = body
#let r-default(body) = emph(body)
#let r-note(body) = block(
  width: 100%, stroke: (left: 2.5pt + amber), fill: rgb("#fdf6e7"), inset: 7pt, text(9.5pt, body),
)
#let r-references(body) = { set par(hanging-indent: 1.5em, spacing: 0.75em); text(9.5pt, body) }

// A status differs in sign, frame and weight, so that it reads without colour.

#let status(sign, colour, body, ..frame) = box(inset: (x: 3pt), outset: (y: 2.3pt), radius: 1.5pt, ..frame, {
  set text(fill: colour)
  text(font: "DejaVu Sans", size: 0.85em, sign) + sym.space.nobreak + body
})
#let r-pass(body) = status("✓", green, body)
#let r-fail(body) = status("✗", white, strong(body), fill: red)
#let r-warn(body) = status("▲", amber, strong(body), stroke: 0.7pt + amber)
#let r-not-checked(body) = status("○", grey, emph(body), stroke: (paint: grey, thickness: 0.5pt, dash: "dashed"))

// Steps and figures

#let shrunk(body, width) = {
  let natural = measure(body).width
  if natural <= width { body } else { scale(width / natural * 100%, reflow: true, box(width: natural, body)) }
}
#let r-equation(body) = block(above: 0.7em, below: 0.9em, inset: (left: 2.2em), layout(size => {
  show math.equation.where(block: true): set align(left)
  shrunk(body, size.width)
}))
#let r-step(body) = block(breakable: false, width: 100%, above: 1.1em, below: 1.2em, text(10pt, body))
#let r-picture(file) = box(layout(size => {
  let natural = measure(image(file))
  let factor = calc.min(1, size.width / natural.width, 205mm / natural.height)
  image(file, width: natural.width * factor)
}))
#let r-caption(body) = block(sticky: true, above: 0.6em, below: 0.55em, text(9.5pt, body))
#let r-figure(body) = block(breakable: false, width: 100%, above: 1.3em, below: 1.3em, align(center, body))
// On the summary's page if it fits there at three quarters of its size or more.
#let r-main-figure(body) = {
  block(height: 0.1pt, below: 0pt)[#metadata(none)<summary-end>]
  layout(size => {
    // Typst's first pass has found no marks yet.
    let top = query(<summary-end>).map(mark => mark.location().position().y).at(0, default: 0pt)
    let room = page.height - foot - top - 3mm
    let figure = block(width: size.width, body)
    let factor = room.to-absolute() / measure(figure).height
    align(center, if 0.75 <= factor and factor < 1 { scale(factor * 100%, reflow: true, figure) } else { figure })
  })
}

// Tables

#let r-tabular(body) = { v(1.2em, weak: true); body }
#let same-columns = state("same-columns", false)
#let r-inputs(body) = { same-columns.update(true); body; same-columns.update(false) }

// As a browser does: no column is narrower than its widest word, and the rest goes to those that would wrap.
#let column-widths(least, most, width) = {
  let (low, high) = (least.sum(), most.sum())
  if high <= width { return most.map(w => w + (width - high) * (w / high + 1 / most.len()) / 2) }
  if low >= width { return least }
  let share = least.zip(most).map(((a, b)) => calc.sqrt((b - a).pt()))
  let widths = least
  for _ in range(least.len()) {
    let open = range(least.len()).map(i => if widths.at(i) < most.at(i) { share.at(i) } else { 0 })
    if open.sum() == 0 { break }
    let spare = width - widths.sum()
    widths = range(least.len()).map(i => calc.min(most.at(i), widths.at(i) + spare * open.at(i) / open.sum()))
  }
  widths
}

// `words` holds each column's widest words. A row of one cell is a detail of the row above.
#let r-table(aligns, head, rows, words) = block(above: 0.55em, below: 1.3em, layout(size => {
  let count = aligns.len()
  // Words would otherwise run on from the numbers to their left.
  let spaced(row) = row.enumerate().map(((i, cell)) => {
    if i > 0 and aligns.at(i - 1) == right and aligns.at(i) == left { pad(left: 8pt, cell) } else { cell }
  })
  let (head, rows) = (head.map(spaced), rows.map(spaced))
  let words = range(count).map(i => words.at(i).map(word => spaced((word,) * (i + 1)).last()))
  let styled(body, factor) = { set text(9pt * factor, number-width: "tabular"); set par(leading: 0.45em); body }
  let widest(cells) = calc.max(0pt, ..cells.map(cell => measure(styled(cell, 1)).width)) + 8.5pt
  let whole = rows.filter(row => row.len() == count)
  let least = words.map(column => widest(column.map(strong)))
  let body-most = range(count).map(i => calc.max(least.at(i), widest(whole.map(row => row.at(i)))))
  let most = range(count).map(i => calc.max(body-most.at(i), widest(head.map(row => strong(row.at(i))))))
  // Headings wrap before the rows do.
  let widths = if same-columns.get() { (0.44, 0.3, 0.26).map(share => share * size.width) } else {
    column-widths(if body-most.sum() <= size.width { body-most } else { least }, most, size.width)
  }
  // What still does not fit is set smaller.
  let padding = 8pt * count
  let factor = calc.min(1, (size.width - padding) / (widths.sum() - padding))
  let widths = widths.map(width => (width - 8pt) * factor + 8pt)
  let cells = for (place, row) in rows.enumerate() {
    if row.len() < count { (table.cell(colspan: count, align: left, inset: (top: 2pt, bottom: 4.5pt), row.first()),) } else {
      if place > 0 { (table.hline(stroke: hairline),) }
      row.map(table.cell.with(breakable: most.sum() > 20 * size.width))
      // An empty cell that spans a row and its detail keeps the two on one page.
      let detailed = rows.at(place + 1, default: row).len() < count
      (table.cell(rowspan: if detailed { 2 } else { 1 }, breakable: not detailed, inset: 0pt)[],)
    }
  }
  let made = styled(
    table(
      columns: (..widths, 0pt),
      align: aligns,
      table.hline(stroke: 0.7pt + ink),
      ..if head.len() > 0 {
        let titles = for row in head {
          row.zip(aligns).map(((title, side)) => table.cell(fill: tint, align: side + bottom, strong(title)))
          (table.cell(inset: 0pt)[],)
        }
        (table.header(..titles, table.hline(stroke: 0.5pt + ink)),)
      },
      ..cells,
      table.hline(stroke: 0.7pt + ink),
    ),
    factor,
  )
  block(breakable: rows.len() > 10 or measure(made).height > 70mm, made)
}))

