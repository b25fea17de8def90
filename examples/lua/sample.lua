#!/usr/bin/env lua
--[==[ Counts the words of a text, and prints the commonest.
       A level lets a comment hold ]] too. ]==]

local limit <const> = 0x3
local text = [[
the quick fox and the lazy dog
and the end]]

local Counter = { total = 0; ["kind"] = 'words' }
Counter.__index = Counter

function Counter:add(...)
  for _, word in ipairs { ... } do
    self.counts[word] = (self.counts[word] or 0) + 1
    self.total = self.total + 1
  end
end

local function ranked(counts)
  local words = {}
  for word in pairs(counts) do words[#words + 1] = word end
  table.sort(words, function(a, b)
    if counts[a] ~= counts[b] then return counts[a] > counts[b] else return a < b end
  end)
  return words
end

local counter = setmetatable({ counts = {} }, Counter)
for word in text:gmatch "%a+" do counter:add(word) end

local words, rank = ranked(counter.counts), 0
while true do
  rank = rank + 1
  if rank > limit then
    break
  elseif not words[rank] then
    goto done
  end
  local share = counter.counts[words[rank]] * 1e2 // counter.total
  print(("%d\t%s \u{2192} %d%%"):format(rank, words[rank], share))
end
::done::

do
  local bits = ~0 << 2 & 0xff | -2 ^ 2 // 1
  repeat bits = bits >> 16 until bits == 0
  for _ = 3, 1, -1 do io.write "\z
    ." end;
  (print)("\x21\33" .. '\n' .. tostring(nil == false))
end
