-- Sends the lines of a file in turn, each with UNIQUE replaced by 40 hex digits that never repeat,
-- and counts the answers that hold the expected text. A line that starts with "/" is a path,
-- and any other a body. Arguments: method, file, expected, seed.
local lines, sent, method, expected, seed, threads = {}, 0, nil, nil, nil, {}
good, bad = 0, 0

function setup(thread) table.insert(threads, thread) end

function init(args)
  method, expected, seed = args[1], args[3], args[4]
  for line in io.lines(args[2]) do
    if line:sub(1, 1) == "/" then
      lines[#lines + 1] = { wrk.format(method, line) }
    else
      lines[#lines + 1] = line:find("UNIQUE", 1, true) and line or { wrk.format(method, nil, nil, line ~= "" and line or nil) }
    end
  end
end

function request()
  sent = sent + 1
  local line = lines[sent % #lines + 1]
  if type(line) == "table" then return line[1] end
  return wrk.format(method, nil, nil, (line:gsub("UNIQUE", seed .. string.format("%016x", sent))))
end

function response(status, _, body)
  if status < 300 and body:find(expected, 1, true) then good = good + 1 else bad = bad + 1 end
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('RESULT {"good": %d, "bad": %d, "seconds": %f, "p99": %f}\n', threads[1]:get("good"),
    threads[1]:get("bad") + errors.connect + errors.read + errors.write + errors.timeout, summary.duration / 1e6, latency:percentile(99) / 1000))
end
