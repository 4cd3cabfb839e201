namespace Inheriteds.Reactive.Redis.Protocol;

/// <summary>
/// All that runs in Redis. The text is constant: names and data arrive as arguments. It must run on Redis's Lua 5.1 and Garnet's 5.4.
/// Each script's first arguments are the layout, the length of its log, and the caller's version and stamp.
/// </summary>
internal static class Scripts
{
    /// <summary>Further arguments: fields to send even if the log does not name them.</summary>
    public const string Read = Prelude + Existing + """
        local names = {}
        for i = 5, #ARGV do names[#names + 1] = ARGV[i] end
        return answer(READ, names)
        """;

    /// <summary>Creates the key if it is missing. Further arguments: the channel, the time, the new stamp, the epoch, then each field's name and bytes.</summary>
    public const string Seed = Prelude + """
        if kind == 'none' then
          epoch, version, stamp, time = ARGV[8], '0', ARGV[7], ARGV[6]
          redis.call('HSET', key, 'layout', layout, 'epoch', epoch, 'version', version, 'stamp', stamp, 'time', time, 'log:0', stamp .. ' ')
          for i = 9, #ARGV, 2 do redis.call('HSET', key, ARGV[i], ARGV[i + 1]) end
          redis.call('PUBLISH', ARGV[5], stamp)
        end
        return answer(READ, {})
        """;

    /// <summary>
    /// Checks, writes and publishes. Further arguments: the channel, the time, the writer, the write's stamp, whether to reserve the next turn
    /// if it is refused, another's turn that has lasted too long, then each field's name, expected bytes and new bytes, and last the message.
    /// </summary>
    public const string Write = Prelude + Existing + """
        local now, writer, new = ARGV[6], ARGV[7], ARGV[8]
        local entry = redis.call('HGET', key, 'writer:' .. writer)
        if entry and startsWith(entry, new .. ' ') then return answer(WRITTEN_BEFORE, {}) end

        if turn ~= '' and turn ~= ARGV[10] and not startsWith(turn, writer .. ':') then return answer(READ, {}) end
        if stamp ~= known then
          if ARGV[9] == '1' then
            turn = new
            redis.call('HSET', key, 'turn', turn)
          end
          return answer(READ, {})
        end

        local unexpected = {}
        for i = 11, #ARGV - 1, 3 do
          if (redis.call('HGET', key, ARGV[i]) or '') ~= ARGV[i + 1] then unexpected[#unexpected + 1] = ARGV[i] end
        end
        if #unexpected > 0 then return answer(UNEXPECTED, unexpected) end

        if turn ~= '' then redis.call('HDEL', key, 'turn') end
        if #ARGV < 12 then return {WRITTEN} end

        -- A new writer clears out those that have not written for a day, which is long after any deadline.
        if not entry then
          local writers = {writer}
          for other in string.gmatch(redis.call('HGET', key, 'writers') or '', '%S+') do
            local last = tonumber(string.match(redis.call('HGET', key, 'writer:' .. other) or '', '%d+$') or '0')
            if tonumber(now) - last < 86400000 then writers[#writers + 1] = other else redis.call('HDEL', key, 'writer:' .. other) end
          end
          redis.call('HSET', key, 'writers', table.concat(writers, ' '))
        end

        local count = tonumber(version)
        for i = 11, #ARGV - 1, 3 do
          count = count + 1
          if ARGV[i + 2] == '' then
            redis.call('HDEL', key, ARGV[i])
            redis.call('HSET', key, slot(count), new .. ' ' .. ARGV[i])
          else
            redis.call('HSET', key, ARGV[i], ARGV[i + 2], slot(count), new .. ' ' .. ARGV[i])
          end
        end
        redis.call('HSET', key, 'version', string.format('%d', count), 'stamp', new, 'time', now, 'writer:' .. writer, new .. ' ' .. now)
        redis.call('PUBLISH', ARGV[5], ARGV[#ARGV])
        return {WRITTEN}
        """;

    private const string Existing = """
        if kind == 'none' then return {MISSING} end

        """;

    private const string Prelude = """
        local MISSING, FOREIGN, READ, UNEXPECTED, WRITTEN, WRITTEN_BEFORE = 0, 1, 2, 3, 4, 5
        local CHANGES, WHOLE, FORKED = 0, 1, 2
        local key, layout, logLength, knownVersion, known = KEYS[1], ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4]

        local kind = redis.call('TYPE', key)
        if type(kind) == 'table' then kind = kind.ok end
        local head = kind == 'hash' and redis.call('HMGET', key, 'layout', 'epoch', 'version', 'stamp', 'time', 'turn') or {}
        local epoch, version, stamp, time, turn = head[2], head[3], head[4], head[5], head[6] or ''
        if kind ~= 'none' and not (head[1] == layout and epoch and stamp and tonumber(version or '') and tonumber(time or '')) then return {FOREIGN} end

        local function startsWith(text, start) return string.sub(text, 1, #start) == start end

        -- The log is a ring. The slot of each version holds the stamp of its write, a space and the field's name.
        local function slot(number) return string.format('log:%d', number % logLength) end

        local function extentOf(names)
          if stamp == known then return CHANGES end
          local gap = tonumber(version) - knownVersion
          if known == '' or gap >= logLength then return WHOLE end
          if gap <= 0 or not startsWith(redis.call('HGET', key, slot(knownVersion)) or '', known .. ' ') then return FORKED end
          if startsWith(layout, 'value') then
            names[#names + 1] = 'value'
            return CHANGES
          end
          for number = knownVersion + 1, knownVersion + gap do
            local name = string.match(redis.call('HGET', key, slot(number)) or '', ' (.+)$')
            if not name then return WHOLE end
            names[#names + 1] = name
          end
          return CHANGES
        end

        local function answer(outcome, names)
          local extent = extentOf(names)
          local reply = {outcome, epoch, version, stamp, time, turn, extent}
          local function add(name, bytes)
            reply[#reply + 1] = name
            reply[#reply + 1] = bytes
          end
          if extent == CHANGES then
            local sent = {}
            for _, name in ipairs(names) do
              if not sent[name] then add(name, redis.call('HGET', key, name) or '') end
              sent[name] = true
            end
          else
            local all = redis.call('HGETALL', key)
            for i = 1, #all, 2 do
              if all[i] == 'value' or startsWith(all[i], 'item:') then add(all[i], all[i + 1]) end
            end
          end
          return reply
        end

        """;
}
