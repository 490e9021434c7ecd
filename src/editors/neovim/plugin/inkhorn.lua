-- Inkhorn for Neovim 0.7 and later. vim.g.inkhorn_executable names the launcher, if it is not on PATH.

local client_id
local goals_buffer

local function running_client()
  return client_id and vim.lsp.get_client_by_id(client_id)
end

local function request(method, params, handler)
  local client = running_client()
  if not client then
    return
  elseif vim.fn.has("nvim-0.11") == 1 then
    client:request(method, params, handler, 0)
  else
    client.request(method, params, handler, 0)
  end
end

local function execute(command)
  request("workspace/executeCommand", { command = command, arguments = { { uri = vim.uri_from_bufnr(0) } } })
end

local function refresh_goals()
  local client = running_client()
  if client and vim.bo.filetype == "inkhorn" and goals_buffer and vim.fn.bufwinid(goals_buffer) ~= -1 then
    local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
    -- Outside insert mode the cursor cannot pass a line's last character, so that counts as its end.
    if vim.fn.mode() ~= "i" and vim.fn.charcol(".") == vim.fn.charcol("$") - 1 then
      params.position.character = vim.fn.col("$") -- The server cuts a column down to the line's length.
    end
    request("inkhorn/goals", params, function(_, goals)
      if goals and vim.api.nvim_buf_is_valid(goals_buffer) then
        vim.api.nvim_buf_set_lines(goals_buffer, 0, -1, false, vim.split(goals.text, "\n"))
      end
    end)
  end
end

local function show_goals()
  if not (goals_buffer and vim.api.nvim_buf_is_loaded(goals_buffer)) then
    goals_buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(goals_buffer, "inkhorn://goals")
    vim.bo[goals_buffer].bufhidden = "wipe"
  end
  if vim.fn.bufwinid(goals_buffer) == -1 then
    vim.cmd("botright vertical sbuffer " .. goals_buffer)
    vim.cmd("setlocal nonumber norelativenumber wrap linebreak breakindent | wincmd p")
  end
  refresh_goals()
end

-- One server holds every file, so that a file sees the unsaved text of those that it imports.
local function attach()
  local executable = vim.fn.expand(vim.g.inkhorn_executable or "inkhorn")
  if vim.fn.executable(executable) == 0 then
    vim.notify("Cannot run " .. executable .. ": put it on PATH, or set vim.g.inkhorn_executable.", vim.log.levels.WARN)
    return false
  end
  if not running_client() then
    local config = {
      name = "inkhorn",
      cmd = { vim.fn.exepath(executable), "lsp" },
      root_dir = vim.fn.getcwd(),
      init_options = { checkedNotifications = true },
      handlers = { ["inkhorn/checked"] = refresh_goals },
    }
    client_id = (vim.lsp.start or vim.lsp.start_client)(config)
  end
  return client_id and vim.lsp.buf_attach_client(0, client_id)
end

local function verify()
  local function is_ready()
    return running_client() and running_client().initialized
  end
  if attach() and vim.wait(60000, is_ready) then
    execute("inkhorn.mark")
  end
end

local function set_up_buffer()
  vim.bo.commentstring = "-- %s"
  vim.bo.comments = ":--,s1:/*,mb:*,ex:*/"
  vim.bo.expandtab, vim.bo.shiftwidth, vim.bo.softtabstop = true, 2, 2
  if vim.api.nvim_buf_get_name(0) ~= "" and attach() then
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    -- Neovim's own 'tagfunc' gives up after a second, which a busy machine can take.
    vim.keymap.set("n", "<C-]>", vim.lsp.buf.definition, { buffer = true })
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = true })
  end
end

local group = vim.api.nvim_create_augroup("inkhorn", {})
local function on(events, pattern, action)
  -- A callback that returned true would be deleted.
  vim.api.nvim_create_autocmd(events, { group = group, pattern = pattern, nested = true, callback = function() action() end })
end
-- Neovim takes .ih for the files of a preprocessor, so the type is set outright.
on({ "BufRead", "BufNewFile" }, "*.ih", function() vim.bo.filetype = "inkhorn" end)
on("FileType", "inkhorn", set_up_buffer)
on({ "CursorMoved", "CursorMovedI", "BufEnter" }, "*.ih", refresh_goals)

local command = vim.api.nvim_create_user_command
command("InkhornGoals", show_goals, { desc = "Show the goals at the cursor" })
command("InkhornStop", function() execute("inkhorn.stop") end, { desc = "Stop the search" })
command("InkhornRetry", function() execute("inkhorn.retry") end, { desc = "Run stopped searches again" })
command("InkhornVerify", verify, { desc = "Mark each assertion of this .ml, .c or .smt2 file" })
