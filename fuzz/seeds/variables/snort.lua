--[[ nets ]]
HOME_NET = '10.0.0.0/8' .. [=[ fd00::/8 ]=]
if x then WEB = os.getenv('W') end
dofile(dir .. '/a.lua')
ips = { ports = { WEB = "!80" } }
