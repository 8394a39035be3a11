-- For Quarto and Pandoc alike: the generated parts, each figure's alt text, and the maths.

local root = quarto and quarto.project.directory
  or pandoc.path.directory(pandoc.path.directory(PANDOC_SCRIPT_FILE))
local alt -- from the caption that stands just before the figure

return {{
  traverse = "topdown",

  Div = function(div)
    if div.classes:includes("generated") then
      -- Windows' io.open cannot take a path with accents, so Pandoc goes to the folder first.
      local html = pandoc.system.with_working_directory(root .. "/generated", function()
        local file <close> = assert(io.open(div.attributes.part .. ".part"))
        return file:read("a")
      end)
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
    mathml = mathml:gsub("<mi>(\206[\145-\169])<", '<mi mathvariant="normal">%1<') -- Γ to Ω stand upright
    mathml = mathml:gsub("<mo>\u{2061}<", '<mo rspace="0.17em">&#8289;<') -- after ln
    return pandoc.RawInline("html", (mathml:gsub("<annotation.-</annotation>", "")))
  end,

  Image = function(image)
    if alt then
      image.attributes.alt, alt = alt, nil
      return image
    end
  end,
}}
