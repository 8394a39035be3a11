-- What Quarto does by itself: pick one form of each output, fold code, link pages, find the title.

local function output(div)
  local shown = div.content:filter(function(block) return block.t ~= "CodeBlock" end)
  if #shown == 0 then return nil end
  return shown:walk({
    RawBlock = function(raw)
      if raw.format == "markdown" then return pandoc.read(raw.text).blocks end
    end,
  })
end

local function cell(div)
  if div.attributes["code-fold"] == "false" then return div.content end
  local summary = div.attributes["code-summary"] or "Code"
  div.content:insert(1, pandoc.RawBlock("html", "<details class='code-fold'><summary>" .. summary .. "</summary>"))
  div.content:insert(3, pandoc.RawBlock("html", "</details>"))
  return div.content
end

local function unwrap(div)
  if div.classes:includes("output") then return output(div) end
  if div.classes:includes("code") then return cell(div) end
  if div.classes:includes("cell") then return div.content end
end

-- An environment such as `align`, which Jupyter typesets even without dollar signs.
local function environment(raw)
  if raw.format:match("tex") and raw.text:match("^\\begin") then
    local formula = pandoc.Math("DisplayMath", raw.text)
    return raw.t == "RawBlock" and pandoc.Para({ formula }) or formula
  end
end

local alone -- a single run's page has no other pages to link to

local function link(element)
  if alone and not (element.target:find("://") or element.target:find("^#")) then
    return element.content
  end
  if not element.target:find("://") then
    for _, suffix in ipairs({ "ipynb", "qmd", "md" }) do
      element.target = element.target:gsub("%." .. suffix .. "%f[%W]", ".html")
    end
  end
  return element
end

local function raw_links(raw)
  if alone and raw.format == "html" then
    raw.text = raw.text:gsub('<a href="[%w_-]+%.html#[^"]*">(.-)</a>', "%1")
    return raw
  end
end

local function title(document)
  local first = document.blocks[1]
  if not document.meta.title and first and first.t == "Header" then
    document.meta.title = document.blocks:remove(1).content
  end
  return document
end

return {
  { Div = unwrap, Meta = function(meta) alone = meta.alone end },
  { RawBlock = environment, RawInline = environment },
  { Link = link, RawBlock = raw_links, Pandoc = title },
}
