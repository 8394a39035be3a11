-- What must happen before Quarto reads a page.

-- A page of the manual has a heading and no front matter, so that GitHub shows it well.
function Pandoc(document)
  local first = document.blocks[1]
  if not document.meta.title and first and first.t == "Header" and first.level == 1 then
    document.meta.title = document.blocks:remove(1).content
    document.meta.pagetitle = pandoc.utils.stringify(document.meta.title)
    return document
  end
end

-- `#| label: fig-x` names a cell's picture, and not our caption and links as well.
function Div(cell)
  if not (cell.classes:includes("cell") and cell.identifier:match("^fig%-")) then return nil end
  local ours, caption
  for _, output in ipairs(cell.content) do
    local picture
    output:walk({
      Image = function(image) picture = image end,
      Span = function(span) ours = span.classes:includes("exhibit") and output or ours end,
    })
    if ours and picture and cell.identifier ~= "" then
      caption = #ours.content > 1 and ours.content:remove() or nil -- where Quarto puts a `fig-cap`
      picture.identifier = ""
      output.content = { pandoc.Div({ pandoc.Para({ picture }), caption }, { id = cell.identifier }) }
      cell.identifier = ""
    end
  end
  if cell.identifier ~= "" then return nil end
  for _, output in ipairs(cell.content) do
    if output.t == "Div" then output.identifier = "" end
  end
  return cell
end
