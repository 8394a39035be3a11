-- For Quarto and Pandoc alike: the generated parts and notices, each figure's alt text, and the maths.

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
      return pandoc.RawBlock("html", generated(part) or error("There is no generated part " .. part))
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
