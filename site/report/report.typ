// Pandoc's template for a replication report.
#let blue = rgb("#005f96")
#let inks = ("reproduced": "#cfe7f7", "reproduced under a reading": "#e3f1fa",
  "partly reproduced": "#f8e3ad", "not reproduced": "#f2b48a")
#let verdict(words) = box(fill: rgb(inks.at(words, default: "#e6e8eb")), outset: (y: 2.5pt),
  inset: (x: 3pt), radius: 2pt, text(weight: "regular", size: 9pt, words))
#let horizontalrule = line(length: 100%, stroke: 0.5pt)

#set document(title: [\[Re\] $title$], date: none)
#set page(paper: "a4", margin: (x: 2.4cm, y: 2.2cm), footer: context text(8pt, fill: luma(90))[
  \[Re\] $subtitle$ #h(1fr) #counter(page).display("1 of 1", both: true)])
#set text(10pt, lang: "en")
#set par(justify: true, leading: 0.55em, spacing: 0.85em)
#show heading: set text(fill: blue)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(10.5pt, fill: black)
#show heading.where(level: 3): set text(10pt, fill: black, style: "italic")
#show raw: set text(8pt)
#set table(inset: (x: 4pt, y: 3pt), stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.25pt + luma(190) }))
#show table: set text(8.5pt)
#show table: set par(justify: false)
#show table.cell.where(y: 0): strong
#show figure.where(kind: table): set block(breakable: true)
#let exhibit(body) = block(breakable: false, above: 1.4em, below: 1.4em, width: 100%, text(9pt, body))

#text(9pt, fill: blue, smallcaps[Replication report])

#par(justify: false, text(19pt, weight: "bold")[\[Re\] $title$])

#text(11pt)[A replication of $subtitle$, by the developers of `cartels`]
#horizontalrule

$body$
