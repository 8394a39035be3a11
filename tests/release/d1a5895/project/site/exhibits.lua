-- For Quarto and Pandoc alike: the generated parts, each figure's alt text, and the maths.

local root = quarto and quarto.project.directory
  or pandoc.path.directory(pandoc.path.directory(PANDOC_SCRIPT_FILE))
local alt -- from the caption that stands just before the figure

return {{
  traverse = "topdown",

  Div = function(div)
    if div.classes:includes("generated") then
      local path = pandoc.path.join({ root, "generated", div.attributes.part .. ".part" })
      local file = assert(io.open(path))
      local html = file:read("a")
      file:close()
      return pandoc.RawBlock("html", html)
    end
  end,

  Span = function(span)
    if span.classes:includes("exhibit") then
      alt = span.attributes["data-alt"] or span.attributes.alt
      span.attributes = {}
      return span
    end
  end,

  -- Without the TeX annotation, which Quarto's search would quote.
  Math = function(formula)
    local document = pandoc.Pandoc({ pandoc.Plain({ formula }) })
    local mathml = pandoc.write(document, "html", { html_math_method = "mathml" })
    return pandoc.RawInline("html", (mathml:gsub("<annotation.-</annotation>", "")))
  end,

  Image = function(image)
    if alt then
      image.attributes.alt, alt = alt, nil
      return image
    end
  end,
}}
