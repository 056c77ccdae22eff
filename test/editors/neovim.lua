-- Opens the manifest as a user would, and prints what Neovim shows as JSON.
local function run()
  vim.cmd('edit app/extension.xml')
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics arrived')
  local seen = { diagnostics = vim.tbl_map(function(item) return item.message end, vim.diagnostic.get(0)) }

  vim.fn.search('com.acme.pdf')
  vim.lsp.buf.hover()
  assert(vim.wait(20000, function() return #vim.api.nvim_list_wins() > 1 end), 'no hover opened')
  local float = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(float, 0, -1, false), '\n')

  local manifest = vim.api.nvim_get_current_buf()
  vim.lsp.buf.definition()
  assert(vim.wait(20000, function() return vim.api.nvim_get_current_buf() ~= manifest end), 'no definition opened')
  seen.definition = vim.api.nvim_get_current_line():sub(vim.fn.col('.'))
  seen.readOnly = vim.bo.readonly
  return seen
end

local _, result = pcall(run)
io.stdout:write(vim.fn.json_encode(result))
vim.cmd('qall!')
