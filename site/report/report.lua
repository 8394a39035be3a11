-- From the site's Markdown to a report that stands alone.

local function typst(code) return pandoc.RawBlock("typst", code) end

return {
  { RawBlock = function(raw) return raw.format == "html" and pandoc.read(raw.text, "html").blocks or nil end },
  {
    Link = function(link) return not link.target:find("://") and link.content or nil end,

    Span = function(span)
      if span.classes:includes("verdict") then
        return pandoc.RawInline("typst", '#verdict("' .. pandoc.utils.stringify(span) .. '")')
      end
      return span.content
    end,

    Header = function(header) return pandoc.Header(header.level, header.content) end, -- ids may repeat

    Table = function(element)
      for column, spec in ipairs(element.colspecs) do
        element.colspecs[column] = { spec[1] == "AlignDefault" and "AlignLeft" or spec[1] }
      end
      return element
    end,

    Div = function(div)
      if div.classes:includes("below") then -- a page of its own on the site
        return div.content:walk({ Header = function(header)
          header.level = header.level + 1
          return header.level > 2 and header or {}
        end })
      end
      if div.classes:includes("exhibit") then
        return { typst("#exhibit[") } .. div.content .. { typst("]") }
      end
      return div.content
    end,

    Para = function(para)
      if #para.content == 1 and para.content[1].t == "Image" then
        return typst('#align(center, image("' .. para.content[1].src .. '", width: ' .. para.content[1].attributes.width .. "))")
      end
    end,
  },
}
