import type { FastifyRequest } from "fastify";

export function isLoopback(address: string): boolean {
  return address === "::1" || /^(::ffff:)?127\./.test(address);
}

/** Whether the client is on this machine, and is not a proxy that speaks for another. */
export function isLocal({ socket, headers }: FastifyRequest): boolean {
  return isLoopback(socket.remoteAddress ?? "") && !headers["x-forwarded-for"] && !headers.forwarded;
}
