import type { Redis } from "ioredis";

/** The number of the layout below. A change to it needs a migration in `connection.ts`. */
export const FORMAT = 1;

export const PREFIX = "involute";

export const KEYS = {
  format: `${PREFIX}:format`,
  /** The set of jobs that have not ended. */
  open: `${PREFIX}:open`,
  /** The jobs that have ended, scored by the time. */
  ended: `${PREFIX}:ended`,
  /** For each job whose items are not all in the BullMQ queue yet, how many are. */
  unqueued: `${PREFIX}:unqueued`,
  /** An owner's jobs, in the order of their ids. */
  owned: (owner: string): string => `${PREFIX}:owner:${owner}:jobs`,
  /** From an owner's idempotency keys to ids. */
  idempotency: (owner: string): string => `${PREFIX}:owner:${owner}:idempotency`,
};

/** The hashes of one job: its fields, and by index its pending items, their tries and its results. */
export function keysOf(id: string): Record<"job" | "items" | "tries" | "results", string> {
  const job = `${PREFIX}:job:${id}`;
  return { job, items: `${job}:items`, tries: `${job}:tries`, results: `${job}:results` };
}

/** The BullMQ queue. Its entries only point at items, so one that is there twice does no harm. */
export const QUEUE_NAME = "items";

export interface QueueEntry {
  readonly jobId: string;
  readonly indices: readonly number[];
}

/**
 * Each script gets all the keys that concern one job, and its id. Users' text reaches it only as an argument.
 * A newer process may migrate the store while this one runs, so each script checks the format.
 */
const PRELUDE = `#!lua
local job, items, tries, results, format, open, ended, unqueued, owned, idempotency = unpack(KEYS)
if (redis.call("GET", format) or "${FORMAT}") ~= "${FORMAT}" then
  return redis.error_reply("ERR The jobs are now in a newer format. Upgrade Involute.")
end
local id = ARGV[1]
local function isOpen() return redis.call("SISMEMBER", open, id) == 1 end
local function endAs(state, now)
  redis.call("HSET", job, "state", state, "endedAt", now)
  redis.call("SREM", open, id)
  redis.call("ZADD", ended, now, id)
  redis.call("HDEL", unqueued, id)
  redis.call("UNLINK", items, tries)
end`;

/** A script is refused whole when Redis is out of memory, unless it only reads or frees. */
const FREE_WHEN_FULL = new Set(["unstage", "cancel", "forget", "page", "claim"]);

const SCRIPTS = {
  /** Does nothing, but is refused wherever a write would be. */
  probe: "",

  stage: `
    redis.call("HSET", items, unpack(ARGV, 3))
    redis.call("EXPIRE", items, ARGV[2])`,

  unstage: `if redis.call("EXISTS", job) == 0 then redis.call("UNLINK", items) end`,

  accept: `
    local mostOpen, count, key = tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4]
    local earlier = key ~= "" and redis.call("HGET", idempotency, key)
    if earlier then return earlier end
    if redis.call("EXISTS", job) == 1 then return id end
    if redis.call("SCARD", open) >= mostOpen then return false end
    if redis.call("HLEN", items) ~= count then return redis.error_reply("ERR staged items were lost") end
    redis.call("HSET", job, "state", "queued", "itemsDone", 0, "itemsFailed", 0, unpack(ARGV, 5))
    redis.call("SET", format, ${FORMAT}, "NX")
    redis.call("PERSIST", items)
    redis.call("SADD", open, id)
    redis.call("ZADD", owned, 0, id)
    redis.call("HSET", unqueued, id, 0)
    if key ~= "" then redis.call("HSET", idempotency, key, id) end
    return id`,

  markQueued: `
    local before = redis.call("HGET", unqueued, id)
    if not before then return false end
    local count = math.max(tonumber(before), tonumber(ARGV[2]))
    if count < tonumber(redis.call("HGET", job, "items")) then
      redis.call("HSET", unqueued, id, count)
      return count
    end
    redis.call("HDEL", unqueued, id)`,

  claim: `
    if not isOpen() then return false end
    local rows, bytes = {}, 0
    for place = 3, #ARGV do
      local item = redis.call("HGET", items, ARGV[place])
      rows[#rows + 1] = { item, redis.call("HGET", tries, ARGV[place]) }
      bytes = bytes + (item and #item or 0)
      if bytes > tonumber(ARGV[2]) then break end
    end
    local kind, defaults = unpack(redis.call("HMGET", job, "kind", "defaults"))
    return { kind, defaults, rows }`,

  setTries: `if redis.call("HEXISTS", items, ARGV[2]) == 1 then redis.call("HSET", tries, ARGV[2], ARGV[3]) end`,

  report: `if isOpen() then redis.call("HSET", job, "state", "running", "progress", ARGV[2]) end`,

  finish: `
    local index, failed, now = ARGV[2], ARGV[3], ARGV[4]
    if redis.call("HDEL", items, index) == 0 then return end
    redis.call("HDEL", tries, index)
    redis.call("HSET", results, index, ARGV[5])
    redis.call("HINCRBY", job, "itemsFailed", failed)
    local count, kind = unpack(redis.call("HMGET", job, "items", "kind"))
    if redis.call("HINCRBY", job, "itemsDone", 1) < tonumber(count) then
      redis.call("HSET", job, "state", "running")
    else
      endAs(kind == "single" and failed == "1" and "failed" or "succeeded", now)
    end`,

  cancel: `if isOpen() then endAs("cancelled", ARGV[2]) end`,

  forget: `
    local key = redis.call("HGET", job, "idempotencyKey")
    if key then redis.call("HDEL", idempotency, key) end
    redis.call("UNLINK", job, results)
    redis.call("ZREM", owned, id)
    redis.call("ZREM", ended, id)`,

  page: `
    local page, bytes = {}, 0
    for index = tonumber(ARGV[2]), tonumber(ARGV[3]) - 1 do
      local result = redis.call("HGET", results, index)
      page[#page + 1] = result
      bytes = bytes + (result and #result or 0)
      if bytes > tonumber(ARGV[4]) then break end
    end
    return page`,
};

type Argument = string | number | Buffer;
type Command = (...values: Argument[]) => Promise<unknown>;

/** The steps that must be atomic. Strings come back as buffers. */
export class Scripts {
  constructor(private readonly redis: Redis) {
    for (const [name, body] of Object.entries(SCRIPTS)) {
      const prelude = FREE_WHEN_FULL.has(name) ? PRELUDE.replace("#!lua", "#!lua flags=allow-oom") : PRELUDE;
      redis.defineCommand(`${name}Script`, { lua: `${prelude}\n${body}` });
    }
  }

  /** Only "accept" and "forget" need the owner. */
  run(name: keyof typeof SCRIPTS, id: string, values: Argument[] = [], owner = ""): Promise<unknown> {
    const { job, items, tries, results } = keysOf(id);
    const shared = [KEYS.format, KEYS.open, KEYS.ended, KEYS.unqueued, KEYS.owned(owner), KEYS.idempotency(owner)];
    const keys = [job, items, tries, results, ...shared];
    const commands = this.redis as unknown as Record<string, Command>;
    return commands[`${name}ScriptBuffer`](keys.length, ...keys, id, ...values);
  }
}
