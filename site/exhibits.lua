-- For Quarto and Pandoc alike: generated parts and notices, alt text, maths, and tables for phones.

local root = quarto and quarto.project.directory
  or pandoc.path.directory(pandoc.path.directory(PANDOC_SCRIPT_FILE))
local alt -- from the caption that stands just before the figure

-- Windows' io.open cannot take a path with accents, so Pandoc goes to the folder first.
local function generated(part)
  return pandoc.system.with_working_directory(root .. "/generated", function()
    local file <close> = io.open(part .. ".part")
    return file and file:read("a")
  end)
end

-- Without the TeX annotation, which Quarto's search would quote.
local function mathml(formula)
  local document = pandoc.Pandoc({ pandoc.Plain({ formula }) })
  local html = pandoc.write(document, "html", { html_math_method = "mathml" })
  html = html:gsub("<mi>(\206[\145-\169])<", '<mi mathvariant="normal">%1<') -- Γ to Ω stand upright
  html = html:gsub("<mo>\u{2061}<", '<mo rspace="0.17em">&#8289;<') -- after ln
  return pandoc.RawInline("html", (html:gsub("<annotation.-</annotation>", "")))
end

-- With spaces, so that a search does not run one cell into the next. An empty cell stays empty.
local function html(text)
  text = text:gsub("</t[dh]>", " %0"):gsub("(<td[^>]*>) <", "%1<"):gsub("<small", " %0")
  return pandoc.RawBlock("html", text)
end

-- A part's headings become real ones, which begin sections for the contents and the search.
local function sections(part)
  local blocks, from = pandoc.Blocks({}), 1
  for start, id, title, stop in part:gmatch('()<h2 id="([^"]*)">([^<]*)</h2>()') do
    blocks:extend({ html(part:sub(from, start - 1)), pandoc.Header(2, title, { id = id }) })
    from = stop
  end
  return blocks .. { html(part:sub(from)) }
end

-- A table of sentences in three columns or more is stacked on a phone, each cell under its heading.
local function stacked(element)
  local head, body = element.head.rows[1], element.bodies[1]
  if not (head and body) or #head.cells < 3 then return nil end
  if #pandoc.utils.stringify(element) < 18 * #head.cells * (#body.body + 1) then return nil end
  element.classes:insert("stacked")
  for _, row in ipairs(body.body) do
    for i, cell in ipairs(row.cells) do
      cell.attr = pandoc.Attr("", {}, { ["data-label"] = pandoc.utils.stringify(head.cells[i].contents) })
    end
  end
  return element
end

return {{
  traverse = "topdown",

  Pandoc = function(document)
    local page = quarto and pandoc.path.make_relative(quarto.doc.input_file, root)
    local notices = page and generated((pandoc.path.split_extension(page)))
    if notices and page:match("%.ipynb$") then
      document.blocks = pandoc.read(notices).blocks .. document.blocks
      return document
    end
  end,

  Div = function(div)
    if div.classes:includes("generated") then
      local part = div.attributes.part
      return sections(generated(part) or error("There is no generated part " .. part)), false
    end
  end,

  RawBlock = function(raw) return raw.format == "html" and html(raw.text) or nil end,

  Table = stacked,

  -- A course may keep only some of the papers.
  Link = function(link)
    local paper = not link.target:find("://") and link.target:match("notebooks/([^/]+)/")
    if paper and not pcall(pandoc.system.list_directory, root .. "/notebooks/" .. paper) then
      return link.content
    end
  end,

  Span = function(span)
    if span.classes:includes("exhibit") then
      alt = span.attributes["data-alt"] or span.attributes.alt
      span.attributes = {}
      return span
    end
  end,

  Math = mathml,

  Image = function(image)
    if alt then
      image.attributes.alt, alt = alt, nil
      return image
    end
  end,
}}
