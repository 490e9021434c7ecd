-- Types at Neovim as a user would, and waits for what the user would see. The script `run` starts it.

local api = vim.api
local session

local function pause()
  vim.defer_fn(function() assert(coroutine.resume(session)) end, 20)
  coroutine.yield()
end

local function text(buffer)
  return table.concat(api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local function await(what, condition)
  local deadline = os.time() + 45
  while not condition() do
    if os.time() > deadline then
      error(what .. "\n" .. text(0) .. "\n" .. vim.inspect(vim.diagnostic.get(0)))
    end
    pause()
  end
  io.stdout:write("ok neovim: " .. what .. "\n")
end

local function press(keys)
  api.nvim_input(keys)
  pause()
end

local function diagnostic(code)
  return vim.tbl_filter(function(found) return found.code == code end, vim.diagnostic.get(0))[1]
end

local function another_window_shows(wanted)
  for _, window in ipairs(api.nvim_list_wins()) do
    if window ~= api.nvim_get_current_win() and text(api.nvim_win_get_buf(window)):find(wanted, 1, true) then
      return true
    end
  end
end

local function prove_and_rename()
  await("the server starts", function()
    local client = vim.lsp.get_client_by_id(1)
    return client and client.initialized and vim.lsp.buf_is_attached(0, 1)
  end)

  -- These letters take four, two and three bytes, and the first takes two UTF-16 units.
  local before = "/* 𝔸 é → */ theorem positive: 0 < 1 + "
  api.nvim_buf_set_lines(0, -1, -1, false, { "", before .. "si(xs)." })
  await("an unsaved error is on its range", function()
    local found = diagnostic("error")
    return found and found.lnum == 8 and found.col == #before
  end)
  local function colour(line, column) return vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name") end
  await("colours", function() return colour(3, 1) == "inkhornDeclaration" and colour(9, 1) == "inkhornComment" end)

  press("G$F(i<C-x><C-o>")
  await("completion", function() return api.nvim_get_current_line() == before .. "size(xs)." end)
  press("<Esc>")
  await("an open goal is a warning", function() return not diagnostic("error") and diagnostic("open-goal") end)

  press("6G^K")
  await("hover shows the goal", function() return another_window_shows("IH1: size(xs1) ≥ 0") end)

  press("3G$:InkhornGoals<CR>")
  await("the goal window opens", function() return another_window_shows("size(xs) ≥ 0") end)
  press("4G$")
  await("the goal window follows the cursor", function() return another_window_shows("size([]) ≥ 0") end)

  press("G$")
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return options.format_item(item):find("^Run `auto`") end, items)[1])
  end
  vim.lsp.buf.code_action()
  await("a code action is applied", function() return text(0):find("auto\nqed") and #vim.diagnostic.get(0) == 0 end)

  vim.cmd("set hidden")
  press("3G0fs<C-]>")
  await("definition across an import", function() return vim.fn.expand("%:t") == "lists.ih" and vim.fn.line(".") == 3 end)
  local lists = api.nvim_get_current_buf()
  press("<C-t>")

  vim.lsp.buf.rename("count")
  await("rename", function() return text(lists):find("def count") and text(0):find(before .. "count(xs).", 1, true) end)
  vim.cmd("wall")
end

local function stop_a_search()
  vim.cmd("edit endless.ih")
  await("a search can be stopped", function()
    vim.cmd("InkhornStop")
    vim.wait(200)
    return diagnostic("stopped")
  end)
end

local function verify_a_program()
  vim.cmd("edit twice.ml")
  vim.cmd("InkhornVerify")
  await("assertions are marked", function()
    local proved, refuted = diagnostic("proved"), diagnostic("refuted")
    return proved and refuted and proved.lnum == 3 and refuted.lnum == 4
  end)
end

session = coroutine.create(function()
  pause()
  for _, part in ipairs({ prove_and_rename, stop_a_search, verify_a_program }) do
    local passed, failure = pcall(part)
    if not passed then
      io.stdout:write("FAILED neovim: " .. failure .. "\n")
      vim.cmd("cquit")
    end
  end
  vim.cmd("qall")
end)
assert(coroutine.resume(session))
