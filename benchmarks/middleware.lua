-- Reads a book, lists a page and changes a book, in turn. The arguments are a token and the number of books.
local requests, position = {}, 0

function init(args)
  local reading = { Authorization = "Bearer " .. args[1] }
  local writing = { Authorization = "Bearer " .. args[1], ["Content-Type"] = "application/merge-patch+json" }
  for id = 1, tonumber(args[2]) do
    table.insert(requests, wrk.format("GET", "/books/" .. id, reading))
    table.insert(requests, wrk.format("GET", "/books?limit=20&offset=" .. id % 5 * 20, reading))
    local change = '{"title":"Middlemarch, part ' .. id .. '","subtitle":"A study of provincial life","year":1872}'
    table.insert(requests, wrk.format("PATCH", "/books/" .. id, writing, change))
  end
end

function request()
  position = position % #requests + 1
  return requests[position]
end

function done(summary)
  local errors = summary.errors
  print(summary.requests, summary.duration, errors.connect + errors.read + errors.write + errors.status)
end
