// Lays out outline.json. Its strings are only ever shown, never evaluated.
#let data = json("outline.json")
#let (navy, grey, rule, wash) = ("#10304d", "#566573", "#c9d1d9", "#e8f1f9").map(rgb)
#let boxes = (
  warning: ("#d99a22", "#fdf4e0"),
  favourable: ("#146441", "#e6f4ec"),
  unfavourable: ("#b02318", "#fcebe9"),
  finding: ("#125d9b", "#e8f1f9"),
)
#let mark = text(fill: rgb("#b02318"), weight: "bold", tracking: 1pt, upper(data.mark))

#set document(title: data.title, author: data.issuer, date: none)
#set text(font: "Libertinus Serif", size: 11pt, lang: data.language, fill: rgb("#1b2733"))
#set text(ligatures: false, number-width: "tabular")
#set par(spacing: 0.85em)
#set page(
  width: data.page.width * 1pt,
  height: data.page.height * 1pt,
  margin: data.page.margin * 1pt,
  header: context {
    set text(size: 8.5pt, fill: grey)
    grid(columns: (1fr, auto), gutter: 1em, if here().page() > 1 { data.title }, mark)
  },
  footer: context {
    set text(size: 8.5pt, fill: grey)
    [#data.footer #h(1fr) #if here().page() > 1 { counter(page).display() }]
  },
)
#set heading(numbering: "1.1")
#show heading: set text(fill: navy)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 2): set text(size: 14pt)
#show heading.where(level: 3): set text(size: 12pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#set outline.entry(fill: repeat(gap: 3pt, text(weight: "regular")[.]))

#let caption(word, it) = text(size: 9.5pt, fill: navy)[*#word #it.number.* #it.caption]

#let paragraph(it) = {
  let lead = if it.lead != "" { strong(it.lead) }
  if it.look in boxes {
    let (edge, fill) = boxes.at(it.look).map(rgb)
    block(width: 100%, inset: 7pt, fill: fill, stroke: (left: 2.5pt + edge), breakable: false,
      if it.look == "warning" { text(size: 10pt)[#lead #it.text] }
      else [#text(size: 12.5pt, lead) #if it.text != "" [\ #it.text]])
  } else if it.look == "label" {
    block(sticky: true, above: 1.2em, below: 0.65em, text(fill: navy, weight: "bold", it.text))
  } else if it.look == "note" {
    block(text(size: 9.5pt, fill: grey)[#lead #it.text])
  } else {
    par(justify: true)[#lead #it.text]
  }
}

#let grid-of(it) = {
  let first-total = it.rows.len() - it.totals
  let cells = it.rows.enumerate().map(((n, row)) => row.map(cell =>
    table.cell(breakable: cell.len() > data.page.long_cell, if n >= first-total { strong(cell) } else { cell })))
  let header = it.header.map(title => table.cell(fill: wash, strong(title)))
  let widths = it.widths
  if it.totals > 0 and first-total > 0 {
    // A column of no width, whose last cell ties the totals to the row above them.
    let tie(rows) = table.cell(rowspan: rows, breakable: false, inset: 0pt)[]
    widths.push(0)
    if header != () { header.push(tie(1)) }
    for n in range(first-total) { cells.at(n).push(tie(if n == first-total - 1 { it.totals + 1 } else { 1 })) }
  }
  block(breakable: not it.is_short, above: 1em, below: 1em, {
    if it.caption != "" { block(sticky: true, below: 0.6em, caption(data.table_word, it)) }
    set text(size: if header == () { 9.5pt } else if it.is_dense { 7.8pt } else { 8.8pt })
    set par(leading: 0.45em)
    show regex("\\S{40,}"): long => long.text.clusters().join(box()) // A hash or a link may break.
    table(
      columns: widths.map(width => width * 1pt),
      align: it.numeric.map(numeric => if numeric { right } else { left }),
      inset: (x: data.page.cell_padding * 1pt, y: 3.6pt),
      stroke: (x: none, y: 0.4pt + rule),
      ..if header != () { (table.header(..header),) },
      ..cells.flatten(),
    )
  })
}

#let picture(it) = {
  let body = block(breakable: false, width: 100%, above: 1.2em, below: 1.2em, {
    block(below: 0.6em, caption(data.figure_word, it))
    align(center, image(it.content, width: it.width * 1pt, alt: it.caption))
  })
  if it.landscape { page(flipped: true, body) } else { body }
}

#text(size: 14pt, fill: grey, data.issuer)
#v(1fr)
#text(size: 15pt, fill: grey, data.kind)
#block(above: 1.4em, below: 1.6em, text(size: 26pt, weight: "bold", fill: navy, data.title))
#line(length: 100%, stroke: 1.5pt + navy)
#table(
  columns: (32%, 1fr), stroke: none, inset: (x: 0pt, y: 5pt),
  ..data.facts.map(((label, fact)) => (text(fill: grey, label), fact)).flatten(),
)
#v(1.6fr)
#pagebreak()
#outline(title: data.contents_title, depth: data.page.contents_depth)
#context [#metadata(query(heading.where(outlined: true)).map(it => it.location().page())) <pages>]
#pagebreak()

#for it in data.blocks {
  if it.kind == "heading" {
    if it.on_new_page { pagebreak(weak: true) }
    heading(level: it.level, it.text)
  } else {
    (paragraph: paragraph, grid: grid-of, picture: picture).at(it.kind)(it)
  }
}
