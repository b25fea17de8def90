-- One run reports all of these mistakes.

local function area(width height)
  return (width * height
end

local sizes = { small = 1, large = 3x }

for name, size in pairs(sizes)
  local label = name .. ": " .. size
  if size = 1 then
    print("tiny\q")
  end
end

local range = 1..2
print(area(2, 3)))

while true do
  print 'never closed
